// Importance sampling: expectations, the ratio of normalisers, and resampled draws.
#pragma once

#include "integrate/problem.hpp"
#include "model/target.hpp"
#include "results/draws.hpp"
#include "results/estimate.hpp"

namespace mcs {

const OptionTable& importance_options();
const OptionTable& importance_sampling_options();
const OptionTable& importance_draws_options();

struct ImportanceResult {
  Estimate expectations;
  Estimate log_ratio;
};

// A null proposal is fitted first. A tolerance applies to the expectations or, if the integrand has no
// outputs, to the log ratio.
ImportanceResult importance(const Target& target, SharedDist proposal, const Integrand& integrand,
                            Stream& stream, const Options& options);

// Checks log_weights[n] and values[n][outputs].
ImportanceResult importance_from_weights(std::span<const double> log_weights, size_t outputs,
                                         std::span<const double> values, const Options& options);

Draws importance_draws(const Target& target, SharedDist proposal, Stream& stream, const Options& options);

}  // namespace mcs
