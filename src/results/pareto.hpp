// Fitting a generalised Pareto distribution to a tail.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

namespace mcs {

// P(X > x) = (1 + shape x / scale)^(-1 / shape). Moments of order 1 / shape and above are infinite.
struct ParetoFit {
  double shape;
  double scale;
};

// How many of the largest draws make up the tail: min(S / 5, 3 sqrt(S / efficiency)), rounded up, where
// `efficiency` is the effective share of the S draws (Vehtari, Simpson, Gelman, Yao and Gabry,
// arXiv:1507.02646).
size_t pareto_tail_length(size_t draws, double efficiency);

// Zhang and Stephens' (2009) estimate, with no prior on the shape, from the excesses over a threshold in
// increasing order. Nothing if there are fewer than 5, if a quarter of them are 0, or if the fit overflows.
std::optional<ParetoFit> fit_pareto(std::span<const double> excesses);

}  // namespace mcs
