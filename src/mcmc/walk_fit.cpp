#include "mcmc/walk_fit.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/vector_ops.hpp"
#include "mcmc/wide_copies.hpp"
#include "results/mixing.hpp"

namespace mcs {
namespace {

// It is 0 for a perfect proposal.
double log_weight_variance(std::span<const Window* const> windows, const TMixture& proposal) {
  std::vector<double> weights = log_weights(windows, proposal);
  const double mean = mean_of(weights);
  for (double& x : weights) x -= mean;
  return dot(weights, weights) / static_cast<double>(weights.size());
}

}  // namespace

std::vector<double> centre_of(std::span<const Window* const> windows) {
  const auto& origin = (*windows[0])[0].position;
  std::vector<double> sum(origin.size());
  std::vector<double> offset(origin.size());
  for (const Window* window : windows) {
    for (size_t k = 0; k < window->size(); ++k) {
      add_scaled((*window)[k].position, -1, origin, offset);
      add_scaled(1, offset, sum);
    }
  }
  add_scaled(origin, 1 / static_cast<double>(windows.size() * windows[0]->size()), sum, sum);
  return sum;
}

std::vector<double> log_weights(std::span<const Window* const> windows, const TMixture& proposal) {
  std::vector<double> scratch(proposal.dim());
  std::vector<double> weights;
  for (const Window* window : windows) {
    for (size_t k = 0; k < window->size(); ++k)
      weights.push_back((*window)[k].log_density - proposal.log_density((*window)[k].position, scratch));
  }
  return weights;
}

EffectiveDraws effective_draws(std::span<const Window* const> windows, size_t count) {
  count = std::min(count, windows[0]->size());
  const size_t dim = (*windows[0])[0].position.size();
  const auto fewest = static_cast<double>(windows.size());
  if (count < Mixing::kLeastLengthForEss) return {fewest, fewest};
  EffectiveDraws found{kInfinity, 0};
  std::vector<double> series;
  for (size_t i = 0; i < dim; ++i) {
    series.clear();
    for (const Window* window : windows) {
      for (size_t k = window->size() - count; k < window->size(); ++k)
        series.push_back((*window)[k].position[i]);
    }
    const double ess = Mixing({series, windows.size()}).ess();
    found.least = std::min(found.least, ess > fewest ? ess : fewest);
    found.typical += 1 / (ess > fewest ? ess : fewest);
  }
  found.typical = static_cast<double>(dim) / found.typical;
  return found;
}

// The weight is Ledoit and Wolf's, with a floor: a walk that has not yet crossed the target shows too small a
// spread.
Metric fit_covariance(std::span<const Window* const> windows, const Metric& present, double scale,
                      bool dense) {
  const size_t dim = present.dim();
  const double effective = effective_draws(windows, windows[0]->size()).typical;
  Matrix draws = deviations(windows).positions;
  const double unit = scale * scale * static_cast<double>(draws.rows());
  if (!dense || dim == 1) {
    std::vector<double> scales = present.scales();
    const double weight = 10 / (10 + effective);
    for (size_t i = 0; i < dim; ++i) {
      double squares = 0;
      for (size_t row = 0; row < draws.rows(); ++row) squares += std::pow(draws(row, i) / scales[i], 2);
      const double fitted = scales[i] * scale * std::sqrt(weight + (1 - weight) * squares / unit);
      if (std::isnormal(fitted)) scales[i] = fitted;
    }
    return Metric(std::move(scales));
  }
  draws = present.whitened_rows(draws);
  Matrix covariance = transposed_product(draws, draws);
  for (double& x : std::span(covariance.data(), dim * dim)) x /= unit;
  double trace = 0;
  for (size_t i = 0; i < dim; ++i) trace += covariance(i, i);
  const auto size = static_cast<double>(dim);
  const double squares = dot(covariance.values(), covariance.values());
  const double noise = (trace * trace + squares) / effective;
  const double weight = std::clamp(noise / (squares - 2 * trace + size), size / (size + effective), 1.0);
  for (double& x : std::span(covariance.data(), dim * dim)) x *= (1 - weight) * scale * scale;
  for (size_t i = 0; i < dim; ++i) covariance(i, i) += weight * scale * scale;
  const auto root = cholesky(std::move(covariance));
  return root ? Metric(product(present.dense_factor(), *root)) : present;
}

std::shared_ptr<const TMixture> fit_proposal(std::span<const Window* const> windows, const Metric& metric,
                                             bool mixtures, const std::shared_ptr<const TMixture>& present) {
  const auto dim = static_cast<double>(metric.dim());
  const double effective = effective_draws(windows, windows[0]->size()).typical;
  Matrix factor = metric.dense_factor();
  if (effective < 8 + dim || !all_finite(factor.values())) return nullptr;
  // In many dimensions a heavier tail would rarely be accepted.
  const double df = 5 + dim / 2;
  auto best = std::make_shared<const TMixture>(
      std::vector<TMixture::Component>{{1, df, centre_of(windows), std::move(factor)}});
  if (!mixtures) return best;
  // A mixture has seen these very draws, so it must win clearly.
  const double to_beat = 0.8 * log_weight_variance(windows, *best);
  // One long stay can leave too few effective draws for a new mixture.
  if (present && present->components().size() > 1 && log_weight_variance(windows, *present) < to_beat)
    best = present;
  if (effective < 15 * dim) return best;
  Matrix points(0, metric.dim());
  for (const Window* window : windows) {
    for (size_t k = 0; k < window->size(); ++k) points.append_row((*window)[k].position);
  }
  Stream stream(points.rows(), 0);
  const TMixture mixture = fit_t_mixture(points, {}, {.df = df, .most_effective_points = effective}, stream);
  if (!(log_weight_variance(windows, mixture) < to_beat)) return best;
  return std::make_shared<const TMixture>(with_wide_copies(mixture));
}

// Two independent draws of a normal are at a squared distance of 2 dim.
bool overlap(const Window& first, const Window& second, const Metric& metric) {
  const std::array<const Window*, 2> both = {&first, &second};
  Matrix gap(1, metric.dim());
  add_scaled(centre_of({&both[0], 1}), -1, centre_of({&both[1], 1}), gap.row(0));
  gap = metric.whitened_rows(gap);
  return dot(gap.values(), gap.values()) < 20 + 4 * static_cast<double>(metric.dim());
}

}  // namespace mcs
