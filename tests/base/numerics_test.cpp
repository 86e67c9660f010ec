#include <gtest/gtest.h>

#include <cmath>

#include "base/checks.hpp"
#include "base/matrix.hpp"
#include "base/portable_math.hpp"
#include "base/vector_ops.hpp"
#include "random/basic_variates.hpp"
#include "support/fit.hpp"

using namespace mcs;

namespace {

double units_off(double value, long double exact) {
  const double nearest = std::abs(static_cast<double>(exact));
  return static_cast<double>(std::abs(value - exact) / (std::nextafter(nearest, kInfinity) - nearest));
}

Matrix random_matrix(size_t rows, size_t columns) {
  Stream stream(rows, columns);
  Matrix a(rows, columns);
  fill_normal(stream, 0, 1, {a.data(), rows * columns});
  return a;
}

void expect_near(const Matrix& a, const Matrix& b) {
  ASSERT_EQ(a.values().size(), b.values().size());
  for (size_t i = 0; i < a.values().size(); ++i) ASSERT_NEAR(a.values()[i], b.values()[i], 1e-10);
}

TEST(PortableMath, IsAccurateOverTheWholeRange) {
  Stream stream(1, 0);
  for (int i = 0; i < 200000; ++i) {
    const double x =
        i % 2 == 0 ? -745 + 1454 * draw_uniform(stream) : draw_normal(stream) * std::ldexp(1.0, -i % 40);
    ASSERT_LT(units_off(portable::exp(x), std::exp(static_cast<long double>(x))), 1.5) << x;
    const double y = std::exp(x);
    ASSERT_LT(units_off(portable::log(y), std::log(static_cast<long double>(y))), 1.5) << y;
  }
}

TEST(PortableMath, KnowsTheSpecialValues) {
  EXPECT_EQ(portable::exp(-kInfinity), 0);
  EXPECT_EQ(portable::exp(710), kInfinity);
  EXPECT_EQ(portable::exp(0), 1);
  EXPECT_EQ(portable::log(0), -kInfinity);
  EXPECT_EQ(portable::log(kInfinity), kInfinity);
  for (const double x : {portable::log(-1), portable::log(kNaN), portable::exp(kNaN)})
    EXPECT_TRUE(std::isnan(x));
}

TEST(VectorOps, AgreeWithBlasAtEveryLength) {
  support::on_each_vector_target([](const std::string& name) {
    SCOPED_TRACE(name);
    for (size_t n = 1; n < 70; ++n) {
      const Matrix rows = random_matrix(7, n);
      Matrix x = random_matrix(1, n);
      const Matrix weights = random_matrix(1, 7);
      Matrix projected(1, 7);
      project_on_rows(rows.data(), x.row(0), projected.row(0));
      expect_near(projected, product_transposed(x, rows));
      Matrix combined = x;
      combine_rows(rows.data(), weights.row(0), combined.row(0));
      expect_near(combined, product(weights, rows));
      add_rows(rows.data(), weights.row(0), combined.row(0));
      add_scaled(-2, product(weights, rows).row(0), combined.row(0));
      expect_near(combined, Matrix(1, n));
      EXPECT_TRUE(all_finite(x.row(0)));
      x(0, n * 5 / 7) = n % 2 == 0 ? kNaN : -kInfinity;
      EXPECT_FALSE(all_finite(x.row(0)));
    }
  });
}

TEST(Matrix, FactorisationsRebuildTheirMatrix) {
  for (const size_t n : {1, 5, 64, 65}) {
    const Matrix tall = random_matrix(2 * n, n);
    const Matrix a = transposed_product(tall, tall);
    const Matrix lower = cholesky(a).value();
    expect_near(product_transposed(lower, lower), a);
    expect_near(product(divide_by_lower(tall, lower), lower), tall);
    const auto [values, vectors] = eigensystem(a).value();
    Matrix scaled = vectors;
    for (size_t k = 0; k < n; ++k) {
      for (double& x : scaled.row(k)) x *= values[k];
    }
    expect_near(transposed_product(vectors, scaled), a);
    const Matrix basis = orthonormal_rows(tall.transposed());
    expect_near(transposed_product(basis, product(basis, tall)), tall);
  }
  EXPECT_FALSE(cholesky(Matrix(2, 2, std::vector{1., 2., 2., 1.})));
  EXPECT_FALSE(eigensystem(Matrix(1, 1, std::vector{kNaN})));
}

}  // namespace
