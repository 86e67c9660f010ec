// The structure of a transition matrix: which states reach each other, and with what period.
#pragma once

#include <cstddef>
#include <vector>

#include "base/matrix.hpp"

namespace mcs {

struct ChainClasses {
  size_t count = 0;
  std::vector<std::vector<size_t>> closed;  // the states of each class that is never left, in order
  double period = 1;                        // the least common multiple of theirs, which may be vast
};

ChainClasses find_classes(const Matrix& transitions);

}  // namespace mcs
