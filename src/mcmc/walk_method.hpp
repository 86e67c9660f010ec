// The self-tuning methods that need no gradient: adaptive and random-walk Metropolis, and slice sampling.
#pragma once

#include <memory>

#include "mcmc/chain.hpp"
#include "mcmc/walker.hpp"

namespace mcs {

const OptionTable& slice_options();

std::unique_ptr<Method> make_walk_method(KernelKind kind, const Settings& settings, size_t dim);

template <KernelKind kind>
std::unique_ptr<Method> make_walk_method(const Settings& settings, const FreeDensity& density) {
  return make_walk_method(kind, settings, density.dim());
}

}  // namespace mcs
