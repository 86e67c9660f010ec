// Annealing over a box.
#include <gmock/gmock.h>

#include "anneal/landscapes.hpp"
#include "support/estimates.hpp"
#include "support/expect.hpp"

using namespace landscapes;
using namespace support;
using testing::ElementsAre;
using testing::IsEmpty;

namespace {

TEST(AnnealBox, FindsTheGlobalBasinOfShiftedRastrigin) {
  int found = 0;
  for (uint64_t seed = 0; seed < 10; ++seed) {
    const Objective f = shifted(rastrigin, random_shift(10, 5.12, seed));
    const auto [best, estimate] = minimise(f, 10, 5.12, options({{"max_evaluations", 200'000}}), seed);
    EXPECT_EQ(value(estimate).value, f(best));
    found += f(best) < 1e-8 && warning_codes(estimate).empty() ? 1 : 0;  // the next minimum is 0.995
  }
  EXPECT_GE(found, 9);
}

TEST(AnnealBox, FollowsValleysThatCrossTheAxes) {
  for (const auto function : {rosenbrock, rotated_ellipsoid}) {
    const auto found =
        minimise(shifted(function, random_shift(8, 5, 1)), 8, 5, options({{"max_evaluations", 40'000}}));
    EXPECT_LT(value(found.estimate).value, 1e-8);
  }
}

TEST(AnnealBox, PolishesInAFarTooWideBox) {
  EXPECT_LT(value(minimise(rosenbrock, 4, 1e6, nullptr).estimate).value, 1e-8);
}

TEST(AnnealBox, CrossesBarriersThatLieOffTheAxes) {
  int found = 0;
  for (uint64_t seed = 0; seed < 5; ++seed) {
    const Objective f = shifted(rotated_rastrigin, random_shift(3, 5.12, seed));
    found += f(minimise(f, 3, 5.12, nullptr, seed).best) < 1e-8 ? 1 : 0;
  }
  EXPECT_GE(found, 4);
}

TEST(AnnealBox, NeedsNoParticularScale) {
  for (const double height : {1e-200, 1e200}) {
    for (const double width : {1e-200, 3e307}) {
      const auto f = [&](Point x) {
        return height * rastrigin(std::vector{x[0] / width - 1.3, x[1] / width + 2.1});
      };
      const auto found = minimise(f, 2, 5 * width, nullptr);
      EXPECT_NEAR(found.best[0] / width, 1.3, 1e-6);
      EXPECT_NEAR(found.best[1] / width, -2.1, 1e-6);
      EXPECT_THAT(warning_codes(found.estimate), IsEmpty());
    }
  }
}

TEST(AnnealBox, ReachesBoundsAndKinksAndStaysInside) {
  const std::vector<double> lower{-1, 2, 0, -9}, upper{1, 2, 3, 9};
  Objective f = [&](Point x) {
    for (size_t i = 0; i < 4; ++i) EXPECT_TRUE(x[i] >= lower[i] && x[i] <= upper[i]);
    return x[0] + x[1] - x[2] + std::abs(x[3] - 0.7);
  };
  std::vector<double> best(4);
  ok(mcs_anneal(4, lower.data(), upper.data(), call, &f, stream(1), nullptr, best.data(), nullptr));
  EXPECT_THAT(best, ElementsAre(-1, 2, 3, testing::DoubleNear(0.7, 1e-9)));
}

TEST(AnnealBox, NeverExceedsItsBudget) {
  for (const int budget : {1, 2, 3, 7, 50, 899, 1801, 3600, 10'001}) {
    int calls = 0;
    const auto f = [&](Point x) { return ++calls, rosenbrock(x); };
    const auto found = minimise(f, 3, 5, options({{"max_evaluations", budget}}));
    EXPECT_LE(calls, budget);
    EXPECT_EQ(info(found.estimate, "evaluations"), calls);
  }
}

TEST(AnnealBox, GivesTheStartBackWithNoEvaluationsOrAtTheOptimum) {
  const std::vector<double> start{0.25, -1.5};
  const auto idle = minimise(rastrigin, 2, 5, options({{"max_evaluations", 0}, {"init", start}}));
  EXPECT_EQ(idle.best, start);
  EXPECT_TRUE(std::isnan(value(idle.estimate).value));
  EXPECT_THAT(warning_codes(idle.estimate), ElementsAre(MCS_WARNING_NOT_CONVERGED));
  EXPECT_EQ(minimise(shifted(rastrigin, start), 2, 5, options({{"init", start}})).best, start);
}

TEST(AnnealBox, ThreadsDoNotChangeTheResult) {
  const auto one = minimise(griewank, 3, 600, nullptr);
  const auto three = minimise(griewank, 3, 600, options({{"threads", 3}}));
  EXPECT_EQ(one.best, three.best);
  EXPECT_EQ(array(one.estimate, "run_values"), array(three.estimate, "run_values"));
}

TEST(AnnealBox, WarnsWhenRestartsDisagree) {
  const auto noise = [](Point x) {
    return std::fmod(std::abs(x[0] * 1e9 + x[1] * 3e8), 1) + std::fmod(std::abs(x[1] * 7e8), 1);
  };
  const auto found =
      minimise(noise, 2, 1, options({{"max_evaluations", 300}, {"restarts", 2}, {"polish", 0}}));
  EXPECT_EQ(info(found.estimate, "restarts"), 2);
  EXPECT_THAT(warning_codes(found.estimate), ElementsAre(MCS_WARNING_NOT_CONVERGED));
}

TEST(AnnealBox, RejectsNanAndSaysSo) {
  const auto found = minimise([](Point x) { return std::sqrt(x[0] - 0.5); }, 1, 1, nullptr);
  EXPECT_NEAR(found.best[0], 0.5, 1e-9);
  EXPECT_THAT(warning_codes(found.estimate), testing::Contains(MCS_WARNING_NAN_DENSITY));
}

TEST(AnnealBox, CopesWithAPlateauAndWithMinusInfinity) {
  EXPECT_EQ(value(minimise([](Point) { return 3.0; }, 2, 1, nullptr).estimate).value, 3);
  const auto pit = minimise([](Point x) { return x[0] > 0.9 ? -HUGE_VAL : 0; }, 2, 1, nullptr);
  EXPECT_GT(pit.best[0], 0.9);
  EXPECT_EQ(value(pit.estimate).value, -HUGE_VAL);
}

TEST(AnnealBox, AnInterruptionKeepsTheBestSoFar) {
  double least = HUGE_VAL;
  const auto f = [&](Point x) { return least = std::min(least, rastrigin(x)), rastrigin(x); };
  const auto cancelling = options();
  ok(mcs_options_set_progress(
      cancelling, [](const char*, int64_t done, int64_t, void*) -> int32_t { return done >= 500; }, nullptr));
  const auto cancelled = minimise(f, 4, 5, cancelling);
  EXPECT_EQ(rastrigin(cancelled.best), least);
  EXPECT_LT(info(cancelled.estimate, "evaluations"), 600);
  EXPECT_THAT(warning_codes(cancelled.estimate), ElementsAre(MCS_WARNING_CANCELLED));

  const auto late = minimise(rastrigin, 4, 5, options({{"time_limit", 1e-12}}));
  EXPECT_EQ(value(late.estimate).value, rastrigin(late.best));
  EXPECT_THAT(warning_codes(late.estimate), ElementsAre(MCS_WARNING_TIME_LIMIT));
}

TEST(AnnealBox, NamesWhatIsWrong) {
  double best = 7;
  const auto run = [&](double lower, double upper, int32_t result, const OptionList& list = {}) {
    const auto f = [](int64_t, const double*, double* out, void* user) {
      return *out = 0, *static_cast<int32_t*>(user);
    };
    return mcs_anneal(1, &lower, &upper, f, &result, stream(1), options(list), &best, nullptr);
  };
  EXPECT_TRUE(refused(run(-HUGE_VAL, 1, 0), MCS_ERROR_ARGUMENT, "lower[0] is -inf"));
  EXPECT_TRUE(refused(run(2, 1, 0), MCS_ERROR_ARGUMENT, "upper[0] is 1"));
  EXPECT_TRUE(refused(run(0, 1, 1), MCS_ERROR_MODEL, "usable"));
  EXPECT_TRUE(refused(run(0, 1, -2, {{"threads", 2}}), MCS_ERROR_STOPPED, "returned -2"));
  EXPECT_TRUE(refused(run(0, 1, 0, {{"init", std::vector{2.0}}}), MCS_ERROR_OPTION, "from 0 to 1"));
  EXPECT_TRUE(refused(run(0, 1, 0, {{"init", std::vector{0.0, 1.0}}}), MCS_ERROR_OPTION, "has 2 values"));
  EXPECT_TRUE(
      refused(run(0, 1, 0, {{"temperature", 1}, {"final_temperature", 2}}), MCS_ERROR_OPTION, "at most"));
  EXPECT_EQ(best, 7);
}

}  // namespace
