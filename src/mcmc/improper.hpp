// Signs that a target has no finite integral.
#pragma once

#include <optional>
#include <span>

#include "mcmc/kernel.hpp"
#include "model/free_density.hpp"
#include "results/warning.hpp"

namespace mcs {

[[noreturn]] void refuse_improper(const std::string& evidence);

// Refuses a density that stays level as one coordinate goes to infinity. Only those whose gradient is exactly
// 0 are probed.
void refuse_plateau(FreeDensity& density, const Point& point);

// Refuses a chain that has gone so far that squares would overflow.
void refuse_runaway(FreeDensity& density, const Point& point);

// Draws x[n][dim] that reach the end of the doubles, at a bound or toward infinity, have met mass that they
// cannot follow.
std::optional<Warning> check_range(const Target& target, std::span<const double> values);

}  // namespace mcs
