// Grids and histograms.
#include "composite/fixtures.hpp"

namespace composite {
namespace {

TEST(Histogram, WeightsAreMasses) {
  const auto law = dist(mcs_dist_histogram, 2, Values{0, 1, 1001}.data(), Values{1, 1}.data());
  EXPECT_EQ(quantile(law, {0, 0.25, 0.5, 0.75, 1}), (Values{0, 0.5, 1, 501, 1001}));
  EXPECT_DOUBLE_EQ(log_density(law, {1001}), std::log(0.0005));
  EXPECT_EQ(log_density(law, {-0.1}), -kInf);
  EXPECT_EQ(cdf(law, -kInf), 0);
  EXPECT_EQ(cdf(law, 501), 0.75);
  EXPECT_EQ(cdf(law, kInf), 1);
  EXPECT_GT(fit_p(draw(law, 100000), [](double x) { return x < 1 ? x / 2 : 0.5 + (x - 1) / 2000; }), kLevel);
}

TEST(Histogram, SkipsEmptyBinsAndTakesHugeWeights) {
  const auto law =
      dist(mcs_dist_histogram, 5, Values{0, 1, 2, 3, 4, 5}.data(), Values{0, 1e308, 0, 1e308, 0}.data());
  EXPECT_EQ(quantile(law, {0, 0.5, 0.75, 1}), (Values{1, 2, 3.5, 4}));
  for (const double x : draw(law, 10000)) ASSERT_EQ(static_cast<int>(x) % 2, 1);
}

TEST(Histogram, RefusesBadInput) {
  mcs_dist* out = nullptr;
  const auto refuses = [&](const Values& edges, const Values& weights, const char* words) {
    return refused(mcs_dist_histogram(2, edges.data(), weights.data(), &out), MCS_ERROR_ARGUMENT, words);
  };
  EXPECT_TRUE(refuses({0, 1, 1}, {1, 1}, "edges[2] is 1"));
  EXPECT_TRUE(refuses({0, 1, kInf}, {1, 1}, "edges[2] is inf"));
  EXPECT_TRUE(refuses({0, 1, 2}, {0, 0}, "all zero"));
  EXPECT_TRUE(refuses({0, 1, 2}, {1, -1}, "weights[1] is -1"));
  EXPECT_TRUE(refuses({0, 1, 2}, {NAN, 1}, "weights[0]"));
}

Owned<mcs_dist> two_by_three(const std::string& points) {
  const std::vector<int64_t> cells{2, 3};
  return dist(mcs_dist_grid, 2, Values{0, 10}.data(), Values{1, 13}.data(), cells.data(),
              Values{1, 3, 5, 2, 4, 5}.data(), options({{"placement", points}}));
}

TEST(Grid, LastCoordinateVariesFastest) {
  const auto law = two_by_three("spread");
  const Values x = draw(law, 100000);
  Values counts(6);
  for (size_t i = 0; i < x.size(); i += 2)
    ++counts.at(static_cast<int>(2 * x[i]) + 2 * static_cast<int>(x[i + 1] - 10));
  EXPECT_GT(chi_square_p(counts, Values{0.05, 0.1, 0.15, 0.2, 0.25, 0.25}), kLevel);
  Values offsets = column(x, 2, 1);
  for (double& y : offsets) y -= std::floor(y);
  EXPECT_GT(fit_p(offsets, std::identity()), kLevel);
  EXPECT_NEAR(log_density(law, {0.7, 11.2}), std::log(0.2 / 0.5), 1e-14);
  EXPECT_EQ(fact(law, "has_quantile"), 0);
}

TEST(Grid, CentresAreDiscrete) {
  const auto law = two_by_three("centres");
  EXPECT_EQ(fact(law, "discrete"), 1);
  for (const double x : column(draw(law, 100), 2, 0)) ASSERT_TRUE(x == 0.25 || x == 0.75);
  EXPECT_NEAR(log_density(law, {0.75, 11.5}), std::log(0.2), 1e-14);
  EXPECT_EQ(log_density(law, {0.7, 11.5}), -kInf);

  const int64_t cells = 2;
  const auto line = dist(mcs_dist_grid, 1, Values{0}.data(), Values{2}.data(), &cells, Values{1, 3}.data(),
                         options({{"placement", "centres"}}));
  EXPECT_EQ(quantile(line, {0, 0.25, 0.26, 1}), (Values{0.5, 0.5, 1.5, 1.5}));
  EXPECT_EQ(cdf(line, 0.49), 0);
  EXPECT_EQ(cdf(line, 0.5), 0.25);
}

}  // namespace
}  // namespace composite
