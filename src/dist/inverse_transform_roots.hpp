// Solves CDF(x) = p for many p at once, with one call of the CDF for each round.
#pragma once

#include <span>
#include <vector>

#include "dist/inverse_transform.hpp"

namespace mcs {

class CdfRoots {
 public:
  struct Point {
    double x;
    double p;
  };
  // Which x to give where the CDF is flat at p. A uniform variate all but never meets such a level.
  enum class Ties { any, smallest };

  // Tabulates the CDF, and refuses one that does not rise from 0 to 1.
  CdfRoots(Dist::Interval range, Elementwise cdf);

  // Refuses values that are no probabilities.
  void evaluate(std::span<const double> x, std::span<double> out) const;
  void solve(std::span<const double> p, std::span<double> out, Ties ties) const;

 private:
  Point at(double x) const;
  void walk_out(double centre, double bound);
  bool subdivide();

  Dist::Interval range_;
  Elementwise cdf_;
  std::vector<Point> table_;
};

}  // namespace mcs
