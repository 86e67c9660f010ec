// Weighted kernel density estimates.
#pragma once

#include "base/options.hpp"
#include "dist/dist.hpp"

namespace mcs {

const OptionTable& kde_options();

// For points[n][dim], with n at least 1. Empty weights are equal.
SharedDist make_kde(size_t dim, std::span<const double> points, std::span<const double> weights,
                    const Options& options);

}  // namespace mcs
