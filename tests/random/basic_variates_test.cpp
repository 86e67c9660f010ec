#include <gmock/gmock.h>

#include <cfloat>
#include <cmath>
#include <numbers>

#include "random/ziggurat.hpp"
#include "support/expect.hpp"
#include "support/fit.hpp"
#include "support/property.hpp"

using namespace support;

namespace {

using Fill = std::function<mcs_status(mcs_stream*, int64_t, double*)>;

const Fill kUniform = [](mcs_stream* s, int64_t n, double* x) { return mcs_draw_uniform(s, -1, 3, n, x); };
const Fill kNormal = [](mcs_stream* s, int64_t n, double* x) { return mcs_draw_normal(s, 1, 3, n, x); };
const Fill kExponential = [](mcs_stream* s, int64_t n, double* x) {
  return mcs_draw_exponential(s, 3, n, x);
};

std::vector<double> draw(const Fill& fill, size_t n) {
  std::vector<double> out(n);
  ok(fill(stream(1), std::ssize(out), out.data()));
  return out;
}

double normal_cdf(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

TEST(BasicVariates, FitTheirDistributions) {
  constexpr size_t kDraws = 2'000'000;
  EXPECT_GT(fit_p(draw(kUniform, kDraws), [](double x) { return (x + 1) / 4; }), kLevel);
  EXPECT_GT(fit_p(draw(kNormal, kDraws), [](double x) { return normal_cdf((x - 1) / 3); }), kLevel);
  EXPECT_GT(fit_p(draw(kExponential, kDraws), [](double x) { return -std::expm1(-x / 3); }), kLevel);
  EXPECT_LT(fit_p(draw(kNormal, kDraws), [](double x) { return normal_cdf((x - 1) / 3.03); }), kLevel);
}

TEST(BasicVariates, NormalTailsAreCounted) {
  EXPECT_LT(
      z_score(draw(kNormal, 10'000'000), 5.7615e-4, [](double x) { return std::abs(x - 1) > 3 * 3.4426; }),
      5);
}

// The slow path has only 0.3% of the mass, so it is tested alone, against the density minus the layers.
TEST(Ziggurat, RemainderHasTheDensityThatTheLayersLeave) {
  const auto check = [](const mcs::Ziggurat& ziggurat, const std::function<double(double)>& cdf) {
    constexpr uint64_t kSlots = mcs::Ziggurat::kSlots;
    mcs::SideWords words(1);
    std::vector<double> values(1'000'000);
    for (double& x : values) x = ziggurat(words.next() | (kSlots - 1));
    const auto remainder_cdf = [&](double x) {
      double layers = 0;
      for (uint64_t i = 0; i < ziggurat.layers(); ++i) layers += std::min(1.0, x / ziggurat.widths()[i]);
      return std::min(1.0, (kSlots * cdf(x) - layers) / static_cast<double>(kSlots - ziggurat.layers()));
    };
    EXPECT_GT(fit_p(values, remainder_cdf), kLevel);
    for (uint64_t i = 0; i < ziggurat.layers(); ++i)
      EXPECT_GT(ziggurat.heights()[i + 1], ziggurat.heights()[i]);
  };
  check(mcs::half_normal_ziggurat(), [](double x) { return 2 * normal_cdf(x) - 1; });
  check(mcs::exponential_ziggurat(), [](double x) { return -std::expm1(-x); });
}

TEST(Ziggurat, CornersLieOnTheCurve) {
  const mcs::Ziggurat& normal = mcs::half_normal_ziggurat();
  const mcs::Ziggurat& exponential = mcs::exponential_ziggurat();
  for (uint64_t i = 0; i < normal.layers(); ++i)
    EXPECT_NEAR(std::exp(-std::pow(normal.widths()[i], 2) / 2) / normal.heights()[i], 1, 1e-13);
  for (uint64_t i = 0; i < exponential.layers(); ++i)
    EXPECT_NEAR(std::exp(-exponential.widths()[i]) / exponential.heights()[i], 1, 1e-13);
}

TEST(BasicVariates, ExtremeWordsGiveOrdinaryValues) {
  for (const uint64_t word : {uint64_t{0}, ~uint64_t{0}}) {
    EXPECT_THAT(mcs::to_uniform(word), testing::AllOf(testing::Gt(0), testing::Lt(1)));
    EXPECT_LT(std::abs(mcs::to_normal(word)), 10);
    EXPECT_THAT(mcs::to_exponential(word), testing::AllOf(testing::Gt(0), testing::Lt(50)));
  }
}

TEST(BasicVariates, UniformsStayStrictlyInsideAnyInterval) {
  for (const auto& bounds : {std::pair{1.0, 1 + 3 * DBL_EPSILON},
                             {-DBL_MAX, DBL_MAX},
                             {0.0, 2 * DBL_TRUE_MIN},
                             {1e16, 1e16 + 8}}) {
    const auto values =
        draw([=](mcs_stream* s, int64_t n,
                 double* x) { return mcs_draw_uniform(s, bounds.first, bounds.second, n, x); },
             1000);
    EXPECT_GT(std::ranges::min(values), bounds.first);
    EXPECT_LT(std::ranges::max(values), bounds.second);
  }
  EXPECT_THAT(draw([](mcs_stream* s, int64_t n, double* x) { return mcs_draw_uniform(s, 2, 2, n, x); }, 9),
              testing::Each(2));
}

TEST(BasicVariates, HaveTheSameBitsForAnySplitAndTarget) {
  for (const Fill& fill : {kUniform, kNormal, kExponential}) {
    const auto whole = draw(fill, 20000);
    on_each_vector_target(
        [&](const std::string& name) { EXPECT_TRUE(draw(fill, whole.size()) == whole) << name; });
    check_property([&] {
      const auto random = stream(1);
      std::vector<double> joined;
      for (const int n : *rc::gen::container<std::vector<int>>(20, rc::gen::inRange(0, 700))) {
        joined.resize(joined.size() + n);
        ok(fill(random, n, joined.data() + joined.size() - n));
      }
      RC_ASSERT(std::equal(joined.begin(), joined.end(), whole.begin()));
    });
  }
}

TEST(BasicVariates, BadArgumentsAreNamedAndTakeNoWords) {
  const auto random = stream(1);
  double x = 0;
  EXPECT_TRUE(refused(mcs_draw_normal(random, 0, -1, 1, &x), MCS_ERROR_ARGUMENT,
                      "mcs_draw_normal: sd is -1; it must be"));
  EXPECT_TRUE(refused(mcs_draw_normal(random, NAN, 1, 1, &x), MCS_ERROR_ARGUMENT, "mean is NaN"));
  EXPECT_TRUE(refused(mcs_draw_normal(random, 0, 1, -1, &x), MCS_ERROR_ARGUMENT, "n is -1"));
  EXPECT_TRUE(refused(mcs_draw_normal(random, 0, 1, INT64_MAX, &x), MCS_ERROR_ARGUMENT, "at most"));
  EXPECT_TRUE(refused(mcs_draw_normal(random, 0, 1, 1, nullptr), MCS_ERROR_ARGUMENT, "out is NULL"));
  EXPECT_TRUE(refused(mcs_draw_uniform(random, 1, 0, 1, &x), MCS_ERROR_ARGUMENT, "upper is 0"));
  EXPECT_TRUE(refused(mcs_draw_exponential(random, 0, 1, &x), MCS_ERROR_ARGUMENT, "scale is 0"));
  EXPECT_EQ(mcs_draw_normal(random, 0, 1, 0, nullptr), MCS_OK);
  uint64_t position = 1;
  ok(mcs_stream_position(random, &position));
  EXPECT_EQ(position, 0U);
}

}  // namespace
