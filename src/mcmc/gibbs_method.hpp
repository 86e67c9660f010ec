// The Gibbs sampler: sweeps over blocks of parameters, on their own scale.
#pragma once

#include <memory>

#include "mcmc/chain.hpp"

namespace mcs {

const OptionTable& gibbs_options();

std::unique_ptr<Method> make_gibbs_method(const Settings& settings, const FreeDensity& density);

}  // namespace mcs
