#include "results/run_facts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "results/diagnostics.hpp"

namespace mcs {
namespace {

[[noreturn]] void refuse_key(const RunRecord& record, std::string_view key,
                             const std::vector<std::string_view>& known) {
  if (std::ranges::find(known, key) == known.end()) {
    fail(Fault::unsupported, "key is \"", key, "\"; ", suggestion(key, known));
  }
  fail(Fault::unsupported, "these draws have no \"", key, "\": ",
       record.method.empty() ? "they did not come from a sampler"
                             : concat("the method \"", record.method, "\" did not record it"));
}

std::optional<Fact> fact_from_trace(const Trace* trace, size_t chains, Fact fact,
                                    double (*statistic)(std::span<const double>)) {
  if (trace == nullptr) return std::nullopt;
  for (size_t c = 0; c < chains; ++c) fact.values.push_back(statistic(Chains{trace->values, chains}[c]));
  return fact;
}

}  // namespace

const Trace* find_trace(const RunRecord& record, std::string_view key) {
  const auto found = std::ranges::find(record.traces, key, &Trace::key);
  return found == record.traces.end() ? nullptr : &*found;
}

std::optional<Fact> find_fact(const RunRecord& record, size_t chains, std::string_view key) {
  const auto found = std::ranges::find(record.facts, key, &Fact::key);
  if (found != record.facts.end()) return *found;
  if (key == "acceptance") {
    return fact_from_trace(find_trace(record, key), chains, {"acceptance", Fact::Combine::mean, {}}, mean_of);
  }
  if (key == "ebfmi") {
    return fact_from_trace(find_trace(record, "energy"), chains, {"ebfmi", Fact::Combine::smallest, {}},
                           ebfmi);
  }
  return std::nullopt;
}

double value_of(const Fact& fact, std::optional<size_t> chain) {
  const std::vector<double>& values = fact.values;
  if (chain) return values.at(*chain);
  if (fact.combine == Fact::Combine::sum) return std::accumulate(values.begin(), values.end(), 0.0);
  if (fact.combine == Fact::Combine::mean) return mean_of(values);
  double extreme = kNaN;
  for (const double x : values) {
    extreme = fact.combine == Fact::Combine::smallest ? std::fmin(extreme, x) : std::fmax(extreme, x);
  }
  return extreme;
}

std::span<const double> require_trace(const RunRecord& record, std::string_view key) {
  if (const Trace* trace = find_trace(record, key)) return trace->values;
  refuse_key(
      record, key,
      {"log_density", "acceptance", "step_size", "tree_depth", "leapfrog_steps", "divergent", "energy"});
}

Fact require_fact(const RunRecord& record, size_t chains, std::string_view key) {
  if (auto fact = find_fact(record, chains, key)) return *std::move(fact);
  refuse_key(record, key,
             {"ess", "pareto_k", "thin", "restarts", "evaluations", "warmup_evaluations", "nan_evaluations",
              "warmup", "acceptance", "divergences", "depth_limit_hits", "ebfmi"});
}

const Estimate& require_estimate(const RunRecord& record, std::string_view key) {
  for (const auto& [name, estimate] : record.estimates) {
    if (name == key) return estimate;
  }
  refuse_key(record, key, {"log_evidence", "model_probabilities", "marginals"});
}

std::span<const double> require_tuning(const RunRecord& record, size_t chain, std::string_view key) {
  if (chain < record.tuning.size()) {
    const Tuning& tuning = record.tuning[chain];
    if (const auto found = tuning.find(key); found != tuning.end()) return found->second;
    const bool low_rank_part = key == "metric_eigenvalues" || key == "metric_eigenvectors";
    if (low_rank_part && tuning.contains("inverse_metric")) return {};
  }
  refuse_key(record, key, {"step_size", "inverse_metric", "metric_eigenvalues", "metric_eigenvectors"});
}

}  // namespace mcs
