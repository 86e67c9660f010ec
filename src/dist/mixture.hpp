// Mixtures of distributions.
#pragma once

#include "dist/dist.hpp"

namespace mcs {

// There is at least one component. Empty weights are equal.
SharedDist make_mixture(std::span<const SharedDist> components, std::span<const double> weights);

}  // namespace mcs
