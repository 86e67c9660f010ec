#include "results/warning.hpp"

#include "base/text.hpp"

namespace mcs {

std::optional<Warning> interruption_warning(Interruption interruption, const std::string& reached) {
  if (interruption == Interruption::cancelled) {
    return Warning{WarningCode::cancelled, concat("The run was cancelled after ", reached,
                                                  ". Let it finish for the full precision.")};
  }
  if (interruption == Interruption::time_limit) {
    return Warning{WarningCode::time_limit, concat("The time limit ended the run after ", reached,
                                                   ". Raise \"time_limit\" or \"threads\".")};
  }
  return std::nullopt;
}

}  // namespace mcs
