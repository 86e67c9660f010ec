// A first metric from second differences of the log density, for kernels that have no gradient to learn from.
#pragma once

#include <vector>

#include "mcmc/kernel.hpp"

namespace mcs {

// Above this dimension a walk's metric is diagonal unless asked otherwise, and it has no fit.
inline constexpr size_t kLargestDenseWalk = 100;

// The differences are over about one sd, not infinitesimal, so noise and kinks do little harm. It costs a few
// evaluations a coordinate and, if dense, up to 3 dim^2 more. `scales` is a guess.
Metric curvature_metric(Density& density, const Point& point, std::vector<double> scales, bool dense);

}  // namespace mcs
