#include "model/free_density.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/checks.hpp"
#include "base/vector_ops.hpp"

namespace mcs {

FreeDensity::FreeDensity(const Target& target, bool own_scale)
    : evaluator_(target),
      transform_(target, own_scale),
      x_(target.dim()),
      x_gradient_(target.dim()),
      nan_point_(target.dim()) {}

std::span<const double> FreeDensity::constrained(std::span<const double> u) {
  transform_.constrain(u, x_);
  return x_;
}

double FreeDensity::reject_nan(std::span<const double> x) {
  ++nan_count_;
  std::ranges::copy(x, nan_point_.begin());
  return -kInfinity;
}

double FreeDensity::value(std::span<const double> u) {
  if (!all_finite(u)) return -kInfinity;
  const double log_jacobian = transform_.constrain(u, x_);
  if (!std::isfinite(log_jacobian)) return -kInfinity;
  const double log_density = evaluator_.log_density(x_);
  return log_density < kInfinity ? log_density + log_jacobian : reject_nan(x_);
}

double FreeDensity::value_and_gradient(std::span<const double> u, std::span<double> gradient) {
  if (!evaluator_.target().gradient) {
    const double centre = value(u);
    if (centre > -kInfinity) differentiate(u, centre, gradient);
    return centre;
  }
  if (!all_finite(u)) return -kInfinity;
  const bool identity = transform_.is_identity();
  const double log_jacobian = identity ? 0 : transform_.constrain(u, x_);
  if (!std::isfinite(log_jacobian)) return -kInfinity;
  const std::span<const double> x = identity ? u : x_;
  const double log_density = evaluator_.log_density(x, identity ? gradient : x_gradient_);
  if (log_density == -kInfinity) return log_density;
  if (!identity) transform_.pull_back(x_, x_gradient_, gradient);
  return log_density < kInfinity && all_finite(gradient) ? log_density + log_jacobian : reject_nan(x);
}

void FreeDensity::submit(std::span<const double> u, std::vector<double>& points) {
  log_jacobian_ = all_finite(u) ? transform_.constrain(u, x_) : -kInfinity;
  if (!std::isfinite(log_jacobian_)) return;
  evaluator_.count(1);
  points.insert(points.end(), x_.begin(), x_.end());
}

double FreeDensity::collect(const double*& values) {
  if (!std::isfinite(log_jacobian_)) return -kInfinity;
  const double log_density = *values++;
  return log_density < kInfinity ? log_density + log_jacobian_ : reject_nan(x_);
}

void FreeDensity::values(std::span<const double> u, std::span<double> out) {
  const size_t size = x_.size();
  batch_x_.resize(out.size() * size);
  const auto point = [&](size_t i) { return std::span(batch_x_).subspan(i * size, size); };
  size_t usable = 0;
  for (size_t i = 0; i < out.size(); ++i) {
    const auto free_point = u.subspan(i * dim(), dim());
    out[i] = all_finite(free_point) ? transform_.constrain(free_point, point(usable)) : -kInfinity;
    if (std::isfinite(out[i])) ++usable;
  }
  batch_values_.resize(usable);
  evaluator_.log_densities(batch_x_, batch_values_);
  size_t next = 0;
  for (double& total : out) {
    if (!std::isfinite(total)) {
      total = -kInfinity;
      continue;
    }
    total = batch_values_[next] < kInfinity ? total + batch_values_[next] : reject_nan(point(next));
    ++next;
  }
}

// An inexact gradient slows Hamiltonian methods but does not bias them, as long as it depends on u alone.
void FreeDensity::differentiate(std::span<const double> u, double centre, std::span<double> gradient) {
  constexpr size_t kAtOnce = 32;
  constexpr double kRelativeStep = 6e-6;  // about the cube root of the machine epsilon
  constexpr int kRounds = 4;
  // A second difference above this says that the step is not small beside the coordinate's scale.
  const double largest_bend = 1e-3 + 1e-10 * std::abs(centre);
  std::array<std::pair<size_t, double>, kAtOnce> open{};  // coordinates, with their steps
  std::array<double, 2 * kAtOnce> sides{};
  for (size_t first = 0; first < u.size(); first += kAtOnce) {
    size_t count = std::min(kAtOnce, u.size() - first);
    for (size_t k = 0; k < count; ++k)
      open[k] = {first + k, kRelativeStep * std::max(1.0, std::abs(u[first + k]))};
    for (int round = 0; round < kRounds && count > 0; ++round) {
      batch_u_.clear();
      for (size_t side = 0; side < 2 * count; ++side) {
        const auto [i, step] = open[side / 2];
        batch_u_.insert(batch_u_.end(), u.begin(), u.end());
        batch_u_[side * u.size() + i] += side % 2 == 0 ? step : -step;
      }
      values(batch_u_, {sides.data(), 2 * count});
      for (size_t k = 0, tried = std::exchange(count, 0); k < tried; ++k) {
        const auto [i, step] = open[k];
        const double forward = (sides[2 * k] - centre) / step;
        const double backward = (centre - sides[2 * k + 1]) / step;
        double slope = forward / 2 + backward / 2;
        if (!std::isfinite(slope)) slope = std::isfinite(forward) ? forward : backward;
        gradient[i] = std::isfinite(slope) ? slope : 0;
        const double bend = std::abs(forward - backward) * step;
        const double shorter = step * std::max(1e-4, 0.1 * std::sqrt(largest_bend / bend));
        if (!(bend <= largest_bend) && shorter > 1e-13 * std::abs(u[i])) open[count++] = {i, shorter};
      }
    }
  }
}

}  // namespace mcs
