#include "results/common_warnings.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace mcs {

void add_warning(std::vector<Warning>& warnings, const Warning& warning) {
  const auto same = std::ranges::find(warnings, warning.code, &Warning::code);
  if (same == warnings.end()) {
    warnings.push_back(warning);
  } else {
    same->text += " " + warning.text;
  }
}

bool warn_of_interruption(std::vector<Warning>& warnings, Interruption interruption,
                          const std::string& reached) {
  const auto warning = interruption_warning(interruption, reached);
  if (warning) add_warning(warnings, *warning);
  return warning.has_value();
}

Warning tolerance_warning(double shortfall, std::string_view ending) {
  return {WarningCode::tolerance,
          concat("The budget ran out with a 95% interval ", with_digits(shortfall, 3),
                 " times as wide as the tolerance. Raise \"max_evaluations\"", ending)};
}

Warning nan_density_warning(const std::string& points, const std::string& example) {
  return {
      WarningCode::nan_density,
      concat("The log density or its gradient was NaN or infinite at ", points, ", such as ", example,
             ". They were treated as having no probability. Mend the function there, or declare bounds.")};
}

void reword_for_annealing(Estimate& estimate, size_t count, std::string_view carriers,
                          std::string_view outcome) {
  for (Warning& warning : estimate.warnings) {
    const std::string seen = warning.code == WarningCode::heavy_tail
                                 ? "The weights have a heavy tail"
                                 : concat("A few ", carriers, " hold most of the weight");
    warning.text = concat(seen, " (Pareto k ", with_decimals(estimate.fact("pareto_k"), 2), ", ESS ",
                          with_decimals(estimate.fact("ess"), 0), " of ", count, "), so ", outcome);
  }
}

}  // namespace mcs
