#include <algorithm>

#include "fixtures.hpp"

using namespace support;

namespace {

Owned<mcs_dist> from_cdf(Counted& cdf, double lower = -kInf, double upper = kInf) {
  return make<mcs_dist>(mcs_dist_from_cdf, lower, upper, Counted::batch, &cdf, nullptr, nullptr);
}

TEST(InverseTransform, DrawsFromAQuantileFunction) {
  Counted quantile{[](double p) { return -std::log1p(-p); }};
  Counted density{[](double x) { return -x; }};
  const auto dist =
      make<mcs_dist>(mcs_dist_from_quantile, Counted::batch, &quantile, Counted::batch, &density);
  EXPECT_GT(fit_p(draws_of(dist, 200'000), [](double x) { return -std::expm1(-x); }), kLevel);
  EXPECT_EQ(value_at(mcs_dist_log_density, dist, 2), -2);
  EXPECT_EQ(value_at(mcs_dist_quantile, dist, 1), kInf);
  expect_any_split_and_target_alike(dist);
}

TEST(InverseTransform, RefusesBadQuantileFunctions) {
  const auto status = [](const Function& f) {
    Counted quantile{f};
    mcs_dist* dist = nullptr;
    return mcs_dist_from_quantile(Counted::batch, &quantile, nullptr, nullptr, &dist);
  };
  EXPECT_TRUE(refused(status([](double p) { return -p; }), MCS_ERROR_MODEL, "decreases"));
  EXPECT_TRUE(refused(status([](double p) { return p == 0.5 ? NAN : p; }), MCS_ERROR_MODEL, "NaN at 0.5"));
  mcs_dist* dist = nullptr;
  EXPECT_TRUE(refused(mcs_dist_from_quantile(nullptr, nullptr, nullptr, nullptr, &dist), MCS_ERROR_ARGUMENT,
                      "quantile is NULL"));
}

TEST(InverseTransform, SolvesACdfToFullPrecisionInFewEvaluations) {
  const std::vector<std::pair<Function, double>> cdfs = {
      {phi, -kInf},
      {normal_cdf(1e6, 1e-2), -kInf},
      {normal_cdf(0, 1e-20), -kInf},
      {[](double x) { return std::atan2(1, -x) / std::numbers::pi; }, -kInf},
      {[](double x) { return -std::expm1(-std::pow(x, 0.1)); }, 0}};
  for (const auto& [f, lower] : cdfs) {
    Counted cdf{f};
    const auto dist = from_cdf(cdf, lower);
    cdf.points = 0;
    const auto x = draws_of(dist, 20'000);
    EXPECT_LT(cdf.points, 5 * std::ssize(x));
    std::vector<double> u(x.size());
    ok(mcs_draw_uniform(stream(1), 0, 1, std::ssize(u), u.data()));
    const auto expect_root = [&f = f](double root, double p) {
      EXPECT_GE(f(root), p * (1 - 1e-15));
      EXPECT_LE(f(std::nextafter(root, -kInf)), p * (1 + 1e-15));
    };
    for (size_t i = 0; i < x.size() && !HasFailure(); ++i) expect_root(x[i], u[i]);
    for (const double p : {1e-25, 1e-12, 0.5, 1 - 1e-12})
      expect_root(value_at(mcs_dist_quantile, dist, p), p);
  }
}

TEST(InverseTransform, GivesTheSmallestRootAtAtomsAndPlateaus) {
  Counted cdf{[](double x) { return std::min(x, 0.3) + (x >= 2 ? 0.7 : 0); }};
  const auto dist = from_cdf(cdf, 0, 3);
  EXPECT_NEAR(value_at(mcs_dist_quantile, dist, 0.3), 0.3, 1e-15);
  EXPECT_EQ(value_at(mcs_dist_quantile, dist, 0.6), 2);
  EXPECT_EQ(value_at(mcs_dist_quantile, dist, 1), 2);
  EXPECT_EQ(value_at(mcs_dist_cdf, dist, -1), 0);
  EXPECT_EQ(fact_of(dist, "has_density"), 0);
  expect_any_split_and_target_alike(dist);
}

TEST(InverseTransform, RefusesBadCdfs) {
  const auto status = [](const Function& f, double lower, double upper) {
    Counted cdf{f};
    mcs_dist* dist = nullptr;
    return mcs_dist_from_cdf(lower, upper, Counted::batch, &cdf, nullptr, nullptr, &dist);
  };
  EXPECT_TRUE(refused(status(phi, 0, kInf), MCS_ERROR_MODEL, "0.5 at 0"));
  EXPECT_TRUE(
      refused(status([](double x) { return phi(x) / 2; }, -kInf, kInf), MCS_ERROR_MODEL, "rise to 1"));
  EXPECT_TRUE(refused(status([](double x) { return x; }, 0, 2), MCS_ERROR_MODEL, "2 at 2"));
  EXPECT_TRUE(refused(status([](double x) { return x > 0.6 && x < 0.7 ? x - 0.05 : x; }, 0, 1),
                      MCS_ERROR_MODEL, "decreases"));
  EXPECT_TRUE(refused(status([](double x) { return x > 0.6 && x < 0.7 ? NAN : x; }, 0, 1), MCS_ERROR_MODEL,
                      "NaN at 0.6"));
  EXPECT_TRUE(refused(status(phi, 1, 1), MCS_ERROR_ARGUMENT, "upper is 1"));
}

}  // namespace
