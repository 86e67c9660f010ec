// Directed graphs of variables, each given by its distribution conditional on its parents.
#pragma once

#include "dist/user_sampler.hpp"

namespace mcs {

// `draw` or `quantile` is set.
struct ConditionalLaw {
  std::vector<size_t> parents;  // earlier coordinates
  std::function<void(Stream& stream, std::span<const double> parents, std::span<double> out)> draw;
  RowFunction quantile;     // of the parents, then a level
  RowFunction log_density;  // of the parents, then the value
};

// The joint distribution of `earlier`, which may be null, and one more variable. Takes constant time.
SharedDist add_conditional(const SharedDist& earlier, ConditionalLaw law);

}  // namespace mcs
