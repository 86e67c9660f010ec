// NUTS and HMC as methods of the sampler: their options, their start, and the kernel joined to the warm-up.
#pragma once

#include <memory>

#include "mcmc/chain.hpp"

namespace mcs {

const OptionTable& hamiltonian_options();
const OptionTable& hmc_options();

std::unique_ptr<Method> make_nuts_method(const Settings& settings, const FreeDensity& density);
std::unique_ptr<Method> make_hmc_method(const Settings& settings, const FreeDensity& density);

}  // namespace mcs
