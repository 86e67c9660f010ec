// Learns a VEGAS map from pilot runs, which no final estimate uses, so that those stay unbiased.
#pragma once

#include <optional>

#include "integrate/replicates.hpp"

namespace mcs {

struct LearntMap {
  VegasMap map;
  // The variance of independent points without the map, over that with it. The geometric mean over the
  // outputs.
  double gain = 1;
  bool meets_tolerance = false;  // in a pilot already
  // The last pilot's estimate, if the run was interrupted.
  std::optional<Estimate> interrupted{};
};

// Spends about a tenth of what remains of the budget; less if the map stops changing or a tolerance is in
// reach.
LearntMap learn_map(Run& run);

}  // namespace mcs
