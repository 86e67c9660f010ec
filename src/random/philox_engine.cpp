#include "random/philox_engine.hpp"

#include <Random123/philox.h>

#include <algorithm>

namespace mcs {

void PhiloxEngine::generate(uint64_t first_row, size_t rows, uint64_t* out) const {
  for (uint64_t i = 0; i < 2 * rows; ++i) {
    const uint64_t counter = (8 * first_row + 4 * i) / 4;  // positions count modulo 2^64 words
    const philox4x64_ctr_t words = philox4x64_R(10, {{counter, 0, 0, 0}}, {{seed, id}});
    std::ranges::copy(words.v, out + 4 * i);
  }
}

}  // namespace mcs
