// Philox4x64-10 (Salmon, Moraes, Dror and Shaw) as an engine, in the rows of eight words that a stream takes.
#pragma once

#include <cstddef>
#include <cstdint>

namespace mcs {

// Words 4k to 4k + 3 are the output for the counter (k, 0, 0, 0) under the key (seed, id).
struct PhiloxEngine {
  uint64_t seed;
  uint64_t id;

  void generate(uint64_t first_row, size_t rows, uint64_t* out) const;
};

}  // namespace mcs
