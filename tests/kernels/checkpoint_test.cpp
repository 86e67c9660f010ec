// Saving, loading, extending, and draws that go elsewhere than to memory.
#include <gmock/gmock.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <thread>

#include "support/expect.hpp"
#include "support/sampling.hpp"

using namespace support;
namespace fs = std::filesystem;

namespace {

const Posterior kModel = scaled_normal(3, 0.9);

class Checkpoint : public testing::Test {
 protected:
  void SetUp() override { fs::create_directories(folder_); }
  void TearDown() override { fs::remove_all(folder_); }
  std::string path(const char* name) const { return folder_ / name; }

 private:
  fs::path folder_ = fs::temp_directory_path() / ("mcsample_checkpoint_" + std::to_string(getpid()));
};

Owned<mcs_sampler> created(const OptionList& settings) {
  return make<mcs_sampler>(mcs_sampler_create, target(kModel), stream(1), options(settings));
}

std::string saved(const mcs_sampler* sampler) {
  int64_t size = 0;
  ok(mcs_sampler_to_bytes(sampler, 0, nullptr, &size));
  std::string bytes(size, ' ');
  ok(mcs_sampler_to_bytes(sampler, size, bytes.data(), nullptr));
  return bytes;
}

Owned<mcs_sampler> loaded(const std::string& bytes, const OptionList& settings = {}) {
  return make<mcs_sampler>(mcs_sampler_from_bytes, target(kModel), std::ssize(bytes), bytes.data(),
                           options(settings));
}

Owned<mcs_draws> finish(mcs_sampler* sampler) {
  ok(mcs_sampler_advance(sampler, INT64_MAX));
  return make<mcs_draws>(mcs_sampler_draws, sampler);
}

std::string contents(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

TEST_F(Checkpoint, EveryMethodContinuesWithTheSameBitsFromAnyStep) {
  for (const char* method : {"nuts", "hmc", "adaptive", "random_walk", "slice", "elliptical_slice"}) {
    const OptionList settings = {{"method", method}, {"draws", 50}, {"min_ess", 300}};
    const auto expected = finish(created(settings));
    auto sampler = created(settings);
    int32_t finished = 0;
    for (int64_t steps = 0; finished == 0; steps += 1 + steps / 4) {
      ok(mcs_sampler_advance(sampler, steps));
      sampler = loaded(saved(sampler), steps % 2 == 0 ? settings : OptionList{{"threads", 2}});
      ok(mcs_sampler_finished(sampler, &finished));
    }
    EXPECT_TRUE(values(finish(sampler)) == values(expected)) << method;
    EXPECT_EQ(text(mcs_draws_summary, finish(sampler)), text(mcs_draws_summary, expected));
  }
}

// From iteration 2,048 on, warm-up keeps only some of its draws, and loading checks which.
TEST_F(Checkpoint, AThinnedWarmupLoads) {
  const OptionList settings = {{"method", "random_walk"}, {"chains", 1}, {"warmup", 6000}, {"draws", 20}};
  auto sampler = created(settings);
  int64_t made = 0;
  for (const int64_t goal : {2047, 2048, 2049, 2050, 3001, 4095, 4096, 4097, 4099, 4100, 4101, 5999}) {
    ok(mcs_sampler_advance(sampler, goal - made));
    sampler = loaded(saved(sampler));
    made = goal;
  }
  EXPECT_TRUE(values(finish(sampler)) == values(finish(created(settings))));
}

TEST_F(Checkpoint, AFinishedRunCanBeExtended) {
  const auto expected = values(finish(created({{"draws", 300}})));
  const auto sampler = created({{"draws", 100}});
  finish(sampler);
  EXPECT_TRUE(values(finish(loaded(saved(sampler), {{"draws", 300}}))) == expected);
  ok(mcs_sampler_extend(sampler, 200));
  EXPECT_TRUE(values(finish(sampler)) == expected);
}

TEST_F(Checkpoint, WhatDoesNotFitIsRefusedWithTheReason) {
  const std::string bytes = saved(created({{"chains", 2}}));
  mcs_sampler* out = nullptr;
  const auto load = [&](const mcs_target* model, const std::string& from, const OptionList& settings = {}) {
    return mcs_sampler_from_bytes(model, std::ssize(from), from.data(), options(settings), &out);
  };
  const Posterior larger = scaled_normal(4, 0.9);
  EXPECT_TRUE(refused(load(target(larger), bytes), MCS_ERROR_FORMAT,
                      "that had 3 parameters where this has 4 parameters"));
  const auto bounded = target(kModel);
  ok(mcs_target_set_bounds(bounded, 1, 0, 1));
  EXPECT_TRUE(refused(load(bounded, bytes), MCS_ERROR_FORMAT, "the bounds (0, 1) on parameter 1"));
  EXPECT_TRUE(refused(load(target(kModel), bytes.substr(0, 200)), MCS_ERROR_FORMAT, "checksum"));
  EXPECT_TRUE(
      refused(load(target(kModel), bytes, {{"chains", 3}}), MCS_ERROR_OPTION, "cannot change on loading"));
  EXPECT_TRUE(refused(mcs_sampler_load(target(kModel), path("none").c_str(), nullptr, &out), MCS_ERROR_FILE,
                      "No such file"));
}

// The child does little but write checkpoints, so most kills land in the middle of one.
TEST_F(Checkpoint, SurvivesFiftyKills) {
  const OptionList plain = {{"draws", 600}, {"chains", 2}};
  OptionList settings = plain;
  settings.insert(
      {{"checkpoint", path("state")}, {"checkpoint_seconds", 1e-6}, {"output", path("draws.csv")}});
  OptionList unbroken = plain;
  unbroken["output"] = path("expected.csv");
  const auto expected = values(finish(created(unbroken)));
  const auto resumed = [&](const mcs_target* model) {
    return fs::exists(path("state"))
               ? make<mcs_sampler>(mcs_sampler_load, model, path("state").c_str(), options(settings))
               : make<mcs_sampler>(mcs_sampler_create, model, stream(1), options(settings));
  };
  std::vector<double> delays(50);
  ok(mcs_draw_uniform(stream(1), 0, 0.008, 50, delays.data()));
  int kills = 0;
  for (const double delay : delays) {
    const pid_t child = fork();
    if (child == 0) {
      alarm(20);
      mcs_sampler_advance(resumed(target(kModel)), INT64_MAX);
      pause();
    }
    // On a busy machine no delay might be long enough for a first checkpoint, so the later kills wait for
    // one.
    ++kills;
    for (int wait = 0; kills > 5 && wait < 15'000 && !fs::exists(path("state")); ++wait) usleep(1000);
    std::this_thread::sleep_for(std::chrono::duration<double>(delay));
    kill(child, SIGKILL);
    int status = 0;
    waitpid(child, &status, 0);
    ASSERT_TRUE(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
    // A copy is finished each time, and writes to the same output as the next child will.
    if (!fs::exists(path("state"))) continue;
    const auto copy =
        loaded(contents(path("state")), {{"checkpoint", path("spare")}, {"checkpoint_seconds", 100}});
    ASSERT_TRUE(values(finish(copy)) == expected);
    ASSERT_TRUE(contents(path("draws.csv")) == contents(path("expected.csv")));
  }
  EXPECT_TRUE(fs::exists(path("state")));
}

// A limit on the size of files fails a write part of the way through, as a full disk does.
TEST_F(Checkpoint, AFullDiskIsAnErrorAndLeavesTheLastOneWhole) {
  const auto sampler = created({{"checkpoint", path("state")}});
  ok(mcs_sampler_advance(sampler, 1));
  const std::string before = contents(path("state"));
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit tight{before.size() + 100, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &tight);
  const mcs_status status = mcs_sampler_advance(sampler, INT64_MAX);
  setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);
  EXPECT_TRUE(refused(status, MCS_ERROR_FILE, "state"));
  EXPECT_TRUE(contents(path("state")) == before);
  EXPECT_EQ(std::distance(fs::directory_iterator(fs::path(path("state")).parent_path()), {}), 1);
  EXPECT_TRUE(values(finish(sampler)) == values(finish(loaded(before))));
  EXPECT_TRUE(refused(mcs_sampler_save(sampler, "/dev/full"), MCS_ERROR_FILE, "No space left"));
}

TEST_F(Checkpoint, MinEssIsReachedWhenDrawsGoToAFile) {
  const auto draws = finish(created({{"chains", 1}, {"min_ess", 10000}, {"output", path("draws.csv")}}));
  EXPECT_THAT(warning_codes(draws), testing::IsEmpty());
  EXPECT_GE(smallest(draws, "ess_bulk"), 10000);
}

TEST_F(Checkpoint, ASinkGetsEveryDrawOnceWhileMemoryKeepsAFew) {
  constexpr int kDraws = 10000;
  struct Received {
    std::vector<double> values = std::vector<double>(2 * kDraws * 3);
    int64_t calls = 0;
    bool has_refused = false;
  } received;
  const auto sink = [](int64_t chain, int64_t draw, int64_t count, const double* x, void* user) {
    auto& to = *static_cast<Received*>(user);
    if (draw == 700 && chain == 1 && !std::exchange(to.has_refused, true)) return 1;
    EXPECT_EQ(to.calls++, 2 * draw + chain);
    std::copy_n(x, count, &to.values[(chain * kDraws + draw) * count]);
    return 0;
  };
  const OptionList plain = {{"draws", kDraws}, {"chains", 2}, {"threads", 2}};
  const auto settings = options(plain);
  ok(mcs_options_set_sink(settings, sink, &received));
  const auto sampler = make<mcs_sampler>(mcs_sampler_create, target(kModel), stream(1), settings);
  EXPECT_TRUE(refused(mcs_sampler_advance(sampler, INT64_MAX), MCS_ERROR_STOPPED, "sink"));
  const std::string bytes = saved(sampler);
  mcs_sampler* out = nullptr;
  EXPECT_TRUE(refused(mcs_sampler_from_bytes(target(kModel), std::ssize(bytes), bytes.data(), nullptr, &out),
                      MCS_ERROR_OPTION, "give it again"));
  const auto kept = finish(
      make<mcs_sampler>(mcs_sampler_from_bytes, target(kModel), std::ssize(bytes), bytes.data(), settings));
  EXPECT_TRUE(received.values == values(finish(created(plain))));
  EXPECT_EQ(shape(kept).length, kDraws / 4);
  EXPECT_EQ(values(kept).back(), received.values.back());
}

}  // namespace
