// NUTS as a method of the sampler: its options, its start, and the kernel joined to the warm-up.
#pragma once

#include <memory>

#include "base/options.hpp"
#include "mcmc/chain.hpp"

namespace mcs {

const OptionTable& nuts_options();

std::unique_ptr<Method> make_nuts_method(const Settings& settings, size_t free_dim);

}  // namespace mcs
