// Text for messages and tables, the same under any locale of the host.
#pragma once

#include <concepts>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace mcs {

// The shortest text that reads back as the same double.
std::string to_text(double value);
// A point as "(1, 2.5, ...)", cut short after a few coordinates.
std::string to_text(std::span<const double> point);
inline std::string to_text(std::string_view text) { return std::string(text); }
template <std::integral Integer>
std::string to_text(Integer value) {
  return std::to_string(value);
}

std::string with_digits(double value, int significant_digits);
std::string with_decimals(double value, int decimals);

template <class... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  ((text += to_text(parts)), ...);
  return text;
}

// What to say after an unknown word: the nearest of the valid ones if any is near, and then all of them.
std::string suggestion(std::string_view word, const std::vector<std::string_view>& valid);

}  // namespace mcs
