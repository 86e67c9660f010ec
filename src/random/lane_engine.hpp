// The default engine: xoshiro256++ (Blackman and Vigna) in eight lanes, restarted from Philox every block.
//
// Word w of the stream (seed, id) is output (w mod 8192) div 8 of lane w mod 8 in block w div 8192. A lane's
// state at the start of a block is Philox4x64-10 (Salmon, Moraes, Dror and Shaw) of the counter (block, lane,
// 0, 1) under the key (seed, id). This definition is permanent.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace mcs {

class LaneEngine {
 public:
  static constexpr size_t kLanes = 8;
  static constexpr uint64_t kRowsPerBlock = 1024;

  LaneEngine(uint64_t seed, uint64_t id) : seed_(seed), id_(id) {}

  uint64_t seed() const { return seed_; }
  uint64_t id() const { return id_; }

  // Writes `rows` rows of eight words, from row `first_row`. It is fastest where the last call ended.
  void generate(uint64_t first_row, size_t rows, uint64_t* out);

 private:
  void restart(uint64_t block);
  void move_to(uint64_t row);

  std::array<uint64_t, 4 * kLanes> state_{};  // [word of the state][lane]
  uint64_t seed_;
  uint64_t id_;
  uint64_t next_row_ = 0;  // at the start of a block, the state is not yet loaded
};

}  // namespace mcs
