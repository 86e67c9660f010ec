// The ratio of a target to a proposal, and the search for its bound.
#pragma once

#include <cmath>

#include "base/matrix.hpp"
#include "dist/dist.hpp"
#include "model/target.hpp"

namespace mcs {

// Points, and both log densities at each. Where the proposal's is minus infinity, so is the target's.
struct Candidates {
  Matrix points;
  std::vector<double> log_target;
  std::vector<double> log_proposal;
  size_t nans = 0;

  size_t size() const { return points.rows(); }
  double log_ratio(size_t i) const;
  // Less what rounding can explain, which far out in two equal tails is much.
  double least_log_ratio(size_t i) const;
};

struct Envelope {
  Target target;
  SharedDist proposal;

  Candidates evaluate(Matrix points) const;
  Candidates propose(Stream& stream, size_t count) const;
};

// Refuses a target that has mass just beyond the proposal's support, where no draw would ever fall.
void check_coverage(const Envelope& envelope, const Candidates& pilot);

// The largest log ratio that climbing from the pilot draws finds. Refuses one that grows without bound. The
// target is positive at one of the draws at least.
double search_log_bound(const Envelope& envelope, const Candidates& pilot);

}  // namespace mcs
