// Exact draws from log-concave densities of one variable.
#pragma once

#include <functional>

#include "base/options.hpp"
#include "dist/dist.hpp"
#include "model/target.hpp"

namespace mcs {

const OptionTable& adaptive_rejection_options();

// Keeps a copy of the target, whose callbacks settle the few draws that the squeeze does not.
SharedDist adaptive_rejection_from_target(const Target& target, const Options& options);

// One draw, strictly inside `range`, for a density that is used once, as in a Gibbs sweep. `start` and
// `scale` are guesses at its centre and width: poor ones cost evaluations, not exactness. The number of words
// taken varies. Throws Fault::model if the values seen are NaN, not log-concave or improper.
double draw_log_concave(const std::function<double(double)>& log_density, Dist::Interval range, double start,
                        double scale, Stream& stream);

}  // namespace mcs
