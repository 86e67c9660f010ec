// Worker indices in particle MCMC, where each of the sampler's workers owns a range of them for its filters.
#pragma once

#include "base/options.hpp"
#include "model/target.hpp"
#include "smc/state_space.hpp"

namespace mcs {

// The threads of each filter, and so the length of a range.
size_t filter_threads(const Settings& settings);

// Every filter counts its workers from 0, but callbacks that run at once must not share an index.
StateSpace numbered_from(size_t first, StateSpace model);

// The prior's callbacks take the first index of the range, which is free while they run.
Target numbered_like_filters(Target prior, const Settings& settings);

}  // namespace mcs
