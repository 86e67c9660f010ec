// Degrees of freedom, by which an interval allows for the uncertainty of its own error.
#pragma once

#include <algorithm>

#include "base/checks.hpp"

namespace mcs {

// Satterthwaite's, from the sums of the squares and of the fourth powers of independent normal terms. They
// fall when a few terms carry the variance.
inline double satterthwaite_freedom(double squares, double fourths) {
  return fourths > 0 ? std::max(1.0, 3 * squares * squares / fourths - 2) : kInfinity;
}

// A skewed mean is low just when its error seems small. Fewer degrees of freedom widen its interval to match:
// Edgeworth's series adds 0.9 of the squared skewness to their inverse, and this adds 2, since the samples
// that miss a tail also understate its skewness.
inline double freedom_under_skew(double freedom, double squared_skewness) {
  constexpr double kFewest = 2.5;
  return std::max(1 / (1 / freedom + 2 * squared_skewness), std::min(freedom, kFewest));
}

}  // namespace mcs
