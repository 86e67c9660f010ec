// Mixtures, products, conditionals, kernel estimates and callbacks.
#include "composite/fixtures.hpp"

namespace composite {
namespace {

TEST(Mixture, MatchesItsExactLaw) {
  const auto law = mixture({dist(mcs_dist_normal, -3, 1), dist(mcs_dist_normal, 3, 2)}, {1, 3});
  const auto exact = [](double x) { return normal_cdf(x + 3) / 4 + 3 * normal_cdf((x - 3) / 2) / 4; };
  const Values x = draw(law, 100000);
  EXPECT_GT(fit_p(x, exact), kLevel);
  Values neighbours;  // draws that came grouped by component would be correlated
  for (size_t i = 0; i < x.size(); i += 2) neighbours.push_back(x[i] * x[i + 1]);
  EXPECT_LT(std::abs(z_score(neighbours, 1.5 * 1.5)), 5);
  EXPECT_NEAR(log_density(law, {203}), std::log(0.375) - kLogRootTwoPi - 5000, 1e-9);
  EXPECT_NEAR(log_density(law, {-3}), std::log(0.25 + 0.375 * std::exp(-4.5)) - kLogRootTwoPi, 1e-14);
  for (const double p : {1e-200, 0.1, 0.9}) EXPECT_NEAR(exact(quantile(law, {p})[0]) / p, 1, 1e-11);
  EXPECT_EQ(quantile(law, {0, 1}), (Values{-kInf, kInf}));
}

TEST(Mixture, HandlesAtomsAndZeroWeights) {
  const auto zero = dist(mcs_dist_bernoulli, 0);
  const auto spike_and_slab = mixture({zero, dist(mcs_dist_uniform, 1, 2)});
  EXPECT_EQ(fact(spike_and_slab, "has_density"), 0);
  EXPECT_EQ(quantile(spike_and_slab, {0.2, 0.5, 1}), (Values{0, 0, 2}));
  const auto counts = mixture({zero, dist(mcs_dist_integer, 1, 4), dist(mcs_dist_normal, 0, 1)}, {1, 1, 0});
  EXPECT_NEAR(log_density(counts, {2}), std::log(0.125), 1e-14);
  EXPECT_EQ(quantile(counts, {0, 0.6, 0.7, 1}), (Values{0, 1, 2, 4}));
}

TEST(Mixture, RefusesMismatchesAndEndlessNesting) {
  auto law = dist(mcs_dist_normal, 0, 1);
  EXPECT_THROW(mixture({law, product({law, law})}), std::runtime_error);
  EXPECT_THROW(mixture({law, nullptr}), std::runtime_error);
  for (int depth = 0; depth < 200; ++depth) law = mixture({law});
  EXPECT_EQ(cdf(law, 0), 0.5);
  EXPECT_THROW(mixture({law}), std::runtime_error);
}

TEST(Product, KeepsItsFactorsInOrder) {
  const auto law = product(
      {dist(mcs_dist_uniform, 2, 4), product({dist(mcs_dist_normal, 0, 1), dist(mcs_dist_exponential, 1)})});
  const Values x = draw(law, 50000);
  EXPECT_GT(fit_p(column(x, 3, 0), [](double u) { return u / 2 - 1; }), kLevel);
  EXPECT_GT(fit_p(column(x, 3, 1), normal_cdf), kLevel);
  EXPECT_GT(fit_p(column(x, 3, 2), [](double e) { return -std::expm1(-e); }), kLevel);
  Values logs(50000);
  ok(mcs_dist_log_density(law, 50000, x.data(), logs.data()));
  for (size_t i = 0; i < logs.size(); ++i) {
    ASSERT_NEAR(logs[i], -std::log(2) - kLogRootTwoPi - std::pow(x[3 * i + 1], 2) / 2 - x[3 * i + 2], 1e-13);
  }
  EXPECT_EQ(quantile(law, {0.25, 0.5, 0, 1, 0, 1}), (Values{2.5, 0, 0, 4, -kInf, kInf}));
}

int32_t add_noise(mcs_stream* source, int64_t n, int64_t count, const double* parents, double* out,
                  void* /*user*/) {
  const mcs_status status = mcs_draw_normal(source, 0, 1, n, out);
  for (int64_t k = 0; k < n * count; ++k) out[k / count] += parents[k];
  return status;
}

TEST(Conditional, HasDrawsDensityAndRosenblattTransform) {
  // x is uniform on (1, 2), and y given x on (0, x).
  Function below = [](Point row) { return row[0] * row[1]; };
  Function density = [](Point row) { return row[1] < row[0] ? -std::log(row[0]) : -kInf; };
  const int64_t parent = 0;
  const auto law = dist(mcs_dist_with_child, dist(mcs_dist_uniform, 1, 2), 1, &parent, nullptr, nullptr,
                        each_row, &below, each_row, &density);
  EXPECT_GT(fit_p(column(draw(law, 50000), 2, 1),
                  [](double y) { return y < 1 ? y * std::log(2) : y - 1 + y * std::log(2 / y); }),
            kLevel);
  EXPECT_EQ(quantile(law, {0.5, 0.5, 1, 0.25}), (Values{1.5, 0.75, 2, 0.5}));
  EXPECT_NEAR(log_density(law, {1.5, 1}), -std::log(1.5), 1e-15);
  EXPECT_EQ(log_density(law, {-1, -2}), -kInf);  // the callback would give NaN

  const auto longer =
      dist(mcs_dist_with_child, law, 1, &parent, add_noise, nullptr, nullptr, nullptr, nullptr, nullptr);
  EXPECT_EQ(fact(longer, "has_density") + fact(longer, "has_quantile"), 0);
  const Values x = draw(longer, 20000);
  Values noise;
  for (size_t i = 0; i < x.size(); i += 3) noise.push_back(x[i + 2] - x[i]);
  EXPECT_GT(fit_p(noise, normal_cdf), kLevel);
  mcs_dist* out = nullptr;
  EXPECT_TRUE(refused(
      mcs_dist_with_child(nullptr, 1, &parent, add_noise, nullptr, nullptr, nullptr, nullptr, nullptr, &out),
      MCS_ERROR_ARGUMENT, "parents[0] is 0"));
}

TEST(Conditional, BuildsDrawsAndDestroysALongChain) {
  constexpr int64_t kLength = 300000;
  Owned<mcs_dist> walk;
  for (int64_t parent = -1; parent < kLength - 1; ++parent) {
    walk = dist(mcs_dist_with_child, walk, parent < 0 ? 0 : 1, &parent, add_noise, nullptr, nullptr, nullptr,
                nullptr, nullptr);
  }
  Values steps = draw(walk, 1);
  for (size_t i = kLength - 1; i > 0; --i) steps[i] -= steps[i - 1];
  EXPECT_GT(fit_p(steps, normal_cdf), kLevel);
}

TEST(Kde, IsTheMixtureThatScottsRuleGives) {
  // The weighted variance is 1.5 / (1 - 3/8), and the effective sample size 8/3.
  const auto law =
      dist(mcs_dist_kde, 4, 1, Values{0, 1, 3, 1e300}.data(), Values{2, 1, 1, 0}.data(), nullptr);
  const double bandwidth = std::pow(8.0 / 3, -0.2);
  const double sd = bandwidth * std::sqrt(2.4);
  const auto exact = mixture(
      {dist(mcs_dist_normal, 0, sd), dist(mcs_dist_normal, 1, sd), dist(mcs_dist_normal, 3, sd)}, {2, 1, 1});
  EXPECT_NEAR(fact(law, "bandwidth"), bandwidth, 1e-15);
  on_each_vector_target([&](const std::string& name) {
    for (const double x : {-100.0, 0.5, 4.0})
      EXPECT_NEAR(log_density(law, {x}), log_density(exact, {x}), 1e-10) << name;
    EXPECT_EQ(log_density(law, {1e200}), -kInf);
    EXPECT_EQ(log_density(law, {kInf}), -kInf);
  });
  EXPECT_GT(fit_p(draw(law, 50000), [&](double x) { return cdf(exact, x); }), kLevel);
  EXPECT_NEAR(quantile(law, {0.3})[0], quantile(exact, {0.3})[0], 1e-13);
}

TEST(Kde, KernelsFollowTheCovariance) {
  // The covariance is ((1, 1/2), (1/2, 1)), with determinant 3/4.
  const Values points{-1, -1, 0, 1, 1, 0};
  const auto law = dist(mcs_dist_kde, 3, 2, points.data(), nullptr, options({{"bandwidth", 0.5}}));
  double sum = 0;
  for (size_t i = 0; i < 6; i += 2) {
    const double a = 0.3 - points[i];
    const double b = 0.1 - points[i + 1];
    sum += std::exp(-(a * a - a * b + b * b) / 0.75 / 0.25 / 2) / (3 * 0.25 * std::sqrt(0.75));
  }
  EXPECT_NEAR(log_density(law, {0.3, 0.1}), std::log(sum) - 2 * kLogRootTwoPi, 1e-13);
  const Values x = draw(law, 100000);
  Values products;
  for (size_t i = 0; i < x.size(); i += 2) products.push_back(x[i] * x[i + 1]);
  EXPECT_LT(std::abs(z_score(products, 1.0 / 3 + 0.125)), 5);
}

TEST(Kde, RefusesDegeneratePoints) {
  mcs_dist* out = nullptr;
  const auto refuses = [&](const Values& x, const char* words) {
    return refused(mcs_dist_kde(std::ssize(x) / 2, 2, x.data(), nullptr, nullptr, &out), MCS_ERROR_ARGUMENT,
                   words);
  };
  EXPECT_TRUE(refuses({0, 1, 2, 5}, "at least 3"));
  EXPECT_TRUE(refuses({0, 0.1, 1, 0.1, 2, 0.1}, "coordinate 1 of the points has variance 0"));
  EXPECT_TRUE(refuses({0.1, 0.3, 0.2, 0.6, 0.7, 2.1}, "singular"));
  EXPECT_TRUE(refuses({0, 1, 2, NAN, 4, 0}, "points[1][1]"));
}

TEST(Callbacks, DrawFromTheCallersStreamAndReportFaults) {
  const mcs_draw_fn normals = [](mcs_stream* source, int64_t n, int64_t dim, double* out, void*) {
    return mcs_draw_normal(source, 0, 1, n * dim, out);
  };
  Function density = [](Point x) { return std::log(x[0]) + x[1]; };
  const auto law = dist(mcs_dist_from_callbacks, 2, normals, nullptr, each_row, &density, 0);
  EXPECT_EQ(draw(law, 10), draw(dist(mcs_dist_normal, 0, 1), 20));
  EXPECT_EQ(log_density(law, {1, 5}), 5);
  EXPECT_EQ(fact(law, "normalised"), 0);
  double x = 0;
  EXPECT_TRUE(refused(mcs_dist_log_density(law, 1, Values{-1, 2}.data(), &x), MCS_ERROR_MODEL, "at (-1, 2)"));

  const mcs_draw_fn idle = [](mcs_stream*, int64_t, int64_t, double*, void* user) {
    return *static_cast<int32_t*>(user);
  };
  int32_t result = 0;
  const auto broken = dist(mcs_dist_from_callbacks, 1, idle, &result, nullptr, nullptr, 1);
  EXPECT_TRUE(refused(mcs_dist_draw(broken, stream(1), 1, &x), MCS_ERROR_MODEL, "no value"));
  result = 4;
  EXPECT_TRUE(refused(mcs_dist_draw(broken, stream(1), 1, &x), MCS_ERROR_STOPPED, "returned 4"));
  EXPECT_TRUE(
      refused(mcs_dist_log_density(broken, 1, Values{0}.data(), &x), MCS_ERROR_UNSUPPORTED, "no density"));
}

}  // namespace
}  // namespace composite
