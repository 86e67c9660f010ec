// The polynomial through some points.
#pragma once

#include <array>
#include <cstddef>

namespace mcs {

// Its coefficients, from the constant up: Newton's divided differences, multiplied out.
template <size_t kCount>
std::array<double, kCount> monomials(const std::array<double, kCount>& x, std::array<double, kCount> y) {
  for (size_t order = 1; order < kCount; ++order) {
    for (size_t i = kCount - 1; i >= order; --i) y[i] = (y[i] - y[i - 1]) / (x[i] - x[i - order]);
  }
  for (size_t k = kCount - 1; k-- > 0;) {
    for (size_t i = k; i + 1 < kCount; ++i) y[i] -= x[k] * y[i + 1];
  }
  return y;
}

}  // namespace mcs
