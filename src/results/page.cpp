#include "results/page.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "base/text.hpp"

namespace mcs {
namespace {

constexpr size_t kPageWidth = 100;

// UTF-8 code points, each taken as one column.
size_t width(std::string_view text) {
  return std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0) != 0x80; });
}

int exponent_of(double value) { return static_cast<int>(std::floor(std::log10(std::abs(value)))); }

}  // namespace

std::string printable(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (const size_t escape = std::string_view("\n\r\t").find(c); escape != std::string_view::npos) {
      result += {'\\', "nrt"[escape]};
    } else {
      result += static_cast<unsigned char>(c) < 0x20 || c == 0x7F ? '?' : c;
    }
  }
  return result;
}

std::string wrap(std::string_view lead, std::string_view text) {
  std::string page(lead);
  const size_t indent = width(lead);
  size_t column = indent;
  for (size_t begin = 0; begin < text.size();) {
    const std::string_view word = text.substr(begin, text.find(' ', begin) - begin);
    if (begin > 0) {
      const bool fits = column + 1 + width(word) <= kPageWidth;
      page += fits ? " " : concat("\n", std::string(indent, ' '));
      column = fits ? column + 1 : indent;
    }
    page += word;
    column += width(word);
    begin += word.size() + 1;
  }
  return page + '\n';
}

std::string align(const std::vector<std::vector<std::string>>& rows) {
  std::vector<size_t> widths(rows.front().size());
  for (const auto& row : rows) {
    for (size_t j = 0; j < row.size(); ++j) widths[j] = std::max(widths[j], width(row[j]));
  }
  std::string page;
  for (const auto& row : rows) {
    for (size_t j = 0; j < row.size(); ++j) {
      const std::string padding(widths[j] - width(row[j]), ' ');
      page += j == 0 ? row[j] + padding : concat("  ", padding, row[j]);
    }
    page.erase(page.find_last_not_of(' ') + 1);
    page += '\n';
  }
  return page;
}

std::string rounded(double value, double resolution) {
  if (std::isnan(value)) return "-";
  if (!std::isfinite(value) || !std::isfinite(resolution) || resolution <= 0) return with_digits(value, 6);
  const int last = exponent_of(resolution);
  const int first = exponent_of(std::max(std::abs(value), resolution));
  const bool tiny = first < -4 && last < -6;
  const bool huge = first > 6 && last > 0;
  if (!tiny && !huge) {
    const std::string text = with_decimals(value, -last);
    const bool negative_zero = text.front() == '-' && text.find_first_not_of("-0.") == std::string::npos;
    return negative_zero ? text.substr(1) : text;
  }
  std::array<char, 32> buffer{};
  const auto end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                                 std::chars_format::scientific, std::min(first - last, 16));
  return {buffer.data(), end.ptr};
}

std::string rhat_text(double rhat) {
  if (std::isnan(rhat)) return "-";
  return rhat < 10 ? with_decimals(rhat, 3) : with_digits(rhat, 3);
}

// Rounded down, so that an ESS under a limit never reads as the limit.
std::string ess_text(double ess) { return std::isnan(ess) ? "-" : with_decimals(std::floor(ess), 0); }

}  // namespace mcs
