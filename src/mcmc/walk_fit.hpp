// Estimates a metric and a proposal from the draws alone, for kernels without a gradient.
#pragma once

#include <span>

#include "mcmc/window.hpp"

namespace mcs {

// These take windows of one size.

std::vector<double> centre_of(std::span<const Window* const> windows);

// The log density less the proposal's at each draw, window by window.
std::vector<double> log_weights(std::span<const Window* const> windows, const TMixture& proposal);

// The effective draws in the last `count` of each window: the least over the coordinates, and their harmonic
// mean.
struct EffectiveDraws {
  double least;
  double typical;
};
EffectiveDraws effective_draws(std::span<const Window* const> windows, size_t count);

// The draws' covariance, shrunk toward `scale` times the present metric as far as their noise warrants.
Metric fit_covariance(std::span<const Window* const> windows, const Metric& present, double scale,
                      bool dense);

// A t distribution in the shape of `metric` or, if `mixtures` and that follows the density better, a mixture
// of them, which may be the `present` one. Null while the draws are too few.
std::shared_ptr<const TMixture> fit_proposal(std::span<const Window* const> windows, const Metric& metric,
                                             bool mixtures, const std::shared_ptr<const TMixture>& present);

// Whether two chains are within reach of each other, in the first one's metric.
bool overlap(const Window& first, const Window& second, const Metric& metric);

}  // namespace mcs
