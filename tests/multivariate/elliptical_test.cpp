#include "dist/elliptical.hpp"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

#include <numbers>

#include "points.hpp"

using namespace support;
using mcs::Matrix;
using testing::DoubleNear;
using testing::ElementsAre;

namespace {

const Reals kMean{1, -2, 3};
const Reals kCovariance{4, 1, -1, 1, 2, 0.5, -1, 0.5, 3};

Owned<mcs_dist> normal(const Reals& mean, const Reals& covariance) {
  return make<mcs_dist>(mcs_dist_multivariate_normal, std::ssize(mean), mean.data(), covariance.data());
}
Owned<mcs_dist> student(double df, const Reals& location, const Reals& scale) {
  return make<mcs_dist>(mcs_dist_multivariate_t, df, std::ssize(location), location.data(), scale.data());
}
Owned<mcs_dist> wishart(double df, int64_t order, const Reals& scale) {
  return make<mcs_dist>(mcs_dist_wishart, df, order, scale.data());
}

Matrix normals(size_t rows, size_t columns, uint64_t seed) {
  Matrix z(rows, columns);
  ok(mcs_draw_normal(stream(seed), 0, 1, std::ssize(z.values()), z.data()));
  return z;
}

Reals projected(const Reals& x, const Reals& direction) {
  return mcs::product(Matrix(x.size() / direction.size(), direction.size(), x),
                      Matrix(direction.size(), 1, direction))
      .values();
}

TEST(MultivariateNormal, IsTheMeanPlusTheFactorTimesNormals) {
  for (const size_t dim : {1, 2, 3, 7, 8, 15, 16, 31, 50, 210}) {
    const Matrix root = normals(dim, 2 * dim + 3, 1);
    const Matrix covariance = mcs::product_transposed(root, root);
    const Matrix lower = *mcs::cholesky(covariance);
    const Reals mean = normals(1, dim, 2).values();
    const Matrix z = normals(61, dim, 3);
    const Matrix expected = mcs::product_transposed(z, lower);
    on_each_vector_target([&](const std::string& name) {
      Reals x(61 * dim);
      ok(mcs_draw_multivariate_normal(stream(3), std::ssize(mean), mean.data(), covariance.data(), 61,
                                      x.data()));
      const Reals densities = evaluate(mcs_dist_log_density, normal(mean, covariance.values()), x);
      for (size_t i = 0; i < 61; ++i) {
        double density = 0;
        for (size_t j = 0; j < dim; ++j) {
          ASSERT_NEAR(x[i * dim + j], mean[j] + expected(i, j), 1e-11) << name << dim;
          density += std::log(gsl_ran_ugaussian_pdf(z(i, j)) / lower(j, j));
        }
        ASSERT_NEAR(densities[i], density, 1e-9) << name << dim;
      }
    });
  }
}

TEST(MultivariateNormal, ScalingOneCoordinateLeavesTheOther) {
  const Reals a = points(normal({0, 0}, {1, 0, 0, 1}), 1, stream(1));
  EXPECT_THAT(points(normal({0, 0}, {1, 0, 0, 4}), 1, stream(1)), ElementsAre(a[0], 2 * a[1]));
}

TEST(MultivariateNormal, ASingularCovarianceGetsColumnsOfZeros) {
  const auto law = normal({0, 0, 5, 0}, {1, 2, 0, 1, 2, 4, 0, 2, 0, 0, 0, 0, 1, 2, 0, 10});
  const Matrix z = normals(1, 4, 1);
  EXPECT_THAT(points(law, 1, stream(1)),
              ElementsAre(DoubleNear(z(0, 0), 1e-14), DoubleNear(2 * z(0, 0), 1e-14), 5,
                          DoubleNear(z(0, 0) + 3 * z(0, 3), 1e-14)));
  double out = 0;
  EXPECT_TRUE(refused(mcs_dist_log_density(law, 1, z.data(), &out), MCS_ERROR_UNSUPPORTED, "singular"));
  EXPECT_THAT(points(normal({7}, {0}), 1, stream(1)), ElementsAre(7));
}

TEST(MultivariateNormal, FactorsCovariancesThatRoundingMakesSingular) {
  const Matrix root = normals(60, 20, 1);
  const Matrix low_rank = mcs::product_transposed(root, root);
  Matrix smooth(60, 60);
  for (int i = 0; i < 60; ++i) {
    for (int j = 0; j < 60; ++j) smooth(i, j) = std::exp(-(i - j) * (i - j) / 200.0);
  }
  for (const Matrix& a : {low_rank, smooth}) {
    const Matrix lower = mcs::semidefinite_cholesky(a).value();
    EXPECT_THAT(mcs::product_transposed(lower, lower).values(),
                testing::Pointwise(DoubleNear(1e-8), a.values()));
  }
  const Matrix lower = mcs::semidefinite_cholesky(low_rank).value();
  for (size_t i = 0; i < 60; ++i) EXPECT_EQ(lower(i, i) > 0, i < 20);
}

TEST(MultivariateNormal, RefusesWhatIsNoCovariance) {
  const auto draw = [](const Reals& a) {
    return mcs_draw_multivariate_normal(stream(1), 2, kMean.data(), a.data(), 0, nullptr);
  };
  EXPECT_TRUE(refused(draw({1, 1.0001, 1.0001, 1}), MCS_ERROR_ARGUMENT, "indefinite"));
  EXPECT_TRUE(refused(draw({0, 1, 1, 0}), MCS_ERROR_ARGUMENT, "indefinite"));
  EXPECT_TRUE(refused(draw({1, 0.5, 0, 1}), MCS_ERROR_ARGUMENT, "symmetric"));
  EXPECT_TRUE(refused(draw({1, 0, 0, -1}), MCS_ERROR_ARGUMENT, "covariance[1][1] is -1"));
  EXPECT_TRUE(refused(draw({1, kInf, kInf, 1}), MCS_ERROR_ARGUMENT, "covariance[0][1]"));
}

TEST(MultivariateNormal, HasConditionalQuantiles) {
  const mcs::MultivariateNormal law({1, 2}, Matrix(2, 2, Reals{2, 0, 1, 3}));
  Reals x(4);
  law.quantile(Reals{gsl_cdf_ugaussian_P(1), gsl_cdf_ugaussian_P(-2), 0, 1}, x);
  EXPECT_THAT(x, ElementsAre(DoubleNear(3, 1e-12), DoubleNear(-3, 1e-12), -kInf, kInf));
  EXPECT_EQ(evaluate(mcs_dist_log_density, normal(kMean, kCovariance), {kInf, 0, -kInf})[0], -kInf);
}

TEST(MultivariateT, HasStudentProjectionsAndAnFDistance) {
  for (const double df : {0.7, 2.0, 9.0}) {
    Reals x(90000);
    ok(mcs_draw_multivariate_t(stream(1), df, 3, kMean.data(), kCovariance.data(), 30000, x.data()));
    EXPECT_GT(fit_p(projected(x, {1, 1, 1}),
                    [=](double v) { return gsl_cdf_tdist_P((v - 2) / std::sqrt(10), df); }),
              kLevel);
    Reals squares(30000);
    mcs::MultivariateT(df, kMean, *mcs::cholesky(Matrix(3, 3, kCovariance))).squared_distances(x, squares);
    EXPECT_GT(fit_p(squares, [=](double v) { return gsl_cdf_fdist_P(v / 3, 3, df); }), kLevel);
  }
  EXPECT_THAT(points(student(1e-5, {0, 0}, {1, 0, 0, 0}), 100, stream(1)),
              testing::Each(testing::Not(testing::IsNan())));
}

// In two dimensions the constant is 1 / (2 pi) for every df.
TEST(MultivariateT, HasItsDensity) {
  for (const double df : {0.5, 1999.0, 2001.0, 1e15}) {
    EXPECT_NEAR(evaluate(mcs_dist_log_density, student(df, {0, 1}, {4, 0, 0, 9}), {2, 7})[0],
                -std::log(12 * std::numbers::pi) - (df / 2 + 1) * std::log1p(5 / df), 1e-11);
  }
}

TEST(Wishart, HasChiSquaredQuadraticFormsAndItsMean) {
  for (const double df : {2.3, 12.0}) {
    Reals x(270000);
    ok(mcs_draw_wishart(stream(1), df, 3, kCovariance.data(), 30000, x.data()));
    EXPECT_GT(fit_p(projected(x, Reals(9, 1)), [=](double v) { return gsl_cdf_chisq_P(v / 10, df); }),
              kLevel);
    for (size_t j = 0; j < 9; ++j) EXPECT_LT(std::abs(z_score(coordinate(x, 9, j), df * kCovariance[j])), 5);
    EXPECT_EQ(coordinate(x, 9, 1), coordinate(x, 9, 3));
  }
  EXPECT_TRUE(refused(mcs_draw_wishart(stream(1), 2, 3, kCovariance.data(), 0, nullptr), MCS_ERROR_ARGUMENT,
                      "df is 2"));
}

// The value is SciPy's. GSL 2.7's gsl_ran_wishart_log_pdf is no reference: its constant is off.
TEST(Wishart, HasItsDensity) {
  const auto law = wishart(5.5, 3, kCovariance);
  Matrix x(3, 3, Reals{9, 2, -3, 2, 7, 1, -3, 1, 12});
  EXPECT_NEAR(evaluate(mcs_dist_log_density, law, x.values())[0], -16.14340942552861, 1e-11);
  x(0, 1) += 1;
  EXPECT_EQ(evaluate(mcs_dist_log_density, law, x.values())[0], -kInf);
  EXPECT_EQ(evaluate(mcs_dist_log_density, law, Reals(9, -1))[0], -kInf);
}

TEST(Elliptical, OneDimensionHasACdfAndAQuantile) {
  const auto check = [](const mcs_dist* law, double level) {
    EXPECT_NEAR(evaluate(mcs_dist_cdf, law, {3})[0], level, 1e-12);
    EXPECT_NEAR(evaluate(mcs_dist_quantile, law, {level})[0], 3, 1e-10);
  };
  check(normal({1}, {4}), gsl_cdf_ugaussian_P(1));
  check(student(1, {1}, {4}), 0.75);
  check(wishart(2, 1, {4}), -std::expm1(-3. / 8));
}

TEST(Elliptical, SplitsAgree) {
  const Matrix root = normals(23, 30, 1);
  const Reals covariance = mcs::product_transposed(root, root).values();
  on_each_vector_target([&](const std::string& name) {
    SCOPED_TRACE(name);
    expect_splits_agree(normal(Reals(23, 1), covariance));
    expect_splits_agree(student(1.5, Reals(23, 1), covariance));
    expect_splits_agree(student(6, kMean, kCovariance));
    expect_splits_agree(wishart(2.5, 3, kCovariance));
  });
}

}  // namespace
