#include "results/verdict.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "results/common_warnings.hpp"
#include "results/page.hpp"
#include "results/run_facts.hpp"
#include "results/thresholds.hpp"

namespace mcs {
namespace {

// A quantity or a chain that fails a check.
struct Offender {
  double severity;
  std::string name;
  std::string figures;
};
using Offenders = std::vector<Offender>;

// "a (1.31), b (1.20), c (1.15) and 4 more", the worst first.
std::string list(Offenders offenders) {
  constexpr size_t kNamed = 3;
  std::ranges::stable_sort(offenders, std::greater(), &Offender::severity);
  const size_t named = std::min(offenders.size(), kNamed);
  std::string text;
  for (size_t i = 0; i < named; ++i) {
    if (i > 0) text += i + 1 == offenders.size() ? " and " : ", ";
    text += printable(offenders[i].name);
    if (!offenders[i].figures.empty()) text += concat(" (", offenders[i].figures, ")");
  }
  return named < offenders.size() ? concat(text, " and ", offenders.size() - named, " more") : text;
}

double worst(const Offenders& offenders) {
  return std::ranges::max(offenders, {}, &Offender::severity).severity;
}

struct Findings {
  Offenders rhat, low_ess, not_finite, constant, heavy_tail;
};

Findings examine(const Draws& draws) {
  const std::vector<Diagnostics> all = checked_diagnostics(draws);
  const Thresholds thresholds(draws.chains(), draws.length(), all.size());
  Findings found;
  for (size_t q = 0; q < all.size(); ++q) {
    const Diagnostics& d = all[q];
    const Concerns concerns = thresholds.check(d, draws.is_derived(q));
    if (!concerns.any()) continue;
    const std::string name = draws.name(q);
    if (concerns.rhat) found.rhat.push_back({d.rhat, name, rhat_text(d.rhat)});
    if (concerns.low_ess) {
      const double ess = smaller_ess(d);
      found.low_ess.push_back(
          {kLeastEss / ess, name, concat(ess == d.ess_bulk ? "bulk " : "tail ", ess_text(ess))});
    }
    if (concerns.heavy_tail)
      found.heavy_tail.push_back({d.tail.shape, name, "shape " + with_decimals(d.tail.shape, 2)});
    if (concerns.no_diagnostic && d.defect == Defect::not_finite) found.not_finite.push_back({0, name, ""});
    if (concerns.no_diagnostic && d.defect == Defect::constant) found.constant.push_back({0, name, ""});
  }
  return found;
}

// Each of these gives the text of a warning, or none if the check passed.

std::string rhat_warning(const Offenders& offenders, size_t chains) {
  constexpr double kLargeRhat = 1.1;
  if (offenders.empty()) return {};
  const std::string seen = concat(chains == 1 ? "The halves of the chain" : "The chains",
                                  " disagree: R-hat is above ", kRhatLimit, " for ", list(offenders), ". ");
  if (worst(offenders) < kLargeRhat) return seen + "Run longer, with more \"warmup\" and more \"draws\".";
  if (std::isinf(worst(offenders))) {
    return seen +
           "Each chain is stuck at a value of its own, so do not use these draws. Check the starting points, "
           "and whether the target has several modes or is improper.";
  }
  return seen +
         "Do not use these draws. The target may have several modes, or be improper: plot each chain, and "
         "check that a prior or the data confine every parameter. If they do, reparameterise or raise "
         "\"warmup\".";
}

std::string ess_warning(const Offenders& offenders) {
  if (offenders.empty()) return {};
  // A quarter more than would just do, since the ESS is itself an estimate.
  const std::string factor = with_decimals(std::ceil(1.25 * worst(offenders)), 0);
  return concat("The effective sample size is under ", kLeastEss, " for ", list(offenders),
                ", too few to trust the estimates or their errors. Take at least ", factor,
                " times as many draws, or reparameterise.");
}

std::string no_diagnostic_warning(const Findings& found, const Draws& draws) {
  std::string text;
  if (draws.length() < kLeastLengthForEss && draws.quantities() > 0) {
    text += concat(" There are too few draws to check: ", draws.length(), " a chain, where at least ",
                   kLeastLengthForEss, " are needed. Take more draws.");
  }
  if (!found.not_finite.empty()) {
    text += concat(" Some draws of ", list(found.not_finite),
                   " are not finite, so there are no statistics for them. Look for an overflow or an "
                   "undefined operation in the model.");
  }
  if (!found.constant.empty()) {
    text += concat(" The draws of ", list(found.constant),
                   " are constant, so they cannot be checked. Unless that is intended, the chains never "
                   "moved: check the starting points and the density around them.");
  }
  return text.empty() ? text : text.substr(1);
}

std::string ebfmi_warning(const Draws& draws) {
  const auto fact = find_fact(draws.record(), draws.chains(), "ebfmi");
  if (!fact || draws.length() < kLeastLengthForEss) return {};
  Offenders offenders;
  for (size_t c = 0; c < fact->values.size(); ++c) {
    const double value = fact->values[c];
    if (value < kLeastEbfmi) offenders.push_back({-value, concat("chain ", c + 1), with_decimals(value, 3)});
  }
  if (offenders.empty()) return {};
  return concat("E-BFMI is under ", kLeastEbfmi, " for ", list(offenders),
                ": the energy changes slowly, and the tails may be missed. Look for a funnel or a heavy "
                "tail, and reparameterise; a hierarchical model often needs its non-centred form.");
}

std::string tail_warning(const Offenders& offenders) {
  if (offenders.empty()) return {};
  return concat("A generalised Pareto fit finds a heavy tail in ", list(offenders),
                ". From a shape of 0.5 the sd and the error of the mean do not exist, and from 1 nor does "
                "the mean. Report quantiles, or use a logarithm or a prior with lighter tails.");
}

}  // namespace

std::vector<Diagnostics> checked_diagnostics(const Draws& draws) {
  if (draws.record().models.empty()) return draws.all_diagnostics();
  Diagnostics index = draws.diagnostics(0);
  index.tail = {};  // it is bounded, however rare a model is
  return {index};
}

std::vector<Warning> verdict(const Draws& draws) {
  std::vector<Warning> warnings = draws.record().warnings;
  if (draws.record().self_checked) return warnings;
  const auto add = [&](WarningCode code, const std::string& text) {
    if (!text.empty()) add_warning(warnings, {code, text});
  };
  const Findings found = examine(draws);
  add(WarningCode::rhat, rhat_warning(found.rhat, draws.chains()));
  add(WarningCode::low_ess, ess_warning(found.low_ess));
  if (!found.low_ess.empty()) add(WarningCode::low_ess, draws.record().advice);
  add(WarningCode::no_diagnostic, no_diagnostic_warning(found, draws));
  add(WarningCode::low_ebfmi, ebfmi_warning(draws));
  add(WarningCode::heavy_tail, tail_warning(found.heavy_tail));
  return warnings;
}

}  // namespace mcs
