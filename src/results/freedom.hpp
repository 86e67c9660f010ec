// The degrees of freedom of a variance that is a sum of unequal squares.
#pragma once

#include <algorithm>

#include "base/checks.hpp"

namespace mcs {

// Satterthwaite's, from the sums of the squares and of the fourth powers of independent normal terms. They
// fall when a few terms carry the variance.
inline double satterthwaite_freedom(double squares, double fourths) {
  return fourths > 0 ? std::max(1.0, 3 * squares * squares / fourths - 2) : kInfinity;
}

}  // namespace mcs
