// Rejection sampling, and the search for its bound.
#include "composite/fixtures.hpp"

#include "support/estimates.hpp"

namespace composite {
namespace {

constexpr double kMargin = 0.05;

Function gaussian = [](Point x) {
  double sum = 0;
  for (const double value : x) sum -= value * value / 2;
  return sum;
};

Owned<mcs_dist> rejection(const mcs_target* model, const mcs_dist* proposal, const OptionList& list = {}) {
  return dist(mcs_dist_rejection, model, proposal, stream(7), options(list));
}

testing::AssertionResult unusable(const mcs_target* model, const mcs_dist* proposal, const char* words) {
  mcs_dist* out = nullptr;
  const mcs_status status = mcs_dist_rejection(model, proposal, stream(7), nullptr, &out);
  mcs_dist_destroy(out);
  return refused(status, MCS_ERROR_MODEL, words);
}

Owned<mcs_dist> normals(size_t dim, double sd) {
  const auto one = dist(mcs_dist_normal, 0, sd);
  return product(std::vector<const mcs_dist*>(dim, one));
}

TEST(Rejection, DrawsAGammaAndKeepsToItsBounds) {
  Function f = [](Point x) {
    EXPECT_GT(x[0], 0);
    return 2 * std::log(x[0]) - x[0];
  };
  const auto law = rejection(target(1, f, 0), dist(mcs_dist_cauchy, 2, std::sqrt(5)));
  EXPECT_NEAR(fact(law, "log_bound"), std::log(4 * std::numbers::pi * std::sqrt(5)) - 2 + kMargin, 1e-5);
  EXPECT_GT(fit_p(draw(law, 100000), [](double x) { return 1 - std::exp(-x) * (1 + x + x * x / 2); }),
            kLevel);
  EXPECT_EQ(fact(law, "normalised"), 0);
  EXPECT_EQ(log_density(law, {1}), -1);
  EXPECT_EQ(log_density(law, {-1}), -kInf);
}

TEST(Rejection, SearchReachesThePeakThatThePilotMisses) {
  EXPECT_NEAR(fact(rejection(target(20, gaussian), normals(20, 1.2)), "log_bound"),
              20 * (kLogRootTwoPi + std::log(1.2)) + kMargin, 1e-4);
  Function ridge = [](Point x) { return -1e4 * std::pow(x[0] - x[1], 2) - std::pow(x[0] + x[1], 2); };
  EXPECT_NEAR(fact(rejection(target(2, ridge), normals(2, 1)), "log_bound"), 2 * kLogRootTwoPi + kMargin,
              1e-3);
  Function remote = [](Point x) { return -std::pow(x[0] - 1e5, 2) / 2; };
  EXPECT_NEAR(fact(rejection(target(1, remote), dist(mcs_dist_cauchy, 0, 1)), "log_bound"),
              std::log(std::numbers::pi * 1e10) + kMargin, 1e-4);
}

TEST(Rejection, AcceptsRatiosThatLevelOff) {
  EXPECT_NEAR(fact(rejection(target(1, gaussian), normals(1, 1)), "log_bound"), kLogRootTwoPi + kMargin,
              1e-9);
  Function wide = [](Point x) { return -std::log(4 + x[0] * x[0]); };
  EXPECT_NEAR(fact(rejection(target(1, wide), dist(mcs_dist_cauchy, 0, 1)), "log_bound"),
              std::log(std::numbers::pi) + kMargin, 1e-5);
  Function falling = [](Point x) { return -x[0]; };
  EXPECT_NEAR(fact(rejection(target(1, falling, 0), dist(mcs_dist_exponential, 2)), "log_bound"),
              std::log(2) + kMargin, 1e-5);
}

TEST(Rejection, RefusesUnboundedRatios) {
  Function cauchy = [](Point x) { return -std::log1p(x[0] * x[0]); };
  for (const double sd : {1, 10, 1000})
    EXPECT_TRUE(unusable(target(1, cauchy), normals(1, sd), "heavier tails")) << sd;
  EXPECT_TRUE(unusable(target(1, cauchy), dist(mcs_dist_student_t, 2, 0, 1), "unbounded"));
  EXPECT_TRUE(unusable(target(3, gaussian), normals(3, 0.99), "unbounded"));
  Function pole = [](Point x) { return -std::log(x[0]) / 2; };
  EXPECT_TRUE(unusable(target(1, pole, 0, 1), dist(mcs_dist_uniform, 0, 1), "unbounded"));
  Function upper_pole = [](Point x) { return -std::log1p(-x[0]) / 2; };
  EXPECT_TRUE(unusable(target(1, upper_pole, 0, 1), dist(mcs_dist_uniform, 0, 1), "unbounded"));
}

TEST(Rejection, RefusesAProposalThatMissesMass) {
  EXPECT_TRUE(unusable(target(1, gaussian), dist(mcs_dist_uniform, -1, 1), "wider proposal"));
  EXPECT_NO_THROW(rejection(target(1, gaussian), dist(mcs_dist_uniform, -10, 10)));
  EXPECT_NO_THROW(rejection(target(1, gaussian, -1, 1), dist(mcs_dist_uniform, -1, 1)));
}

TEST(Rejection, DiscreteTargetsSeeOnlyCounts) {
  Function poisson = [](Point x) {
    EXPECT_EQ(x[0], std::round(x[0]));
    return x[0] * std::log(3) - std::lgamma(x[0] + 1);
  };
  const auto law = rejection(target(1, poisson), dist(mcs_dist_poisson, 4));
  EXPECT_NEAR(fact(law, "log_bound"), 4 + kMargin, 1e-9);
  EXPECT_LT(std::abs(z_score(draw(law, 20000), 3)), 5);
  EXPECT_EQ(log_density(law, {0.5}), -kInf);
}

TEST(Rejection, NormaliserIsUnbiasedAndItsErrorHonest) {
  const auto law = rejection(target(2, gaussian), normals(2, 2));
  const auto source = stream(2);
  Values x(400);
  Values normalisers(20000);
  const auto log_evidence = [&](int64_t n) {
    return support::value(support::make<mcs_estimate>(mcs_dist_draw_rejection, law, source, n, x.data()));
  };
  for (double& value : normalisers) value = std::exp(log_evidence(3).value);
  EXPECT_LT(std::abs(z_score(normalisers, 2 * std::numbers::pi)), 5);
  Values squares(1000);
  for (double& square : squares) square = std::pow(log_evidence(200).z(2 * kLogRootTwoPi), 2);
  EXPECT_LT(std::abs(z_score(squares, 1)), 5);
}

TEST(Rejection, FailsOnAViolatedOrHopelessEnvelope) {
  Values x(100);
  const auto fails = [&](const mcs_target* model, double log_bound, const char* words) {
    const auto law = rejection(model, normals(1, 2), {{"log_bound", log_bound}});
    return refused(mcs_dist_draw(law, stream(1), 100, x.data()), MCS_ERROR_MODEL, words);
  };
  EXPECT_TRUE(fails(target(1, gaussian), 1, "violated at ("));
  EXPECT_TRUE(fails(target(1, gaussian), 100, "closer to the target"));
  EXPECT_TRUE(fails(target(1, gaussian, 100), 0, "move the proposal"));
  EXPECT_TRUE(unusable(target(1, gaussian, 100), normals(1, 2), "move the proposal"));
}

TEST(Rejection, WarnsOfNaNAndChecksItsProposal) {
  Function cut = [](Point x) { return x[0] > 1 ? NAN : -x[0] * x[0] / 2; };
  const auto law = rejection(target(1, cut), normals(1, 2));
  EXPECT_EQ(warning_count(law), 1);
  EXPECT_GT(fit_p(draw(law, 20000), [](double x) { return normal_cdf(x) / normal_cdf(1); }), kLevel);
  EXPECT_EQ(fact(mixture({law, normals(1, 1)}), "has_density"), 0);
  EXPECT_EQ(fact(product({law, normals(1, 1)}), "normalised"), 0);

  double value = 0;
  mcs_dist* out = nullptr;
  EXPECT_EQ(
      support::warning_codes(support::make<mcs_estimate>(mcs_dist_draw_rejection, law, stream(1), 1, &value)),
      (std::vector<int32_t>{MCS_WARNING_NAN_DENSITY, MCS_WARNING_FEW_POINTS}));
  mcs_estimate* estimate = nullptr;
  EXPECT_TRUE(refused(mcs_dist_draw_rejection(normals(1, 1), stream(1), 1, &value, &estimate),
                      MCS_ERROR_UNSUPPORTED, "mcs_dist_rejection"));
  EXPECT_TRUE(refused(mcs_dist_rejection(target(2, gaussian), law, stream(1), nullptr, &out),
                      MCS_ERROR_ARGUMENT, "dimension 1"));
}

}  // namespace
}  // namespace composite
