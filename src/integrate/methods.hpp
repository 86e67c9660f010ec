// The integration methods. Each stops at the run's tolerance, budget or interruption.
#pragma once

#include "integrate/run.hpp"

namespace mcs {

// Independent points, with the options of the table "integrate.plain".
Estimate integrate_plain(Run& run, const Settings& settings);

// Scrambled Sobol points.
Estimate integrate_sobol(Run& run);
// The same through a learnt map, if that helps.
Estimate integrate_mapped_sobol(Run& run);

// Regular grids at random offsets, in up to three dimensions.
Estimate integrate_grid(Run& run);

// A learnt map with adaptive stratified sampling.
Estimate integrate_vegas(Run& run);

}  // namespace mcs
