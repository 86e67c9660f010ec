// Reversible jump between models of different dimensions (Green 1995, Biometrika 82).
#pragma once

#include <memory>

#include "mcmc/chain.hpp"

namespace mcs {

std::unique_ptr<Method> make_reversible_jump_method(const Settings& settings, const FreeDensity& density);

}  // namespace mcs
