#include "results/psis.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/checks.hpp"
#include "results/pareto.hpp"

namespace mcs {

const OptionTable& psis_options() {
  static const OptionTable table{
      "psis",
      {real_option("relative_efficiency", 1.0, 0, kNoLimit,
                   "The effective share of the draws, if they come from MCMC. It sets the tail's length.")}};
  return table;
}

double smooth_tail(std::span<double> logs) {
  if (logs.empty()) return kInfinity;
  const double top = logs.back();
  const double threshold = std::exp(logs[0] - top);
  const auto tail = logs.subspan(1);
  std::vector<double> excesses;
  for (const double x : tail) excesses.push_back(std::exp(x - top) - threshold);
  const auto fit = fit_pareto(excesses);
  if (!fit) return kInfinity;

  // A prior worth ten draws pulls k towards 0.5. The scale stays that of the raw k.
  const auto length = static_cast<double>(tail.size());
  const double k = (length * fit->shape + 5) / (length + 10);
  for (size_t i = 0; i < tail.size(); ++i) {
    const double depth = -std::log1p(-(static_cast<double>(i) + 0.5) / length);
    const double excess = fit->scale * (k == 0 ? depth : std::expm1(k * depth) / k);
    tail[i] = top + std::min(0.0, std::log(threshold + excess));
  }
  return k;
}

double psis(std::span<double> log_weights, double efficiency) {
  const double top = std::ranges::max(log_weights);
  std::vector<std::pair<double, size_t>> ranked;
  for (size_t i = 0; i < log_weights.size(); ++i) {
    log_weights[i] -= top;
    if (log_weights[i] > -kInfinity) ranked.emplace_back(log_weights[i], i);
  }
  const size_t length = std::min(ranked.size(), pareto_tail_length(ranked.size(), efficiency) + 1);
  const auto tail = std::span(ranked).last(length);
  std::ranges::nth_element(ranked, ranked.end() - std::ssize(tail));
  std::ranges::sort(tail);
  std::vector<double> logs;
  for (const auto& entry : tail) logs.push_back(entry.first);
  const double k = smooth_tail(logs);
  for (size_t i = 0; i < length; ++i) log_weights[tail[i].second] = logs[i];

  double total = 0;
  for (const double x : log_weights) total += std::exp(x - logs.back());
  const double log_total = logs.back() + std::log(total);
  for (double& x : log_weights) x -= log_total;
  return k;
}

}  // namespace mcs
