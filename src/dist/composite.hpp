// What distributions that are made of others share.
#pragma once

#include <algorithm>

#include "dist/dist.hpp"

namespace mcs {

class Composite : public Dist {
 protected:
  using Dist::Dist;

  // Passes on the part's warnings. Refuses nesting so deep that calls or destructors might exhaust the stack.
  void adopt(const Dist& part);

 private:
  size_t depth_ = 1;
};

// The points in one batch, so that scratch space stays in the cache.
inline size_t batch_points(size_t dim) { return std::clamp<size_t>(65536 / dim, 16, 4096); }

// The log density of two independent parts. A zero outweighs a pole.
double add_log_densities(double a, double b);

// The smallest double in brackets[i] at which the CDF reaches p[i], or else the bracket's upper end.
void bisect_cdf(const Dist& dist, std::span<const double> p, std::span<const Dist::Interval> brackets,
                std::span<double> out);

}  // namespace mcs
