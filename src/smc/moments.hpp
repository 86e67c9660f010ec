// Weighted sums over a population, family by family.
#pragma once

#include <cmath>
#include <numeric>
#include <vector>

#include "smc/population.hpp"

namespace mcs {

// Each family's sum of share * value(particle). A particle without weight may hold anything, NaN included.
template <class Value>
std::vector<double> family_sums(const Population& population, Value value) {
  const auto starts = population.genealogy().starts();
  const auto weights = population.weights().scaled();
  const auto term = [&](size_t i) { return weights[i] > 0 ? weights[i] * value(i) : 0; };
  std::vector<double> sums(starts.size() - 1);
  for (size_t k = 0; k < sums.size(); ++k) {
    double even = 0;
    double odd = 0;
    size_t i = starts[k];
    for (; i + 2 <= starts[k + 1]; i += 2) {
      even += term(i);
      odd += term(i + 1);
    }
    if (i < starts[k + 1]) even += term(i);
    sums[k] = (even + odd) / population.weights().scaled_total();
  }
  return sums;
}

template <class Value>
double weighted_mean(const Population& population, Value value) {
  const std::vector<double> sums = family_sums(population, value);
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

inline void require_finite_mean(int64_t step, size_t coordinate, double mean) {
  if (std::isfinite(mean)) return;
  fail(Fault::model, "at step ", step, " the mean of coordinate ", coordinate, " is ", mean,
       "; a particle that has weight must be finite");
}

struct CoordinateMoments {
  double mean;
  double variance;
  std::vector<double> deviations;  // each family's sum of share * (value - mean)
};

inline CoordinateMoments moments_of(const Population& population, size_t coordinate) {
  const size_t width = population.plan().width;
  const double* x = &population.particles()[coordinate];
  const double mean = weighted_mean(population, [=](size_t i) { return x[i * width]; });
  const auto deviation = [=](size_t i) { return x[i * width] - mean; };
  return {mean, weighted_mean(population, [=](size_t i) { return deviation(i) * deviation(i); }),
          family_sums(population, deviation)};
}

}  // namespace mcs
