#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>

namespace mcs {
namespace {

template <class... Format>
std::string format_double(double value, Format... format) {
  if (std::isnan(value)) return "NaN";
  std::array<char, 400> buffer{};  // 309 digits before the point, and the decimals
  const auto result = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format...);
  return {buffer.data(), result.ptr};
}

char lower_case(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

// Levenshtein's distance, ignoring case.
size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), size_t{0});
  for (const char letter : a) {
    size_t diagonal = row[0]++;
    for (size_t j = 0; j < b.size(); ++j) {
      const size_t replace = diagonal + (lower_case(letter) == lower_case(b[j]) ? 0 : 1);
      diagonal = row[j + 1];
      row[j + 1] = std::min({replace, row[j] + 1, row[j + 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string to_text(double value) { return format_double(value); }

std::string to_text(std::span<const double> point) {
  constexpr size_t kShown = 8;
  std::string text = "(";
  for (size_t i = 0; i < std::min(point.size(), kShown); ++i) text += concat(i > 0 ? ", " : "", point[i]);
  return text + (point.size() > kShown ? ", ...)" : ")");
}

std::string with_digits(double value, int significant_digits) {
  return format_double(value, std::chars_format::general, std::clamp(significant_digits, 1, 17));
}

std::string with_decimals(double value, int decimals) {
  return format_double(value, std::chars_format::fixed, std::clamp(decimals, 0, 60));
}

std::string suggestion(std::string_view word, const std::vector<std::string_view>& valid) {
  word = word.substr(0, 64);
  std::string all;
  std::string_view nearest;
  size_t least = word.size() / 2 + 2;
  for (const std::string_view candidate : valid) {
    all += concat(all.empty() ? "" : ", ", candidate);
    const size_t distance = edit_distance(word, candidate);
    if (distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  if (nearest.empty()) return "the choices are " + all;
  return concat("did you mean \"", nearest, "\"? The choices are ", all);
}

}  // namespace mcs
