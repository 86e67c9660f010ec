#include "results/pareto.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace mcs {
namespace {

// The likeliest shape and scale, in units of `unit`, among those with shape / scale = ratio.
ParetoFit profile(std::span<const double> excesses, double unit, double ratio) {
  double sum = 0;
  for (const double x : excesses) sum += ratio == 0 ? x / unit : std::log1p(ratio * (x / unit));
  const double mean = sum / static_cast<double>(excesses.size());
  return ratio == 0 ? ParetoFit{0, mean} : ParetoFit{mean, mean / ratio};
}

}  // namespace

size_t pareto_tail_length(size_t draws, double efficiency) {
  const auto size = static_cast<double>(draws);
  return static_cast<size_t>(std::ceil(std::min(size / 5, 3 * std::sqrt(size / efficiency))));
}

// The ratio is averaged over a grid of quantiles of its prior, weighted by the profile likelihood.
std::optional<ParetoFit> fit_pareto(std::span<const double> excesses) {
  if (excesses.size() < 5) return std::nullopt;
  const double quartile = excesses[(excesses.size() + 2) / 4 - 1];
  if (quartile <= 0) return std::nullopt;

  const auto n = static_cast<double>(excesses.size());
  const size_t points = 30 + static_cast<size_t>(std::sqrt(n));
  std::vector<double> ratios(points);
  std::vector<double> log_likelihoods(points);
  for (size_t j = 0; j < points; ++j) {
    const double spread = std::sqrt(static_cast<double>(points) / (static_cast<double>(j) + 0.5)) - 1;
    ratios[j] = spread / 3 - quartile / excesses.back();
    const ParetoFit fit = profile(excesses, quartile, ratios[j]);
    log_likelihoods[j] = -n * (std::log(fit.scale) + fit.shape + 1);
  }

  const double largest = std::ranges::max(log_likelihoods);
  double total = 0;
  double weighted = 0;
  for (size_t j = 0; j < points; ++j) {
    const double weight = std::exp(log_likelihoods[j] - largest);
    total += weight;
    weighted += weight * ratios[j];
  }
  const ParetoFit fit = profile(excesses, quartile, weighted / total);
  if (!std::isfinite(fit.shape)) return std::nullopt;
  return ParetoFit{fit.shape, fit.scale * quartile};
}

}  // namespace mcs
