// Uniform, normal and exponential variates, which take one word each. The parameters are already checked.
#pragma once

#include <span>

#include "random/stream.hpp"
#include "random/ziggurat.hpp"

namespace mcs {

inline double draw_uniform(Stream& stream) { return to_uniform(stream.next()); }
inline double draw_normal(Stream& stream) { return to_normal(stream.next()); }
inline double draw_exponential(Stream& stream) { return to_exponential(stream.next()); }

// From 0 to count - 1 without bias, by Lemire's multiplication. A count of 0 means 2^64.
inline uint64_t to_index(uint64_t word, uint64_t count) {
  if (count == 0) return word;
  __uint128_t product = static_cast<__uint128_t>(word) * count;
  if (static_cast<uint64_t>(product) < count) [[unlikely]] {
    SideWords side(word);
    for (int trial = 0; trial < kMaxTrials && static_cast<uint64_t>(product) < -count % count; ++trial) {
      product = static_cast<__uint128_t>(side.next()) * count;
    }
  }
  return static_cast<uint64_t>(product >> 64);
}

void fill_uniform(Stream& stream, double lower, double upper, std::span<double> out);
void fill_normal(Stream& stream, double mean, double sd, std::span<double> out);
void fill_exponential(Stream& stream, double scale, std::span<double> out);

}  // namespace mcs
