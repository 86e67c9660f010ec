// The spacing of a ladder of exponents that rise from 0 to 1.
#pragma once

#include <span>
#include <vector>

namespace mcs {

// 0, and then equal ratios from `first` to 1.
std::vector<double> geometric_ladder(double first, size_t rungs);

// Exponents that would make the rejection rates of swaps equal, given those between the present neighbours.
std::vector<double> equalised_ladder(std::span<const double> exponents, std::span<const double> rejections,
                                     size_t rungs);

}  // namespace mcs
