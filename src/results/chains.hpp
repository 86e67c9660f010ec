// A view of one quantity's draws.
#pragma once

#include <cstddef>
#include <span>

namespace mcs {

struct Chains {
  std::span<const double> values;  // [count][length]
  size_t count;                    // at least 1

  size_t length() const { return values.size() / count; }
  std::span<const double> operator[](size_t chain) const {
    return values.subspan(chain * length(), length());
  }
};

}  // namespace mcs
