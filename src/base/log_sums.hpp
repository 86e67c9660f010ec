// Sums of numbers that are held as their logarithms.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

namespace mcs {

// ln(e^a + e^b). A term under e^-40 of the other changes no bit of the sum.
inline double log_add(double a, double b) {
  if (a < b) std::swap(a, b);
  return b > a - 40 && !std::isinf(a) ? a + std::log1p(std::exp(b - a)) : a;
}

// Of at least one term.
inline double log_sum_exp(std::span<const double> logs) {
  const double top = *std::max_element(logs.begin(), logs.end());
  if (std::isinf(top)) return top;
  double sum = 0;
  for (const double value : logs) sum += std::exp(value - top);
  return top + std::log(sum);
}

// The effective sample size of the weights exp(power x log), over their number. The power is not negative.
inline double effective_share(std::span<const double> logs, double power = 1) {
  const double top = *std::max_element(logs.begin(), logs.end());
  if (std::isinf(top)) return 0;
  double sum = 0;
  double squares = 0;
  for (const double value : logs) {
    const double weight = std::exp(power * (value - top));
    sum += weight;
    squares += weight * weight;
  }
  return sum * sum / squares / static_cast<double>(logs.size());
}

}  // namespace mcs
