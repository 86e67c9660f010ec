#include "smc/smc_fit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/vector_ops.hpp"
#include "mcmc/curvature.hpp"

namespace mcs {
namespace {

using Component = TMixture::Component;

std::vector<double> weighted_sds(const Matrix& points, std::span<const double> weights, double total) {
  std::vector<double> mean(points.columns());
  combine_rows(points.data(), weights, mean);
  std::vector<double> sds(mean.size());
  for (size_t i = 0; i < points.rows(); ++i) {
    for (size_t j = 0; j < sds.size(); ++j)
      sds[j] += weights[i] * std::pow(points(i, j) - mean[j] / total, 2);
  }
  for (double& sd : sds) sd = std::isnormal(sd / total) ? std::sqrt(sd / total) : 1;
  return sds;
}

}  // namespace

// The tails lighten along the path, so the best df is sought beside the last one.
std::vector<Component> SmcFitter::choose_tails(std::vector<Component> parts, const Matrix& points,
                                               std::span<const double> weights) {
  const double lightest = 8 + 2 * static_cast<double>(dim_);
  std::vector<double> log_densities(points.rows());
  double best = -kInfinity;
  for (const double df : {std::max(df_ / 2.5, 2.0), std::min(df_, lightest), std::min(df_ * 2.5, lightest)}) {
    for (Component& part : parts) part.df = df;
    TMixture(parts).log_densities(points.values(), log_densities);
    if (const double score = dot(weights, log_densities); score > best) {
      best = score;
      df_ = df;
    }
  }
  for (Component& part : parts) part.df = df_;
  return parts;
}

void SmcFitter::fit(const Matrix& points, std::span<const double> weights, double exponent, Stream& stream,
                    Stride& stride) {
  constexpr double kShareOfModes = 0.15;
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  if (dim_ > kLargestDenseWalk) {
    stride.metric = std::make_shared<const Metric>(weighted_sds(points, weights, total));
    return;
  }
  const auto dim = static_cast<double>(dim_);
  const double ess = total * total / dot(weights, weights);
  const double affordable = 1 + ess / ((dim + 1) * (dim + 2));
  const TMixtureFit settings{
      .most_components = static_cast<size_t>(std::min(affordable, 6.0)), .df = df_, .most_iterations = 8};
  std::vector<Component> parts =
      choose_tails(fit_t_mixture(points, weights, settings, stream).components(), points, weights);
  stride.metric =
      std::make_shared<const Metric>(std::ranges::max_element(parts, {}, &Component::weight)->lower);
  // New points lie further from a fit than those that it was fitted to.
  for (Component& part : parts) part.widen(1 + std::min(dim / (2 * ess), 0.2));
  // A narrow mode has no particles until late on the path, and by then only a jump can reach it.
  for (Component mode : modes_) {
    mode.weight = kShareOfModes / static_cast<double>(modes_.size());
    mode.widen(1 / std::sqrt(std::max(exponent, 1e-6)));
    parts.push_back(std::move(mode));
  }
  stride.fit = std::make_shared<const TMixture>(std::move(parts));
}

}  // namespace mcs
