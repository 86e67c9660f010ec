#include "dist/adaptive_rejection.hpp"

#include "fixtures.hpp"

using namespace support;

namespace {

const OptionList kMethod = {{"method", "adaptive_rejection"}};

struct Case {
  std::string name;
  Function log_f;
  Function derivative;
  Function cdf;
  double lower = -kInf;
  double upper = kInf;
};

Case normal_case(double mean, double sd) {
  return {testing::PrintToString(std::pair(mean, sd)), log_normal(mean, sd),
          [=](double x) { return (mean - x) / sd / sd; }, normal_cdf(mean, sd)};
}

std::vector<Case> cases() {
  return {
      normal_case(0, 1),
      normal_case(-1e4, 1),
      normal_case(1e6, 1e-2),
      normal_case(0, 1e-20),
      normal_case(5, 1e12),
      {"offset", [](double x) { return -1e6 - x * x / 2; }, [](double x) { return -x; }, phi},
      {"exponential", [](double x) { return -x; }, [](double) { return -1; },
       [](double x) { return -std::expm1(-x); }, 0},
      {"steep", [](double x) { return 1e9 * x; }, [](double) { return 1e9; },
       [](double x) { return std::exp(1e9 * x); }, -kInf, 0},
      {"uniform", [](double) { return 0; }, [](double) { return 0; }, [](double x) { return (x - 2) / 3; }, 2,
       5},
      {"unstated bounds", [](double x) { return x > 2.5 && x < 5 ? 0 : -kInf; }, [](double) { return 0; },
       [](double x) { return x / 2.5 - 1; }},
      {"Laplace", [](double x) { return -std::abs(x - 0.3); }, [](double x) { return x < 0.3 ? 1 : -1; },
       [](double x) { return x < 0.3 ? std::exp(x - 0.3) / 2 : 1 - std::exp(0.3 - x) / 2; }},
      {"gamma", [](double x) { return std::log(x) - x; }, [](double x) { return 1 / x - 1; },
       [](double x) { return 1 - (1 + x) * std::exp(-x); }, 0},
      {"Gumbel", [](double x) { return -x - std::exp(-x); }, [](double x) { return std::expm1(-x); },
       [](double x) { return std::exp(-std::exp(-x)); }},
      {"far tail", log_normal(0, 1), [](double x) { return -x; },
       [](double x) { return 1 - phi(-x) / phi(-30); }, 30},
  };
}

std::vector<double> single_draws(Counted& density, mcs::Dist::Interval range, size_t n) {
  mcs::Stream source(1, 0);
  std::vector<double> x(n);
  for (double& value : x)
    value =
        mcs::draw_log_concave([&](double v) { return ++density.points, density.f(v); }, range, 0, 1, source);
  return x;
}

TEST(AdaptiveRejection, IsExactHoweverCoarseTheEnvelope) {
  for (const Case& c : cases()) {
    for (const Function& derivative : {c.derivative, Function()}) {
      for (const double squeeze : {0.5, 0.995}) {
        SCOPED_TRACE(c.name + (derivative ? " with derivative " : " ") + std::to_string(squeeze));
        Counted density{c.log_f, derivative};
        const auto dist =
            density.dist(c.lower, c.upper, {{"method", "adaptive_rejection"}, {"squeeze", squeeze}});
        EXPECT_GE(fact_of(dist, "squeeze"), squeeze);
        density.points = 0;
        EXPECT_GT(fit_p(draws_of(dist, 100'000), c.cdf), kLevel);
        EXPECT_LT(density.points, 1.3 * 100'000 * (1 - squeeze) / squeeze);
      }
    }
  }
}

TEST(AdaptiveRejection, SingleDrawsAreExactFromAnyStart) {
  for (const Case& c : cases()) {
    Counted density{c.log_f};
    EXPECT_GT(fit_p(single_draws(density, {c.lower, c.upper}, 10'000), c.cdf), kLevel) << c.name;
  }
}

TEST(AdaptiveRejection, ASingleDrawFromAFairStartTakesFewEvaluations) {
  Counted density{log_normal(0.5, 1)};
  single_draws(density, {-kInf, kInf}, 1000);
  EXPECT_LT(density.points, 6500);
}

TEST(AdaptiveRejection, CopesWithADensityThatOverflows) {
  const Function f = [](double v) {
    return 600 * v - 550 * std::log(std::exp(v) + 0.5) - 2 * std::sqrt(std::exp(v) + 0.5);
  };
  const Function slope = [](double v) {
    return 600 - std::exp(v) * (550 / (std::exp(v) + 0.5) + 1 / std::sqrt(std::exp(v) + 0.5));
  };
  Counted plain{f};
  Counted with_slope{f, slope};
  for (const auto& x : {draws_of(plain.dist(-kInf, kInf, kMethod), 200'000),
                        draws_of(with_slope.dist(-kInf, kInf, kMethod), 200'000),
                        single_draws(plain, {-kInf, kInf}, 20'000)}) {
    EXPECT_LT(z_score(x, 7.81881), 5);
    EXPECT_LT(z_score(x, 0.19979 * 0.19979, [](double v) { return (v - 7.81881) * (v - 7.81881); }), 5);
  }
}

TEST(AdaptiveRejection, RefusesOtherShapes) {
  const auto fails = [](const Counted& density, std::string_view words, double start = 0) {
    return refused(status_of(density, -kInf, kInf, {{"method", "adaptive_rejection"}, {"init", start}}),
                   MCS_ERROR_MODEL, words);
  };
  const Function mixture = log_sum(log_normal(-3, 1), log_normal(3, 1));
  for (const double start : {0.0, 3.0, -20.0}) {
    EXPECT_TRUE(fails({mixture}, "not log-concave", start));
    EXPECT_TRUE(
        fails({mixture, [](double x) { return 3 * std::tanh(3 * x) - x; }}, "not log-concave", start));
  }
  EXPECT_TRUE(fails({[](double x) { return -15 * std::log1p(x * x / 29); }}, "not log-concave"));
  EXPECT_TRUE(fails({log_normal(0, 1), [](double x) { return -2 * x; }}, "derivative is wrong"));
  EXPECT_TRUE(fails({[](double) { return 0; }}, "improper"));
  EXPECT_TRUE(fails({[](double x) { return x; }}, "improper"));
  EXPECT_TRUE(fails({[](double x) { return std::log(x + 0.5) - x; }}, "NaN at -1"));
  EXPECT_TRUE(fails({[](double) { return -kInf; }}, "zero at 0"));
}

TEST(AdaptiveRejection, IsTheSameForAnySplitAndHasTheTargetsDensity) {
  Counted density{log_normal(0, 1)};
  const auto dist = density.dist(-1, kInf, kMethod);
  expect_any_split_and_target_alike(dist);
  EXPECT_EQ(fact_of(dist, "normalised"), 0);
  EXPECT_EQ(value_at(mcs_dist_log_density, dist, 3), -4.5);
  EXPECT_EQ(value_at(mcs_dist_log_density, dist, -3), -kInf);
}

}  // namespace
