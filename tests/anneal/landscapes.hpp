// Standard functions for global minimisation, each moved so that its least value, 0, is at a random point.
#pragma once

#include <cmath>
#include <functional>
#include <numbers>
#include <span>
#include <vector>

#include "support/handles.hpp"

namespace landscapes {

using Point = std::span<const double>;
using Objective = std::function<double(Point)>;
inline constexpr double kTwoPi = 2 * std::numbers::pi;

// The callback for an Objective, whose address is the user pointer.
inline int32_t call(int64_t dim, const double* x, double* value, void* user) {
  *value = (*static_cast<const Objective*>(user))(Point(x, static_cast<size_t>(dim)));
  return 0;
}

inline double rastrigin(Point z) {
  double sum = 0;
  for (const double x : z) sum += x * x + 10 - 10 * std::cos(kTwoPi * x);
  return sum;
}

inline double ackley(Point z) {
  const auto n = static_cast<double>(z.size());
  double squares = 0;
  double waves = 0;
  for (const double x : z) {
    squares += x * x / n;
    waves += std::cos(kTwoPi * x) / n;
  }
  return 20 - 20 * std::exp(-0.2 * std::sqrt(squares)) + std::numbers::e - std::exp(waves);
}

inline double griewank(Point z) {
  double squares = 0;
  double waves = 1;
  for (size_t i = 0; i < z.size(); ++i) {
    squares += z[i] * z[i];
    waves *= std::cos(z[i] / std::sqrt(static_cast<double>(i + 1)));
  }
  return 1 + squares / 4000 - waves;
}

inline double rosenbrock(Point z) {
  double sum = 0;
  for (size_t i = 0; i + 1 < z.size(); ++i)
    sum += 100 * std::pow(z[i + 1] - z[i] * (z[i] + 2), 2) + z[i] * z[i];
  return sum;
}

// The orthogonal sine transform, which mixes every coordinate with every other.
inline std::vector<double> rotated(Point z) {
  const auto m = static_cast<double>(z.size() + 1);
  std::vector<double> y(z.size());
  for (size_t i = 0; i < z.size(); ++i) {
    for (size_t j = 0; j < z.size(); ++j) {
      y[i] +=
          std::sqrt(2 / m) * std::sin(std::numbers::pi * static_cast<double>((i + 1) * (j + 1)) / m) * z[j];
    }
  }
  return y;
}

inline double rotated_rastrigin(Point z) { return rastrigin(rotated(z)); }

// With a condition number of a million.
inline double rotated_ellipsoid(Point z) {
  const std::vector<double> y = rotated(z);
  double sum = 0;
  for (size_t i = 0; i < y.size(); ++i) {
    sum += std::pow(1e6, static_cast<double>(i) / static_cast<double>(y.size() - 1)) * y[i] * y[i];
  }
  return sum;
}

// A point in the middle half of the box from -reach to reach.
inline std::vector<double> random_shift(size_t dim, double reach, uint64_t seed) {
  std::vector<double> shift(dim);
  support::ok(
      mcs_draw_uniform(support::stream(seed, 1), -reach / 2, reach / 2, std::ssize(shift), shift.data()));
  return shift;
}

inline Objective shifted(double (*function)(Point), const std::vector<double>& shift) {
  return [=](Point x) {
    std::vector<double> z(x.begin(), x.end());
    for (size_t i = 0; i < z.size(); ++i) z[i] -= shift[i];
    return function(z);
  };
}

struct Found {
  std::vector<double> best;
  support::Owned<mcs_estimate> estimate;
};

inline Found minimise(Objective objective, size_t dim, double reach, const mcs_options* options,
                      uint64_t seed = 1) {
  const std::vector<double> lower(dim, -reach), upper(dim, reach);
  std::vector<double> best(dim);
  auto estimate = support::make<mcs_estimate>(mcs_anneal, std::ssize(best), lower.data(), upper.data(), call,
                                              &objective, support::stream(seed), options, best.data());
  return {best, std::move(estimate)};
}

}  // namespace landscapes
