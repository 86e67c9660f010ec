// The descent that ends a run of annealing in a box. It asks for values of the function alone.
#pragma once

#include <span>
#include <vector>

#include "mcmc/anneal_box.hpp"
#include "mcmc/anneal_walker.hpp"

namespace mcs {

// Descends from x, where the objective is `value`. The objective itself spends the allowance and keeps the
// best point. `scales` are steps that change it by similar amounts, and 0 for a fixed coordinate. It gives up
// early if it is not on course to get below `to_beat`.
void polish_in_box(const BoxProblem& problem, const Allowance& allowance, std::span<const double> scales,
                   std::vector<double> x, double value, double to_beat);

}  // namespace mcs
