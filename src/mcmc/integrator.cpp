#include "mcmc/integrator.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/checks.hpp"
#include "base/vector_ops.hpp"
#include "random/basic_variates.hpp"

namespace mcs {

void Integrator::launch(Density& density, const Metric& metric, const Point& point, Stream& stream,
                        Phase& phase) {
  density_ = &density;
  metric_ = &metric;
  steps_ = 0;
  phase.point = point;
  fill_normal(stream, 0, 1, phase.momentum);
  metric.whiten_gradient(point.gradient, phase.force, scratch_);
  phase.energy = dot(phase.momentum, phase.momentum) / 2 - point.log_density;
}

// `to` may be `from`. Returns false at a point of zero density.
bool Integrator::leapfrog(const Phase& from, double step, Phase& to) {
  ++steps_;
  add_scaled(from.momentum, step / 2, from.force, to.momentum);
  metric_->move(from.point.position, step, to.momentum, to.point.position, scratch_);
  to.point.log_density = density_->value_and_gradient(to.point.position, to.point.gradient);
  if (to.point.log_density == -kInfinity) return false;
  metric_->whiten_gradient(to.point.gradient, to.force, scratch_);
  add_scaled(step / 2, to.force, to.momentum);
  to.energy = dot(to.momentum, to.momentum) / 2 - to.point.log_density;
  return true;
}

// The range of the energy along a path is the same in both directions.
Integrator::Path Integrator::follow(const Phase& from, double step, int halvings, double tolerance,
                                    Phase& to) {
  const int64_t parts = int64_t{1} << halvings;
  double lowest = from.energy;
  double highest = from.energy;
  for (int64_t part = 0; part < parts; ++part) {
    if (!leapfrog(part == 0 ? from : to, step / static_cast<double>(parts), to)) return Path::blocked;
    lowest = std::min(lowest, to.energy);
    highest = std::max(highest, to.energy);
    if (std::isnan(to.energy) || highest - lowest > tolerance) return Path::rough;
  }
  return Path::smooth;
}

Integrator::Outcome Integrator::advance(Phase& phase, double step, int max_halvings) {
  constexpr double kTolerance = 3;  // in the log of a state's weight
  int halvings = 0;
  for (; halvings < max_halvings; ++halvings) {
    const Path path = follow(phase, step, halvings, kTolerance, trial_);
    if (path == Path::blocked) return Outcome::blocked;
    if (path == Path::smooth) break;
  }
  if (halvings == max_halvings) {
    // The finest path is taken as it comes, or no trajectory could cross a jump in the density.
    if (follow(phase, step, halvings, kInfinity, trial_) == Path::blocked) return Outcome::blocked;
    if (!(trial_.energy - phase.energy < kDivergentError)) return Outcome::diverged;
  }
  for (int fewer = 0; fewer < halvings; ++fewer) {
    if (follow(trial_, -step, fewer, kTolerance, way_back_) != Path::rough) return Outcome::irreversible;
  }
  std::swap(phase, trial_);
  return halvings == 0 ? Outcome::whole : Outcome::split;
}

double HamiltonianKernel::jittered(double step_size, Stream& stream) const {
  return step_size * (1 + limits_.jitter * (2 * draw_uniform(stream) - 1));
}

double search_step_size(Density& density, const Stride& guess, const Point& point, Stream& stream) {
  constexpr double kLargestError = 0.223;  // -ln 0.8
  constexpr int kMomenta = 2;
  constexpr int kMaxChanges = 60;
  Integrator integrator(density.dim());
  Phase phase(density.dim());
  const auto is_small_enough = [&](double step) {
    for (int trial = 0; trial < kMomenta; ++trial) {
      integrator.launch(density, *guess.metric, point, stream, phase);
      const double before = phase.energy;
      const double rounding = 1e-14 * std::abs(before);
      if (integrator.advance(phase, step, 0) != Integrator::Outcome::whole) return false;
      if (std::abs(phase.energy - before) > kLargestError + rounding) return false;
    }
    return true;
  };
  // The factor grows, so that a guess which is off by many powers of ten is still mended.
  double step = guess.step_size;
  const bool growing = is_small_enough(step);
  for (int change = 0; change < kMaxChanges; ++change) {
    const double factor = std::ldexp(2.0, change / 8);
    const double next = growing ? step * factor : step / factor;
    if (is_small_enough(next) != growing) return std::min(step, next);
    step = next;
  }
  return growing ? kInfinity : step;
}

}  // namespace mcs
