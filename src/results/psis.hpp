// Pareto-smoothed importance sampling (Vehtari, Simpson, Gelman, Yao and Gabry, arXiv:1507.02646).
#pragma once

#include <span>

#include "base/options.hpp"

namespace mcs {

const OptionTable& psis_options();

// Takes logarithms in increasing order: a threshold, then the tail above it. Replaces those of the tail by
// the quantiles of a Pareto fit, and returns its k. Where there is no fit, k is infinite and nothing changes.
double smooth_tail(std::span<double> logs);

// Smooths log weights and normalises them to sum to 1; returns k. They are finite or minus infinity, and not
// all the latter. Weights of zero take no part. `efficiency` is the draws' effective share.
double psis(std::span<double> log_weights, double efficiency);

}  // namespace mcs
