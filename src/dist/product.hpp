// Independent distributions side by side.
#pragma once

#include "dist/dist.hpp"

namespace mcs {

// There is at least one factor.
SharedDist make_product(std::span<const SharedDist> factors);

}  // namespace mcs
