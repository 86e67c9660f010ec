#include "results/diagnostics.hpp"

#include <algorithm>
#include <vector>

#include "base/vector_ops.hpp"
#include "results/pareto.hpp"

namespace mcs {
namespace {

// Finite draws in an order that serves both uses: the half chains, then the middle draws of odd chains.
struct SplitDraws {
  explicit SplitDraws(Chains chains) : halves(2 * chains.count), half_length(chains.length() / 2) {
    values.reserve(chains.values.size());
    for (size_t c = 0; c < chains.count; ++c) {
      for (const auto half : {chains[c].first(half_length), chains[c].last(half_length)}) {
        values.insert(values.end(), half.begin(), half.end());
      }
    }
    if (chains.length() % 2 == 1) {
      for (size_t c = 0; c < chains.count; ++c) values.push_back(chains[c][half_length]);
    }
    sorted = sort_draws(values);
  }

  // `series` is a function of the values, in their order.
  Mixing mixing(std::span<const double> series) const {
    return Mixing({series.first(halves * half_length), halves});
  }
  double ess(std::span<const double> series) const {
    return half_length < Mixing::kLeastLengthForEss ? kNaN : mixing(series).ess();
  }

  size_t halves;
  size_t half_length;
  std::vector<double> values;
  std::vector<Ranked> sorted;
};

// Values about their mean, in a unit that keeps their fourth powers in range. It is a power of two, so that
// changing to it loses no digit.
struct Centred {
  Centred(std::span<const double> values, double largest_size)
      : unit(std::ldexp(1.0, std::clamp(std::ilogb(largest_size), -1000, 1000))), deviations(values.size()) {
    // The mean of values with a large offset may lie between two doubles, so the offset goes first.
    const double inverse = 1 / unit;
    const double offset = values.front() * inverse;
    std::ranges::transform(values, deviations.begin(), [=](double x) { return x * inverse - offset; });
    const double rest = mean_of(deviations);
    for (double& x : deviations) x -= rest;
    mean = (offset + rest) * unit;
  }

  double unit;
  double mean = 0;
  std::vector<double> deviations;
};

// The ESS of the event that a draw is at most the p quantile. The draw below the quantile stands in for it,
// since interpolation could round up to the draw above.
double ess_below(const SplitDraws& draws, double p) {
  const double threshold =
      draws.sorted[static_cast<size_t>(p * static_cast<double>(draws.sorted.size() - 1))].value;
  std::vector<double> indicator(draws.values.size());
  std::ranges::transform(draws.values, indicator.begin(),
                         [=](double x) { return x <= threshold ? 1.0 : 0.0; });
  return draws.ess(indicator);
}

// Fills in the mean, the sd and their errors, and returns the kurtosis.
double add_moments(const SplitDraws& draws, Diagnostics& result) {
  const Centred centred(draws.values, std::max(-draws.sorted.front().value, draws.sorted.back().value));
  const auto size = static_cast<double>(draws.values.size());
  std::vector<double> squares(draws.values.size());
  std::ranges::transform(centred.deviations, squares.begin(), [](double x) { return x * x; });
  const double second = mean_of(squares);
  const double kurtosis = dot(squares, squares) / size / (second * second);
  const double sd = std::sqrt(second * size / (size - 1));

  result.mean = centred.mean;
  result.sd = sd * centred.unit;
  result.ess_mean = draws.ess(centred.deviations);
  result.mcse_mean = sd / std::sqrt(result.ess_mean) * centred.unit;
  // The delta method, from Var(variance) = variance^2 (kurtosis - 1) / ESS of the squares.
  result.mcse_sd = std::sqrt(second * std::max(kurtosis - 1, 0.0) / draws.ess(squares)) / 2 * centred.unit;
  return kurtosis;
}

void add_rank_diagnostics(const SplitDraws& draws, const NormalScores& scores, Diagnostics& result) {
  Mixing location = draws.mixing(scores.of(draws.sorted));
  Mixing spread = draws.mixing(scores.of(fold(draws.sorted, result.median)));
  result.location = {location.rhat(), location.ess_within()};
  result.spread = {spread.rhat(), spread.ess_within()};
  result.rhat = std::fmax(result.location.rhat, result.spread.rhat);
  result.ess_bulk = location.ess();
  const double lower = ess_below(draws, 0.05);
  const double upper = ess_below(draws, 0.95);
  result.ess_tail = std::isunordered(lower, upper) ? kNaN : std::min(lower, upper);
}

// The variance rests on about size / kurtosis draws. Where those are many, or the kurtosis is no more than
// the Laplace distribution's, the errors are sound whatever a fit would say.
Tail heavier_tail(std::span<const Ranked> sorted, double kurtosis, double ess) {
  constexpr double kMildKurtosis = 6;
  constexpr double kManyDraws = 100;
  Tail heavier;
  if (!(kurtosis > kMildKurtosis && ess / kurtosis < kManyDraws)) return heavier;

  const double efficiency = std::min(ess / static_cast<double>(sorted.size()), 1.0);
  const size_t length = pareto_tail_length(sorted.size(), efficiency);
  for (const bool upper : {false, true}) {
    // Halved, so that differences cannot overflow.
    const auto from_end = [&](size_t i) {
      return (upper ? sorted[sorted.size() - 1 - i].value : -sorted[i].value) / 2;
    };
    std::vector<double> excesses;
    for (size_t i = length; i-- > 0;) {
      if (from_end(i) > from_end(length)) excesses.push_back(from_end(i) - from_end(length));
    }
    const auto fit = fit_pareto(excesses);
    if (fit && (std::isnan(heavier.shape) || fit->shape > heavier.shape)) {
      heavier = {fit->shape, static_cast<double>(excesses.size()) * efficiency};
    }
  }
  return heavier;
}

// The share of the distribution below the estimate is Beta(ESS p + 1, ESS (1 - p) + 1), and the error is half
// the distance between the draws at its 16% and 84% points. In place of those points we take its mean -+ sd,
// which skewness does not move to first order.
double quantile_error(const SplitDraws& draws, double p) {
  if (p == 0 || p == 1) return kNaN;
  const double ess = ess_below(draws, p);
  if (std::isnan(ess)) return kNaN;
  const double mean = (ess * p + 1) / (ess + 2);
  const double sd = std::sqrt(mean * (1 - mean) / (ess + 3));
  return quantile(draws.sorted, std::min(mean + sd, 1.0)) / 2 -
         quantile(draws.sorted, std::max(mean - sd, 0.0)) / 2;
}

Centred centre(std::span<const double> values) {
  const auto [least, most] = std::ranges::minmax(values);
  return {values, std::max(-least, most)};
}

}  // namespace

NormalScores scores_for(size_t chains, size_t length) { return NormalScores(chains * (length - length % 2)); }

Diagnostics diagnose(Chains chains, const NormalScores& scores) {
  Diagnostics result;
  if (chains.values.empty() || !all_finite(chains.values)) {
    result.defect = chains.values.empty() ? Defect::too_few : Defect::not_finite;
    return result;
  }
  const SplitDraws draws(chains);
  result.q05 = quantile(draws.sorted, 0.05);
  result.median = quantile(draws.sorted, 0.5);
  result.q95 = quantile(draws.sorted, 0.95);
  const double kurtosis = add_moments(draws, result);
  if (chains.length() >= kLeastLengthForRhat) add_rank_diagnostics(draws, scores, result);

  if (chains.length() < kLeastLengthForEss) {
    result.defect = Defect::too_few;
  } else if (std::isnan(result.rhat)) {
    result.defect = Defect::constant;
  } else {
    result.tail = heavier_tail(draws.sorted, kurtosis, std::fmin(result.ess_bulk, result.ess_tail));
  }
  return result;
}

void quantiles(Chains chains, std::span<const double> p, std::span<double> out, std::span<double> errors) {
  if (chains.values.empty() || !all_finite(chains.values)) {
    std::ranges::fill(out, kNaN);
    std::ranges::fill(errors, kNaN);
    return;
  }
  const SplitDraws draws(chains);
  for (size_t i = 0; i < p.size(); ++i) {
    if (!errors.empty()) errors[i] = quantile_error(draws, p[i]);
    out[i] = quantile(draws.sorted, p[i]);
  }
}

void autocorrelations(Chains chains, std::span<double> out) {
  const bool defined = chains.length() >= 2 && all_finite(chains.values);
  std::ranges::fill(out, defined ? 0 : kNaN);
  if (!defined) return;
  for (size_t c = 0; c < chains.count; ++c) {
    Mixing chain({centre(chains[c]).deviations, 1});
    // From the longest lag, which decides between dot products and a Fourier transform.
    for (size_t lag = out.size(); lag-- > 0;) out[lag] += chain.autocovariance(lag) / chain.autocovariance(0);
  }
  for (double& sum : out) sum /= static_cast<double>(chains.count);
}

double ebfmi(std::span<const double> energy) {
  if (energy.size() < 2 || !all_finite(energy)) return kNaN;
  const std::vector<double> e = centre(energy).deviations;
  double changes = 0;
  for (size_t i = 1; i < e.size(); ++i) changes += (e[i] - e[i - 1]) * (e[i] - e[i - 1]);
  return changes / dot(e, e);
}

}  // namespace mcs
