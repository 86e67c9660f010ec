// The bits of the scalar families' draws: the same however they are made, and from release to release.
#include <gtest/gtest.h>

#include <cstdlib>
#include <fstream>

#include "dist/family_cases.hpp"
#include "support/fit.hpp"
#include "support/property.hpp"

using namespace families;
using namespace support;

namespace {

constexpr size_t kDraws = 10'000;

uint64_t position(mcs_stream* random) {
  uint64_t words = 0;
  ok(mcs_stream_position(random, &words));
  return words;
}

// FNV-1a over the values' bytes, lowest first.
uint64_t hash(const Bits& values) {
  uint64_t sum = 0xCBF2'9CE4'8422'2325;
  for (const uint64_t value : values) {
    for (int shift = 0; shift < 64; shift += 8) sum = (sum ^ (value >> shift & 0xFF)) * 0x100'0000'01B3;
  }
  return sum;
}

TEST(FamilyBits, AreTheSameOnEveryVectorTarget) {
  for (const Case& law : sampler_cases()) {
    const Bits usual = law.bits(stream(1), kDraws);
    on_each_vector_target([&](const std::string& target) {
      EXPECT_TRUE(law.bits(stream(1), kDraws) == usual) << law.text << " on " << target;
    });
  }
}

TEST(FamilyBits, AreTheSameOneAtATime) {
  for (const Case& law : sampler_cases()) {
    const auto random = stream(1);
    Bits singles(kDraws);
    for (uint64_t& value : singles) ok(law.family->fill(random, law.parameters, 1, &value));
    EXPECT_TRUE(singles == law.bits(stream(1), kDraws)) << law.text;
  }
}

TEST(FamilyBits, AreTheSameForAnySplit) {
  check_property([] {
    const auto sizes = *rc::gen::container<std::vector<int>>(6, rc::gen::inRange(0, 600));
    const auto seed = *rc::gen::arbitrary<uint64_t>();
    for (const Case& law : sampler_cases()) {
      const auto in_parts = stream(seed);
      const auto at_once = stream(seed);
      Bits joined;
      for (const int size : sizes) {
        const Bits part = law.bits(in_parts, size);
        joined.insert(joined.end(), part.begin(), part.end());
      }
      if (joined != law.bits(at_once, joined.size()) || position(in_parts) != position(at_once))
        RC_FAIL(law.text);
    }
  });
}

TEST(FamilyBits, ADistributionDrawsWhatItsFillDoes) {
  for (const Case& law : sampler_cases()) {
    Numbers drawn(2049);
    ok(mcs_dist_draw(law.dist(), stream(1), std::ssize(drawn), drawn.data()));
    EXPECT_EQ(drawn == law.draw(drawn.size()), law.name != "normal_polar") << law.text;
  }
}

// With MCSAMPLE_REWRITE_KNOWN set, this writes the file first.
TEST(FamilyBits, MatchTheKnownAnswers) {
  const std::string path = TEST_SOURCE_DIR "/known/variates.txt";
  std::ostringstream now;
  now << "# FNV-1a hashes of the first 10,000 values from the stream (1, 0). To rewrite them:\n"
      << "# MCSAMPLE_REWRITE_KNOWN=1 build/tests/dist_test --gtest_filter=FamilyBits.MatchTheKnownAnswers\n";
  for (const Case& law : sampler_cases())
    now << law.text << ": " << std::hex << hash(law.bits(stream(1), kDraws)) << '\n';
  if (std::getenv("MCSAMPLE_REWRITE_KNOWN") != nullptr) std::ofstream(path) << now.str();
  std::ostringstream known;
  known << std::ifstream(path).rdbuf();
  EXPECT_EQ(known.str(), now.str());
}

}  // namespace
