// The power sums of a block of finite numbers, in vector code.
#pragma once

#include <span>

namespace mcs {

// Of y = (x - x[0]) / 2^exponent about its own mean, where the exponent keeps every power in range.
struct BlockSums {
  int exponent = 0;
  double mean = 0;
  double squares = 0;
  double cubes = 0;
  double fourths = 0;
  double largest_size = 0;  // of x
};

BlockSums block_sums(std::span<const double> x);

}  // namespace mcs
