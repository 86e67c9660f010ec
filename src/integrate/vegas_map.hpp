// VEGAS's separable change of variables on the unit cube (Lepage), made smooth.
//
// Each axis has knots at equal steps of u. Between them x(u) is a monotone cubic with a continuous slope, not
// a line: jumps in the Jacobian would cost quasi-random points most of their advantage.
#pragma once

#include <span>
#include <vector>

#include "integrate/problem.hpp"

namespace mcs {

class VegasMap {
 public:
  // The identity.
  VegasMap(size_t dim, size_t bins) : bins_(bins), axes_(dim) {}

  size_t bins() const { return bins_; }
  bool is_identity() const;

  // Maps the points, and multiplies their weights by the Jacobian.
  void apply(Batch& batch) const;

  // Makes points `factors[bin]` times as dense as before in each bin of one axis. The factors are positive.
  void concentrate(size_t axis, std::span<const double> factors);

 private:
  // x = start + t (a + t (b + t c)), for t from 0 to 1 across the bin.
  struct Piece {
    double start;
    double a;
    double b;
    double c;

    double at(double t) const { return start + t * (a + t * (b + t * c)); }
  };

  size_t bins_;
  std::vector<std::vector<Piece>> axes_;  // empty for the identity
};

}  // namespace mcs
