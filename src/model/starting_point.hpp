// Points at which a target can be used, in free coordinates.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/free_density.hpp"
#include "random/stream.hpp"

namespace mcs {

inline constexpr double kDefaultStartRadius = 2;

// Both also fill `gradient`, and need it to be finite, unless it is empty. Both throw with the reason on
// failure.

// Which of several starts this is. `signs` is a random word that they all share.
struct Corner {
  size_t index;
  uint64_t signs;
};

// Tries points uniform on (-radius, radius), and then on narrower and wider ranges. With a corner, the first
// try leans towards it, so that four starts lie far apart and R-hat can see separate modes.
std::vector<double> random_start(FreeDensity& density, Stream& stream, double radius,
                                 std::span<double> gradient, std::optional<Corner> corner = {});

// From the user's point x, which is on the parameters' own scale.
std::vector<double> given_start(FreeDensity& density, std::span<const double> x, std::span<double> gradient);

}  // namespace mcs
