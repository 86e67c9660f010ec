// The mixture of t distributions, and the proposal that is fitted with it.
#include "dist/elliptical.hpp"
#include "dist/t_mixture.hpp"
#include "fixtures.hpp"
#include "random/basic_variates.hpp"

using namespace support;

namespace {

const OptionList kBudget = {{"max_evaluations", 60000}};

TEST(TMixture, DensityIsThatOfItsComponents) {
  const mcs::Matrix lower(2, 2, std::vector{2.0, 0.0, 1.0, 0.5});
  const mcs::TMixture mixture({{1, 3, {0, 1}, lower}, {3, 7, {2, 0}, lower}});
  const std::vector x = {0.5, -1.0};
  double a = 0, b = 0, batched = 0, scratch[2];
  mcs::MultivariateT(3, {0, 1}, lower).log_density(x, {&a, 1});
  mcs::MultivariateT(7, {2, 0}, lower).log_density(x, {&b, 1});
  mixture.log_densities(x, {&batched, 1});
  EXPECT_NEAR(batched, std::log(0.25 * std::exp(a) + 0.75 * std::exp(b)), 1e-13);
  EXPECT_EQ(mcs::TMixture(mixture.components()).log_density(x, scratch), batched);
}

TEST(TMixture, FitCountsModesAndSurvivesRepeats) {
  mcs::Stream source(1, 0);
  mcs::Matrix points(2000, 8);
  mcs::fill_normal(source, 0, 1, {points.data(), points.values().size()});
  EXPECT_EQ(fit_t_mixture(points, {}, {}, source).components().size(), 1);
  for (size_t i = 0; i < 500; ++i) points(i, 3) += 12;
  const auto two = fit_t_mixture(points, {}, {}, source).components();
  ASSERT_EQ(two.size(), 2);
  EXPECT_NEAR(std::min(two[0].weight, two[1].weight), 0.25, 0.01);

  for (const size_t distinct : {1, 2, 5}) {
    mcs::Matrix repeats(0, 8);
    for (size_t i = 0; i < 1000; ++i) repeats.append_row(points.row(i % distinct));
    const auto parts = fit_t_mixture(repeats, {}, {}, source).components();
    ASSERT_EQ(parts.size(), 1);
    for (size_t j = 0; j < 8; ++j) EXPECT_GT(parts[0].lower(j, j), distinct == 1 ? 0 : 1e-3);
  }
}

TEST(Proposal, FindsAFarAndBadlyScaledTarget) {
  const Model model(3, [](const double* x) {
    const double a = (x[0] - 1e6) / 1e-3, b = (x[1] + 5e4) / 1e4, c = (x[2] - 3 * b) / 0.01;
    return -(a * a + b * b + c * c) / 2;
  });
  const Weighed result = weigh(model, nullptr, first, kBudget);
  EXPECT_TRUE(sound(result.mean, 1e6, 1e-5));
  EXPECT_TRUE(sound(result.log_ratio, 3 * kLogRootTwoPi + std::log(0.1), 0.005));
}

TEST(Proposal, FindsBothModes) {
  const Model model(2, [](const double* x) {
    return std::log(0.3 * std::exp(-std::pow(x[0] - 6, 2) / 2) + 0.7 * std::exp(-std::pow(x[0] + 7, 2) / 2)) -
           x[1] * x[1] / 2;
  });
  const Weighed result = weigh(model, nullptr, first, kBudget);
  EXPECT_TRUE(sound(result.mean, -3.1, 0.05));
  EXPECT_TRUE(sound(result.log_ratio, 2 * kLogRootTwoPi, 0.005));
}

TEST(Proposal, CoversACauchy) {
  EXPECT_TRUE(sound(weigh(Model(1, standard_cauchy), nullptr, first, kBudget).log_ratio, 0, 0.01));
}

// A gamma of shape 0.5 and a Dirichlet(2, 3, 4).
TEST(Proposal, ObeysConstraintsAndOutlivesItsTarget) {
  const auto constrained = [] {
    auto model = std::make_unique<Model>(4, [](const double* x) {
      return -std::log(x[0]) / 2 - x[0] + std::log(x[1]) + 2 * std::log(x[2]) + 3 * std::log(x[3]);
    });
    ok(mcs_target_set_bounds(model->target, 0, 0, INFINITY));
    ok(mcs_target_set_simplex(model->target, 1, 3));
    return model;
  };
  const auto proposal =
      make<mcs_dist>(mcs_importance_proposal, constrained()->target, nullptr, nullptr, stream(2), nullptr);
  double share = 0;
  ok(mcs_dist_info(proposal, "ess_share", &share));
  const Weighed result = weigh(*constrained(), proposal, first, kBudget);
  EXPECT_TRUE(sound(result.mean, 0.5, 0.005));
  EXPECT_TRUE(sound(result.log_ratio, std::log(std::sqrt(std::numbers::pi) * 12 / 40320), 0.005));
  EXPECT_NEAR(share, info(result.mean, "ess") / 60000, 0.1);
}

TEST(Proposal, AimsAtARareEvent) {
  const auto beyond = [](const double* x, double* out) { *out = *x > 5 ? 1 : 0; };
  const Weighed result = weigh(Model(1, standard_normal), nullptr, beyond,
                               {{"estimator", "unbiased"}, {"max_evaluations", 60000}});
  EXPECT_TRUE(sound(result.mean, 2.866515718791939e-7, 3e-9));
}

TEST(Proposal, RefusesATargetWithoutMass) {
  const Model model(2, [](const double*) { return -INFINITY; });
  mcs_dist* out = nullptr;
  EXPECT_TRUE(
      refused(mcs_importance_proposal(model.target, nullptr, nullptr, stream(1), options(kBudget), &out),
              MCS_ERROR_MODEL, "zero or NaN"));
}

}  // namespace
