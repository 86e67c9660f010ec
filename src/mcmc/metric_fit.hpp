// Estimates a metric from draws and their gradients.
//
// The inverse metric S that brings the target nearest to a standard normal in Fisher divergence solves
// S Cov(g) S = Cov(u) (arXiv:2603.18845). For a normal target any dim + 1 points give it exactly.
#pragma once

#include <optional>
#include <span>

#include "mcmc/metric.hpp"

namespace mcs {

// A row for each draw, with its chain's mean taken off. Rows are in order of time.
struct Deviations {
  Matrix positions;
  Matrix gradients;
};

struct MetricChoice {
  std::optional<Metric::Kind> kind;  // from the data if empty
  size_t max_rank;
};

// Above this dimension a dense metric is used only on request.
inline constexpr size_t kLargestAutomaticDense = 500;

// sqrt(sd(u) / sd(g)) for each coordinate; `fallback` where the draws tell nothing.
std::vector<double> fit_scales(const Deviations& draws, std::span<const double> fallback);

Metric fit_metric(const Deviations& draws, std::vector<double> scales, const MetricChoice& choice);

}  // namespace mcs
