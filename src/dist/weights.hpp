// Weights that a user gives to the outcomes of a distribution.
#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace mcs {

// Refuses weights unless they are finite, not negative and not all zero. Their sum may still overflow.
void check_weights(std::string_view name, std::span<const double> weights);

// Weights whose largest is 1. Refuses NaN, plus infinity, and logarithms that are all minus infinity.
std::vector<double> weights_from_logs(std::string_view name, std::span<const double> log_weights);

// Checked weights, scaled to sum to 1.
std::vector<double> normalised(std::span<const double> weights);

}  // namespace mcs
