#include "mcmc/climb.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <utility>

#include "base/checks.hpp"
#include "base/vector_ops.hpp"

namespace mcs {
namespace {

// L-BFGS's inverse Hessian of -ln p (Nocedal and Wright, chapter 7). It starts from a diagonal learnt from
// the same pairs, which makes it indifferent to the parameters' units.
class InverseHessian {
 public:
  explicit InverseHessian(std::vector<double> scales) : diagonal_(std::move(scales)) {
    multiply(diagonal_, diagonal_, diagonal_);
  }

  void learn(const Point& from, const Point& to) {
    constexpr size_t kMemory = 10;
    Pair pair{to.position, from.gradient};
    add_scaled(-1, from.position, pair.step);
    add_scaled(-1, to.gradient, pair.change);
    const double curvature = dot(pair.step, pair.change);
    if (!(curvature > 0 && curvature < kInfinity)) return;
    for (double& x : pair.step) x /= std::sqrt(curvature);
    for (double& x : pair.change) x /= std::sqrt(curvature);
    if (pairs_.size() == kMemory) pairs_.pop_front();
    pairs_.push_back(std::move(pair));
    learn_diagonal();
  }

  bool forget() { return !std::exchange(pairs_, {}).empty(); }

  std::vector<double> times(std::vector<double> v) const {
    std::vector<double> weights(pairs_.size());
    for (size_t k = pairs_.size(); k-- > 0;) {
      weights[k] = dot(pairs_[k].step, v);
      add_scaled(-weights[k], pairs_[k].change, v);
    }
    multiply(diagonal_, v, v);
    for (size_t k = 0; k < pairs_.size(); ++k)
      add_scaled(weights[k] - dot(pairs_[k].change, v), pairs_[k].step, v);
    return v;
  }

  std::vector<double> scales() const {
    std::vector<double> roots = diagonal_;
    for (double& x : roots) x = std::sqrt(x);
    return roots;
  }

 private:
  // Scaled so that step . change = 1.
  struct Pair {
    std::vector<double> step;
    std::vector<double> change;
  };

  void learn_diagonal() {
    for (size_t i = 0; i < diagonal_.size(); ++i) {
      double steps = 0;
      double changes = 0;
      for (const Pair& pair : pairs_) {
        steps += pair.step[i] * pair.step[i];
        changes += pair.change[i] * pair.change[i];
      }
      const double ratio = std::sqrt(steps) / std::sqrt(changes);
      if (std::isnormal(ratio)) diagonal_[i] = ratio;
    }
    std::vector<double> scaled(diagonal_.size());
    multiply(diagonal_, pairs_.back().change, scaled);
    const double excess = dot(scaled, pairs_.back().change);
    for (double& x : diagonal_) x = std::isnormal(x / excess) ? x / excess : x;
  }

  std::vector<double> diagonal_;
  std::deque<Pair> pairs_;
};

// Looks along `direction` for a point that meets Wolfe's conditions, or at least the first of them.
bool line_search(Density& density, const Point& from, const std::vector<double>& direction, Point& best) {
  constexpr int kTrials = 30;
  const double slope = dot(from.gradient, direction);
  if (!(slope > 0 && slope < kInfinity)) return false;
  Point trial = from;
  bool found = false;
  bool overshot = false;
  double length = 1;
  for (int k = 0; k < kTrials; ++k) {
    add_scaled(from.position, length, direction, trial.position);
    trial.log_density = density.value_and_gradient(trial.position, trial.gradient);
    const double gain = trial.log_density - from.log_density;
    if (gain > 1e-4 * length * slope && (!found || trial.log_density > best.log_density)) {
      best = trial;
      found = true;
      if (overshot || dot(trial.gradient, direction) < 0.9 * slope) break;
      length *= 4;
    } else {
      if (found) break;
      overshot = true;
      // The top of the parabola through what is known.
      length *= std::clamp(length * slope / (2 * (length * slope - gain)), 0.1, 0.5);
    }
  }
  return found;
}

}  // namespace

std::vector<double> scales_from_gradient(const Point& point) {
  std::vector<double> scales;
  for (const double slope : point.gradient) scales.push_back(1 / std::sqrt(std::max(1.0, std::abs(slope))));
  return scales;
}

std::vector<double> climb(Density& density, Point& point, std::vector<double> scales) {
  return climb(density, point, std::move(scales),
               {.gain = worthwhile_gain(density.dim()), .patience = 10, .iterations = 500});
}

std::vector<double> climb(Density& density, Point& point, std::vector<double> scales, ClimbLimits limits) {
  InverseHessian inverse_hessian(scales);
  Point current = point;
  Point next = point;
  Point kept = point;
  for (int iteration = 0, idle = 0; iteration < limits.iterations && idle < limits.patience;
       ++iteration, ++idle) {
    if (!line_search(density, current, inverse_hessian.times(current.gradient), next)) {
      if (inverse_hessian.forget()) continue;
      break;
    }
    inverse_hessian.learn(current, next);
    std::swap(current, next);
    if (current.log_density > kept.log_density + limits.gain) {
      kept = current;
      scales = inverse_hessian.scales();
      idle = 0;
    }
  }
  point = std::move(kept);
  return scales;
}

}  // namespace mcs
