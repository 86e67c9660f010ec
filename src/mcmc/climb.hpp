// A short quasi-Newton run from a far starting point to the neighbourhood of the typical set.
#pragma once

#include <vector>

#include "mcmc/kernel.hpp"

namespace mcs {

// It is no optimiser. It keeps only gains that are large beside the dimension, because the mode itself may be
// far from typical, as in the neck of a funnel. Takes a guess at each coordinate's scale, and returns a
// better one.
std::vector<double> climb(Density& density, Point& point, std::vector<double> scales);

// The same climb, which ends after so many iterations without such a gain, or so many in all.
struct ClimbLimits {
  double gain;
  int patience;
  int iterations;
};
std::vector<double> climb(Density& density, Point& point, std::vector<double> scales, ClimbLimits limits);

// A rise in the log density that no chain in the typical set would make: four times the mode's height above
// it.
inline double worthwhile_gain(size_t dim) { return 10 + 2 * static_cast<double>(dim); }

// The guess at the scales when nothing but one gradient is known.
std::vector<double> scales_from_gradient(const Point& point);

}  // namespace mcs
