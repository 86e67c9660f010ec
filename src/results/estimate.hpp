// The result of every algorithm that gives numbers with errors.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/checks.hpp"
#include "base/facts.hpp"
#include "results/warning.hpp"

namespace mcs {

struct Estimate {
  struct Entry {
    double value;
    double std_error;
    double degrees_of_freedom = kInfinity;  // of the standard error
    double bias = 0;                        // as far as it is known; intervals are centred on value - bias

    // A value that is not random, whose error is that of rounding.
    static Entry exact(double value) { return {value, 1e-13 * std::max(1.0, std::abs(value))}; }

    // Of the interval at this level, by Student's t.
    double half_width(double level) const;
  };

  std::string title;  // for people, such as "Integral by scrambled Sobol points"
  std::vector<Entry> entries{};
  int64_t evaluations = 0;
  std::vector<Warning> warnings{};
  std::vector<std::string> labels{};  // of the entries, if they have any but their indices
  Facts facts{};
  Keyed<std::vector<double>> arrays{};

  // A code appears once: a second text is appended to the first.
  void warn(WarningCode code, const std::string& text);

  double fact(std::string_view key) const;
  std::vector<double> array(std::string_view key) const;
  std::string summary() const;
};

}  // namespace mcs
