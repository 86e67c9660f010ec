// The default without a gradient on a thin ridge that bends away from any fit to the warm-up's draws.
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "support/expect.hpp"
#include "support/sampling.hpp"

using namespace support;

namespace {

struct Calls {
  int64_t made = 0;
  int64_t stop_at = -1;
};

// x[1] is a standard normal, and x[0] lies within about 0.1 of exp(0.6 x[1]).
Owned<mcs_target> bent_ridge(Calls& calls) {
  const mcs_density_fn density = [](int64_t, const double* x, double* out, void* user) -> int32_t {
    Calls& count = *static_cast<Calls*>(user);
    *out = -(x[1] * x[1] + std::pow((x[0] - std::exp(0.6 * x[1])) / 0.1, 2)) / 2;
    return ++count.made == count.stop_at ? -1 : 0;
  };
  auto made = make<mcs_target>(mcs_target_create, 2);
  ok(mcs_target_set_density(made, density, &calls));
  return made;
}

TEST(Patches, EveryRunReachesTheFarEndOfABentRidgeAsOftenAsItShould) {
  constexpr int kRuns = 10;
  const double expected = 4000 * std::erfc(2.5 / std::numbers::sqrt2) / 2;
  Calls calls;
  double total = 0;
  for (uint64_t seed = 1; seed <= kRuns; ++seed) {
    const auto draws = sample(bent_ridge(calls), seed);
    const std::vector<double> x = values(draws);
    double beyond = 0;
    for (size_t i = 1; i < x.size(); i += 2) beyond += x[i] > 2.5 ? 1 : 0;
    EXPECT_GT(beyond, 0) << seed;
    EXPECT_THAT(warning_codes(draws), testing::ElementsAre()) << seed;
    total += beyond;
  }
  // Four sds of a count whose variance is twice a Poisson's, since half of the draws are effective.
  EXPECT_NEAR(total, kRuns * expected, 4 * std::sqrt(2 * kRuns * expected));
}

TEST(Patches, AStopAnywhereInWarmupLeavesTheDrawsAsTheyWouldBe) {
  const auto settings = options({{"warmup", 600}, {"draws", 20}});
  Calls whole;
  const auto expected = make<mcs_draws>(mcs_sample, bent_ridge(whole), stream(1), settings);
  const auto warmup = static_cast<int64_t>(info(expected, "warmup_evaluations"));
  constexpr int64_t kSpacing = 150;
  ASSERT_GT(warmup, 4 * 600 + 5 * kSpacing) << "the stops must fall in the search for patches too";
  for (int64_t stop_at = 4 * 500; stop_at < warmup; stop_at += kSpacing) {
    Calls calls{.stop_at = stop_at};
    const auto sampler = make<mcs_sampler>(mcs_sampler_create, bent_ridge(calls), stream(1), settings);
    ASSERT_EQ(mcs_sampler_advance(sampler, INT64_MAX), MCS_ERROR_STOPPED);
    ok(mcs_sampler_advance(sampler, INT64_MAX));
    EXPECT_TRUE(values(make<mcs_draws>(mcs_sampler_draws, sampler)) == values(expected)) << stop_at;
  }
}

// Each turn allows far fewer calls than the search takes.
TEST(Patches, ASearchThatIsBrokenOffKeepsItsWorkThroughSavingAndLoading) {
  constexpr int64_t kTurn = 100;
  const auto settings = options({{"warmup", 600}, {"draws", 20}});
  Calls calls;
  const auto expected = make<mcs_draws>(mcs_sample, bent_ridge(calls), stream(1), settings);
  int64_t turns_left = 2 * calls.made / kTurn;
  auto sampler = make<mcs_sampler>(mcs_sampler_create, bent_ridge(calls), stream(1), settings);
  for (calls.stop_at = calls.made + 10 * kTurn; mcs_sampler_advance(sampler, INT64_MAX) != MCS_OK;
       calls.stop_at += kTurn) {
    ASSERT_GT(--turns_left, 0);
    int64_t size = 0;
    ok(mcs_sampler_to_bytes(sampler, 0, nullptr, &size));
    std::string bytes(size, ' ');
    ok(mcs_sampler_to_bytes(sampler, size, bytes.data(), nullptr));
    sampler = make<mcs_sampler>(mcs_sampler_from_bytes, bent_ridge(calls), size, bytes.data(), nullptr);
  }
  EXPECT_TRUE(values(make<mcs_draws>(mcs_sampler_draws, sampler)) == values(expected));
}

TEST(Patches, TheChainsShareTheCostOfTheSearch) {
  Calls calls;
  const auto draws = sample(bent_ridge(calls), 1);
  const auto budget = static_cast<int>(1.05 * info(draws, "evaluations"));
  const auto limited =
      make<mcs_draws>(mcs_sample, bent_ridge(calls), stream(1), options({{"max_evaluations", budget}}));
  EXPECT_TRUE(values(limited) == values(draws));
}

}  // namespace
