// The NUTS kernel and its tuning.
#include "mcmc/nuts.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <numbers>

#include "model/free_density.hpp"
#include "random/basic_variates.hpp"
#include "support/expect.hpp"
#include "support/fit.hpp"
#include "support/sampling.hpp"

using namespace support;
using testing::DoubleNear;
using testing::Pointwise;

namespace {

// Means (0, 3), sds (1, 2), correlation 0.5.
const Posterior kBivariate{.name = "bivariate", .dim = 2, .log_density = [](const double* x, double* g) {
                             const double a = x[0];
                             const double b = (x[1] - 3) / 2;
                             g[0] = -(a - b / 2) / 0.75;
                             g[1] = -(b - a / 2) / 1.5;
                             return -(a * a - a * b + b * b) / 1.5;
                           }};

Posterior independent_normals(int64_t dim) {
  return {.name = "normals", .dim = dim, .log_density = [dim](const double* x, double* g) {
            double sum = 0;
            for (int64_t i = 0; i < dim; ++i) {
              g[i] = -x[i];
              sum -= x[i] * x[i] / 2;
            }
            return sum;
          }};
}

TEST(Nuts, SecondMomentsOfABivariateNormalAreRight) {
  const auto draws = sample(target(kBivariate), 1, {{"draws", 100000}});
  const auto moments = mapped(draws, [](const double* x) {
    return std::vector{x[0] * x[0], x[0] * (x[1] - 3), std::pow(x[1] - 3, 2)};
  });
  const std::vector exact = {1.0, 1.0, 4.0};
  for (int i = 0; i < 3; ++i)
    EXPECT_NEAR(stat(moments, i, "mean"), exact[i], 4 * stat(moments, i, "mcse_mean"));
}

// In a funnel, at this step size, most trajectories split steps. Without the check of the way back, or with
// weights that are off, the law of v drifts by many standard errors.
TEST(Nuts, SplitStepsLeaveAFunnelInvariant) {
  mcs::Target funnel(2);
  funnel.gradient = [](const double* x, double* g) {
    const double precision = std::exp(-x[0]);
    g[0] = -x[0] / 9 - 0.5 + x[1] * x[1] * precision / 2;
    g[1] = -x[1] * precision;
    return -x[0] * x[0] / 18 - x[0] / 2 - x[1] * x[1] * precision / 2;
  };
  mcs::FreeDensity density(funnel);
  const mcs::Stride stride{1.5, std::make_shared<mcs::Metric>(std::vector{1.0, 1.0})};
  for (const int halvings : {0, 2, 8}) {
    mcs::Nuts nuts(2, {4, halvings, 0.1});
    mcs::Stream random(1, halvings);
    std::vector<double> levels;
    std::vector<double> scores;
    for (int i = 0; i < 60000; ++i) {
      const double v = 3 * mcs::draw_normal(random);
      mcs::Point point{{v, std::exp(v / 2) * mcs::draw_normal(random)}, {0, 0}};
      point.log_density = density.value_and_gradient(point.position, point.gradient);
      for (int move = 0; move < 3; ++move) nuts.move(density, stride, random, point);
      levels.push_back(point.position[0] / 3);
      scores.push_back(point.position[1] * std::exp(-point.position[0] / 2));
    }
    const auto normal_cdf = [](double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; };
    EXPECT_GT(fit_p(levels, normal_cdf), kLevel) << halvings;
    EXPECT_GT(fit_p(scores, normal_cdf), kLevel) << halvings;
  }
}

TEST(Nuts, NeverCirclesToTheDepthLimit) {
  const Posterior normals = independent_normals(200);
  for (int hundredths = 5; hundredths <= 50; ++hundredths) {
    const double step = hundredths / 100.0;
    const auto draws = sample(target(normals), 1,
                              {{"step_size", step},
                               {"metric", "identity"},
                               {"jitter", 0},
                               {"warmup", 10},
                               {"draws", 40},
                               {"chains", 1}});
    EXPECT_EQ(info(draws, "depth_limit_hits"), 0) << step;
    EXPECT_LT(std::ranges::max(trace(draws, "leapfrog_steps")) * step, 4.5 * std::numbers::pi) << step;
  }
}

TEST(Nuts, CrossesAJumpInTheDensity) {
  const Posterior stepped{.name = "stepped", .dim = 1, .log_density = [](const double* x, double* g) {
                            g[0] = -x[0];
                            return -x[0] * x[0] / 2 - (x[0] > 0 ? 3.5 : 0);
                          }};
  const auto above = mapped(sample(target(stepped), 1, {{"draws", 5000}}),
                            [](const double* x) { return std::vector{x[0] > 0 ? 1.0 : 0.0}; });
  EXPECT_NEAR(stat(above, 0, "mean"), 1 / (1 + std::exp(3.5)), 4 * stat(above, 0, "mcse_mean"));
}

TEST(Nuts, DivergencesAndTheDepthLimitAreCountedAndWarnedOf) {
  const auto wild = sample(target(kBivariate), 1, {{"step_size", 30}, {"warmup", 0}, {"max_halvings", 0}});
  const auto flags = trace(wild, "divergent");
  EXPECT_EQ(info(wild, "divergences"), std::ranges::count(flags, 1.0));
  EXPECT_THAT(warning_codes(wild), testing::Contains(MCS_WARNING_DIVERGENCE));
  const auto timid =
      sample(target(kBivariate), 1, {{"step_size", 1e-3}, {"warmup", 0}, {"max_depth", 3}, {"draws", 50}});
  EXPECT_GT(info(timid, "depth_limit_hits"), 190);
  EXPECT_THAT(warning_codes(timid), testing::Contains(MCS_WARNING_DEPTH_LIMIT));
}

TEST(Warmup, FindsTheCovarianceOfANormalAndTheTargetAcceptance) {
  const auto draws = sample(target(kBivariate), 1);
  EXPECT_THAT(tuning(draws, "inverse_metric"), Pointwise(DoubleNear(1e-3), {1, 1, 1, 4}));
  const Posterior normals = independent_normals(30);
  for (const double goal : {0.7, 0.8, 0.95})
    EXPECT_NEAR(info(sample(target(normals), 1, {{"target_acceptance", goal}}), "acceptance"), goal, 0.04);
}

TEST(Warmup, ChoosesTheMetricFromTheData) {
  const auto shape_of = [](const Posterior& posterior) {
    const auto draws = sample(target(posterior), 1, {{"draws", 1}});
    return std::pair{tuning(draws, "inverse_metric").size(), tuning(draws, "metric_eigenvalues").size()};
  };
  EXPECT_THAT(shape_of(scaled_normal(100, 0)), testing::Pair(100, 0));
  EXPECT_THAT(shape_of(scaled_normal(20, 0.9)), testing::Pair(400, 0));
  EXPECT_THAT(shape_of(synthetic_posterior("factor_normal_1000")),
              testing::Pair(1000, testing::AllOf(testing::Ge(5), testing::Le(20))));
}

TEST(Warmup, AnyLengthGivesSensibleTuning) {
  for (const int length : {0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 20, 57, 3000}) {
    const auto draws = sample(target(kBivariate), 1, {{"warmup", length}});
    EXPECT_EQ(info(draws, "warmup"), length);
    EXPECT_THAT(info(draws, "acceptance"), testing::AllOf(testing::Gt(0.55), testing::Lt(0.995))) << length;
    EXPECT_NEAR(stat(draws, 1, "mean"), 3, 4 * stat(draws, 1, "mcse_mean")) << length;
    EXPECT_GT(smallest(draws, "ess_bulk"), 400) << length;
  }
}

TEST(Warmup, TuningReadBackIsKeptWhenSupplied) {
  const Posterior posterior = scaled_normal(12, 0.9);
  for (const char* kind : {"diagonal", "low_rank", "dense"}) {
    const auto first = sample(target(posterior), 1, {{"metric", kind}});
    OptionList supplied;
    for (const char* key : {"step_size", "inverse_metric", "metric_eigenvalues", "metric_eigenvectors"})
      supplied[key] = tuning(first, key);
    for (const int length : {0, 100}) {
      OptionList settings = supplied;
      settings["warmup"] = length;
      const auto second = sample(target(posterior), 2, settings);
      for (const auto& [key, given] : supplied) {
        const auto& expected = std::get<std::vector<double>>(given);
        const auto found = tuning(second, key.c_str(), 3);
        ASSERT_EQ(found.size(), expected.size()) << kind << " " << key;
        for (size_t i = 0; i < found.size(); ++i) EXPECT_NEAR(found[i] / expected[i], 1, 1e-10);
      }
      EXPECT_NEAR(info(second, "acceptance"), info(first, "acceptance"), 0.03) << kind;
    }
  }
}

TEST(Warmup, BadMetricsAreRefused) {
  const auto refuses = [](const OptionList& settings, std::string_view words) {
    mcs_draws* draws = nullptr;
    return refused(mcs_sample(target(kBivariate), stream(1), options(settings), &draws), MCS_ERROR_OPTION,
                   words);
  };
  using Reals = std::vector<double>;
  EXPECT_TRUE(refuses({{"inverse_metric", Reals{1, 2, 3}}}, "it must have 2 or 4"));
  EXPECT_TRUE(refuses({{"inverse_metric", Reals{1, 0}}}, "has 0 at index 1"));
  EXPECT_TRUE(refuses({{"inverse_metric", Reals{1, 2, 2, 1}}}, "not positive definite"));
  EXPECT_TRUE(refuses({{"inverse_metric", Reals{1, 0.5, 0, 1}}}, "not symmetric"));
  EXPECT_TRUE(refuses({{"inverse_metric", Reals{1, 1}}, {"metric", "dense"}}, "gives a diagonal metric"));
  EXPECT_TRUE(refuses(
      {{"inverse_metric", Reals{1, 1}}, {"metric_eigenvalues", 2}, {"metric_eigenvectors", Reals{1, 1}}},
      "not orthonormal"));
}

}  // namespace
