// The log evidence from ratios of the target to a normal reference, at draws of each.
#pragma once

#include <cstddef>
#include <vector>

#include "results/estimate.hpp"

namespace mcs {

struct Ratio {
  double log;  // of the target over the reference; finite at a draw of the target
  bool inner;  // whether the point is within inner_squared_radius of the reference's centre
};

struct Ratios {
  std::vector<Ratio> at_draws;      // chain after chain, in the order of time
  std::vector<Ratio> at_reference;  // independent
  size_t chains;
};

// One standard deviation above the mean of chi-squared, which keeps about 85% of a normal in any dimension.
double inner_squared_radius(size_t dim);

struct LogEvidence {
  Estimate::Entry entry;  // its error is infinite if the ratios give no answer
  double ess;             // of the terms at the draws
};

struct Bridge : LogEvidence {
  double overlap;   // from 0, for disjoint densities, to 1, for equal ones
  double mismatch;  // a standard normal deviate if the draws are of the target
};

// With the optimal bridge of Meng and Wong (1996), and an error by the delta method.
Bridge bridge_estimate(const Ratios& ratios);

// The mean of reference over target is 1 / Z (Gelfand and Dey 1994). The reference is cut off outside the
// inner ellipsoid, and capped at a multiple of the target, so that no rare term is large. `pilot`, a rough
// ln Z, only sets the cap.
LogEvidence reverse_estimate(const Ratios& ratios, size_t dim, double pilot);

}  // namespace mcs
