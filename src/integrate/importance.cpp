#include "integrate/importance.hpp"

#include <algorithm>
#include <cmath>

#include "dist/weights.hpp"
#include "integrate/importance_coverage.hpp"
#include "integrate/importance_proposal.hpp"
#include "integrate/importance_sums.hpp"

namespace mcs {
namespace {

WeightedSums::Method method_of(const Settings& settings) {
  return {settings.text("estimator") == "unbiased", settings.integer("pareto_smoothing") != 0};
}

// The fit gets a third of the budget at most, and none of its points enter the estimates.
SharedDist own_proposal(ImportanceRun& run, const Integrand& integrand, const Settings& settings) {
  run.budget().require_at_least(3 * least_fitting_evaluations(run.target()), "fitting a proposal");
  const bool unbiased = method_of(settings).unbiased;
  const std::string& aim = settings.text("aim");
  const bool at_integrand = aim == "integrand" || (aim == "auto" && unbiased);
  const double share = unbiased && integrand.outputs == 1 ? 0.8 : 0.5;
  return fit_proposal(run, at_integrand ? integrand : Integrand{0, {}},
                      {run.remaining() / 3, settings.count("components"), share});
}

}  // namespace

const OptionTable& importance_options() {
  static const OptionTable table{
      "importance",
      {choice_option("estimator", {"self_normalised", "unbiased"},
                     "Divide the weighted sum by that of the weights, or by the number of samples."),
       int_option("pareto_smoothing", 0, 0, 1,
                  "1 replaces the largest weights by the quantiles of a Pareto fit.")}};
  return table;
}

const OptionTable& importance_sampling_options() {
  static const OptionTable table{
      "importance.sampling",
      {int_option("keep_samples", 0, 0, 1, "1 gives the estimates the arrays samples and log_weights."),
       choice_option(
           "aim", {"auto", "target", "integrand"},
           "What a fitted proposal follows: p, or |f| p as well. auto is integrand for the unbiased "
           "estimator.")}};
  return table;
}

ImportanceResult importance(const Target& target, SharedDist proposal, const Integrand& integrand,
                            Stream& stream, const Options& options) {
  target.check_complete();
  const Settings settings(
      options, {&importance_options(), &importance_sampling_options(), &proposal_options(), &budget_options(),
                &cluster_options(), &run_options()});
  const WeightedSums::Method method = method_of(settings);
  const bool has_outputs = integrand.outputs > 0;
  if (proposal) check_proposal(target, *proposal);
  if (proposal && method.unbiased && has_outputs && !proposal->traits().normalised)
    fail(Fault::option, "the estimator \"unbiased\" needs a normalised proposal; use \"self_normalised\"");
  ImportanceRun run(target, settings, stream);
  run.budget().require_at_least(2, "importance sampling");
  if (!proposal) proposal = own_proposal(run, integrand, settings);

  WeightedSums sums(integrand.outputs, method);
  CoverageCheck coverage(run, *proposal);
  const bool keep = settings.integer("keep_samples") != 0;
  std::vector<double> samples;
  std::vector<double> log_weights;
  const auto consume = [&](const WeightedBlock& block) {
    sums.add(block.log_weights, block.values);
    coverage.see(block);
    if (!keep) return;
    samples.insert(samples.end(), block.points.begin(), block.points.end());
    log_weights.insert(log_weights.end(), block.log_weights.begin(), block.log_weights.end());
  };
  // The tolerance is looked at after fixed counts, whatever the number of threads, and an error in doubt does
  // not meet it.
  const int64_t total = run.remaining() - coverage.evaluations();
  for (int64_t done = 0; done < total;) {
    const int64_t count = std::min(total - done, std::max<int64_t>(2048, done / 1024 * 256));
    run.sample("sampling", *proposal, integrand, count, consume);
    done += count;
    if (run.interrupted()) break;
    if (!run.budget().has_tolerance()) continue;
    const Estimate so_far = has_outputs ? sums.expectations() : sums.log_ratio();
    if (so_far.warnings.empty() && run.budget().is_met(so_far.entries)) break;
  }

  ImportanceResult result{sums.expectations(), sums.log_ratio()};
  if (const auto warning = coverage.probe(run)) {
    result.log_ratio.warn(warning->code, warning->text);
    if (!method.unbiased) result.expectations.warn(warning->code, warning->text);
  }
  std::vector<Warning> shared = run.finish();
  shared.insert(shared.end(), proposal->warnings().begin(), proposal->warnings().end());
  for (Estimate* estimate : {&result.expectations, &result.log_ratio}) {
    estimate->evaluations = run.spent();
    for (const Warning& warning : shared) estimate->warn(warning.code, warning.text);
    if (run.interrupted() || has_outputs == (estimate == &result.expectations))
      run.budget().conclude(*estimate, run.interruption());
    if (!keep) continue;
    estimate->arrays.emplace_back("samples", samples);
    estimate->arrays.emplace_back("log_weights", log_weights);
  }
  return result;
}

ImportanceResult importance_from_weights(std::span<const double> log_weights, size_t outputs,
                                         std::span<const double> values, const Options& options) {
  constexpr size_t kBlock = 256;
  const Settings settings(options, {&importance_options()});
  const std::vector<double> weights = weights_from_logs("log_weights", log_weights);
  WeightedSums sums(outputs, method_of(settings), log_weights.size());
  std::vector<double> block;
  for (size_t first = 0; first < log_weights.size(); first += kBlock) {
    const size_t n = std::min(kBlock, log_weights.size() - first);
    block.clear();
    for (size_t at = first * outputs; at < (first + n) * outputs; ++at) {
      const bool finite = std::isfinite(values[at]);
      if (!finite && weights[at / outputs] > 0)
        require_finite(concat("values[", at / outputs, "][", at % outputs, "]"), values[at]);
      block.push_back(finite ? values[at] : 0);
    }
    sums.add(log_weights.subspan(first, n), block);
  }
  ImportanceResult result{sums.expectations(), sums.log_ratio()};
  result.expectations.evaluations = result.log_ratio.evaluations = std::ssize(log_weights);
  return result;
}

}  // namespace mcs
