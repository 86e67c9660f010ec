// Evaluates many piecewise cubics on the unit interval at once, in vector code.
#pragma once

#include <cstddef>
#include <span>

namespace mcs {

// x = start + t (a + t (b + t c)), for t from 0 to 1 across a bin.
struct alignas(32) CubicPiece {
  double start;
  double a;
  double b;
  double c;

  double at(double t) const { return start + t * (a + t * (b + t * c)); }
};

// Sends each coordinate of points[weights.size()][dim] through its row of pieces[dim][bins], and multiplies
// each weight by its point's Jacobian. The points are strictly inside the unit cube, and stay so.
void apply_cubics(std::span<const CubicPiece> pieces, size_t bins, std::span<double> points,
                  std::span<double> weights);

}  // namespace mcs
