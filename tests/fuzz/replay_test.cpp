// Replays the fuzz targets on their seeds, and on the inputs with which they once found a fault.
#include <gmock/gmock.h>

#include "fuzz/harness.hpp"

namespace {

TEST(Fuzz, EverySeedLoadsAndWorks) {
  for (const fuzz::Target* target : fuzz::kTargets) {
    int number = 0;
    for (const std::string& seed : target->seeds()) {
      SCOPED_TRACE(std::string(target->name) + " seed " + std::to_string(++number));
      EXPECT_TRUE(target->run(seed)) << mcs_last_error();
    }
  }
}

// Otherwise a fuzzer would never get past the checksums. Each of these states holds a stream's whole state.
TEST(Fuzz, ChecksumsArePutRight) {
  for (const fuzz::Target* target : {&fuzz::kFilter, &fuzz::kSampler}) {
    std::string state = target->seeds().front();
    const size_t seed_of_stream = state.rfind("mcsample") + 24;
    ++state[seed_of_stream];
    EXPECT_FALSE(target->use(state));
    EXPECT_TRUE(target->run(state)) << mcs_last_error();
  }
}

// A finding whose name starts with "usable" loads and works. Every other must be refused, since
// some would do their harm unseen in a build without sanitizers.
TEST(Fuzz, FindingsAreMended) {
  int count = 0;
  for (const fuzz::Target* target : fuzz::kTargets) {
    const auto folder = std::filesystem::path(TEST_SOURCE_DIR "/fuzz/findings") / target->name;
    if (!std::filesystem::exists(folder)) continue;
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
      SCOPED_TRACE(file.path().string());
      const bool usable = file.path().filename().string().starts_with("usable");
      EXPECT_EQ(target->run(fuzz::contents(file.path())), usable) << mcs_last_error();
      ++count;
    }
  }
  EXPECT_GT(count, 0);
}

// It would be refused in the end anyway, but only after room had been made for all the chains.
TEST(Fuzz, TooManyChainsAreRefusedAtOnce) {
  fuzz::kSampler.run(fuzz::contents(TEST_SOURCE_DIR "/fuzz/findings/sampler/more_chains_than_bytes"));
  EXPECT_THAT(mcs_last_error(), testing::HasSubstr("too short for its number of chains"));
}

}  // namespace
