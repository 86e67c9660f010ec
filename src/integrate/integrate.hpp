// Integrals and expectations: the options, and the choice of a method.
#pragma once

#include "integrate/problem.hpp"
#include "results/draws.hpp"
#include "results/estimate.hpp"

namespace mcs {

const OptionTable& integrate_options();
const OptionTable& plain_options();

Estimate integrate(const Problem& problem, Stream& stream, const Options& options);

// The mean of a function over MCMC draws.
Estimate draws_expectation(const Draws& draws, const Integrand& integrand, const Options& options);

}  // namespace mcs
