#include "results/warning.hpp"

#include "base/text.hpp"
#include "results/page.hpp"

namespace mcs {

std::string verdict_text(const std::vector<Warning>& warnings) {
  if (warnings.empty()) return "No warnings: every check passed.\n";
  std::string text = concat(warnings.size(), warnings.size() == 1 ? " warning:\n" : " warnings:\n");
  for (const Warning& warning : warnings) text += wrap("- ", warning.text);
  return text;
}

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
