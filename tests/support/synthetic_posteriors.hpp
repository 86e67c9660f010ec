// The synthetic posteriors' builders, and the generator that simulates their data.
#pragma once

#include <numbers>

#include "support/posterior_terms.hpp"

namespace support::synthetic {

using Vector = std::vector<double>;

// SplitMix64, so that the data depend neither on the library under test nor on the standard library.
// Draw once per statement: C++ leaves the order of operands open.
class Generator {
 public:
  explicit Generator(uint64_t seed) : state_(seed) {}

  double uniform() {
    uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return (static_cast<double>((z ^ (z >> 31)) >> 12) + 0.5) * 0x1p-52;
  }

  double normal() {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

  Vector normals(int64_t count) {
    Vector values(count);
    for (double& value : values) value = normal();
    return values;
  }

  double bernoulli_logit(double logit) { return uniform() * (1 + std::exp(-logit)) < 1 ? 1 : 0; }

  // Counts the arrivals of a unit-rate process.
  double poisson(double mean) {
    int count = 0;
    while ((mean += std::log(uniform())) > 0) ++count;
    return count;
  }

  // Log-spaced from low to high, then shuffled.
  Vector scales(int64_t count, double low, double high) {
    Vector values(count);
    for (int64_t i = 0; i < count; ++i) {
      const double position = count == 1 ? 0.5 : static_cast<double>(i) / static_cast<double>(count - 1);
      values[i] = low * std::pow(high / low, position);
      std::swap(values[i], values[static_cast<size_t>(uniform() * static_cast<double>(i + 1))]);
    }
    return values;
  }

 private:
  uint64_t state_;
};

// With exact moments.
Posterior factor_normal();
Posterior rotated_normal();
Posterior independent_normal(const Vector& mean, const Vector& sd);
Posterior correlated_student_t();
Posterior banana();
Posterior dirichlet();
Posterior gamma_products();
Posterior funnel();
Posterior eight_schools_centred();

// Regressions.
Posterior logistic();
Posterior horseshoe();
Posterior gp_hyper();
Posterior growth_curve();
Posterior michaelis_menten();

// With a latent value for each group, person or time.
Posterior hierarchical(bool centred);
Posterior irt();
Posterior stochastic_volatility();
Posterior poisson_glmm();

}  // namespace support::synthetic
