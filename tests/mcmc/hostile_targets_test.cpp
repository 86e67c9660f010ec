// Targets that are wrong, improper or treacherous.
#include <gmock/gmock.h>

#include <cmath>

#include "support/expect.hpp"
#include "support/sampling.hpp"

using namespace support;
using testing::Contains;
using testing::ElementsAre;

namespace {

Posterior one_dimensional(const std::function<double(double x, double& slope)>& f) {
  return {.name = "", .dim = 1, .log_density = [f](const double* x, double* g) { return f(x[0], g[0]); }};
}

// Either an error or a warning must say so, after a bounded effort.
void expect_called_improper(Posterior posterior) {
  int64_t calls = 0;
  posterior.log_density = [&calls, inner = posterior.log_density](const double* x, double* g) {
    ++calls;
    return inner(x, g);
  };
  for (uint64_t seed = 1; seed <= 5; ++seed) {
    calls = 0;
    mcs_draws* out = nullptr;
    const mcs_status status = mcs_sample(target(posterior), stream(seed), nullptr, &out);
    const Owned<mcs_draws> draws(out);
    EXPECT_THAT(status == MCS_OK ? text(mcs_draws_summary, draws) : mcs_last_error(),
                testing::HasSubstr("improper"));
    EXPECT_LT(calls, 1'000'000);
  }
}

TEST(HostileTargets, ImproperOnesEndPromptly) {
  Posterior flat = one_dimensional([](double, double& slope) { return slope = 0; });
  expect_called_improper(flat);
  flat.bounds = {{0, 0, INFINITY}};
  expect_called_improper(flat);
  expect_called_improper(one_dimensional([](double x, double& slope) {
    slope = 1 / (1 + std::exp(x));
    return -std::log1p(std::exp(-x));
  }));
  expect_called_improper(one_dimensional([](double x, double& slope) { return x * (slope = 1); }));
  expect_called_improper(
      {.name = "one flat coordinate", .dim = 2, .log_density = [](const double* x, double* g) {
         g[0] = -x[0];
         g[1] = 0;
         return -x[0] * x[0] / 2;
       }});
}

TEST(HostileTargets, AFlatDensityBetweenBoundsIsProper) {
  Posterior flat = one_dimensional([](double, double& slope) { return slope = 0; });
  flat.bounds = {{0, 2, 6}};
  const auto draws = sample(target(flat), 1);
  EXPECT_THAT(warning_codes(draws), ElementsAre());
  EXPECT_NEAR(stat(draws, 0, "sd"), 4 / std::sqrt(12), 4 * stat(draws, 0, "mcse_sd"));
}

TEST(HostileTargets, NaNIsARejectionThatIsWarnedOfAndMinusInfinityIsNot) {
  for (const double beyond : {NAN, -INFINITY}) {
    const Posterior cut =
        one_dimensional([=](double x, double& slope) { return x > 1 ? beyond : x * (slope = -x) / 2; });
    const auto draws = sample(target(cut), 1);
    EXPECT_NEAR(stat(draws, 0, "mean"), -0.2876, 4 * stat(draws, 0, "mcse_mean"));
    EXPECT_EQ(warning_codes(draws),
              std::isnan(beyond) ? std::vector{MCS_WARNING_NAN_DENSITY} : std::vector<int32_t>{});
    EXPECT_EQ(info(draws, "nan_evaluations") > 0, std::isnan(beyond));
  }
}

TEST(HostileTargets, WallsThatSlowTheChainsAreNamed) {
  const Posterior orthant{.name = "", .dim = 8, .log_density = [](const double* x, double* g) {
                            double sum = 0;
                            for (int i = 0; i < 8; ++i)
                              sum += x[i] < 0 ? -INFINITY : x[i] * (g[i] = -x[i]) / 2;
                            return sum;
                          }};
  EXPECT_THAT(text(mcs_draws_summary, sample(target(orthant), 1)),
              testing::ContainsRegex("declare\\s+such\\s+limits"));
}

// 300 groups whose means have a sd of 0.5 and are seen with a noise of 1: the highest densities are at tau =
// 0.
TEST(HostileTargets, WarmupStaysOutOfAFunnelsNeck) {
  constexpr int kGroups = 300;
  std::vector<double> y(kGroups);
  ok(mcs_draw_normal(stream(5), 0, std::hypot(1, 0.5), kGroups, y.data()));
  Posterior centred{.name = "", .dim = kGroups + 1, .log_density = [&](const double* x, double* g) {
                      const double tau = x[kGroups];
                      double sum = -tau * tau / 2 - kGroups * std::log(tau);
                      g[kGroups] = -tau - kGroups / tau;
                      for (int j = 0; j < kGroups; ++j) {
                        sum -= (std::pow(x[j] / tau, 2) + std::pow(y[j] - x[j], 2)) / 2;
                        g[j] = y[j] - x[j] - x[j] / (tau * tau);
                        g[kGroups] += x[j] * x[j] / (tau * tau * tau);
                      }
                      return sum;
                    }};
  centred.bounds = {{kGroups, 0, INFINITY}};
  EXPECT_NEAR(stat(sample(target(centred), 1, {{"warmup", 200}, {"draws", 100}}), kGroups, "mean"), 0.5, 0.3);
}

TEST(HostileTargets, NumericalGradientsFollowTinyScales) {
  const Posterior narrow{.name = "", .dim = 1, .log_density = [](const double* x, double*) {
                           return 3e8 * x[0] - std::exp(std::min(700.0, 1e8 * x[0])) - 1e4 * x[0] * x[0];
                         }};
  const auto draws = sample(target(narrow, false), 1, {{"method", "nuts"}, {"init", 0}});
  EXPECT_NEAR(stat(draws, 0, "mean"), 0.9227843351e-8, 4 * stat(draws, 0, "mcse_mean"));  // digamma(3)
  EXPECT_LT(info(draws, "evaluations"), 200000);
}

TEST(HostileTargets, MassTooNearABoundForDoublesIsWarnedOf) {
  Posterior pole = one_dimensional([](double x, double& slope) {
    slope = 0.99 / (1 - x);
    return -0.99 * std::log1p(-x);
  });
  pole.bounds = {{0, 0, 1}};
  EXPECT_THAT(warning_codes(sample(target(pole), 1)), Contains(MCS_WARNING_IMPROPER));
}

TEST(HostileTargets, AWrongGradientIsNamed) {
  const Posterior wrong = one_dimensional([](double x, double& slope) { return x * (slope = -x); });
  const auto draws = sample(target(wrong), 1);
  EXPECT_THAT(warning_codes(draws), Contains(MCS_WARNING_GRADIENT));
  EXPECT_THAT(text(mcs_draws_warning, draws, 0, nullptr), testing::HasSubstr("x[1] (index 0)"));
}

Posterior two_modes(double log_weight_of_second) {
  return one_dimensional([=](double x, double& slope) {
    const double offset = x - std::copysign(30, x);
    slope = -offset;
    return -offset * offset / 2 + (x > 0 ? log_weight_of_second : 0);
  });
}

TEST(HostileTargets, ASecondModeIsNotHiddenUnlessItHasNoMass) {
  const OptionList many = {{"chains", 16}, {"draws", 200}};
  const Posterior light = two_modes(-20);
  const auto both = sample(target(light), 1, many);
  EXPECT_THAT(warning_codes(both), Contains(MCS_WARNING_RHAT));
  EXPECT_EQ(info(both, "restarts"), 0);

  const Posterior trap = two_modes(-100);
  const auto one = sample(target(trap), 1, many);
  EXPECT_GT(info(one, "restarts"), 0);
  EXPECT_NEAR(stat(one, 0, "mean"), -30, 4 * stat(one, 0, "mcse_mean"));
  EXPECT_THAT(warning_codes(sample(target(trap), 1, {{"init", std::vector<double>{-30, 30, -30, -30}}})),
              Contains(MCS_WARNING_RHAT));
}

TEST(HostileTargets, StartsAreSearchedForAndFailuresExplained) {
  const Posterior remote = one_dimensional(
      [](double x, double& slope) { return x < 50 ? -INFINITY : (x - 70) * (slope = 70 - x) / 2; });
  EXPECT_NEAR(stat(sample(target(remote), 1), 0, "mean"), 70, 0.2);
  mcs_draws* draws = nullptr;
  EXPECT_TRUE(refused(mcs_sample(target(remote), stream(1), options({{"init", 3}}), &draws), MCS_ERROR_MODEL,
                      "the log density is -inf at (3)"));
  const Posterior no_slope = one_dimensional([](double, double& slope) {
    slope = NAN;
    return 0.0;
  });
  EXPECT_TRUE(refused(mcs_sample(target(no_slope), stream(1), nullptr, &draws), MCS_ERROR_MODEL,
                      "the gradient for x[1] (index 0) is NaN"));
}

}  // namespace
