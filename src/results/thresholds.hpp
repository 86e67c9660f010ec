// Which checks one quantity's diagnostics fail. docs/warnings.md gives the rules and their error rates.
#pragma once

#include "results/diagnostics.hpp"

namespace mcs {

inline constexpr double kRhatLimit = 1.01;
inline constexpr double kLeastEss = 400;
inline constexpr double kLeastEbfmi = 0.3;

// The quantile of chi-squared over its degrees of freedom, by Wilson and Hilferty's cube of a normal.
double mean_square_quantile(double freedom, double deviate);

struct Concerns {
  bool rhat = false;
  bool low_ess = false;
  bool no_diagnostic = false;
  bool heavy_tail = false;

  bool any() const { return rhat || low_ess || no_diagnostic || heavy_tail; }
};

// The more quantities a result has, the farther the worst of them strays by chance, and the limits allow for
// it.
class Thresholds {
 public:
  Thresholds(size_t chains, size_t length, size_t quantities);

  Concerns check(const Diagnostics& diagnostics, bool derived) const;

 private:
  bool beyond_chance(const Agreement& agreement) const;

  double halves_;
  double half_length_;
  double variance_ratio_;  // what the variance of the half chains' means can reach, over its expectation
  double tail_deviate_;
};

inline double smaller_ess(const Diagnostics& d) { return std::fmin(d.ess_bulk, d.ess_tail); }

}  // namespace mcs
