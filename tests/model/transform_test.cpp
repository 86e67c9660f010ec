#include "model/transform.hpp"

#include <gmock/gmock.h>

#include <cfloat>
#include <cmath>

#include "base/checks.hpp"
#include "base/matrix.hpp"
#include "model/free_density.hpp"
#include "random/basic_variates.hpp"

using namespace mcs;

namespace {

// Every kind of constraint, under a smooth density that couples neighbours.
Target constrained_target() {
  Target target(20);
  target.set_bounds(1, 2, kInfinity);
  target.set_bounds(2, -kInfinity, -1);
  target.set_bounds(3, -3, 5);
  for (const int first : {4, 7, 10, 13}) target.add_block(Block::Kind::ordered, first, 3);
  target.set_bounds(7, 0, kInfinity);
  target.set_bounds(12, -kInfinity, 1);
  for (const int i : {13, 14, 15}) target.set_bounds(i, -1, 2);
  target.add_block(Block::Kind::simplex, 16, 4);
  target.gradient = [](const double* x, double* g) {
    double sum = 0;
    std::fill_n(g, 20, 0.0);
    for (int i = 1; i < 20; ++i) {
      sum += std::sin(x[i] + 2 * x[i - 1]);
      g[i] += std::cos(x[i] + 2 * x[i - 1]);
      g[i - 1] += 2 * std::cos(x[i] + 2 * x[i - 1]);
    }
    return sum;
  };
  target.check_complete();
  return target;
}

std::vector<double> free_point(uint64_t seed, double sd) {
  Stream stream(seed, 0);
  std::vector<double> u(19);
  fill_normal(stream, 0, sd, u);
  return u;
}

TEST(Transform, JacobianIsTheDeterminantAndTheInverseReturns) {
  const Target target = constrained_target();
  Transform transform(target);
  ASSERT_EQ(transform.free_dim(), 19U);
  for (uint64_t seed = 0; seed < 20; ++seed) {
    const std::vector<double> u = free_point(seed, 1);
    std::vector<double> x(20);
    std::vector<double> other(20);
    Matrix jacobian(19, 19);  // of all but the simplex's last member
    for (size_t j = 0; j < 19; ++j) {
      std::vector<double> moved = u;
      moved[j] += 1e-5;
      transform.constrain(moved, x);
      moved[j] -= 2e-5;
      transform.constrain(moved, other);
      for (size_t i = 0; i < 19; ++i) jacobian(i, j) = (x[i] - other[i]) / 2e-5;
    }
    const Matrix root = cholesky(transposed_product(jacobian, jacobian)).value();
    double log_determinant = 0;
    for (size_t i = 0; i < 19; ++i) log_determinant += std::log(root(i, i));
    EXPECT_NEAR(transform.constrain(u, x), log_determinant, 1e-7);
    std::vector<double> back(19);
    transform.unconstrain(x, back);
    EXPECT_THAT(back, testing::Pointwise(testing::DoubleNear(1e-11), u));
  }
}

TEST(Transform, ChainRuleMatchesDifferences) {
  const Target target = constrained_target();
  Target without_gradient = target;
  without_gradient.gradient = nullptr;
  without_gradient.density = [&](const double* x) {
    return target.gradient(x, std::vector<double>(20).data());
  };
  for (uint64_t seed = 0; seed < 20; ++seed) {
    std::vector<double> exact(19);
    std::vector<double> differences(19);
    EXPECT_EQ(FreeDensity(target).value_and_gradient(free_point(seed, 1), exact),
              FreeDensity(without_gradient).value_and_gradient(free_point(seed, 1), differences));
    EXPECT_THAT(exact, testing::Pointwise(testing::DoubleNear(1e-5), differences));
  }
}

TEST(Transform, CallbacksSeeOnlyPointsStrictlyInside) {
  Target target = constrained_target();
  int calls = 0;
  target.density = [&](const double* x) {
    ++calls;
    EXPECT_EQ(target.find_violation({x, 20}), "");
    return 0.0;
  };
  FreeDensity density(target);
  for (uint64_t seed = 0; seed < 3000; ++seed)
    EXPECT_FALSE(std::isnan(density.value(free_point(seed, seed % 2 == 0 ? 30 : 500))));
  EXPECT_GT(calls, 300);
}

TEST(Transform, VeryWideBoundsKeepTheirPrecision) {
  Target target(2);
  target.set_bounds(0, -1e30, 1e30);
  target.set_bounds(1, -DBL_MAX, DBL_MAX);
  Transform transform(target);
  std::vector<double> u(2);
  std::vector<double> x = {0.123, 0.456};
  transform.unconstrain(x, u);
  transform.constrain(u, x);
  EXPECT_THAT(x, testing::ElementsAre(testing::DoubleEq(0.123), 0.456));
  EXPECT_EQ(u[1], 0.456);
}

}  // namespace
