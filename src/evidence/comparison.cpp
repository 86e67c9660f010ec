#include "evidence/comparison.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <numeric>

#include "base/log_sums.hpp"
#include "results/mixing.hpp"

namespace mcs {
namespace {

// 0, then the odd multiples of ever smaller powers of two, each round scattered by reversing bits.
std::vector<size_t> spread_order(size_t count) {
  std::vector<size_t> order = {0};
  for (size_t stride = std::bit_ceil(count) / 2; stride > 0; stride /= 2) {
    for (size_t i = 0, known = order.size(); i < known; ++i) {
      if (order[i] + stride < count) order.push_back(order[i] + stride);
    }
  }
  return order;
}

double log_mean_exp(double a, double b) { return log_add(a, b) - std::numbers::ln2; }

}  // namespace

Comparison::Comparison(const Target& target, const Draws& draws, bool mirrored, size_t threads,
                       Stream& stream, Monitor& monitor)
    : draws_(draws),
      images_(mirrored ? 2 : 1),
      monitor_(monitor),
      folded_(target, draws, monitor),
      streams_(stream),
      runner_(threads),
      densities_(runner_.workers(), FreeDensity(target)),
      order_(spread_order(folded_.size())) {}

size_t Comparison::steps_within(int64_t evaluations) const {
  const size_t points = static_cast<size_t>(evaluations) / images_;
  return points - std::min(order_.size(), (points + 1) / 2);
}

int64_t Comparison::evaluations() const {
  int64_t total = 0;
  for (const FreeDensity& density : densities_) total += density.evaluations();
  return total;
}

void Comparison::advance(size_t end, size_t planned) {
  const size_t wave = runner_.workers() == 1 ? kBlock : 4 * kBlock * runner_.workers();
  do {
    const size_t first = steps();
    at_reference_.resize(std::min(end, first + wave));
    at_draws_.resize(std::min(steps(), order_.size()));
    log_densities_.resize(at_draws_.size());
    runner_.run((steps() - first + kBlock - 1) / kBlock, [&](size_t block) {
      evaluate(first + block * kBlock, std::min(steps(), first + (block + 1) * kBlock));
    });
    monitor_.report("sampling", static_cast<int64_t>(steps()), static_cast<int64_t>(planned));
  } while (steps() < end && !monitor_.should_stop());
}

void Comparison::evaluate(size_t first, size_t end) {
  FreeDensity& density = densities_[worker_index()];
  Stream stream = streams_[first / kBlock];
  std::vector<double> points;
  std::vector<double> fresh(dim());
  const auto add = [&](std::span<const double> u, const MultivariateNormal& reference) {
    points.insert(points.end(), u.begin(), u.end());
    if (images_ == 1) return;
    for (size_t j = 0; j < u.size(); ++j) points.push_back(2 * reference.shape().centre[j] - u[j]);
  };
  for (size_t step = first; step < end; ++step) {
    const size_t draw = order_[step % order_.size()];
    folded_.reference(draw).draw(stream, fresh);
    add(fresh, folded_.reference(draw));
    if (step < order_.size()) add(folded_.point(draw), folded_.reference(draw));
  }
  std::vector<double> values(points.size() / dim());
  density.values(points, values);

  const auto ratio_at = [&](size_t row, const MultivariateNormal& reference) {
    const auto u = std::span(points).subspan(row * dim(), dim());
    double log_reference = 0;
    double squared_distance = 0;
    reference.log_density(u, {&log_reference, 1});
    reference.squared_distances(u, {&squared_distance, 1});
    const double log_target = images_ == 1 ? values[row] : log_mean_exp(values[row], values[row + 1]);
    return Ratio{log_target - log_reference, squared_distance <= inner_squared_radius(dim())};
  };
  for (size_t step = first, row = 0; step < end; ++step) {
    const size_t draw = order_[step % order_.size()];
    at_reference_[step] = ratio_at(row, folded_.reference(draw));
    row += images_;
    if (step >= order_.size()) continue;
    log_densities_[step] = values[row];
    if (values[row] == -kInfinity) {
      fail(Fault::argument, "the log density is not finite at ", folded_.describe(draw), ", which is ",
           to_text(density.constrained(folded_.point(draw))), "; the draws must be of this target");
    }
    at_draws_[step] = ratio_at(row, folded_.reference(draw));
    row += images_;
  }
}

Ratios Comparison::ratios() const {
  std::vector<size_t> by_time(at_draws_.size());
  std::iota(by_time.begin(), by_time.end(), size_t{0});
  std::ranges::sort(by_time, {}, [&](size_t step) { return order_[step]; });
  Ratios ratios{{}, at_reference_, draws_.chains()};
  for (const size_t step : by_time) ratios.at_draws.push_back(at_draws_[step]);
  return ratios;
}

double Comparison::sd_from_record() const {
  const RunRecord& record = draws_.record();
  if (record.method.empty() || !record.free_scale || record.traces.empty()) return 0;
  std::vector<double> differences = log_densities_;
  for (size_t step = 0; step < differences.size(); ++step)
    differences[step] -= record.traces.front().values[order_[step]];
  return std::sqrt(Mixing({differences, 1}).autocovariance(0));
}

bool Comparison::lacks_the_prior() const {
  const RunRecord& record = draws_.record();
  if (!record.has_prior || record.traces.empty()) return false;
  Transform transform(densities_[0].target());
  std::vector<double> x(draws_.dim());
  for (size_t step = 0; step < std::min(kBlock, log_densities_.size()); ++step) {
    const double own = log_densities_[step] - transform.constrain(folded_.point(order_[step]), x);
    if (std::abs(own - record.traces.front().values[order_[step]]) > 1e-6 * (1 + std::abs(own))) return false;
  }
  return true;
}

std::optional<Warning> Comparison::nan_warning() const {
  int64_t count = 0;
  for (const FreeDensity& density : densities_) count += density.nan_count();
  if (count == 0) return std::nullopt;
  return Warning{
      WarningCode::nan_density,
      concat("The log density was NaN or plus infinity at ", count,
             " points, where the density was taken as 0. Declare the bounds, or mend the density.")};
}

}  // namespace mcs
