// Estimates, errors and convergence diagnostics of one quantity, as pure functions of its chains.
//
// The definitions are those of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021, Bayesian Analysis 16).
// Chains are split in half. Any values and any length are accepted, and what is undefined is NaN.
#pragma once

#include <cmath>
#include <span>

#include "base/checks.hpp"
#include "results/chains.hpp"
#include "results/mixing.hpp"
#include "results/ranks.hpp"

namespace mcs {

inline constexpr size_t kLeastLengthForRhat = 4;
inline constexpr size_t kLeastLengthForEss = 2 * Mixing::kLeastLengthForEss;

// Why diagnostics are missing.
enum class Defect { none, not_finite, constant, too_few };

// R-hat, with the effective sample size that says how far chance alone can raise it.
struct Agreement {
  double rhat = kNaN;
  double ess_within = kNaN;
};

// The generalised Pareto shape of the heavier tail. It is fitted only if a few draws carry the variance.
struct Tail {
  double shape = kNaN;
  double effective_draws = kNaN;  // in the tail
};

struct Diagnostics {
  Defect defect = Defect::none;
  double mean = kNaN;
  double sd = kNaN;
  double q05 = kNaN;
  double median = kNaN;
  double q95 = kNaN;
  double mcse_mean = kNaN;
  double mcse_sd = kNaN;
  double rhat = kNaN;  // the larger of the two below
  Agreement location;  // of the ranks
  Agreement spread;    // of the ranks of the distances from the median
  double ess_bulk = kNaN;
  double ess_tail = kNaN;  // also NaN where ties leave no draw above the 5% or the 95% quantile
  double ess_mean = kNaN;
  Tail tail;
};

// The table that `diagnose` needs for chains of this shape.
NormalScores scores_for(size_t chains, size_t length);
Diagnostics diagnose(Chains chains, const NormalScores& scores);

// The quantiles at the probabilities `p` and, unless `errors` is empty, their Monte Carlo standard errors.
void quantiles(Chains chains, std::span<const double> p, std::span<double> out, std::span<double> errors);

// The mean of the whole chains' autocorrelations, from lag 0. `out` is no longer than a chain.
void autocorrelations(Chains chains, std::span<double> out);

// The mean squared change of a chain's energy over its variance.
double ebfmi(std::span<const double> energy);

}  // namespace mcs
