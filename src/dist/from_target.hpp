// Chooses how to make a distribution from a target.
#pragma once

#include "base/options.hpp"
#include "dist/dist.hpp"
#include "model/target.hpp"

namespace mcs {

const OptionTable& from_target_options();

SharedDist dist_from_target(const Target& target, const Options& options);

}  // namespace mcs
