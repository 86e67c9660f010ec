// Points at which a target can be used, in free coordinates.
#pragma once

#include <span>
#include <vector>

#include "model/free_density.hpp"
#include "random/stream.hpp"

namespace mcs {

inline constexpr double kDefaultStartRadius = 2;

// Both also fill `gradient`, and need it to be finite, unless it is empty. Both throw with the reason on
// failure.

// Tries points uniform on (-radius, radius), and then on narrower and wider ranges.
std::vector<double> random_start(FreeDensity& density, Stream& stream, double radius,
                                 std::span<double> gradient);

// From the user's point x, which is on the parameters' own scale.
std::vector<double> given_start(FreeDensity& density, std::span<const double> x, std::span<double> gradient);

}  // namespace mcs
