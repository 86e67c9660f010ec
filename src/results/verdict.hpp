// The warnings of a set of draws, in words.
#pragma once

#include <vector>

#include "results/draws.hpp"

namespace mcs {

// The sampler's own warnings, then at most one for each check that fails.
std::vector<Warning> verdict(const Draws& draws);

}  // namespace mcs
