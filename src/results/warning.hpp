// Reasons why a result may mislead.
#pragma once

#include <optional>
#include <string>

#include "base/progress.hpp"

namespace mcs {

// The numbers are permanent.
enum class WarningCode {
  cancelled = 1,
  time_limit,
  nan_density,
  gradient,
  improper,
  rhat,
  low_ess,
  no_diagnostic,
  divergence,
  depth_limit,
  low_ebfmi,
  heavy_tail,
  tolerance,
};

struct Warning {
  WarningCode code;
  std::string text;  // what was seen, then what to try
};

// `reached` says how far the work had come, such as "120 of 1000 draws a chain".
std::optional<Warning> interruption_warning(Interruption interruption, const std::string& reached);

}  // namespace mcs
