// The SMC sampler and annealed importance sampling against exact evidences and moments.
#include <gmock/gmock.h>

#include <algorithm>

#include "smc_sampler/problems.hpp"
#include "support/expect.hpp"

namespace {

using namespace smc_problems;
using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

Owned<mcs_draws> smc(const Problem& problem, uint64_t seed, const OptionList& list = {},
                     bool gradient = false) {
  return make<mcs_draws>(mcs_smc, target(problem.posterior, gradient), stream(seed),
                         with_prior(problem.prior, list));
}

Owned<mcs_estimate> ais(const Problem& problem, uint64_t seed, const OptionList& list = {},
                        bool gradient = false) {
  return make<mcs_estimate>(mcs_ais, target(problem.posterior, gradient), stream(seed),
                            with_prior(problem.prior, list));
}

Owned<mcs_estimate> evidence(const mcs_draws* draws) {
  return make<mcs_estimate>(mcs_draws_estimate, draws, "log_evidence");
}

// The interval has the level of four standard errors of a normal.
void expect_evidence(const mcs_estimate* estimate, double exact) {
  EXPECT_LE(value(estimate).error, 0.1);
  EXPECT_TRUE(covers(estimate, exact, 0, 0.99994)) << value(estimate).value << " for " << exact;
}

void expect_mean(const mcs_draws* draws, const std::function<double(const double*)>& function, double exact) {
  const auto series = mapped(draws, [&](const double* x) { return std::vector{function(x)}; });
  EXPECT_NEAR(stat(series, 0, "mean"), exact, 4 * stat(series, 0, "mcse_mean"));
}

TEST(Smc, WeighsTwoModes) {
  const Problem problem = two_modes(10, 3, 1);
  const auto draws = smc(problem, 1);
  expect_evidence(evidence(draws), problem.log_evidence);
  expect_mean(
      draws, [](const double* x) { return x[0] + x[1] + x[2] > 0; }, 0.3);
  expect_mean(
      draws, [](const double* x) { return x[9] * x[9]; }, 10);
  EXPECT_THAT(warning_codes(draws), IsEmpty());
  EXPECT_EQ(shape(draws).chains, info(evidence(draws), "chains"));
  expect_evidence(ais(problem, 1), problem.log_evidence);
}

TEST(Smc, KeepsANarrowModeThatTemperingAloneWouldLose) {
  const Problem problem = two_modes(5, 6, 0.05);
  const OptionList near_both = {{"init", std::vector<double>{0, 0, 0, 0, 0, 6.1, 6.1, 6.1, 6.1, 6.1}}};
  const auto draws = smc(problem, 2, near_both, true);
  expect_evidence(evidence(draws), problem.log_evidence);
  expect_mean(
      draws, [](const double* x) { return x[0] > 0; }, 0.3);
}

TEST(Smc, FindsTheEvidenceOfARegressionOnFiftyParameters) {
  const Problem problem = regression(50, true);
  const auto draws = smc(problem, 3);
  expect_evidence(evidence(draws), problem.log_evidence);
  EXPECT_THAT(warning_codes(draws), IsEmpty());
}

TEST(Ais, FindsTheEvidenceOfARegressionOnFiftyParameters) {
  const Problem problem = regression(50, false);
  expect_evidence(ais(problem, 4, {}, true), problem.log_evidence);
}

TEST(Smc, FollowsTheGradientWhereNoFitIsAffordable) {
  constexpr int64_t kDim = 101;
  const Problem problem{{"normal", kDim,
                         [](const double* x, double* gradient) {
                           for (int64_t i = 0; gradient != nullptr && i < kDim; ++i) gradient[i] = -x[i];
                           return -mcs::dot({x, kDim}, {x, kDim}) / 2;
                         }},
                        kDim * kLogTwoPi / 2};
  const auto draws = smc(problem, 5, {{"reference_width", 0.12}}, true);
  expect_evidence(evidence(draws), problem.log_evidence);
  expect_mean(
      draws,
      [](const double* x) {
        return mcs::dot({x, kDim}, {x, kDim});
      },
      kDim);
  const auto walked =
      smc(problem, 5,
          {{"reference_width", 0.12}, {"max_evaluations", static_cast<int>(info(draws, "evaluations"))}});
  EXPECT_THAT(warning_codes(walked), Contains(MCS_WARNING_TOLERANCE));
}

TEST(Smc, RespectsConstraintsAndDerivesQuantities) {
  const Problem problem = constrained();
  const auto model = target(problem.posterior);
  const auto gap = [](mcs_stream*, int64_t, const double* x, int64_t, double* values, void*) {
    values[0] = x[3] - x[2];
    return 0;
  };
  ok(mcs_target_set_derived(model, 1, gap, nullptr));
  const auto draws = make<mcs_draws>(mcs_smc, model, stream(6), options({{"draws", 300}}));
  EXPECT_EQ(shape(draws).length, 300);
  expect_evidence(evidence(draws), problem.log_evidence);
  for (const auto& [parameter, exact] : {std::pair{0, 0.5}, {1, 2.0 / 7}, {4, 1.0 / 6}, {6, 0.5}})
    EXPECT_NEAR(stat(draws, parameter, "mean"), exact, 4 * stat(draws, parameter, "mcse_mean"));
  const auto derived = make<mcs_draws>(mcs_draws_derived, draws);
  EXPECT_NEAR(stat(derived, 0, "mean"), 2 / std::sqrt(std::numbers::pi), 4 * stat(derived, 0, "mcse_mean"));
}

// The mean square of 60 standardised errors has an sd of 0.18 if they are normal, and 0.24 with 15 degrees of
// freedom, when its mean is 1.15.
TEST(Smc, StatesItsRealError) {
  constexpr int kSeeds = 60;
  const Problem problem = narrowing(1e4);
  for (const bool resampling : {true, false}) {
    double sum = 0;
    double squares = 0;
    for (int seed = 0; seed < kSeeds; ++seed) {
      const OptionList small = {{"max_evaluations", 40000}};
      const Value found = value(resampling ? evidence(smc(problem, seed, small)) : ais(problem, seed, small));
      const double z = (found.value - problem.log_evidence) / found.error;
      sum += z;
      squares += z * z;
    }
    EXPECT_NEAR(sum / kSeeds, 0, 4 / std::sqrt(kSeeds));
    EXPECT_NEAR(squares / kSeeds, 1.1, 3 * 0.24);
  }
}

// The target is exp(-50 x^2), and the reference exp(-x^2 / 2) up to its constant.
TEST(Ais, WeighsBeforeMoving) {
  const auto estimate =
      ais(narrowing(99), 7, {{"exponents", std::vector{0.0, 1.0}}, {"moves", 20}, {"particles", 20000}});
  EXPECT_LT(value(estimate).z(-2.302585), 4);
  EXPECT_LT(value(estimate).error, 0.03);
  EXPECT_THAT(array(estimate, "exponents"), ElementsAre(0, 1));
}

// The share of the ESS is sqrt(1 + 2 b) / (1 + b) for b = 1e14 x the exponent. By the delta method, n
// particles give its root a relative error of 2 / sqrt(n).
TEST(Smc, FindsATinyFirstExponent) {
  const Problem problem = narrowing(1e14);
  const auto estimate = ais(problem, 8, {{"step_ess", 0.5}, {"particles", 4000}, {"abs_tolerance", 1e3}});
  EXPECT_NEAR(array(estimate, "exponents")[1], 6.46e-14, 4 * 2 / std::sqrt(4000.0) * 6.46e-14);
  expect_evidence(evidence(smc(problem, 8)), problem.log_evidence);
}

TEST(Smc, AllowsALikelihoodThatIsZeroInPlaces) {
  const Problem problem{{"half", 1, [](const double* x, double*) { return x[0] < 0.5 ? 0.0 : -INFINITY; }},
                        -0.693147,
                        make<mcs_dist>(mcs_dist_uniform, 0.0, 1.0)};
  for (const OptionList& list : {OptionList{}, OptionList{{"temperatures", 5}}}) {
    const auto draws = smc(problem, 9, list);
    expect_evidence(evidence(draws), problem.log_evidence);
    expect_mean(
        draws, [](const double* x) { return x[0]; }, 0.25);
    EXPECT_LT(std::ranges::max(values(draws)), 0.5);
    EXPECT_THAT(warning_codes(draws), IsEmpty());
    expect_evidence(ais(problem, 9, list), problem.log_evidence);
  }
}

TEST(Smc, GivesTheSameBitsOnAnyNumberOfThreads) {
  const Problem problem = two_modes(2, 3, 1);
  const auto one = smc(problem, 10);
  const auto three = smc(problem, 10, {{"threads", 3}});
  EXPECT_EQ(values(one), values(three));
  EXPECT_EQ(array(evidence(one), "log_evidences"), array(evidence(three), "log_evidences"));
  EXPECT_EQ(info(one, "evaluations"), info(three, "evaluations"));
  EXPECT_EQ(value(ais(problem, 10)).value, value(ais(problem, 10, {{"threads", 3}})).value);
}

TEST(Smc, GivesABatchCallbackBatchesAndCountsThem) {
  struct Counts {
    double calls = 0, points = 0;
  } counts;
  const auto batch = [](int64_t n, int64_t, const double* x, int64_t, double* values, void* user) {
    static_cast<Counts*>(user)->calls += 1;
    static_cast<Counts*>(user)->points += static_cast<double>(n);
    for (int64_t i = 0; i < n; ++i) values[i] = -100 * x[i] * x[i] / 2;
    return 0;
  };
  const Problem problem = narrowing(100);
  const auto model = make<mcs_target>(mcs_target_create, 1);
  ok(mcs_target_set_batch_density(model, batch, &counts));
  const auto draws = make<mcs_draws>(mcs_smc, model, stream(11), with_prior(problem.prior));
  EXPECT_EQ(info(draws, "evaluations"), counts.points);
  EXPECT_GT(counts.points / counts.calls, 64);
  EXPECT_EQ(values(draws), values(smc(problem, 11)));
}

TEST(Smc, KeepsToTheScheduleTheToleranceAndTheBudget) {
  const Problem problem = narrowing(1e4);
  const auto given = evidence(smc(problem, 12, {{"temperatures", 7}, {"moves", 3}}));
  EXPECT_THAT(array(given, "moves"), ElementsAre(0, 3, 3, 3, 3, 3));
  EXPECT_EQ(array(given, "exponents").size(), 7);
  const auto fine = evidence(smc(problem, 12, {{"abs_tolerance", 0.02}}));
  EXPECT_LT(value(fine).error, 0.02 / 1.96);
  EXPECT_LT(value(fine).z(problem.log_evidence), 4);
  for (const int budget : {1, 500, 20000}) {
    const OptionList list = {{"max_evaluations", budget}, {"abs_tolerance", 0.01}};
    const auto draws = smc(problem, 12, list);
    EXPECT_THAT(warning_codes(draws), Contains(MCS_WARNING_TOLERANCE));
    for (const auto& estimate : {evidence(draws), ais(problem, 12, list)}) {
      EXPECT_LE(info(estimate, "evaluations"), budget);
      EXPECT_THAT(warning_codes(estimate), Contains(MCS_WARNING_TOLERANCE));
      EXPECT_EQ(std::isnan(value(estimate).value), budget < 20000);
    }
  }
}

TEST(Smc, WarnsOfHeavyWeightsAndOfNaN) {
  const OptionList one_step = {{"temperatures", 2}, {"max_evaluations", 30000}};
  EXPECT_THAT(warning_codes(smc(narrowing(1e8), 13, one_step)), Contains(MCS_WARNING_HEAVY_TAIL));
  EXPECT_THAT(warning_codes(ais(narrowing(1e8), 13, one_step)), Contains(MCS_WARNING_FEW_POINTS));
  Problem problem = narrowing(1);
  problem.posterior.log_density = [](const double* x, double*) { return std::log(x[0]); };
  const auto estimate = ais(problem, 13);
  expect_evidence(estimate, -kLogTwoPi / 2);
  EXPECT_THAT(warning_codes(estimate), Contains(MCS_WARNING_NAN_DENSITY));
}

// Hundreds of narrow teeth of one height: no mixture of a few components can jump between them.
TEST(Smc, WarnsOfMovesThatDoNotMix) {
  Problem problem = narrowing(1);
  problem.posterior.log_density = [](const double* x, double*) {
    return -1e6 * std::pow(std::sin(50 * x[0]), 2);
  };
  EXPECT_THAT(warning_codes(smc(problem, 14, {{"max_evaluations", 300000}})),
              Contains(MCS_WARNING_NOT_CONVERGED));
}

TEST(Smc, WarnsOfATargetThatOutgrowsItsReference) {
  const auto estimate = ais(funnel(10), 16, {{"max_evaluations", 300000}});
  EXPECT_THAT(warning_codes(estimate), Contains(MCS_WARNING_NOT_CONVERGED));
  EXPECT_THAT(text(mcs_estimate_summary, estimate), testing::HasSubstr("wider"));
}

TEST(Smc, ReturnsTheWorkDoneWhenItIsInterrupted) {
  const Problem problem = narrowing(1e4);
  const auto model = target(problem.posterior, false);
  const auto whole = smc(problem, 15);
  for (int64_t limit : {int64_t{0}, static_cast<int64_t>(0.8 * info(whole, "evaluations"))}) {
    const auto settings = with_prior(problem.prior);
    const auto cancel = [](const char*, int64_t done, int64_t, void* user) -> int32_t {
      return done >= *static_cast<int64_t*>(user) ? 1 : 0;
    };
    ok(mcs_options_set_progress(settings, cancel, &limit));
    const auto draws = make<mcs_draws>(mcs_smc, model, stream(15), settings);
    EXPECT_THAT(warning_codes(draws), Contains(MCS_WARNING_CANCELLED));
    const std::vector<double> part = values(draws);
    EXPECT_EQ(part.empty(), limit == 0);
    ASSERT_LT(part.size(), values(whole).size());
    EXPECT_TRUE(std::equal(part.begin(), part.end(), values(whole).begin()));
    EXPECT_THAT(text(mcs_draws_summary, draws), testing::HasSubstr("cancel"));
  }
  EXPECT_THAT(warning_codes(ais(two_modes(2, 3, 1), 15, {{"time_limit", 1e-9}})),
              ElementsAre(MCS_WARNING_TIME_LIMIT));
}

TEST(Smc, RefusesBadInput) {
  Problem problem = narrowing(1);
  const auto attempt = [&](const OptionList& list) {
    mcs_draws* draws = nullptr;
    const mcs_status status =
        mcs_smc(target(problem.posterior, false), stream(1), with_prior(problem.prior, list), &draws);
    const Owned<mcs_draws> owned(draws);
    return status;
  };
  for (const auto& exponents : {std::vector{0.0, 0.5}, {0.5, 1.0}, {0.0, 0.5, 0.5, 1.0}})
    EXPECT_TRUE(refused(attempt({{"exponents", exponents}}), MCS_ERROR_OPTION, "rise strictly from 0 to 1"));
  EXPECT_TRUE(refused(attempt({{"temperatures", 3}, {"step_ess", 0.5}}), MCS_ERROR_OPTION, "only one of"));
  EXPECT_TRUE(refused(attempt({{"init", std::vector{0.0}}}), MCS_ERROR_OPTION, "cannot be used with"));
  problem.posterior.log_density = [](const double*, double*) { return -INFINITY; };
  EXPECT_TRUE(refused(attempt({}), MCS_ERROR_MODEL, "draws from the prior"));
  problem = {{"flat", 1, [](const double*, double*) { return 0.0; }}, 0};
  EXPECT_TRUE(refused(attempt({}), MCS_ERROR_MODEL, "improper"));
}

}  // namespace
