// Checks of arguments. Each returns the value that it passed, and none raises a floating-point exception.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string_view>

#include "base/error.hpp"

namespace mcs {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();

// No array of 8-byte elements can be longer.
inline constexpr int64_t kMaxElements = std::numeric_limits<std::ptrdiff_t>::max() / 8;

template <class Value>
void require(bool holds, std::string_view name, Value value, std::string_view allowed) {
  if (!holds) [[unlikely]] {
    fail(Fault::argument, name, " is ", value, "; it must be ", allowed);
  }
}

inline double require_finite(std::string_view name, double value) {
  require(std::isfinite(value), name, value, "finite");
  return value;
}

inline double require_positive(std::string_view name, double value) {
  require(std::isfinite(value) && std::isgreater(value, 0.0), name, value, "positive and finite");
  return value;
}

inline double require_non_negative(std::string_view name, double value) {
  require(std::isfinite(value) && std::isgreaterequal(value, 0.0), name, value, "finite and not negative");
  return value;
}

inline double require_probability(std::string_view name, double value) {
  require(std::isgreaterequal(value, 0.0) && std::islessequal(value, 1.0), name, value, "from 0 to 1");
  return value;
}

inline size_t require_count(std::string_view name, int64_t value, int64_t least = 0,
                            int64_t most = kMaxElements) {
  if (value < least) fail(Fault::argument, name, " is ", value, "; it must be at least ", least);
  if (value > most) fail(Fault::argument, name, " is ", value, "; it must be at most ", most);
  return static_cast<size_t>(value);
}

inline size_t require_index(std::string_view name, int64_t value, size_t size) {
  if (size == 0) fail(Fault::argument, name, " is ", value, ", but there are none");
  if (value < 0 || static_cast<size_t>(value) >= size) {
    fail(Fault::argument, name, " is ", value, "; it must be from 0 to ", size - 1);
  }
  return static_cast<size_t>(value);
}

// The number of elements of an a-by-b array. `name` is the product in words, such as "n * dim".
inline size_t checked_product(std::string_view name, size_t a, size_t b) {
  size_t product = 0;
  if (__builtin_mul_overflow(a, b, &product) || product > static_cast<size_t>(kMaxElements)) {
    fail(Fault::argument, name, " is ", a, " * ", b, "; no array can be so large");
  }
  return product;
}

}  // namespace mcs
