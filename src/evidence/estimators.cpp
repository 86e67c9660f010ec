#include "evidence/estimators.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "base/gamma_functions.hpp"
#include "base/series.hpp"
#include "results/mixing.hpp"

namespace mcs {
namespace {

template <class Term>
std::vector<double> terms_of(std::span<const Ratio> ratios, Term term) {
  std::vector<double> terms(ratios.size());
  std::ranges::transform(ratios, terms.begin(), term);
  return terms;
}

double logistic(double x) { return 1 / (1 + std::exp(-x)); }

struct Average {
  double mean;
  double variance;  // of one term
  double ess;

  double squared_error() const { return variance / ess; }
  double squared_log_error() const { return squared_error() / mean / mean; }
};

Average independent_average(std::span<const double> terms) {
  const double mean = mean_of(terms);
  const auto n = static_cast<double>(terms.size());
  double squares = 0;
  for (const double term : terms) squares += (term - mean) * (term - mean);
  return {mean, squares / (n - 1), n};
}

// The pieces are the chains, or near enough after thinning, so chains that disagree lower the ESS.
Average correlated_average(std::span<const double> terms, size_t chains) {
  Average average = independent_average(terms);
  const size_t pieces = std::clamp<size_t>(terms.size() / 100, 1, chains);
  const double ess = Mixing({terms.first(terms.size() / pieces * pieces), pieces}).ess();
  if (ess > 0) average.ess = ess;
  return average;
}

// An error from few effective draws is itself uncertain.
Estimate::Entry entry_of(double value, double variance, double ess) {
  return {value, variance >= 0 ? std::sqrt(variance) : kInfinity, std::max(2.0, ess / 2)};
}

// With c = ln Z - ln odds, the bridge equation is
//   mean over the reference of logistic(l - c) = odds * mean over the draws of logistic(c - l).
struct BridgeTerms {
  BridgeTerms(const Ratios& ratios, double c)
      : at_draws(terms_of(ratios.at_draws, [=](Ratio r) { return logistic(c - r.log); })),
        at_reference(terms_of(ratios.at_reference, [=](Ratio r) { return logistic(r.log - c); })) {}

  std::vector<double> at_draws;
  std::vector<double> at_reference;
};

// The size of the derivative in c of the log of the terms' mean.
double log_slope(std::span<const double> terms) {
  double sum = 0;
  double slope = 0;
  for (const double term : terms) {
    sum += term;
    slope += term * (1 - term);
  }
  return slope / sum;
}

struct Root {
  double c;
  bool found;
};

// Newton's method in a bracket. The equation is monotone in c, and the usual fixed-point iteration crawls
// where the overlap is small.
Root solve_bridge(const Ratios& ratios, double odds, double c) {
  double low = -kInfinity;
  double high = kInfinity;
  double reach = 4;
  for (int step = 0; step < 200; ++step) {
    const BridgeTerms terms(ratios, c);
    const double left = mean_of(terms.at_reference);
    if (!(left > 0) && step == 0) break;
    const double excess = std::log(left) - std::log(odds * mean_of(terms.at_draws));
    if (std::isnan(excess)) break;
    const double move = excess / (log_slope(terms.at_reference) + log_slope(terms.at_draws));
    if (std::abs(move) <= 1e-10 + 1e-15 * std::abs(c)) return {c + move, true};
    (excess > 0 ? low : high) = c;
    c += std::abs(move) < reach ? move : std::copysign(reach *= 2, excess);
    if (c <= low || c >= high) c = low / 2 + high / 2;
  }
  return {c, false};
}

// Weighted by their bridge terms, both samples are of one distribution. This compares their means of a
// bounded function of the ratio.
double mismatch(const Ratios& ratios, const BridgeTerms& terms) {
  const Average logs = independent_average(terms_of(ratios.at_draws, [](Ratio r) { return r.log; }));
  const auto score = [&](Ratio r) { return std::tanh((r.log - logs.mean) / std::sqrt(logs.variance)); };
  // Returns the weighted mean, and leaves each point's influence on it.
  const auto weigh = [](std::vector<double>& scores, std::span<const double> weights) {
    const double mean_weight = mean_of(weights);
    double mean = 0;
    for (size_t i = 0; i < scores.size(); ++i) mean += weights[i] / mean_weight * scores[i];
    mean /= static_cast<double>(scores.size());
    for (size_t i = 0; i < scores.size(); ++i) scores[i] = weights[i] / mean_weight * (scores[i] - mean);
    return mean;
  };
  std::vector<double> at_draws = terms_of(ratios.at_draws, score);
  std::vector<double> at_reference = terms_of(ratios.at_reference, score);
  const double difference = weigh(at_draws, terms.at_draws) - weigh(at_reference, terms.at_reference);
  if (!std::isfinite(difference)) return kNaN;
  return difference / std::sqrt(correlated_average(at_draws, ratios.chains).squared_error() +
                                independent_average(at_reference).squared_error());
}

}  // namespace

double inner_squared_radius(size_t dim) {
  const auto d = static_cast<double>(dim);
  return d + std::sqrt(2 * d);
}

Bridge bridge_estimate(const Ratios& ratios) {
  const std::vector<double> logs = terms_of(ratios.at_draws, [](Ratio r) { return r.log; });

  // The optimal odds count the draws by their effective number, which a first solution gives.
  Bridge bridge{{{upper_median(logs), kInfinity}, static_cast<double>(logs.size())}, 0, kNaN};
  for (const bool last : {false, true}) {
    const double odds = bridge.ess / static_cast<double>(ratios.at_reference.size());
    const Root root = solve_bridge(ratios, odds, bridge.entry.value - std::log(odds));
    if (!root.found) break;
    const BridgeTerms terms(ratios, root.c);
    const Average draws = correlated_average(terms.at_draws, ratios.chains);
    bridge.entry.value = root.c + std::log(odds);
    bridge.ess = draws.ess;
    if (!last) continue;
    const double variance =
        draws.squared_log_error() + independent_average(terms.at_reference).squared_log_error();
    bridge.entry = entry_of(bridge.entry.value, variance, draws.ess);
    bridge.overlap = std::min(1.0, draws.mean * (1 + odds));
    bridge.mismatch = mismatch(ratios, terms);
  }
  return bridge;
}

LogEvidence reverse_estimate(const Ratios& ratios, size_t dim, double pilot) {
  constexpr double kLargestWeight = 4;
  const double floor = pilot - std::log(kLargestWeight);
  // The reference's own points measure the share of the ellipsoid's mass that the cap leaves.
  std::vector<double> shares;
  for (const Ratio& r : ratios.at_reference) {
    if (r.inner) shares.push_back(std::exp(std::min(0.0, r.log - floor)));
  }
  const Average share = independent_average(shares);
  const Average weights = correlated_average(
      terms_of(ratios.at_draws,
               [=](Ratio r) { return r.inner ? std::exp(std::min(0.0, floor - r.log)) : 0; }),
      ratios.chains);
  if (!(share.mean > 0 && weights.mean > 0)) return {{pilot, kInfinity}, 0};

  const double half = inner_squared_radius(dim) / 2;
  const double mass = gamma_tails(static_cast<double>(dim) / 2, {half, std::log(half)}).below;
  return {entry_of(floor + std::log(mass * share.mean) - std::log(weights.mean),
                   weights.squared_log_error() + share.squared_log_error(), weights.ess),
          weights.ess};
}

}  // namespace mcs
