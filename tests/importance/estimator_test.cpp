// Importance sampling from a given proposal, and from given weights.
#include <atomic>

#include "fixtures.hpp"

using namespace support;

namespace {

constexpr double kBeyondFive = 2.866515718791939e-7;
void beyond_five(const double* x, double* out) { *out = x[0] > 5 ? 1 : 0; }

Owned<mcs_dist> shifted_exponential() {
  static PointFunction quantile = [](const double* p, double* x) { *x = 5 - std::log1p(-*p) / 5; };
  static PointFunction density = [](const double* x, double* out) { *out = std::log(5) - 5 * (*x - 5); };
  return make<mcs_dist>(mcs_dist_from_quantile, each_point, &quantile, each_point, &density);
}

Weighed from_weights(const std::vector<double>& logs, const std::vector<double>& values,
                     const OptionList& settings) {
  mcs_estimate* mean = nullptr;
  mcs_estimate* log_ratio = nullptr;
  ok(mcs_importance_from_weights(std::ssize(logs), logs.data(), 1, values.data(), options(settings), &mean,
                                 &log_ratio));
  return {Owned<mcs_estimate>(mean), Owned<mcs_estimate>(log_ratio)};
}

TEST(Importance, RareEventToATenthOfAPercent) {
  const Model model(1, standard_normal);
  const Weighed result = weigh(model, shifted_exponential(), beyond_five, {{"estimator", "unbiased"}});
  EXPECT_TRUE(sound(result.mean, kBeyondFive, 2.5e-4 * kBeyondFive));
  EXPECT_LE(info(result.mean, "evaluations"), 1e6);
}

TEST(Importance, UnbiasedIgnoresWildWeightsWhereTheIntegrandIsZero) {
  const Model model(1, standard_normal);
  const Weighed result =
      weigh(model, normal(5, 1), beyond_five, {{"estimator", "unbiased"}, {"max_evaluations", 50000}});
  EXPECT_TRUE(sound(result.mean, kBeyondFive, 0.02 * kBeyondFive));
  EXPECT_TRUE(warns(result.log_ratio, MCS_WARNING_HEAVY_TAIL));
}

TEST(Importance, WarnsOfFewPointsAndHeavyTails) {
  const Model model(1, standard_normal);
  for (const char* estimator : {"unbiased", "self_normalised"}) {
    EXPECT_TRUE(warns(weigh(model, normal(0, 1), beyond_five, {{"estimator", estimator}}).mean,
                      MCS_WARNING_FEW_POINTS));
  }
  const Model cauchy(1, standard_cauchy);
  const OptionList budget = {{"max_evaluations", 100000}};
  EXPECT_TRUE(warns(weigh(cauchy, normal(0, 1), first, budget).mean, MCS_WARNING_HEAVY_TAIL));
  // Even weights, and a heavy tail in f alone.
  const Weighed even = weigh(cauchy, make<mcs_dist>(mcs_dist_cauchy, 0.0, 1.0), first, budget);
  EXPECT_TRUE(warns(even.mean, MCS_WARNING_HEAVY_TAIL));
  EXPECT_GT(array(even.mean, "pareto_ks")[0], 0.7);
  EXPECT_TRUE(warning_codes(even.log_ratio).empty());
}

TEST(Importance, WarnsOfMassBeyondTheProposal) {
  const Model model(1, standard_normal);
  const OptionList budget = {{"max_evaluations", 10000}};
  const auto uniform = [](double lower) { return make<mcs_dist>(mcs_dist_uniform, lower, 8.0); };
  EXPECT_TRUE(warns(weigh(model, uniform(-1), first, budget).mean, MCS_WARNING_FEW_POINTS));
  EXPECT_TRUE(sound(weigh(model, uniform(-8), first, budget).mean, 0, 0.03));
}

// 400 runs give the coverage a standard error of 1.1%.
TEST(Importance, IntervalsCover) {
  const Model model(1, standard_normal);
  for (const char* estimator : {"unbiased", "self_normalised"}) {
    int mean = 0, ratio = 0, warned = 0;
    for (int seed = 0; seed < 400; ++seed) {
      const Weighed result = weigh(
          model, normal(1, 2), [](const double* x, double* out) { *out = 10 + *x * *x; },
          {{"estimator", estimator}, {"max_evaluations", 1000}}, seed);
      mean += covers(result.mean, 11) ? 1 : 0;
      ratio += covers(result.log_ratio, 0) ? 1 : 0;
      warned += warning_codes(result.mean).empty() ? 0 : 1;
    }
    EXPECT_NEAR(mean, 380, 14);
    EXPECT_NEAR(ratio, 380, 14);
    EXPECT_LT(warned, 8);
  }
}

TEST(Importance, LargeOffsetAndUnnormalisedProposal) {
  const Model model(1, [](const double* x) { return -x[0] * x[0] / 2 - 1e6; });
  const OptionList budget = {{"max_evaluations", 20000}};
  const Weighed result = weigh(model, normal(0, 2), square, budget);
  EXPECT_TRUE(sound(result.log_ratio, -1e6 + kLogRootTwoPi, 0.01));
  EXPECT_TRUE(sound(result.mean, 1, 0.02));
  EXPECT_THROW(weigh(model, normal(0, 2), square, {{"estimator", "unbiased"}, {"max_evaluations", 100}}),
               std::runtime_error);

  const auto draw = [](mcs_stream* from, int64_t n, int64_t, double* out, void*) {
    return mcs_dist_draw(normal(0, 2), from, n, out);
  };
  PointFunction density = [](const double* x, double* out) { *out = -*x * *x / 8; };
  const auto proposal = make<mcs_dist>(mcs_dist_from_callbacks, 1, +draw, nullptr, each_point, &density, 0);
  EXPECT_TRUE(sound(weigh(model, proposal, square, budget).log_ratio, -1e6 - std::log(2), 0.01));
}

TEST(Importance, NanDensityWarnsAndNanIntegrandFails) {
  const Model model(1, [](const double* x) { return x[0] > 1 ? NAN : standard_normal(x); });
  const auto undefined_above = [](double limit) {
    return [=](const double* x, double* out) { *out = *x > limit ? NAN : *x; };
  };
  const Weighed result = weigh(model, normal(0, 2), undefined_above(1), {{"max_evaluations", 20000}});
  EXPECT_LT(value(result.mean).z(-0.2876), 4);
  EXPECT_EQ(warning_codes(result.mean), std::vector<int32_t>{MCS_WARNING_NAN_DENSITY});
  EXPECT_THROW(weigh(model, normal(0, 2), undefined_above(0), {}), std::runtime_error);
}

TEST(Importance, ConstantsAreExactAndZeroWarns) {
  const Model model(1, standard_normal);
  const auto constants = [](const double*, double* out) { out[0] = 1, out[1] = 1e60, out[2] = 0; };
  const Weighed result = weigh(model, normal(0, 2), constants, {{"max_evaluations", 5000}}, 1, 3);
  EXPECT_EQ(array(result.mean, "values"), (std::vector<double>{1, 1e60, 0}));
  EXPECT_EQ(array(result.mean, "std_errors"), std::vector<double>(3));
  EXPECT_TRUE(warns(result.mean, MCS_WARNING_FEW_POINTS));
}

TEST(Importance, BudgetToleranceAndThreads) {
  std::atomic<int> calls = 0;
  const Model model(1, [&](const double* x) { return ++calls, standard_normal(x); });
  const auto wide = normal(0, 2);
  for (const mcs_dist* proposal : {static_cast<mcs_dist*>(wide), static_cast<mcs_dist*>(nullptr)}) {
    calls = 0;
    const Weighed spent =
        weigh(model, proposal, square, {{"max_evaluations", 3001}, {"abs_tolerance", 1e-6}});
    EXPECT_LE(calls, 3001);
    EXPECT_EQ(info(spent.mean, "evaluations"), calls);
    EXPECT_TRUE(warns(spent.mean, MCS_WARNING_TOLERANCE));
    const Weighed one = weigh(model, proposal, square, {{"rel_tolerance", 0.02}, {"pareto_smoothing", 1}});
    const Weighed three =
        weigh(model, proposal, square, {{"rel_tolerance", 0.02}, {"pareto_smoothing", 1}, {"threads", 3}});
    EXPECT_TRUE(sound(one.mean, 1, 0.0105));
    EXPECT_LT(info(one.mean, "evaluations"), 1e5);
    EXPECT_EQ(value(one.mean).value, value(three.mean).value);
    EXPECT_EQ(value(one.log_ratio).error, value(three.log_ratio).error);
  }
  EXPECT_THROW(weigh(model, nullptr, square, {{"max_evaluations", 100}}), std::runtime_error);
}

TEST(Importance, CancelKeepsTheWorkSoFar) {
  const Model model(1, standard_normal);
  const auto settings = options();
  ok(mcs_options_set_progress(
      settings, [](const char*, int64_t done, int64_t, void*) { return done > 3000 ? 1 : 0; }, nullptr));
  const auto wide = normal(0, 2);
  for (const mcs_dist* proposal : {static_cast<mcs_dist*>(wide), static_cast<mcs_dist*>(nullptr)}) {
    const auto ratio = make<mcs_estimate>(mcs_importance, model.target, proposal, 0, nullptr, nullptr,
                                          stream(1), settings, nullptr);
    EXPECT_TRUE(warns(ratio, MCS_WARNING_CANCELLED));
    EXPECT_LT(info(ratio, "evaluations"), 4000);
    EXPECT_LT(value(ratio).z(0), 4);
  }
}

// The streamed sums against the formulas applied to all samples at once, raw and smoothed.
TEST(Importance, StreamingMatchesTheDefinitions) {
  const Model model(1, standard_normal);
  for (const int smoothing : {0, 1}) {
    const Weighed result =
        weigh(model, normal(0, 0.7), first,
              {{"max_evaluations", 50000}, {"keep_samples", 1}, {"pareto_smoothing", smoothing}});
    const std::vector<double> x = array(result.mean, "samples");
    const std::vector<double> raw = array(result.mean, "log_weights");
    std::vector<double> smoothed(raw.size());
    double k = 0;
    ok(mcs_psis(std::ssize(raw), raw.data(), nullptr, smoothed.data(), &k));
    const std::vector<double>& logs = smoothing == 1 ? smoothed : raw;
    double total = 0, squares = 0, mean = 0, variance = 0;
    for (const double log_weight : logs) total += std::exp(log_weight), squares += std::exp(2 * log_weight);
    for (size_t i = 0; i < x.size(); ++i) mean += std::exp(logs[i]) / total * x[i];
    for (size_t i = 0; i < x.size(); ++i) variance += std::pow(std::exp(logs[i]) / total * (x[i] - mean), 2);
    const double ess = total * total / squares;
    for (const mcs_estimate* found : {result.mean.get(), static_cast<mcs_estimate*>(nullptr)}) {
      const Weighed again = from_weights(raw, x, {{"pareto_smoothing", smoothing}});
      if (found == nullptr) found = again.mean;
      EXPECT_NEAR(value(found).value, mean, 1e-12);
      EXPECT_NEAR(value(found).error, std::sqrt(variance * ess / (ess - 1)), 1e-12);
      EXPECT_NEAR(info(found, "ess"), ess, 1e-6);
      EXPECT_NEAR(info(found, "pareto_k"), k, 1e-10);
    }
  }
}

TEST(Importance, GivenWeightsAreChecked) {
  const Weighed result = from_weights({0, -INFINITY, std::log(3), -700}, {1, NAN, 5, 1e100}, {});
  EXPECT_DOUBLE_EQ(value(result.mean).value, 4);
  EXPECT_NEAR(value(result.log_ratio).value, 0, 1e-15);
  EXPECT_TRUE(warns(result.mean, MCS_WARNING_FEW_POINTS));
  mcs_estimate* out = nullptr;
  const double good[] = {0, 1}, bad[] = {0, NAN};
  EXPECT_TRUE(refused(mcs_importance_from_weights(2, bad, 1, good, nullptr, &out, nullptr),
                      MCS_ERROR_ARGUMENT, "log_weights[1]"));
  EXPECT_TRUE(refused(mcs_importance_from_weights(2, good, 1, bad, nullptr, &out, nullptr),
                      MCS_ERROR_ARGUMENT, "values[1][0]"));
  EXPECT_TRUE(refused(mcs_importance_from_weights(2, good, 1, good, nullptr, nullptr, nullptr),
                      MCS_ERROR_ARGUMENT, "both NULL"));
}

// The spread of the draws' mean over seeds is what their stated error must match, to 4 of its 5% errors.
TEST(ImportanceDraws, ErrorsAllowForWeightsAndCopies) {
  const Model model(1, standard_normal);
  for (const int budget : {500, 20000}) {
    double squares = 0, stated = 0;
    for (int seed = 0; seed < 200; ++seed) {
      const auto draws = make<mcs_draws>(mcs_importance_sample, model.target, normal(1, 2), stream(seed),
                                         options({{"max_evaluations", budget}, {"draws", 2000}}));
      double mean = 0, error = 0;
      ok(mcs_draws_stat(draws, 0, "mean", &mean));
      ok(mcs_draws_stat(draws, 0, "mcse_mean", &error));
      squares += mean * mean;
      stated += error * error;
    }
    EXPECT_NEAR(std::sqrt(squares / stated), 1, 0.2) << budget;
  }
}

TEST(ImportanceDraws, CarryTheWarningsOfTheWeights) {
  const Model cauchy(1, standard_cauchy);
  const auto draws = make<mcs_draws>(mcs_importance_sample, cauchy.target, normal(0, 1), stream(1),
                                     options({{"max_evaluations", 50000}}));
  EXPECT_NE(text(mcs_draws_summary, draws).find("Pareto k"), std::string::npos);
}

}  // namespace
