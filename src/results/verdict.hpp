// The warnings of a set of draws, in words.
#pragma once

#include <vector>

#include "results/draws.hpp"

namespace mcs {

// The sampler's own warnings, then at most one for each check that fails.
std::vector<Warning> verdict(const Draws& draws);

// Those of every quantity or, for reversible jump, of the model's index alone: the other columns change their
// meaning with the model.
std::vector<Diagnostics> checked_diagnostics(const Draws& draws);

}  // namespace mcs
