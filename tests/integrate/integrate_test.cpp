#include <gmock/gmock.h>

#include <numbers>
#include <numeric>

#include "support/expect.hpp"
#include "support/fit.hpp"
#include "support/integrands.hpp"

using namespace support;
using std::numbers::pi;
using testing::Contains;
using testing::ElementsAre;
using Reals = std::vector<double>;

namespace {

mcs_status try_integral(const Reals& lower, const Reals& upper, int64_t outputs, PointFunction f,
                        const OptionList& settings, mcs_estimate** out) {
  return mcs_integrate(std::ssize(lower), lower.data(), upper.data(), outputs, each_point, &f, stream(1),
                       options(settings), out);
}

Owned<mcs_estimate> integral(const Reals& lower, const Reals& upper, int64_t outputs, const PointFunction& f,
                             const OptionList& settings) {
  return make<mcs_estimate>(try_integral, lower, upper, outputs, f, settings);
}

const CubeIntegrand kSmooth = genz_integrands(3)[3];

class EachMethod : public testing::TestWithParam<std::string> {
 protected:
  static OptionList with(OptionList settings) {
    settings["method"] = GetParam();
    settings.insert({"max_evaluations", 50000});
    return settings;
  }
};
INSTANTIATE_TEST_SUITE_P(, EachMethod, testing::Values("auto", "plain", "sobol", "grid", "vegas"),
                         [](const auto& row) { return row.param; });

TEST_P(EachMethod, ErrorBarsHoldWithoutWarnings) {
  constexpr int kRuns = 200;
  int covered = 0;
  int warned = 0;
  Reals values;
  for (int seed = 1; seed <= kRuns; ++seed) {
    const auto estimate = integrate(kSmooth, seed, with({{"max_evaluations", 20000}}));
    covered += covers(estimate, kSmooth.exact) ? 1 : 0;
    warned += warning_codes(estimate).empty() ? 0 : 1;
    values.push_back(value(estimate).value);
  }
  EXPECT_NEAR(covered, 0.95 * kRuns, 3 * std::sqrt(0.95 * 0.05 * kRuns));
  EXPECT_LE(warned, 0.02 * kRuns);
  EXPECT_LT(z_score(values, kSmooth.exact), 4);
}

TEST_P(EachMethod, TakesInfiniteLimitsAndVectors) {
  const auto f = [](const double* x, double* y) {
    y[0] = std::exp(-x[0] * x[0] - x[1] + x[2]);
    y[1] = 1e40 * x[1] * y[0];
  };
  const auto estimate = integral({-INFINITY, 2, -INFINITY}, {INFINITY, INFINITY, 1}, 2, f, with({}));
  EXPECT_TRUE(covers(estimate, std::sqrt(pi) / std::numbers::e, 0, 0.9999));
  EXPECT_TRUE(covers(estimate, 3e40 * std::sqrt(pi) / std::numbers::e, 1, 0.9999));
  EXPECT_LT(value(estimate).error, 0.01);
}

TEST_P(EachMethod, ConstantsAreExactAndZeroIsWarnedOf) {
  const auto constant = integral(
      {0, 0}, {1, 1}, 2, [](const double*, double* y) { y[0] = 1, y[1] = 1e60; }, with({}));
  EXPECT_THAT(array(constant, "values"), ElementsAre(testing::DoubleEq(1), testing::DoubleEq(1e60)));
  EXPECT_THAT(array(constant, "std_errors"), ElementsAre(0, 0));
  EXPECT_THAT(warning_codes(constant), ElementsAre());
  const auto zero = integral(
      {0, 0}, {1, 1}, 1, [](const double*, double* y) { y[0] = 0; }, with({{"abs_tolerance", 0.1}}));
  EXPECT_EQ(value(zero).value, 0);
  EXPECT_THAT(text(mcs_estimate_summary, zero), testing::HasSubstr("nothing was found"));
}

TEST_P(EachMethod, NeverExceedsABudget) {
  for (int budget = 1; budget < 300000; budget += 1 + budget / 2) {
    int64_t calls = 0;
    mcs_estimate* out = nullptr;
    const auto f = [&](const double* x, double* y) { ++calls, y[0] = kSmooth.f(x); };
    const mcs_status status =
        try_integral({0, 0, 0}, {1, 1, 1}, 1, f, with({{"max_evaluations", budget}}), &out);
    const Owned<mcs_estimate> estimate(out);
    if (status != MCS_OK) {
      EXPECT_TRUE(refused(status, MCS_ERROR_OPTION, "needs at least"));
      EXPECT_TRUE(calls == 0 && budget < 1000);
      continue;
    }
    EXPECT_THAT(calls,
                testing::AllOf(testing::Le(budget), testing::Ge(budget / 4), info(estimate, "evaluations")));
    EXPECT_TRUE(covers(estimate, kSmooth.exact, 0, 0.9999) || !warning_codes(estimate).empty()) << budget;
  }
}

TEST_P(EachMethod, StopsAtAToleranceOrWarns) {
  const auto loose = integrate(kSmooth, 1, with({{"rel_tolerance", 0.02}, {"max_evaluations", 100'000'000}}));
  EXPECT_LT(info(loose, "evaluations"), 1e6);
  EXPECT_LT(1.96 * value(loose).error, 0.02 * kSmooth.exact * 1.05);
  EXPECT_THAT(warning_codes(loose), ElementsAre());
  EXPECT_THAT(warning_codes(integrate(kSmooth, 1, with({{"abs_tolerance", 1e-15}}))),
              ElementsAre(MCS_WARNING_TOLERANCE));
}

TEST_P(EachMethod, GivesTheSameBitsOnAnyNumberOfThreads) {
  const Value one = value(integrate(kSmooth, 1, with({})));
  const Value three = value(integrate(kSmooth, 1, with({{"threads", 3}})));
  EXPECT_EQ(one.value, three.value);
  EXPECT_EQ(one.error, three.error);
}

TEST_P(EachMethod, ACancelKeepsAnEstimate) {
  for (int64_t when : {0, 5000, 300000}) {
    const auto settings = options(with({{"max_evaluations", 1'000'000}}));
    ok(mcs_options_set_progress(
        settings,
        [](const char*, int64_t done, int64_t, void* user) -> int32_t {
          return done > *static_cast<int64_t*>(user);
        },
        &when));
    PointFunction f = [](const double* x, double* y) { y[0] = kSmooth.f(x); };
    const auto estimate = make<mcs_estimate>(mcs_integrate, 3, Reals(3, 0).data(), Reals(3, 1).data(), 1,
                                             each_point, &f, stream(1), settings);
    EXPECT_THAT(warning_codes(estimate), Contains(MCS_WARNING_CANCELLED));
    EXPECT_LT(info(estimate, "evaluations"), static_cast<double>(when) + 50000);
    EXPECT_TRUE(covers(estimate, kSmooth.exact, 0, 0.9999)) << when;
  }
}

TEST_P(EachMethod, AnInfiniteVarianceIsWarnedOfOrCovered) {
  const CubeIntegrand walk = standard_integrands()[3];
  int silently_wrong = 0;
  for (int seed = 1; seed <= 40; ++seed) {
    const auto estimate = integrate(walk, seed, with({}));
    silently_wrong += warning_codes(estimate).empty() && !covers(estimate, walk.exact) ? 1 : 0;
  }
  EXPECT_LE(silently_wrong, 2);
}

TEST(Integrate, TheMapIsKeptOnlyWhereItHelps) {
  const auto all = standard_integrands();
  on_each_vector_target([&](const std::string& name) {
    const auto peak = integrate(all[0], 1);
    EXPECT_EQ(info(peak, "mapped"), 1);
    EXPECT_LT(value(peak).error, 4e-5 * all[0].exact) << name;
    EXPECT_TRUE(covers(peak, all[0].exact, 0, 0.9999)) << name;
  });
  EXPECT_EQ(info(integrate(all[1], 1), "mapped"), 0);
}

TEST(Integrate, TheGenzFamiliesAreRight) {
  for (const CubeIntegrand& integrand : genz_integrands(10)) {
    EXPECT_TRUE(covers(integrate(integrand, 1, {{"max_evaluations", 200000}}), integrand.exact, 0, 0.9999))
        << integrand.name;
  }
}

TEST(Integrate, AStepThatAllReplicatesCountAlikeKeepsAnError) {
  const CubeIntegrand step{"", 1, [](const double* x) { return x[0] < 0.25 + 1e-7 ? 1.0 : 0.0; },
                           0.25 + 1e-7};
  EXPECT_TRUE(covers(integrate(step, 1, {{"method", "sobol"}, {"max_evaluations", 100000}}), step.exact));
}

TEST(Integrate, WorksInThousandsOfDimensions) {
  for (const int64_t dim : {2000, 5000}) {
    const CubeIntegrand mean{"", dim, [=](const double* x) { return std::reduce(x, x + dim); },
                             static_cast<double>(dim) / 2};
    EXPECT_TRUE(covers(integrate(mean, 1, {{"max_evaluations", 5000}}), mean.exact, 0, 0.9999));
  }
}

TEST(Integrate, AntitheticAndControlVariatesCutTheErrorAsTheoryHasIt) {
  const auto f = [](const double* x, double* y) { y[0] = std::exp(x[0]), y[1] = x[0], y[2] = 2 * x[0]; };
  constexpr double kE = std::numbers::e;
  const double variance = (kE * kE - 1) / 2 - (kE - 1) * (kE - 1);
  const std::vector<std::pair<OptionList, double>> cases = {
      {{{"method", "plain"}}, variance},
      {{{"antithetic", 1}}, variance + kE - (kE - 1) * (kE - 1)},
      {{{"control_means", Reals{0.5, 1}}}, variance - 12 * std::pow((3 - kE) / 2, 2)}};
  for (const auto& [settings, per_evaluation] : cases) {
    const Value found = value(integral({0}, {1}, 3, f, settings));
    EXPECT_NEAR(found.error / std::sqrt(per_evaluation / 1e6), 1, 0.01);
    EXPECT_LT(found.z(kE - 1), 4);
  }
}

TEST(Integrate, AControlThatLeavesOnlyARareEventIsWarnedOf) {
  const auto capped = [](const double* x, double* y) { y[0] = std::min(x[0], 0.999), y[1] = x[0]; };
  const auto few = integral({0}, {1}, 2, capped, {{"control_means", 0.5}, {"max_evaluations", 1000}});
  EXPECT_THAT(warning_codes(few), Contains(MCS_WARNING_FEW_POINTS));
  const auto many = integral({0}, {1}, 2, capped, {{"control_means", 0.5}, {"abs_tolerance", 1e-7}});
  EXPECT_TRUE(covers(many, 0.5 - 0.5e-6, 0, 0.9999));
}

TEST(Integrate, VegasCoversAStep) {
  constexpr int kRuns = 300;
  int silently_wrong = 0;
  for (int seed = 1; seed <= kRuns; ++seed) {
    const double edge = 0.2 + 0.6 * seed / (kRuns + 0.7);
    const CubeIntegrand step{"", 1, [=](const double* x) { return x[0] < edge ? 1.0 : 0.0; }, edge};
    const auto estimate = integrate(step, seed, {{"method", "vegas"}, {"max_evaluations", 10000}});
    silently_wrong += warning_codes(estimate).empty() && !covers(estimate, edge) ? 1 : 0;
  }
  EXPECT_LT(silently_wrong, 0.05 * kRuns + 3 * std::sqrt(0.05 * 0.95 * kRuns));
}

TEST(Integrate, BadInputIsNamed) {
  mcs_estimate* out = nullptr;
  const auto root = [](const double* x, double* y) { y[0] = std::sqrt(x[0]); };
  EXPECT_TRUE(
      refused(try_integral({-1}, {1}, 1, root, {}, &out), MCS_ERROR_MODEL, "the integrand is NaN at (-0."));
  EXPECT_TRUE(refused(try_integral({1}, {0}, 1, root, {}, &out), MCS_ERROR_ARGUMENT,
                      "lower[0] is 1 and upper[0] is 0"));
  EXPECT_TRUE(refused(try_integral({0}, {1}, 0, root, {}, &out), MCS_ERROR_ARGUMENT, "outputs is 0"));
  EXPECT_TRUE(refused(try_integral(Reals(4, 0), Reals(4, 1), 1, root, {{"method", "grid"}}, &out),
                      MCS_ERROR_OPTION, "up to 3 dimensions"));
  EXPECT_TRUE(refused(try_integral({0}, {1}, 1, root, {{"method", "vegas"}, {"antithetic", 1}}, &out),
                      MCS_ERROR_OPTION, "go with the method"));
  EXPECT_TRUE(refused(try_integral({0}, {1}, 1, root, {{"control_means", 1}}, &out), MCS_ERROR_OPTION,
                      "fewer than the 1 outputs"));
  EXPECT_TRUE(refused(try_integral(
                          {0}, {1}, 1, [](const double*, double*) { throw std::runtime_error("no"); },
                          {{"threads", 2}}, &out),
                      MCS_ERROR_STOPPED, "no"));
  EXPECT_EQ(value(integral({2}, {2}, 1, root, {})).value, 0);
}

TEST(Expectation, UsesAQuantileIfThereIsOneAndDrawsOtherwise) {
  PointFunction square = [](const double* x, double* y) { y[0] = x[0] * x[0]; };
  const auto budget = options({{"max_evaluations", 100000}});
  const auto normal = make<mcs_estimate>(mcs_dist_expectation, make<mcs_dist>(mcs_dist_normal, 1.0, 2.0), 1,
                                         each_point, &square, stream(1), budget);
  EXPECT_TRUE(covers(normal, 5, 0, 0.9999));
  EXPECT_LT(value(normal).error, 1e-3);
  const auto dirichlet = make<mcs_dist>(mcs_dist_dirichlet, 2, Reals{2, 3}.data());
  EXPECT_LT(
      value(make<mcs_estimate>(mcs_dist_expectation, dirichlet, 1, each_point, &square, stream(1), budget))
          .z(0.2),
      4);
  mcs_estimate* out = nullptr;
  EXPECT_TRUE(refused(mcs_dist_expectation(dirichlet, 1, each_point, &square, stream(1),
                                           options({{"method", "sobol"}}), &out),
                      MCS_ERROR_UNSUPPORTED, "with a quantile"));
}

TEST(Expectation, ARareEventUnderItsOwnLawRestsOnFewPoints) {
  PointFunction beyond = [](const double* x, double* y) { y[0] = x[0] > 5 ? 1 : 0; };
  const auto estimate = make<mcs_estimate>(mcs_dist_expectation, make<mcs_dist>(mcs_dist_normal, 0.0, 1.0), 1,
                                           each_point, &beyond, stream(1), options({{"method", "plain"}}));
  EXPECT_THAT(warning_codes(estimate), Contains(MCS_WARNING_FEW_POINTS));
}

}  // namespace
