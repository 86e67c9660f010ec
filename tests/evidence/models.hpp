// Targets whose evidence is known exactly, and short ways to estimate it.
#pragma once

#include <cmath>
#include <functional>
#include <numbers>
#include <vector>

#include "support/estimates.hpp"
#include "support/sampling.hpp"

namespace support {

inline const double kLogRootTwoPi = std::log(2 * std::numbers::pi) / 2;

// A log density that also fills its gradient.
using Formula = std::function<double(const double* x, double* gradient)>;

struct Model {
  Model(int64_t dim, double log_evidence, Formula density)
      : exact(log_evidence),
        formula(std::make_unique<Formula>(std::move(density))),
        target(make<mcs_target>(mcs_target_create, dim)) {
    const auto call = [](int64_t, const double* x, double* gradient, double* value, void* user) {
      *value = (*static_cast<Formula*>(user))(x, gradient);
      return 0;
    };
    ok(mcs_target_set_gradient(target, call, formula.get()));
  }

  double exact;
  std::unique_ptr<Formula> formula;
  Owned<mcs_target> target;
};

inline Owned<mcs_estimate> evidence(const Model& model, const mcs_draws* draws, uint64_t seed = 1,
                                    const OptionList& settings = {}) {
  return make<mcs_estimate>(mcs_evidence, model.target, draws, stream(seed, 1), options(settings));
}

inline std::vector<double> normals(size_t n, uint64_t seed, double mean = 0, double sd = 1) {
  std::vector<double> x(n);
  ok(mcs_draw_normal(stream(seed, 2), mean, sd, std::ssize(x), x.data()));
  return x;
}

inline Owned<mcs_draws> wrapped(const std::vector<double>& x, int64_t dim = 1, int64_t chains = 4) {
  return make<mcs_draws>(mcs_draws_create, chains, std::ssize(x) / dim / chains, dim, x.data());
}

// exp(offset - |x|^2 / (2 sd^2))
inline Model bell(int dim = 1, double offset = 0, double sd = 1) {
  return {dim, offset + dim * (kLogRootTwoPi + std::log(sd)), [=](const double* x, double* gradient) {
            double sum = 0;
            for (int i = 0; i < dim; ++i) {
              sum += (x[i] / sd) * (x[i] / sd);
              gradient[i] = -x[i] / sd / sd;
            }
            return offset - sum / 2;
          }};
}

// y ~ N(X b, v), b ~ N(0, v), v ~ inverse gamma(2, 1). The parameters are b and v. Column j of X is
// e[j] + e[j + 1], so that X'X + I is tridiagonal, with 3 and 1, and neighbouring slopes are correlated.
inline Model regression(int dim) {
  const int p = dim - 1;
  const int n = p + 10;
  const std::vector<double> y = normals(n, 7, 1, 2);
  double squares = 0;
  for (const double value : y) squares += value * value;
  double log_determinant = 0;
  double pivot = INFINITY;
  double solved = 0;
  for (int j = 0; j < p; ++j) {
    solved = y[j] + y[j + 1] - solved / pivot;
    pivot = 3 - 1 / pivot;
    squares -= solved * solved / pivot;
    log_determinant += std::log(pivot);
  }
  const double shape = 2 + n / 2.0;
  const double exact =
      std::lgamma(shape) - shape * std::log(1 + squares / 2) - log_determinant / 2 - n * kLogRootTwoPi;
  Model model(dim, exact, [=](const double* x, double* gradient) {
    const double v = x[p];
    double sum = 2;
    for (int i = 0; i < n; ++i) {
      const bool has_left = i > 0 && i <= p;
      const double own = i < p ? x[i] : 0;
      const double residual = y[i] - own - (has_left ? x[i - 1] : 0);
      sum += residual * residual + own * own;
      if (i < p) gradient[i] = (residual - own) / v;
      if (has_left) gradient[i - 1] += residual / v;
    }
    const double power = 3 + (n + p) / 2.0;
    gradient[p] = sum / (2 * v * v) - power / v;
    return -sum / (2 * v) - power * std::log(v) - (n + p) * kLogRootTwoPi;
  });
  ok(mcs_target_set_bounds(model.target, p, 0, INFINITY));
  return model;
}

// Gamma(0.7) above 0, beta(0.8, 6) on (0, 1) and an exponential below 2, without their constants.
inline Model skewed() {
  Model model(3, std::lgamma(0.7) + std::lgamma(0.8) + std::lgamma(6) - std::lgamma(6.8) + 2,
              [](const double* x, double* gradient) {
                gradient[0] = -0.3 / x[0] - 1;
                gradient[1] = -0.2 / x[1] - 5 / (1 - x[1]);
                gradient[2] = 1;
                return -0.3 * std::log(x[0]) - x[0] - 0.2 * std::log(x[1]) + 5 * std::log1p(-x[1]) + x[2];
              });
  ok(mcs_target_set_bounds(model.target, 0, 0, INFINITY));
  ok(mcs_target_set_bounds(model.target, 1, 0, 1));
  ok(mcs_target_set_bounds(model.target, 2, -INFINITY, 2));
  return model;
}

// Dirichlet(1, 2, 3) without its constant, and three ordered exponentials.
inline Model blocks() {
  Model model(6, std::log(2.0 / 120 / 6), [](const double* x, double* gradient) {
    for (int i = 0; i < 6; ++i) gradient[i] = i < 3 ? i / x[i] : -1;
    return std::log(x[1]) + 2 * std::log(x[2]) - x[3] - x[4] - x[5];
  });
  ok(mcs_target_set_simplex(model.target, 0, 3));
  ok(mcs_target_set_ordered(model.target, 3, 3));
  ok(mcs_target_set_bounds(model.target, 3, 0, INFINITY));
  return model;
}

}  // namespace support
