#include "mcmc/patches.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <optional>
#include <utility>

#include "base/series.hpp"
#include "base/vector_ops.hpp"
#include "mcmc/climb.hpp"
#include "mcmc/curvature.hpp"
#include "mcmc/walk_fit.hpp"

namespace mcs {
namespace {

constexpr int kMostPatches = 16;
constexpr size_t kLargestPatched = 16;  // in more dimensions they cost much and gain nothing
// A point's weight is the density over the proposal's, and a chain's stays there are in proportion to it.
constexpr double kLogLongStay = 1.4;  // four times the usual

// Forward differences find a peak well within its width.
class Differenced final : public Density {
 public:
  Differenced(LogDensity function, std::span<const double> scales)
      : function_(std::move(function)), scales_(scales) {}

  size_t dim() const override { return scales_.size(); }

  double value(std::span<const double> u) override {
    const double found = function_(u);
    return std::isfinite(found) ? found : -kInfinity;
  }

  double value_and_gradient(std::span<const double> u, std::span<double> gradient) override {
    const double here = value(u);
    std::vector<double> near(u.begin(), u.end());
    for (size_t i = 0; i < dim() && here > -kInfinity; ++i) {
      near[i] += 1e-5 * scales_[i];
      gradient[i] = (value(near) - here) / (near[i] - u[i]);
      if (!std::isfinite(gradient[i])) return -kInfinity;
      near[i] = u[i];
    }
    return here;
  }

 private:
  LogDensity function_;
  std::span<const double> scales_;
};

// The factor of a patch with a `local` shape, cut down to about the walk's length. There is none unless the
// shape is much thinner than the walk's in some direction, for otherwise the walk gets there by itself.
std::optional<Matrix> thin_shape(const Metric& local, const Metric& walk) {
  constexpr double kThin = 0.35;
  constexpr double kLongest = 2;
  const Matrix axes = walk.whitened_rows(local.dense_factor().transposed());
  if (!all_finite(axes.values())) return std::nullopt;
  auto spectrum = eigensystem(transposed_product(axes, axes));
  if (!spectrum || !(spectrum->values.front() > 0 && spectrum->values.front() < kThin * kThin))
    return std::nullopt;
  for (size_t k = 0; k < walk.dim(); ++k) {
    for (double& x : spectrum->vectors.row(k)) x *= std::min(std::sqrt(spectrum->values[k]), kLongest);
  }
  const auto root = cholesky(transposed_product(spectrum->vectors, spectrum->vectors));
  return root ? std::optional(product(walk.dense_factor(), *root)) : std::nullopt;
}

class Patcher {
 public:
  Patcher(TMixture fit, std::span<const Window* const> windows, const Metric& metric,
          const LogDensity& log_density, int64_t most_evaluations)
      : fit_(std::move(fit)),
        metric_(metric),
        log_density_(log_density),
        evaluations_left_(most_evaluations),
        df_(fit_.components()[0].df),
        centre_(centre_of(windows)),
        least_(centre_.size(), centre_),
        greatest_(least_),
        scratch_(centre_.size()) {
    for (const Window* window : windows) {
      for (size_t k = 0; k < window->size(); ++k) note_edges((*window)[k].position);
    }
    const std::vector<double> weights = log_weights(windows, fit_);
    const double usual = upper_median(weights);
    const auto dim = static_cast<double>(centre_.size());
    usual_at_peak_ = usual - ((df_ + dim) / 2 * std::log1p(dim / df_) - dim / 2);
    const size_t worst = std::ranges::max_element(weights) - weights.begin();
    const size_t length = windows[0]->size();
    if (weights[worst] > usual + kLogLongStay)
      starts_.push_back((*windows[worst / length])[worst % length].position);
    if (fit_.components().size() > 1) start_from_edges();
  }

  TMixture run() && {
    for (int made = 0; made < kMostPatches && !starts_.empty() && evaluations_left_ > 0;) {
      std::vector<double> start = std::move(starts_.front());
      starts_.pop_front();
      const std::optional<Point> top = worst_place_from(start);
      if (!top || !add_patch(*top)) continue;
      ++made;
      start_from_edges();
      starts_.push_back(std::move(start));
      starts_.push_back(further_out(top->position, 1.4));
    }
    return std::move(fit_);
  }

 private:
  void note_edges(const std::vector<double>& draw) {
    for (size_t i = 0; i < draw.size(); ++i) {
      if (draw[i] < least_[i][i]) least_[i] = draw;
      if (draw[i] > greatest_[i][i]) greatest_[i] = draw;
    }
  }

  // The user's function is not called far beyond the draws, where it may overflow.
  double log_density(std::span<const double> u) {
    constexpr double kRanges = 5;
    for (size_t i = 0; i < u.size(); ++i) {
      if (!(std::abs(u[i] - centre_[i]) <= kRanges * (greatest_[i][i] - least_[i][i]))) return -kInfinity;
    }
    return --evaluations_left_ >= 0 ? log_density_(u) : -kInfinity;
  }

  double log_weight(const Point& point, const TMixture& proposal) {
    return point.log_density - proposal.log_density(point.position, scratch_);
  }

  std::vector<double> further_out(std::vector<double> u, double factor) const {
    for (size_t i = 0; i < u.size(); ++i) u[i] = centre_[i] + factor * (u[i] - centre_[i]);
    return u;
  }

  // From the least and the greatest draw in each coordinate, and from twice as far out. It is done once.
  void start_from_edges() {
    if (std::exchange(has_edges_, true)) return;
    for (const auto* side : {&least_, &greatest_}) {
      for (const std::vector<double>& edge : *side) {
        if (std::ranges::find(starts_, edge) != starts_.end()) continue;
        starts_.push_front(further_out(edge, 2));
        starts_.push_back(edge);
      }
    }
  }

  // It climbs the density times the weight, which peaks where long stays matter most.
  std::optional<Point> worst_place_from(const std::vector<double>& start) {
    Differenced weighted([&](auto u) { return 2 * log_density(u) - fit_.log_density(u, scratch_); },
                         metric_.scales());
    Point top{start, std::vector<double>(start.size())};
    top.log_density = weighted.value_and_gradient(top.position, top.gradient);
    if (top.log_density == -kInfinity) return std::nullopt;
    std::vector<double> steps = metric_.scales();
    for (double& step : steps) step /= 10;
    climb(weighted, top, std::move(steps), {.gain = 0.1, .patience = 4, .iterations = 30});
    top.log_density = log_density(top.position);
    return log_weight(top, fit_) > usual_at_peak_ + kLogLongStay ? std::optional(top) : std::nullopt;
  }

  // Its share of the proposals is the mass that it would hold if it touched the density, within limits.
  bool add_patch(const Point& top) {
    constexpr double kNegligibleMass = 1e-6;
    Differenced density([&](auto u) { return log_density(u); }, metric_.scales());
    auto shape = thin_shape(curvature_metric(density, top, metric_.scales(), true), metric_);
    if (!shape || evaluations_left_ < 0) return false;
    TMixture::Component patch{1, df_, top.position, std::move(*shape)};
    const double mass = std::exp(log_weight(top, TMixture({patch})) - usual_at_peak_);
    if (!(mass > kNegligibleMass)) return false;
    patch.weight = std::clamp(mass, 0.01, 0.1);
    std::vector<TMixture::Component> parts = fit_.components();
    parts.push_back(std::move(patch));
    fit_ = TMixture(std::move(parts));
    return true;
  }

  TMixture fit_;
  const Metric& metric_;
  const LogDensity& log_density_;
  int64_t evaluations_left_;
  double df_;
  std::vector<double> centre_;
  // For each coordinate, the draw in which it is so.
  std::vector<std::vector<double>> least_;
  std::vector<std::vector<double>> greatest_;
  std::vector<double> scratch_;
  // The log weight at the top of a normal peak that is as well covered as the draws are. It is less than
  // theirs, because a t distribution is more pointed.
  double usual_at_peak_;
  std::deque<std::vector<double>> starts_;
  bool has_edges_ = false;
};

}  // namespace

TMixture with_patches(TMixture fit, std::span<const Window* const> windows, const Metric& metric,
                      const LogDensity& log_density, int64_t most_evaluations) {
  if (fit.dim() > kLargestPatched) return fit;
  return Patcher(std::move(fit), windows, metric, log_density, most_evaluations).run();
}

}  // namespace mcs
