// From one random word to a uniform number, or to as many further words as a rejection needs.
#pragma once

#include <bit>
#include <cstdint>

namespace mcs {

inline constexpr uint64_t kBitsOfOne = 0x3FF0'0000'0000'0000;

// (k + 1/2) / 2^52, where k is the word's top 52 bits: strictly inside (0, 1), and symmetric about 1/2.
inline double to_uniform(uint64_t word) {
  return std::bit_cast<double>(word >> 12 | kBitsOfOne) - (1 - 0x1p-53);
}

// A variate takes a fixed number of words from its stream. When they are rejected, it continues with
// SplitMix64 (Steele, Lea and Flood) seeded by one of them. So each variate is a pure function of its own
// words, whatever the engine, and a fill can be cut anywhere. Being rejected tells only a few of the seed's
// 64 bits.
class SideWords {
 public:
  explicit SideWords(uint64_t seed) : state_(seed) {}

  uint64_t next() {
    uint64_t z = state_ += 0x9E37'79B9'7F4A'7C15;
    z = (z ^ (z >> 30)) * 0xBF58'476D'1CE4'E5B9;
    z = (z ^ (z >> 27)) * 0x94D0'49BB'1331'11EB;
    return z ^ (z >> 31);
  }
  double uniform() { return to_uniform(next()); }

 private:
  uint64_t state_;
};

// The bound on every rejection loop whose trials succeed at least a third of the time: it is reached with a
// probability below 2^-290.
inline constexpr int kMaxTrials = 500;

}  // namespace mcs
