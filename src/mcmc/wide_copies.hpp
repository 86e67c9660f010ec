// Tails for a mixture that chains propose from.
#pragma once

#include "dist/t_mixture.hpp"

namespace mcs {

// A chain seldom enters a tail that the fit lacks, and then stays long. Most runs miss those stays, and so
// are biased with too small an error. A wider copy of each component shortens them.
inline TMixture with_wide_copies(const TMixture& fit) {
  std::vector<TMixture::Component> parts = fit.components();
  for (TMixture::Component wide : fit.components()) {
    wide.weight *= 0.2;
    wide.df = 3;
    wide.widen(2.5);
    parts.push_back(std::move(wide));
  }
  return TMixture(std::move(parts));
}

}  // namespace mcs
