// The doubles as an ordered set, for searches that must end on any scale.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numeric>

namespace mcs {

inline constexpr double kLargestDouble = std::numeric_limits<double>::max();

// The distance from |x| to the next double.
inline double spacing_at(double x) {
  const auto bits = std::bit_cast<uint64_t>(std::fmin(std::abs(x), kLargestDouble / 2));
  return std::bit_cast<double>(bits + 1) - std::bit_cast<double>(bits);
}

// The double with as many others between it and a as between it and b; a if they are neighbours. Bisection by
// it ends within 64 steps.
inline double middle_double(double a, double b) {
  const auto rank = [](double x) {
    const auto size = std::bit_cast<int64_t>(std::abs(x));
    return x < 0 ? -size : size;
  };
  const int64_t middle = std::midpoint(rank(a), rank(b));
  return middle < 0 ? -std::bit_cast<double>(-middle) : std::bit_cast<double>(middle);
}

}  // namespace mcs
