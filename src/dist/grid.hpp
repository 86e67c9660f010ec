// Distributions that are tabulated on a grid or in bins.
#pragma once

#include <cstdint>
#include <span>

#include "base/options.hpp"
#include "dist/dist.hpp"
#include "model/target.hpp"

namespace mcs {

const OptionTable& grid_options();

// Each cell's mass is the target's density at its centre. Takes the keys of run_options() too.
SharedDist grid_from_target(const Target& target, const Options& options);

// The length of the weights for such a grid. Refuses a grid that is too large.
size_t grid_size(std::span<const int64_t> cells, const Options& options);

SharedDist grid_from_weights(std::span<const double> lower, std::span<const double> upper,
                             std::span<const int64_t> cells, std::span<const double> weights,
                             const Options& options);

SharedDist make_histogram(std::span<const double> edges, std::span<const double> weights);

}  // namespace mcs
