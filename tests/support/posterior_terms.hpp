// Pieces of log densities. Each returns its value up to a constant and adds its derivative to `slope`.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

#include "support/posterior.hpp"

namespace support::terms {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

inline double square(double x) { return x * x; }

inline double normal(double x, double mean, double sd, double& slope) {
  const double z = (x - mean) / sd;
  slope -= z / sd;
  return -0.5 * z * z;
}

inline double log_normal(double x, double median, double sd, double& slope) {
  const double log_ratio = std::log(x / median);
  slope -= (log_ratio / (sd * sd) + 1) / x;
  return -0.5 * square(log_ratio / sd) - log_ratio;
}

inline double student_t(double x, double freedom, double location, double scale, double& slope) {
  const double offset = x - location;
  const double spread = freedom * scale * scale;
  slope -= (freedom + 1) * offset / (spread + offset * offset);
  return -0.5 * (freedom + 1) * std::log1p(offset * offset / spread);
}

inline double cauchy(double x, double scale, double& slope) { return student_t(x, 1, 0, scale, slope); }

inline double beta(double x, double a, double b, double& slope) {
  slope += (a - 1) / x - (b - 1) / (1 - x);
  return (a - 1) * std::log(x) + (b - 1) * std::log1p(-x);
}

// `count` normal residuals with the given sum of squares; the slope is that of `sd`.
inline double residuals(double squares, double count, double sd, double& slope) {
  const double scaled = squares / (sd * sd);
  slope += (scaled - count) / sd;
  return -0.5 * scaled - count * std::log(sd);
}

// A likelihood of binary outcomes or mixture components, with one logarithm for hundreds of terms.
class SoftplusSum {
 public:
  // Adds log(1 + exp(x)) and returns its derivative.
  double add(double x) {
    const double small = std::exp(-std::abs(x));
    sum_ += std::max(x, 0.0);
    product_ *= 1 + small;
    if (product_ > 1e300) sum_ += std::log(std::exchange(product_, 1));
    return (x > 0 ? 1 : small) / (1 + small);
  }
  double value() const { return sum_ + std::log(product_); }

 private:
  double sum_ = 0;
  double product_ = 1;
};

// A posterior whose density(x, g) may count on a zeroed gradient `g`, whether or not the caller wants one.
template <class Density>
Posterior define(int64_t dim, const std::vector<int64_t>& positive, Density density) {
  constexpr int64_t kMaxDim = 256;
  if (dim > kMaxDim) throw std::invalid_argument("too many parameters for the scratch gradient");
  Posterior result;
  result.dim = dim;
  for (const int64_t i : positive) result.bounds.push_back({i, 0, kInfinity});
  result.log_density = [dim, density = std::move(density)](const double* x, double* gradient) {
    thread_local std::array<double, kMaxDim> scratch;
    double* g = gradient != nullptr ? gradient : scratch.data();
    std::fill_n(g, dim, 0.0);
    return density(x, g);
  };
  return result;
}

// Records the exact moments of the next parameter.
inline void add_exact(Posterior& posterior, double mean, double sd) {
  posterior.reference.push_back({"x[" + std::to_string(posterior.reference.size() + 1) + "]", mean, sd, 0});
}

}  // namespace support::terms
