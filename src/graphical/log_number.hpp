// A number that is not negative, held as its logarithm so that it cannot underflow.
#pragma once

#include <algorithm>
#include <cmath>

#include "base/checks.hpp"
#include "base/log_sums.hpp"

namespace mcs {

struct LogNumber {
  double log = -kInfinity;

  LogNumber() = default;
  explicit LogNumber(double value) : log(std::log(value)) {}
  explicit operator double() const { return std::exp(log); }

  static LogNumber from_log(double log) {
    LogNumber number;
    number.log = log;
    return number;
  }

  friend LogNumber operator*(LogNumber a, LogNumber b) { return from_log(a.log + b.log); }
  friend LogNumber operator/(LogNumber a, LogNumber b) { return from_log(a.log - b.log); }
  friend LogNumber operator+(LogNumber a, LogNumber b) { return from_log(log_add(a.log, b.log)); }
  friend bool operator<(LogNumber a, LogNumber b) { return a.log < b.log; }
};

inline double log_of(LogNumber number) { return number.log; }
inline double log_of(double number) { return std::log(number); }

}  // namespace mcs
