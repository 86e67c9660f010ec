#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

#include <map>
#include <numeric>
#include <set>

#include "points.hpp"

using namespace support;
using testing::DoubleNear;
using testing::ElementsAre;

namespace {

Owned<mcs_dist> categorical(const Reals& w) {
  return make<mcs_dist>(mcs_dist_categorical, std::ssize(w), w.data());
}
Owned<mcs_dist> multinomial(int64_t trials, const Reals& w) {
  return make<mcs_dist>(mcs_dist_multinomial, trials, std::ssize(w), w.data());
}
Owned<mcs_dist> dirichlet(const Reals& a) {
  return make<mcs_dist>(mcs_dist_dirichlet, std::ssize(a), a.data());
}

Reals histogram(const Reals& values, size_t cells) {
  Reals counts(cells);
  for (const double x : values) ++counts.at(static_cast<size_t>(x));
  return counts;
}

TEST(Categorical, FitsItsWeights) {
  for (const size_t size : {2, 7, 256, 257, 3000}) {
    Reals weights(size);
    for (size_t i = 0; i < size; ++i) weights[i] = static_cast<double>(1 + i * i % 13);
    const auto law = categorical(weights);
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (double& weight : weights) weight /= sum;
    EXPECT_GT(chi_square_p(histogram(points(law, 300000, stream(size)), size), weights), kLevel) << size;
  }
}

TEST(Categorical, NeverDrawsAZeroWeight) {
  Reals weights(11, 0.1);
  weights.back() = 0;
  // Every column of the table, at both ends of its range.
  for (uint64_t column = 0; column < 32; ++column) {
    std::array<uint64_t, 3> halves{column < 16 ? 0 : ~uint64_t{0},
                                   (column < 16 ? column : ~(column - 16)) << 32, 0};
    const auto next = [](void* user) {
      auto* state = static_cast<uint64_t*>(user);
      return state[state[2]++ % 2];
    };
    const auto fixed =
        make<mcs_stream>(mcs_stream_create_external, 0, ~uint64_t{0}, +next, nullptr, halves.data());
    for (const size_t n : {1, 32})
      EXPECT_THAT(points(categorical(weights), n, fixed), testing::Each(testing::Lt(10)));
  }
  EXPECT_THAT(evaluate(mcs_dist_quantile, categorical(weights), {1 - 0x1p-53, 1}), ElementsAre(9, 9));
}

TEST(Categorical, HasAMassACdfAndAQuantile) {
  const auto law = categorical({0, 0.5e308, 0, 1.5e308, 0});
  EXPECT_THAT(evaluate(mcs_dist_log_density, law, {0, 3, 1.5, 5, -1}),
              ElementsAre(-kInf, DoubleNear(std::log(0.75), 1e-12), -kInf, -kInf, -kInf));
  EXPECT_THAT(evaluate(mcs_dist_cdf, law, {-kInf, 0.5, 2.5, 3, kInf}), ElementsAre(0, 0, 0.25, 1, 1));
  EXPECT_THAT(evaluate(mcs_dist_quantile, law, {0, 0.25, 0.26, 1}), ElementsAre(1, 1, 3, 3));
}

TEST(Categorical, TakesLogWeights) {
  const Reals logs{-5000, -kInf, -5000 + std::log(3), -9000};
  const auto law = make<mcs_dist>(mcs_dist_categorical_log, 4, logs.data());
  EXPECT_NEAR(evaluate(mcs_dist_log_density, law, {3})[0], -4000 - std::log(4), 1e-9);
  std::vector<int64_t> out(10000);
  ok(mcs_draw_categorical_log(stream(1), 4, logs.data(), std::ssize(out), out.data()));
  const Reals values(out.begin(), out.end());
  EXPECT_EQ(values, points(law, out.size(), stream(1)));
  EXPECT_LT(std::abs(z_score(values, 1.5)), 5);
}

TEST(Categorical, RefusesBadWeights) {
  int64_t out = 0;
  const auto draw = [&](const Reals& w) {
    return mcs_draw_categorical(stream(1), std::ssize(w), w.data(), 1, &out);
  };
  EXPECT_TRUE(refused(draw({0, 0}), MCS_ERROR_ARGUMENT, "all zero"));
  EXPECT_TRUE(refused(draw({1, -1}), MCS_ERROR_ARGUMENT, "weights[1] is -1"));
  EXPECT_TRUE(refused(draw({std::nan(""), 1}), MCS_ERROR_ARGUMENT, "weights[0]"));
  EXPECT_TRUE(refused(draw({}), MCS_ERROR_ARGUMENT, "categories is 0"));
}

TEST(Multinomial, FitsItsJointMassByBothMethods) {
  const Reals weights{2, 0, 5, 1, 0};
  for (const unsigned trials : {3, 95, 96, 200}) {
    const auto law = multinomial(trials, weights);
    const Reals x = points(law, 50000, stream(trials));
    const size_t side = trials + 1;
    Reals cells;
    for (size_t i = 0; i < x.size(); i += 5) {
      ASSERT_EQ(x[i] + x[i + 2] + x[i + 3], trials);
      ASSERT_EQ(x[i + 1] + x[i + 4], 0);
      cells.push_back(x[i] * static_cast<double>(side) + x[i + 3]);
    }
    Reals masses(side * side);
    for (unsigned a = 0; a <= trials; ++a) {
      for (unsigned b = 0; a + b <= trials; ++b) {
        const std::array<unsigned, 5> counts{a, 0, trials - a - b, b, 0};
        const double exact = gsl_ran_multinomial_lnpdf(5, weights.data(), counts.data());
        masses[a * side + b] = std::exp(exact);
        ASSERT_NEAR(evaluate(mcs_dist_log_density, law, Reals(counts.begin(), counts.end()))[0], exact,
                    1e-10);
      }
    }
    EXPECT_GT(chi_square_p(histogram(cells, masses.size()), masses), kLevel) << trials;
  }
  EXPECT_THAT(evaluate(mcs_dist_log_density, multinomial(2, {1, 1, 0}), {1, 0, 0, 1, 0, 1, 0.5, 1.5, 0}),
              testing::Each(-kInf));
}

TEST(Multinomial, KeepsARareCategoryAmongVeryManyTrials) {
  const Reals weights{1, 1e-18};
  std::vector<int64_t> out(40000);
  ok(mcs_draw_multinomial(stream(1), int64_t{1} << 61, 2, weights.data(), 20000, out.data()));
  EXPECT_EQ(out[0] + out[1], int64_t{1} << 61);
  EXPECT_LT(std::abs(z_score(coordinate(Reals(out.begin(), out.end()), 2, 1), 2.305843)), 5);
}

TEST(Dirichlet, HasBetaMarginalsAndItsDensity) {
  for (const Reals& a : {Reals{0.3, 1, 2.5, 40}, Reals{0.6, 0.7, 0.2, 0.9}}) {
    const auto law = dirichlet(a);
    const Reals x = points(law, 30000, stream(2));
    const double sum = std::accumulate(a.begin(), a.end(), 0.0);
    for (size_t j = 0; j < 4; ++j) {
      EXPECT_GT(fit_p(coordinate(x, 4, j), [&](double v) { return gsl_cdf_beta_P(v, a[j], sum - a[j]); }),
                kLevel);
    }
    EXPECT_NEAR(evaluate(mcs_dist_log_density, law, x)[0], gsl_ran_dirichlet_lnpdf(4, a.data(), x.data()),
                1e-11);
    EXPECT_EQ(evaluate(mcs_dist_log_density, law, {0.5, 0.5, 0.5, 0.5})[0], -kInf);
  }
}

TEST(Dirichlet, SurvivesExtremeConcentrations) {
  for (const Reals& a :
       {Reals{1e-3, 1e-3}, {1e-49, 1e-40}, {5e-324, 1e-323}, {5e-324, 0.5}, {1e308, 1.5e308}, {1e-300, 7}}) {
    Reals x(40000);
    ok(mcs_draw_dirichlet(stream(3), 2, a.data(), 20000, x.data()));
    for (size_t i = 0; i < x.size(); i += 2) ASSERT_NEAR(x[i] + x[i + 1], 1, 1e-15) << a[0];
    const Reals first = coordinate(x, 2, 0);
    const double mean = 1 / (1 + a[1] / a[0]);
    EXPECT_NEAR(std::accumulate(first.begin(), first.end(), 0.0) / 20000, mean,
                5 * std::sqrt(mean * (1 - mean) / 20000) + 1e-300)
        << a[0];
  }
  const Reals first = coordinate(points(dirichlet({1e-3, 1e-3}), 100000, stream(4)), 2, 0);
  EXPECT_LT(std::abs(z_score(first, 0.249501, [](double v) { return (v - 0.5) * (v - 0.5); })), 5);
  const Reals bad{1, 0};
  EXPECT_TRUE(refused(mcs_draw_dirichlet(stream(1), 2, bad.data(), 0, nullptr), MCS_ERROR_ARGUMENT,
                      "concentration[1] is 0"));
}

TEST(Categories, GiveTheSameBitsForAnySplitAndTarget) {
  for (const auto& law :
       {categorical({1, 2, 0, 4, 5}), multinomial(20, {1, 2, 3}), multinomial(500, {1, 2, 300}),
        dirichlet({0.1, 1, 3}), dirichlet(Reals(100, 0.2))}) {
    const Reals expected = points(law, 300, stream(1));
    on_each_vector_target([&](const std::string& name) {
      SCOPED_TRACE(name);
      expect_splits_agree(law);
      EXPECT_TRUE(points(law, 300, stream(1)) == expected);
    });
  }
}

TEST(Orders, EveryShuffleIsEquallyLikely) {
  const auto random = stream(6);
  for (const int64_t size : {1, 3, 4, 8}) {
    std::map<std::string, double> seen;
    for (int i = 0; i < 12000; ++i) {
      std::string items;
      for (const char letter : {'a', 'b', 'c', 'd'}) items.append(size, letter);
      ok(mcs_shuffle(random, 4, size, items.data()));
      ++seen[items];
    }
    Reals counts;
    for (const auto& entry : seen) counts.push_back(entry.second);
    ASSERT_EQ(counts.size(), 24);
    EXPECT_GT(chi_square_p(counts, Reals(24, 1. / 24)), kLevel);
  }
}

TEST(Orders, PairsWithoutReplacementHaveTheirExactChances) {
  const auto random = stream(7);
  for (const auto& [weights, given] :
       {std::pair{Reals(5, 1), false}, {Reals(30, 1), false}, {Reals{1, 0, 6, 2, 3}, true}}) {
    const size_t size = weights.size();
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    Reals counts(size * size);
    Reals chances(size * size);
    for (int i = 0; i < 50000; ++i) {
      std::array<int64_t, 2> pair{};
      ok(mcs_draw_without_replacement(random, std::ssize(weights), given ? weights.data() : nullptr, 2,
                                      pair.data()));
      ASSERT_TRUE(pair[0] != pair[1] && weights.at(pair[0]) * weights.at(pair[1]) > 0);
      ++counts[pair[0] * size + pair[1]];
    }
    for (size_t a = 0; a < size; ++a) {
      for (size_t b = 0; b < size; ++b)
        chances[a * size + b] = a == b ? 0 : weights[a] / sum * weights[b] / (sum - weights[a]);
    }
    EXPECT_GT(chi_square_p(counts, chances), kLevel) << size;
  }
}

TEST(Orders, APopulationMayBeHugeButNotTooSmall) {
  std::vector<int64_t> out(1000);
  for (const int64_t population : {INT64_MAX, int64_t{9000}, int64_t{1000}}) {
    ok(mcs_draw_without_replacement(stream(1), population, nullptr, 1000, out.data()));
    EXPECT_EQ(std::set(out.begin(), out.end()).size(), 1000);
  }
  const Reals weights{1e-320, 0, 1e300};
  ok(mcs_draw_without_replacement(stream(1), 3, weights.data(), 2, out.data()));
  EXPECT_THAT((std::array{out[0], out[1]}), ElementsAre(2, 0));
  EXPECT_TRUE(refused(mcs_draw_without_replacement(stream(1), 3, weights.data(), 3, out.data()),
                      MCS_ERROR_ARGUMENT, "positive weights"));
  EXPECT_TRUE(refused(mcs_draw_without_replacement(stream(1), 3, nullptr, 4, out.data()), MCS_ERROR_ARGUMENT,
                      "n is 4"));
}

}  // namespace
