// Finds where a log density of one variable has its mass.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/checks.hpp"
#include "model/evaluator.hpp"

namespace mcs::inversion {

struct Point {
  double x;
  double log_f;
};

// The target's log density, with a neighbour's value at a lone singular point, such as 0 in sin(x) / x.
class Curve {
 public:
  explicit Curve(const Target& target) : evaluator_(target) {}

  // May be NaN.
  double probe(double x);
  // These refuse NaN.
  double at(double x);
  void at(std::span<const double> x, std::span<double> out);

  double lower() const { return evaluator_.target().lower(0); }
  double upper() const { return evaluator_.target().upper(0); }
  int64_t evaluations() const { return evaluator_.evaluations(); }

 private:
  double mended(double x, double log_f);

  Evaluator evaluator_;
};

struct Survey {
  // Increasing, with a point at each peak that was seen, and no mass worth counting outside them.
  std::vector<Point> points;
  // The log of the mass that doubles cannot reach beyond each end, divided by the density at that end.
  double log_reach_below = 0;
  double log_reach_above = 0;
  // The log of the mass that lies within one double of the strongest inner pole.
  double log_mass_at_pole = -kInfinity;
  // Where the density was NaN, far from any mass.
  std::vector<double> remote_nans;
};

// Refuses a target that is improper, zero wherever it was tried, or NaN near its mass.
Survey survey(Curve& curve, std::span<const double> hints);

}  // namespace mcs::inversion
