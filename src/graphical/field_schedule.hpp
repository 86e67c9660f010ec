// Where the exponents lie when a field is annealed.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "graphical/field_sweep.hpp"

namespace mcs {

// The share of the pilot that survives a step between knots.
inline constexpr double kKnotEss = 0.8;

struct Knots {
  std::vector<double> exponents;  // from 0 to 1, at equal distances
  double sweeps;                  // that it took to find them
};

// From `count` resampled particles that take the longest steps they can bear. Before each step, `may_go_on`
// is told the sweeps so far.
Knots find_knots(const Sweeper& sweeper, size_t count, Stream stream,
                 const std::function<bool(double)>& may_go_on);

// So many steps, spread evenly over the gaps between the knots.
std::vector<double> schedule_of(std::span<const double> knots, size_t steps);

}  // namespace mcs
