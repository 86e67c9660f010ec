#include "evidence/evidence.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "evidence/comparison.hpp"
#include "results/budget.hpp"

namespace mcs {
namespace {

// Beyond these errors the means rest on so few terms that the delta method fails.
constexpr double kLargestBridgeError = 0.2;
constexpr double kLargestReverseError = 0.1;
constexpr double kLargestMismatch = 5;  // standard errors
constexpr double kLargestSdFromRecord = 0.01;
constexpr size_t kStepsBeforeStopping = 16 * Comparison::kBlock;

// The first reason to distrust the result, or nothing.
std::string doubt(const Comparison& comparison, const Bridge& bridge, const LogEvidence& found,
                  bool reverse) {
  if (comparison.lacks_the_prior()) {
    return "The draws were made with the option \"prior\", and this target is the likelihood alone, so the "
           "value "
           "leaves the prior out. Give a target that is their product.";
  }
  if (const double sd = comparison.sd_from_record(); sd > kLargestSdFromRecord) {
    return concat(
        "The draws seem to be of another target: this log density and the one that the sampler "
        "recorded differ by more than a constant (sd ",
        with_digits(sd, 2), "). Sample this target.");
  }
  if (!(bridge.entry.std_error <= kLargestBridgeError)) {
    return "The target and the normal fitted to its draws overlap too little for the value or its error to "
           "hold. Check that the draws are of this target; then use more of them, or parameters in which it "
           "is nearer to normal.";
  }
  if (std::abs(bridge.mismatch) > kLargestMismatch) {
    return concat(
        "The draws do not follow this target's density: a check is off by ",
        with_digits(std::abs(bridge.mismatch), 2),
        " standard errors. Check that they are of this target, and that the chains have converged.");
  }
  if (reverse && !(found.entry.std_error <= kLargestReverseError))
    return "Too few draws carry the weight for the error to hold. Use the method \"bridge\", or more draws.";
  return {};
}

Estimate estimate_from(const Comparison& comparison, bool reverse) {
  const Ratios ratios = comparison.ratios();
  const Bridge bridge = bridge_estimate(ratios);
  const LogEvidence found =
      reverse ? reverse_estimate(ratios, comparison.dim(), bridge.entry.value) : LogEvidence(bridge);
  Estimate result{.title = concat("Log evidence by ", reverse ? "reverse importance" : "bridge", " sampling"),
                  .entries = {found.entry},
                  .evaluations = comparison.evaluations(),
                  .labels = {"log_evidence"},
                  .facts = {{"draws", static_cast<double>(ratios.at_draws.size())},
                            {"ess", found.ess},
                            {"overlap", bridge.overlap}}};
  if (const std::string text = doubt(comparison, bridge, found, reverse); !text.empty())
    result.warn(WarningCode::not_converged, text);
  return result;
}

}  // namespace

const OptionTable& evidence_options() {
  static const OptionTable table{
      "evidence",
      {choice_option("method", {"bridge", "reverse"}, "Bridge sampling, or reverse importance sampling."),
       int_option("reference_points", kAutomatic, 1, 1000,
                  "The most points taken from the reference for each draw: 1, or 64 if bridge sampling has a "
                  "tolerance to meet.")}};
  return table;
}

Estimate evidence(const Target& target, const Draws& draws, Stream& stream, const Options& options) {
  const Settings settings(options, {&evidence_options(), &budget_options(), &run_options()});
  target.check_complete();
  const bool reverse = settings.text("method") == "reverse";
  const Budget budget(settings);
  budget.require_at_least((reverse ? 2 : 4) * int64_t{Comparison::kBlock}, "the evidence");
  Monitor monitor(settings);
  const Monitor::Running running(monitor);
  Comparison comparison(target, draws, !reverse, settings.count("threads"), stream, monitor);

  size_t per_draw = budget.has_tolerance() && !reverse ? 64 : 1;
  if (settings.has("reference_points")) per_draw = settings.count("reference_points");
  const size_t affordable = comparison.steps_within(budget.evaluations());
  const size_t planned = std::min(affordable, per_draw * draws.chains() * draws.length());
  Estimate result;
  bool met = false;
  size_t end = budget.has_tolerance() ? kStepsBeforeStopping : planned;
  do {
    comparison.advance(std::min(end, planned), planned);
    result = estimate_from(comparison, reverse);
    met = budget.is_met(result.entries) && result.warnings.empty();
    end += end / (2 * Comparison::kBlock) * Comparison::kBlock;
  } while (!met && comparison.steps() < planned && !monitor.should_stop());

  const Interruption interruption = monitor.interruption();
  if (interruption == Interruption::none && planned < affordable && budget.has_tolerance() &&
      !budget.is_met(result.entries)) {
    result.warn(WarningCode::tolerance, reverse
                                            ? "These draws cannot meet the tolerance. Take more."
                                            : "These draws did not meet the tolerance. Take more, or raise "
                                              "\"reference_points\".");
  } else {
    budget.conclude(result, interruption);
  }
  if (const auto warning = comparison.nan_warning()) result.warn(warning->code, warning->text);
  for (const Warning& warning : draws.warnings()) {
    // The evidence needs no moments of the parameters.
    if (warning.code != WarningCode::heavy_tail) result.warn(warning.code, "In the draws: " + warning.text);
  }
  const auto steps = static_cast<int64_t>(comparison.steps());
  if (comparison.steps() < planned) monitor.report("sampling", steps, steps);
  return result;
}

}  // namespace mcs
