#include <algorithm>

#include "fixtures.hpp"

using namespace support;
using std::numbers::pi;

namespace {

struct Case {
  std::string name;
  Function log_f;
  Function cdf;
  double lower = -kInf;
  double upper = kInf;
  double bound = 1e-10;  // more where doubles cannot give that
  OptionList settings = {};
};

// The regularised incomplete gamma function, by its power series.
double gamma_cdf(double shape, double x) {
  double term = std::exp(shape * std::log(x) - x - std::lgamma(shape + 1));
  double sum = 0;
  for (int k = 1; k < 400; ++k) {
    sum += term;
    term *= x / (shape + k);
  }
  return sum;
}

Case gamma_case(double shape, double bound = 1e-10) {
  return {"gamma " + std::to_string(shape),
          [=](double x) { return (shape - 1) * std::log(x) - x; },
          [=](double x) { return gamma_cdf(shape, x); },
          0,
          kInf,
          bound};
}

Case normal_case(double mean, double sd, double bound = 1e-10) {
  return {testing::PrintToString(std::pair(mean, sd)),
          log_normal(mean, sd),
          normal_cdf(mean, sd),
          -kInf,
          kInf,
          bound};
}

Case two_modes(double mean, double sd, const OptionList& settings = {}) {
  return {"second mode " + testing::PrintToString(std::pair(mean, sd)),
          log_sum(log_normal(0, 1), [=](double x) { return log_normal(mean, sd)(x) - std::log(sd); }),
          [=](double x) { return (phi(x) + phi((x - mean) / sd)) / 2; },
          -kInf,
          kInf,
          1e-10,
          settings};
}

double islands(double x) { return (x > 0 && x < 1) || (x > 5.3 && x < 6.3) ? 0 : -kInf; }

std::vector<Case> cases() {
  return {
      normal_case(0, 1),
      normal_case(-1e4, 1),
      normal_case(0, 1e-20),
      normal_case(3e200, 1e200),
      normal_case(1e-100, 1e-104),
      normal_case(1e6, 1e-2, 1e-8),
      normal_case(1e20, 1e15),
      normal_case(1, 1e-14, 0.05),
      gamma_case(2.5),
      gamma_case(0.1),
      gamma_case(0.01, 2e-3),
      two_modes(6, 1),
      two_modes(1000, 1),
      two_modes(0, 1e-12),
      two_modes(0.77, 1e-4, {{"hints", 0.7701}}),
      {"offset", [](double x) { return -1e6 - x * x / 2; }, phi},
      {"huge offset", [](double x) { return 1e12 - x * x / 2; }, phi, -kInf, kInf, 1e-3},
      {"single precision", [](double x) { return static_cast<float>(-x * x / 2); }, phi, -kInf, kInf, 1e-6},
      {"tighter", log_normal(0, 1), phi, -kInf, kInf, 1e-13, {{"u_error", 1e-13}}},
      {"looser", log_normal(0, 1), phi, -kInf, kInf, 1e-4, {{"u_error", 1e-4}}},
      {"Cauchy", [](double x) { return -std::log1p(x * x); },
       [](double x) { return std::atan2(1, -x) / pi; }},
      {"tails of t(0.5)", [](double x) { return -1.5 * std::log1p(std::abs(x)); },
       [](double x) { return x < 0 ? 0.5 / std::sqrt(1 - x) : 1 - 0.5 / std::sqrt(1 + x); }},
      {"Pareto 0.05", [](double x) { return -1.05 * std::log(x); },
       [](double x) { return 1 - std::pow(x, -0.05); }, 1},
      {"beta(0.5, 0.5)", [](double x) { return -std::log(x * (1 - x)) / 2; },
       [](double x) { return 2 / pi * std::atan2(std::sqrt(x), std::sqrt(1 - x)); }, 0, 1, 3e-8},
      {"pole above", [](double x) { return -0.9 * std::log(-x); },
       [](double x) { return 1 - std::pow(-x, 0.1); }, -1, 0},
      {"pole within", [](double x) { return -std::log(std::abs(x)) / 2; },
       [](double x) { return (1 + std::copysign(std::sqrt(std::abs(x)), x)) / 2; }, -1, 1},
      {"pole at 0.3", [](double x) { return -std::log(std::abs(x - 0.3)) / 2; },
       [](double x) { return (1 + std::copysign(std::sqrt(std::abs(x - 0.3)), x - 0.3)) / 2; }, -0.7, 1.3,
       3e-8},
      {"strong pole at 0.3", [](double x) { return -0.9 * std::log(std::abs(x - 0.3)); },
       [](double x) { return (1 + std::copysign(std::pow(std::abs(x - 0.3), 0.1), x - 0.3)) / 2; }, -0.7, 1.3,
       0.1},
      {"unstated pole", [](double x) { return x > 0 ? -0.5 * std::log(x) - x : -kInf; },
       [](double x) { return std::erf(std::sqrt(std::max(x, 0.0))); }},
      {"kink", [](double x) { return -std::abs(x - 0.3); },
       [](double x) { return x < 0.3 ? std::exp(x - 0.3) / 2 : 1 - std::exp(0.3 - x) / 2; }},
      {"uniform", [](double) { return 0; }, [](double x) { return (x - 2) / 3; }, 2, 5},
      {"tiny uniform", [](double) { return 0; }, [](double x) { return x / 1e-200; }, 0, 1e-200},
      {"steps", [](double x) { return std::log(std::floor(x * 7) + 1); },
       [](double x) {
         const double k = std::floor(x * 7);
         return (k * (k + 1) / 2 + (k + 1) * (x * 7 - k)) / 2485;
       },
       0, 10},
      {"islands", islands,
       [](double x) { return (std::clamp(x, 0.0, 1.0) + std::clamp(x - 5.3, 0.0, 1.0)) / 2; }},
      {"semicircle", [](double x) { return std::abs(x) < 1 ? std::log1p(-x * x) / 2 : -kInf; },
       [](double x) { return 0.5 + (x * std::sqrt(1 - x * x) + std::asin(x)) / pi; }},
      {"waves", [](double x) { return std::log1p(std::cos(x)); },
       [](double x) { return (x + std::sin(x)) / (200 * pi); }, 0, 200 * pi},
      {"logistic", [](double x) { return -x - 2 * std::log(1 + std::exp(-x)); },
       [](double x) { return 1 / (1 + std::exp(-x)); }},
      {"remote Cauchy", [](double x) { return -std::log1p((x - 3e4) * (x - 3e4)); },
       [](double x) { return std::atan2(1, 3e4 - x) / pi; }},
      {"steep at a bound", [](double x) { return 1e30 * x; }, [](double x) { return std::exp(1e30 * x); },
       -kInf, 0},
      {"vast bounds", log_normal(7, 1), normal_cdf(7, 1), -1.7e308, 1.7e308},
      {"triangle", [](double x) { return std::log(std::max(1 - std::abs(x - 0.1), 0.0)); },
       [](double x) { return x < 0.1 ? (x + 0.9) * (x + 0.9) / 2 : 1 - (1.1 - x) * (1.1 - x) / 2; }},
      {"comb", [](double x) { return std::fmod(x, 0.2) < 0.1 ? 0 : -kInf; },
       [](double x) {
         return (std::round((x - std::fmod(x, 0.2)) / 0.2) + std::min(std::fmod(x, 0.2) * 10, 1.0)) / 50;
       },
       0, 10},
      {"beta(1, 0.2)", [](double x) { return -0.8 * std::log1p(-x); },
       [](double x) { return 1 - std::pow(1 - x, 0.2); }, 0, 1, 3e-3},
      {"Gumbel", [](double x) { return -x - std::exp(-x); },
       [](double x) { return std::exp(-std::exp(-x)); }},
      {"Levy", [](double x) { return -1.5 * std::log(x) - 0.5 / x; },
       [](double x) { return std::erfc(std::sqrt(0.5 / x)); }, 0},
      {"wide log-normal", [](double x) { return log_normal(0, 20)(std::log(x)) - std::log(x); },
       [](double x) { return phi(std::log(x) / 20); }, 0},
      {"far tail", log_normal(0, 1), [](double x) { return 1 - phi(-x) / phi(-30); }, 30},
  };
}

std::vector<double> levels() {
  std::vector<double> p;
  for (int i = 0; i <= 20'011; ++i) p.push_back(i / 20'011.0);
  for (double tail = 1e-17; tail < 0.1; tail *= 1.1)
    p.insert(p.end(), {tail, 1 - tail, 0.5 - tail, 0.5 + tail});
  std::ranges::sort(p);
  return p;
}

TEST(Inversion, MeetsTheErrorThatItReports) {
  const std::vector<double> p = levels();
  for (const Case& c : cases()) {
    SCOPED_TRACE(c.name);
    const auto dist = Counted{c.log_f}.dist(c.lower, c.upper, c.settings);
    std::vector<double> x(p.size());
    ok(mcs_dist_quantile(dist, std::ssize(p), p.data(), x.data()));
    double worst = 0;
    double own = 0;
    for (size_t i = 0; i < p.size(); ++i) {
      const double exact = c.cdf(x[i]);
      ASSERT_FALSE(std::isnan(exact)) << x[i];
      worst = std::max(worst, std::abs(exact - p[i]));
      own = std::max(own, std::abs(exact - value_at(mcs_dist_cdf, dist, x[i])));
    }
    const double reported = fact_of(dist, "u_error");
    EXPECT_LE(worst, reported);
    EXPECT_LE(own, 2 * reported);
    EXPECT_LE(reported, c.bound);
    EXPECT_EQ(first_warning(dist), c.bound > 1e-10 && c.settings.empty() ? MCS_WARNING_TOLERANCE : 0);
    EXPECT_TRUE(std::ranges::is_sorted(x));
    EXPECT_GT(x.front(), c.lower);
    EXPECT_LT(x.back(), c.upper);
    for (const double value : x)
      ASSERT_TRUE(std::isfinite(value_at(mcs_dist_log_density, dist, value))) << value;
  }
}

TEST(Inversion, DensityIsNormalisedAndIsThatOfTheDraws) {
  const auto dist = Counted{[](double x) { return 7 - 0.75 * std::log1p(2 * x * x); }}.dist();  // t(0.5)
  const double log_z = 7 + std::log(pi / 2) / 2 + std::lgamma(0.25) - std::lgamma(0.75);
  EXPECT_NEAR(fact_of(dist, "log_evidence"), log_z, 1e-11);
  for (const double p : {1e-10, 1e-6, 0.01, 0.3, 0.5, 0.9, 1 - 1e-5}) {
    const double x = value_at(mcs_dist_quantile, dist, p);
    EXPECT_NEAR(value_at(mcs_dist_log_density, dist, x), 7 - 0.75 * std::log1p(2 * x * x) - log_z, 1e-3) << p;
    const double h = 1e-5 * (std::abs(x) + 1);
    const double slope =
        (value_at(mcs_dist_cdf, dist, x + h) - value_at(mcs_dist_cdf, dist, x - h)) / (2 * h);
    EXPECT_NEAR(value_at(mcs_dist_log_density, dist, x), std::log(slope), 1e-5) << p;
  }
}

TEST(Inversion, QuantileRisesFromEachDoubleToTheNext) {
  const auto dist = Counted{log_normal(0, 1)}.dist();
  for (double p : {1e-7, 0.0123, 0.25 - 1e-14, 0.4999, 0.5 - 1e-14, 0.5007, 0.99999}) {
    std::vector<double> x;
    for (int i = 0; i < 2000; ++i, p = std::nextafter(p, 1))
      x.push_back(value_at(mcs_dist_quantile, dist, p));
    EXPECT_TRUE(std::ranges::is_sorted(x)) << p;
  }
}

TEST(Inversion, DrawsAreQuantilesOfUniformsAndCallNothing) {
  Counted density{log_normal(2, 3)};
  const auto dist = density.dist();
  const auto x = draws_of(dist, 500'000);
  EXPECT_GT(fit_p(x, normal_cdf(2, 3)), kLevel);
  std::vector<double> u(x.size());
  ok(mcs_draw_uniform(stream(1), 0, 1, std::ssize(u), u.data()));
  ok(mcs_dist_quantile(dist, std::ssize(u), u.data(), u.data()));
  EXPECT_TRUE(x == u);
  expect_any_split_and_target_alike(dist);
  EXPECT_EQ(density.points, fact_of(dist, "evaluations"));
}

TEST(Inversion, GapsHaveNoMass) {
  const auto dist = Counted{islands}.dist();
  EXPECT_EQ(value_at(mcs_dist_log_density, dist, 3), -kInf);
  EXPECT_EQ(value_at(mcs_dist_cdf, dist, 1.001), value_at(mcs_dist_cdf, dist, 5.299));
  for (const double p : levels()) ASSERT_EQ(islands(value_at(mcs_dist_quantile, dist, p)), 0) << p;
}

TEST(Inversion, RefusesImproperTargets) {
  const auto improper = [](const Function& f, double lower = -kInf, double upper = kInf) {
    return refused(status_of({f}, lower, upper), MCS_ERROR_MODEL, "improper");
  };
  EXPECT_TRUE(improper([](double) { return 0; }));
  EXPECT_TRUE(improper([](double x) { return x; }));
  EXPECT_TRUE(improper([](double x) { return x * x; }));
  EXPECT_TRUE(improper([](double x) { return -std::log1p(x * x) / 2; }));
  EXPECT_TRUE(improper([](double x) { return -std::log(x); }, 1));
  EXPECT_TRUE(improper([](double x) { return -std::log(x); }, 0, 1));
  EXPECT_TRUE(improper([](double x) { return -1.5 * std::log1p(-x); }, 0, 1));
  EXPECT_TRUE(improper([](double x) { return -std::log(std::abs(x)); }, -1, 1));
  EXPECT_TRUE(improper([](double x) { return -std::log(std::abs(x - 0.3)); }, -1, 1));
}

TEST(Inversion, RefusesNanNearTheMassAndWarnsOfItFarAway) {
  EXPECT_TRUE(refused(status_of({[](double) { return NAN; }}), MCS_ERROR_MODEL, "NaN at"));
  EXPECT_TRUE(refused(status_of({[](double x) { return std::log(x) - x; }}), MCS_ERROR_MODEL, "NaN at -"));
  EXPECT_TRUE(refused(status_of({[](double x) { return x > 1.1 && x < 1.12 ? NAN : -x * x; }}),
                      MCS_ERROR_MODEL, "NaN at 1.1"));
  EXPECT_EQ(first_warning(Counted{[](double x) { return x > 700 ? NAN : -x * x; }}.dist()),
            MCS_WARNING_NAN_DENSITY);
  EXPECT_EQ(first_warning(Counted{[](double x) { return std::log(std::sin(x) / x); }}.dist(-3, 3)), 0);
}

TEST(Inversion, NeedsAHintForAnIslandThatNothingPointsTo) {
  const Function island = [](double x) { return std::abs(x - 123456.7) < 0.5 ? 0 : -kInf; };
  EXPECT_TRUE(refused(status_of({island}), MCS_ERROR_MODEL, "hints"));
  EXPECT_NEAR(value_at(mcs_dist_quantile, Counted{island}.dist(-kInf, kInf, {{"hints", 123457}}), 0.5),
              123456.7, 1e-9);
  EXPECT_TRUE(refused(status_of({island}, 0, 1, {{"hints", 2}}), MCS_ERROR_OPTION, "has 2"));
}

TEST(FromTarget, ChoosesTheMethod) {
  const auto plane = make<mcs_target>(mcs_target_create, 2);
  ok(mcs_target_set_density(
      plane, [](int64_t, const double* x, double* out, void*) { return *out = -x[0], 0; }, nullptr));
  for (const int i : {0, 1}) ok(mcs_target_set_bounds(plane, i, 0, 1));
  EXPECT_NEAR(fact_of(make<mcs_dist>(mcs_dist_from_target, plane, nullptr), "log_evidence"),
              std::log1p(-std::exp(-1)), 1e-3);
  mcs_dist* dist = nullptr;
  EXPECT_TRUE(refused(mcs_dist_from_target(plane, options({{"method", "inversion"}}), &dist),
                      MCS_ERROR_OPTION, "one dimension"));
  EXPECT_EQ(status_of({log_normal(0, 1)}, 0, 1, {{"method", "grid"}}), MCS_OK);
  EXPECT_TRUE(
      refused(status_of({log_normal(0, 1)}, 0, 1, {{"method", "inverson"}}), MCS_ERROR_OPTION, "inversion"));
  EXPECT_TRUE(refused(status_of({log_normal(0, 1)}, 0, 1, {{"squeeze", 0.9}}), MCS_ERROR_OPTION, "squeeze"));
}

}  // namespace
