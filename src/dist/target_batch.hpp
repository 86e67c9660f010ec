// A target's density at points that need not obey its constraints.
#pragma once

#include <span>

#include "model/target.hpp"
#include "results/warning.hpp"

namespace mcs {

// For x[out.size()][dim]. A point outside the constraints gets minus infinity without reaching the callback.
// So does one whose density is NaN; the result counts those.
size_t log_densities_within(const Target& target, std::span<const double> x, std::span<double> out);

Warning nan_points_warning(size_t count, size_t total);

}  // namespace mcs
