// The log of a target's integral, from its draws.
#pragma once

#include "base/options.hpp"
#include "model/target.hpp"
#include "results/draws.hpp"
#include "results/estimate.hpp"

namespace mcs {

const OptionTable& evidence_options();

Estimate evidence(const Target& target, const Draws& draws, Stream& stream, const Options& options);

}  // namespace mcs
