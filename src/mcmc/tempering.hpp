// Non-reversible parallel tempering (Syed, Bouchard-Côté, Deligiannidis and Doucet, 2022, JRSS B 84).
#pragma once

#include <memory>

#include "mcmc/chain.hpp"

namespace mcs {

const OptionTable& tempering_options();
std::unique_ptr<Method> make_tempering_method(const Settings& settings, const FreeDensity& density);

}  // namespace mcs
