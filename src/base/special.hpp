// Special functions: the only door to GSL.
//
// GSL reports errors through a global handler that aborts by default and belongs to the host. So only
// routines that cannot reach it are called, and only with arguments for which they cannot.
#pragma once

#include <span>

namespace mcs {

// The standard normal quantile; NaN outside [0, 1].
double normal_quantile(double p);

// Replaces a series by its circular autocovariance sums. The length must be a power of two.
void circular_autocovariance(std::span<double> series);

}  // namespace mcs
