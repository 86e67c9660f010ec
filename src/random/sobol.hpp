// Sobol's sequence with Joe and Kuo's direction numbers, to 64 bits and in Gray-code order.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "random/stream.hpp"

namespace mcs {

class Sobol {
 public:
  static constexpr size_t kMaxDim = 3667;

  // Good for the points below 2^index_bits.
  Sobol(size_t dim, int index_bits);

  // A random linear scramble and digital shift (Matoušek). Each point is then uniform, and the set keeps its
  // balance.
  Sobol scrambled(Stream stream) const;

  // out[n][dim]. Scrambled points are strictly inside (0, 1), and the others in [0, 1).
  void points(uint64_t first, std::span<double> out) const;

 private:
  size_t dim_;
  std::vector<uint64_t> directions_;  // [bit of the index][coordinate]
  std::vector<uint64_t> shift_;
  double offset_ = 0;
};

}  // namespace mcs
