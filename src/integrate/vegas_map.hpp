// VEGAS's separable change of variables on the unit cube (Lepage), made smooth.
//
// Each axis has knots at equal steps of u. Between them x(u) is a monotone cubic with a continuous slope, not
// a line: jumps in the Jacobian would cost quasi-random points most of their advantage.
#pragma once

#include <span>
#include <vector>

#include "integrate/cubic_pieces.hpp"
#include "integrate/problem.hpp"

namespace mcs {

class VegasMap {
 public:
  // The identity.
  VegasMap(size_t dim, size_t bins);

  size_t bins() const { return bins_; }
  bool is_identity() const { return identity_; }

  // Maps the points, and multiplies their weights by the Jacobian.
  void apply(Batch& batch) const {
    if (identity_) return;
    apply_cubics(pieces_, bins_, batch.points, batch.weights);
    batch.jacobians = batch.weights;
  }

  // At the image x[dim] of a point. `steps` of bisection find that point; with none it is the mean over its
  // cell.
  double jacobian_at(std::span<const double> x, int steps) const;
  // For each axis and each of `parts` equal parts of x, the largest such mean of that axis alone.
  std::vector<double> jacobian_bounds(size_t parts) const;

  // Makes points `factors[bin]` times as dense as before in each bin of one axis. The factors are positive.
  void concentrate(size_t axis, std::span<const double> factors);

 private:
  size_t bins_;
  std::vector<CubicPiece> pieces_;  // [axis][bin]
  bool identity_ = true;
};

}  // namespace mcs
