// The methods whose proposals are the user's, on the parameters' own scale. They have nothing to tune.
#pragma once

#include <functional>
#include <memory>

#include "mcmc/chain.hpp"

namespace mcs {

// Fills `proposal` from x, and returns ln q(x | proposal) - ln q(proposal | x); none for no move.
using Proposer = std::function<std::optional<double>(Stream& stream, std::span<const double> x,
                                                     std::span<double> proposal)>;

const OptionTable& hastings_options();
const OptionTable& independence_options();
const OptionTable& elliptical_options();

std::unique_ptr<Method> make_hastings_method(const Settings& settings, const FreeDensity& density);
std::unique_ptr<Method> make_independence_method(const Settings& settings, const FreeDensity& density);
// Without the option "prior" it tunes a normal of its own.
std::unique_ptr<Method> make_elliptical_method(const Settings& settings, const FreeDensity& density);

}  // namespace mcs
