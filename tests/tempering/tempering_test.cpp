// Parallel tempering against exact weights, moments and evidences.
#include <gmock/gmock.h>

#include <cmath>
#include <numbers>

#include "support/estimates.hpp"
#include "support/expect.hpp"
#include "support/sampling.hpp"

namespace {

using namespace support;
using testing::Contains;

const double kLogRootTwoPi = std::log(2 * std::numbers::pi) / 2;

// 0.2 N(first, I) + 0.8 N(second, I), times (2 pi)^(dim / 2). The centres are on the diagonal.
Posterior mixture(int64_t dim, double first, double second) {
  return {"mixture", dim, [=](const double* x, double* gradient) {
            double a = std::log(0.2);
            double b = std::log(0.8);
            for (int64_t i = 0; i < dim; ++i) {
              a -= (x[i] - first) * (x[i] - first) / 2;
              b -= (x[i] - second) * (x[i] - second) / 2;
            }
            const double total = std::max(a, b) + std::log1p(std::exp(-std::abs(a - b)));
            const double centre = second + std::exp(a - total) * (first - second);
            for (int64_t i = 0; gradient != nullptr && i < dim; ++i) gradient[i] = centre - x[i];
            return total;
          }};
}

Owned<mcs_options> tempering(OptionList list = {}, const mcs_dist* prior = nullptr) {
  list["method"] = "tempering";
  auto all = options(list);
  if (prior != nullptr) ok(mcs_options_set_dist(all, "prior", prior));
  return all;
}

Owned<mcs_draws> run(const mcs_target* target, uint64_t seed, const OptionList& list = {},
                     const mcs_dist* prior = nullptr) {
  return make<mcs_draws>(mcs_sample, target, stream(seed), tempering(list, prior));
}

Owned<mcs_estimate> evidence(const mcs_draws* draws) {
  return make<mcs_estimate>(mcs_draws_estimate, draws, "log_evidence");
}

Value mean(const mcs_draws* draws, const std::function<double(const double*)>& function) {
  const auto series = mapped(draws, [&](const double* x) { return std::vector{function(x)}; });
  return {stat(series, 0, "mean"), stat(series, 0, "mcse_mean")};
}

TEST(Tempering, WeighsModesTwentySdsApartInTenDimensions) {
  const double gap = 20 / std::sqrt(10.0);
  const double first = 30;  // far from the starts, on the side of the lighter mode
  const Posterior posterior = mixture(10, first, first + gap);
  for (const bool gradient : {true, false}) {
    SCOPED_TRACE(gradient);
    const auto draws = run(target(posterior, gradient), 1, {{"draws", 2000}});
    const Value weight =
        mean(draws, [&](const double* x) { return x[0] + x[1] + x[2] + x[3] < 4 * first + 2 * gap; });
    EXPECT_NEAR(weight.value, 0.2, 0.02);
    EXPECT_LT(weight.error, 0.02 / 3);
    EXPECT_LT(value(evidence(draws)).z(10 * kLogRootTwoPi), 4);
    EXPECT_THAT(warning_codes(draws), testing::IsEmpty());
  }
}

// Without jumps only swaps carry points between the modes, so a wrong swap ratio shows.
TEST(Tempering, SwapsAloneGiveExactMoments) {
  const Posterior posterior = mixture(1, -10, 10);
  for (const bool gradient : {true, false}) {
    const auto draws = run(target(posterior, gradient), 2, {{"mixture_moves", 0}, {"draws", 20000}});
    EXPECT_LT(mean(draws, [](const double* x) { return x[0] < 0; }).z(0.2), 4);
    EXPECT_LT(mean(draws, [](const double* x) { return std::pow(std::abs(x[0]) - 10, 2); }).z(1), 4);
  }
}

TEST(Tempering, EvidenceErrorsMatchTheScatter) {
  constexpr int kRuns = 40;
  const Posterior posterior = mixture(2, -3, 3);
  double squares = 0;
  for (int seed = 0; seed < kRuns; ++seed) {
    const auto draws = run(target(posterior, false), seed, {{"warmup", 256}, {"draws", 500}});
    squares += std::pow(value(evidence(draws)).z(2 * kLogRootTwoPi), 2);
  }
  // The 0.1% and 99.9% points of a chi-square with 40 degrees of freedom, times the variance of t(31).
  EXPECT_GT(squares, 17.9 * 31 / 29);
  EXPECT_LT(squares, 73.4 * 31 / 29);
}

TEST(Tempering, EvidenceOfABoundedTargetIsItsIntegral) {
  const Posterior gamma{
      "gamma", 1, [](const double* x, double*) { return 3 * std::log(x[0]) - x[0]; }, {{0, 0, INFINITY}}};
  const auto draws = run(target(gamma, false), 3);
  EXPECT_LT(value(evidence(draws)).z(std::log(6)), 4);
  EXPECT_LT(mean(draws, [](const double* x) { return x[0]; }).z(4), 4);
}

TEST(Tempering, LikelihoodMayBeZeroOnHalfOfThePrior) {
  const Posterior step{"step", 1, [](const double* x, double*) { return x[0] < 0.5 ? 0 : -HUGE_VAL; }};
  const auto draws = run(target(step, false), 4, {}, make<mcs_dist>(mcs_dist_uniform, 0.0, 1.0));
  const Value log_z = value(evidence(draws));
  EXPECT_LT(log_z.z(-std::numbers::ln2), 4);
  EXPECT_LT(log_z.error, 0.03);
  EXPECT_LT(mean(draws, [](const double* x) { return x[0]; }).z(0.25), 4);
  EXPECT_NEAR(info(draws, "barrier"), 0.5, 4 * 0.5 / std::sqrt(4000));
}

TEST(Tempering, LadderReachesTinyExponentsAndEqualRejection) {
  const Posterior sharp{"sharp", 1, [](const double* x, double*) { return -0.5e14 * x[0] * x[0]; }};
  const auto draws = run(target(sharp, false), 5, {}, make<mcs_dist>(mcs_dist_normal, 0.0, 1.0));
  const auto estimate = evidence(draws);
  EXPECT_LT(value(estimate).z(-std::log1p(1e14) / 2), 4);
  EXPECT_LT(mean(draws, [](const double* x) { return 1e14 * x[0] * x[0]; }).z(1), 4);
  EXPECT_LT(array(estimate, "exponents")[1], 1e-12);
  const auto rates = array(estimate, "rejection_rates");
  EXPECT_THAT(rates, testing::Each(testing::DoubleNear(
                         info(draws, "barrier") / static_cast<double>(rates.size()), 0.1)));
}

TEST(Tempering, TooFewRoundTripsAreWarnedOf) {
  const Posterior posterior = mixture(10, -3, 3);
  const auto draws = run(target(posterior), 6, {{"temperatures", 2}, {"warmup", 64}, {"draws", 200}});
  EXPECT_EQ(info(draws, "temperatures"), 2);
  EXPECT_THAT(warning_codes(draws), Contains(MCS_WARNING_NOT_CONVERGED));
  EXPECT_THAT(warning_codes(evidence(draws)), Contains(MCS_WARNING_NOT_CONVERGED));
}

TEST(Tempering, ThreadsStepsAndLoadingKeepTheBits) {
  const Posterior posterior = mixture(2, -4, 4);
  const OptionList list = {{"warmup", 70}, {"draws", 30}};
  for (const bool gradient : {true, false}) {
    const auto model = target(posterior, gradient);
    const auto whole = run(model, 7, list);
    OptionList threaded = list;
    threaded["threads"] = 3;
    EXPECT_EQ(values(run(model, 7, threaded)), values(whole));
    auto sampler = make<mcs_sampler>(mcs_sampler_create, model, stream(7), tempering(list));
    for (int step = 0; step < 100; ++step) {
      int64_t size = 0;
      ok(mcs_sampler_to_bytes(sampler, 0, nullptr, &size));
      std::vector<char> bytes(size);
      ok(mcs_sampler_to_bytes(sampler, size, bytes.data(), &size));
      sampler = make<mcs_sampler>(mcs_sampler_from_bytes, model, size, bytes.data(), nullptr);
      ok(mcs_sampler_advance(sampler, 1));
    }
    const auto stepped = make<mcs_draws>(mcs_sampler_draws, sampler);
    EXPECT_EQ(values(stepped), values(whole));
    EXPECT_EQ(value(evidence(stepped)).value, value(evidence(whole)).value);
    EXPECT_EQ(info(stepped, "round_trips"), info(whole, "round_trips"));
  }
}

TEST(Tempering, AnIterationThatIsBrokenOffChangesNothing) {
  struct Calls {
    int64_t made = 0, period = 0;
  } calls;
  const auto density = [](int64_t, const double* x, double* value, void* user) -> int32_t {
    auto& count = *static_cast<Calls*>(user);
    *value = -x[0] * x[0] / 2;
    return count.period > 0 && ++count.made % count.period == 0 ? -1 : 0;
  };
  const auto model = make<mcs_target>(mcs_target_create, 1);
  ok(mcs_target_set_density(model, density, &calls));
  const OptionList list = {{"warmup", 100}, {"draws", 100}, {"threads", 1}};
  const auto whole = run(model, 8, list);
  const auto sampler = make<mcs_sampler>(mcs_sampler_create, model, stream(8), tempering(list));
  calls.period = 701;
  int failures = 0;
  while (failures < 1000 && mcs_sampler_advance(sampler, 200) != MCS_OK) ++failures;
  EXPECT_GT(failures, 5);
  EXPECT_EQ(values(make<mcs_draws>(mcs_sampler_draws, sampler)), values(whole));
}

TEST(Tempering, RefusesWhatCannotWork) {
  const Posterior posterior = mixture(1, -1, 1);
  const auto model = target(posterior);
  const auto prior = make<mcs_dist>(mcs_dist_uniform, 0.0, 1.0);
  mcs_draws* draws = nullptr;
  EXPECT_TRUE(refused(mcs_sample(model, stream(9), tempering({{"warmup", 0}}), &draws), MCS_ERROR_OPTION,
                      "at least 2"));
  EXPECT_TRUE(refused(mcs_sample(model, stream(9), tempering({{"init", std::vector{2.0}}}, prior), &draws),
                      MCS_ERROR_OPTION, "the prior's density"));
}

}  // namespace
