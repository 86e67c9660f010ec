// The CDF of a log density, by adaptive quadrature that keeps its polynomials.
#pragma once

#include <array>
#include <vector>

#include "dist/inversion_survey.hpp"

namespace mcs::inversion {

// An interval on which one polynomial follows the density. Masses are in units of e^peak times the width.
struct Panel {
  static constexpr size_t kNodes = 13;

  Point left;
  Point right;
  double peak;  // the greatest log density at a node
  double mass;
  double error;
  // The mass up to s is the difference of s (c[0] + c[1] s + ...) from its value at -1; s is 1 at the right.
  std::array<double, kNodes> c;
  // Two neighbouring nodes between which the density may jump; equal if there are none.
  Point before_jump;
  Point after_jump;
  double weight;  // the unit of mass as a probability

  double width() const { return right.x - left.x; }
  bool empty() const { return mass == 0; }
  double antiderivative(double s) const;
};

class Integral {
 public:
  // Aims at an absolute error of `tolerance` in the CDF.
  Integral(Curve& curve, const Survey& survey, double tolerance);

  // At x + offset, which need not be a double.
  double cdf(double x, double offset = 0) const;
  // The double nearest to where the CDF is u.
  double quantile(double u) const;

  const std::vector<Panel>& panels() const { return panels_; }
  // The CDF at the left of a panel, or at the right of the last.
  double level(size_t panel) const { return levels_[panel]; }
  double log_normaliser() const { return log_normaliser_; }
  // Includes the mass beyond the reach of doubles.
  double error() const { return error_; }

 private:
  void weigh(const Survey& survey);
  bool refine(Curve& curve, double tolerance);

  std::vector<Panel> panels_;
  std::vector<double> edges_;
  std::vector<double> levels_;
  double log_normaliser_ = 0;
  double error_ = 0;
};

}  // namespace mcs::inversion
