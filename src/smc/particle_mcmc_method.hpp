// The sampler's method for particle MCMC. Its chains' target is the prior, which it multiplies by a filter's
// estimate of the likelihood.
#pragma once

#include <memory>
#include <span>

#include "mcmc/chain.hpp"
#include "smc/filter.hpp"

namespace mcs {

// It borrows `model` and `y`. `settings` has the tables of the whole call, and `dim` counts free coordinates.
std::unique_ptr<Method> make_particle_method(const StateSpace& model, std::span<const double> y,
                                             const Settings& settings, size_t dim);

}  // namespace mcs
