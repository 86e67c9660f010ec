// Numerical inversion of an unnormalised log density of one variable.
#pragma once

#include "base/options.hpp"
#include "dist/dist.hpp"
#include "model/target.hpp"

namespace mcs {

const OptionTable& inversion_options();

// The target is not used once this returns.
SharedDist inversion_from_target(const Target& target, const Options& options);

}  // namespace mcs
