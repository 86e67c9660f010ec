#include "integrate/importance_peak.hpp"

#include <algorithm>
#include <cmath>

#include "base/vector_ops.hpp"
#include "model/free_density.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

// Differences are taken along axes that the last Hessian made about one sd long and uncorrelated.
class Climber {
 public:
  Climber(ImportanceRun& run, int64_t allowance)
      : run_(run),
        density_(run.target()),
        end_(run.spent() + allowance),
        dim_(density_.dim()),
        dense_(4 * static_cast<int64_t>(dim_ * dim_) <= allowance),
        centre_(dim_),
        axes_(dim_, dim_) {
    for (size_t j = 0; j < dim_; ++j) axes_(j, j) = 1;
  }

  // Tries the origin, and then points at random scales around it.
  bool start(Stream stream) {
    for (int trial = 0; trial < 1000; ++trial) {
      if (trial > 0) fill_normal(stream, 0, std::pow(10.0, trial % 8 - 1), centre_);
      height_ = value(centre_);
      if (height_ > -kInfinity) return true;
    }
    return false;
  }

  // One Newton step, with each curvature taken by its size. Returns whether another is worth making.
  bool step() {
    // The second difference to aim for: small beside the bell, and large beside rounding.
    const double bend = std::max(0.1, 1e-7 * std::abs(height_));
    Matrix steps = axes_;
    Matrix hessian(dim_, dim_);
    std::vector<double> gradient(dim_);
    std::vector<bool> smooth(dim_);
    for (size_t j = 0; j < dim_; ++j) smooth[j] = fit_step(steps.row(j), bend, gradient[j], hessian(j, j));
    std::vector<double> both(dim_);
    for (size_t a = 0; dense_ && a < dim_; ++a) {
      for (size_t b = 0; smooth[a] && b < a; ++b) {
        if (!smooth[b]) continue;
        add_scaled(steps.row(a), 1, steps.row(b), both);
        const double mixed = (-rise(both, 1) - rise(both, -1) - hessian(a, a) - hessian(b, b)) / 2;
        hessian(a, b) = hessian(b, a) = std::isfinite(mixed) ? mixed : 0;
      }
    }
    const auto system = eigensystem(hessian);
    if (!system) return false;
    Matrix axes = product(system->vectors, steps);
    std::vector<double> move(dim_);
    double stretch = 1;
    for (size_t j = 0; j < dim_; ++j) {
      const double curvature = std::max(std::abs(system->values[j]), 1e-6 * bend);
      add_scaled(dot(system->vectors.row(j), gradient) / curvature, axes.row(j), move);
      for (double& x : axes.row(j)) x /= std::sqrt(curvature);
      stretch = std::max(stretch, bend / curvature);
    }
    if (!all_finite(axes.values()) || !all_finite(move)) return false;
    axes_ = std::move(axes);
    return advance(move) > 0.05 || stretch > 1e3;
  }

  std::optional<TMixture::Component> peak() const {
    if (height_ == -kInfinity) return std::nullopt;
    Matrix scale = transposed_product(axes_, axes_);
    for (size_t j = 0; j < dim_; ++j) scale(j, j) *= 1 + 1e-13 * static_cast<double>(dim_);
    auto lower = all_finite(scale.values()) ? cholesky(scale) : std::nullopt;
    if (!lower) return std::nullopt;
    return TMixture::Component{1, 1, centre_, std::move(*lower)};
  }

 private:
  double value(std::span<const double> u) {
    if (run_.spent() >= end_ || run_.interrupted()) throw Interrupted();
    const double result = density_.value(u);
    run_.spend("adapting", 1);
    return result;
  }

  double rise(std::span<const double> direction, double by) {
    trial_.resize(dim_);
    add_scaled(centre_, by, direction, trial_);
    return value(trial_) - height_;
  }

  // Scales `axis` until the second difference along it is near `bend`. Beside a wall of zero density the
  // fall on the open side stands in for it, and the result is false.
  bool fit_step(std::span<double> axis, double bend, double& slope, double& curvature) {
    double length = std::sqrt(bend);
    double too_short = 0;
    double too_long = kInfinity;
    bool smooth = false;
    for (int trial = 1;; ++trial) {
      const double up = rise(axis, length);
      const double down = rise(axis, -length);
      smooth = std::isfinite(up + down);
      slope = smooth ? (up - down) / 2 : 0;
      curvature = smooth ? -(up + down) : std::abs(std::max(up, down));
      const double excess = std::abs(curvature) / bend;
      if (excess > 0.25 && excess < 4) break;
      (excess < 1 ? too_short : too_long) = length;
      if (trial == 20 || too_long < 1.5 * too_short) {
        curvature = std::isfinite(curvature) ? std::max(bend, std::abs(curvature)) : bend;
        smooth = false;
        break;
      }
      length = too_short > 0 && too_long < kInfinity ? std::sqrt(too_short) * std::sqrt(too_long)
                                                     : length * std::clamp(1 / std::sqrt(excess), 1e-3, 1e2);
    }
    for (double& x : axis) x *= length;
    return smooth;
  }

  // Shortens the move until it gains, or lengthens it while it does. Returns the gain.
  double advance(std::span<const double> move) {
    double by = 1;
    double gain = rise(move, by);
    for (int trial = 0; trial < 12 && gain <= 0; ++trial) gain = rise(move, by /= 4);
    if (gain <= 0) return 0;
    for (int trial = 0; trial < 30 && by >= 1; ++trial, by *= 2) {
      const double further = rise(move, 2 * by);
      if (further <= gain) break;
      gain = further;
    }
    std::vector<double> next(dim_);
    add_scaled(centre_, by, move, next);
    height_ = value(next);  // height + gain would keep the rounding error of a far start
    centre_ = std::move(next);
    return gain;
  }

  ImportanceRun& run_;
  FreeDensity density_;
  int64_t end_;
  size_t dim_;
  bool dense_;
  std::vector<double> centre_;
  Matrix axes_;  // one in each row
  double height_ = -kInfinity;
  std::vector<double> trial_;
};

}  // namespace

std::optional<TMixture::Component> find_peak(ImportanceRun& run, int64_t allowance) {
  Climber climber(run, allowance);
  try {
    if (!climber.start(run.new_stream())) return std::nullopt;
    for (int step = 0; step < 100; ++step) {
      if (!climber.step()) break;
    }
  } catch (const Interrupted&) {
    return climber.peak();
  }
  return climber.peak();
}

}  // namespace mcs
