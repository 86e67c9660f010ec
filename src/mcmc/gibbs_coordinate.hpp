// Moves of one parameter of a Gibbs sweep, on its own scale.
#pragma once

#include "mcmc/gibbs_updates.hpp"

namespace mcs {

// Both move sweep.x[i], which is of `block`. `scale` is a guess at how far it will go.

// An exact draw from a log-concave conditional.
void reject_adaptively(const GibbsBlock& block, Sweep& sweep, size_t i, double scale);
// Slice sampling on the whole numbers.
void slice_whole(const GibbsBlock& block, Sweep& sweep, size_t i, double scale);

}  // namespace mcs
