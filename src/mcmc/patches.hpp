// Mends a fitted proposal where it falls far below the density, as Bornkamp's iterated Laplace method does.
#pragma once

#include <functional>
#include <span>

#include "mcmc/window.hpp"

namespace mcs {

using LogDensity = std::function<double(std::span<const double>)>;

// A fit ends where the warm-up draws do, but a thin ridge bends and goes on, and a chain could need thousands
// of moves to enter the rest of it. So this climbs to such places from the outer draws, and adds a component
// there in the density's own shape. `metric` is the random walk's. The same values give the same points to
// evaluate.
TMixture with_patches(TMixture fit, std::span<const Window* const> windows, const Metric& metric,
                      const LogDensity& log_density, int64_t most_evaluations);

}  // namespace mcs
