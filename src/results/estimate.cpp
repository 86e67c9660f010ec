#include "results/estimate.hpp"

#include <algorithm>
#include <cmath>

#include "base/gamma_functions.hpp"
#include "base/special.hpp"
#include "results/common_warnings.hpp"
#include "results/page.hpp"

namespace mcs {
namespace {

// The t with P(|T| > t) = outside, by bisection in its logarithm. It is never below the normal's.
double student_t_limit(double outside, double df) {
  double low = -normal_quantile(outside / 2);
  if (df > 1e7 || low == 0) return low;
  double high = 1e150;
  for (int step = 0; step < 64; ++step) {
    const double t = std::sqrt(low) * std::sqrt(high);
    const double part = df / (df + t * t);
    const double rest = t * t / (df + t * t);
    (beta_tails(df / 2, 0.5, {{part, std::log(part)}, {rest, std::log(rest)}}).below > outside ? low : high) =
        t;
  }
  return high;
}

}  // namespace

double Estimate::Entry::half_width(double level) const {
  if (std_error == 0) return 0;
  return degrees_of_freedom > 0 && std_error < kInfinity
             ? std_error * student_t_limit(1 - level, degrees_of_freedom)
             : kInfinity;
}

void Estimate::warn(WarningCode code, const std::string& text) { add_warning(warnings, {code, text}); }

double Estimate::fact(std::string_view key) const {
  return key == "evaluations" ? static_cast<double>(evaluations)
                              : look_up(facts, key, "this estimate has no fact", {"evaluations"});
}

std::vector<double> Estimate::array(std::string_view key) const {
  if (key != "values" && key != "std_errors")
    return look_up(arrays, key, "this estimate has no array", {"values", "std_errors"});
  std::vector<double> column;
  for (const Entry& entry : entries) column.push_back(key == "values" ? entry.value : entry.std_error);
  return column;
}

std::string Estimate::summary() const {
  constexpr size_t kMostRows = 100;
  std::vector<std::vector<std::string>> rows = {{"", "value", "std_error", "2.5%", "97.5%"}};
  for (size_t i = 0; i < std::min(entries.size(), kMostRows); ++i) {
    const Entry& entry = entries[i];
    const double reach = entry.half_width(0.95);
    const auto shown = [&](double x) { return rounded(x, entry.std_error / 10); };
    rows.push_back({labels.empty() ? to_text(i) : printable(labels[i]), shown(entry.value),
                    with_digits(entry.std_error, 2), shown(entry.value - entry.bias - reach),
                    shown(entry.value - entry.bias + reach)});
  }
  std::string text = concat(title, evaluations > 0 ? concat(", from ", evaluations, " evaluations") : "",
                            "\n\n", align(rows));
  if (entries.size() > kMostRows) text += concat("and ", entries.size() - kMostRows, " more\n");
  return text + "\n" + verdict_text(warnings);
}

}  // namespace mcs
