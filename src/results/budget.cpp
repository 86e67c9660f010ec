#include "results/budget.hpp"

#include <algorithm>
#include <cmath>

#include "results/common_warnings.hpp"

namespace mcs {

const OptionTable& budget_options() {
  static const OptionTable table{
      "budget",
      {int_option("max_evaluations", 1'000'000, 1, 1e18,
                  "The most points at which the user's function is evaluated."),
       real_option("abs_tolerance", kAutomatic, 0, kNoLimit,
                   "Stop once every 95% interval reaches no further than this from its value."),
       real_option("rel_tolerance", kAutomatic, 0, kNoLimit,
                   "Likewise, as a share of the value. With both, either is enough.")}};
  return table;
}

Budget::Budget(const Settings& settings)
    : evaluations_(settings.integer("max_evaluations")),
      absolute_(settings.has("abs_tolerance") ? settings.real("abs_tolerance") : 0),
      relative_(settings.has("rel_tolerance") ? settings.real("rel_tolerance") : 0) {}

void Budget::require_at_least(int64_t least, std::string_view method) const {
  if (evaluations_ < least) {
    fail(Fault::option, "option \"max_evaluations\" is ", evaluations_, "; ", method, " needs at least ",
         least, " here");
  }
}

// The largest ratio of an interval's reach to what is allowed.
double Budget::shortfall(std::span<const Estimate::Entry> entries) const {
  double worst = 0;
  double factor = 0;
  double factor_df = kNaN;
  for (const auto& [value, std_error, df, bias] : entries) {
    if (std_error == 0) continue;
    if (df != factor_df) factor = Estimate::Entry{0, 1, factor_df = df}.half_width(0.95);
    const double ratio = factor * std_error / std::max(absolute_, relative_ * std::abs(value));
    worst = std::isnan(ratio) ? kInfinity : std::max(worst, ratio);
  }
  return worst;
}

bool Budget::is_met(std::span<const Estimate::Entry> entries) const {
  return has_tolerance() && shortfall(entries) <= 1;
}

void Budget::conclude(Estimate& estimate, Interruption interruption) const {
  if (warn_of_interruption(estimate.warnings, interruption, concat(estimate.evaluations, " evaluations")))
    return;
  if (!has_tolerance() || is_met(estimate.entries)) return;
  add_warning(estimate.warnings,
              tolerance_warning(shortfall(estimate.entries),
                                absolute_ > 0 ? "." : "; for a value near 0, give \"abs_tolerance\" too."));
}

}  // namespace mcs
