#include "mcmc/anneal_polish.hpp"

#include <algorithm>
#include <deque>

#include "base/vector_ops.hpp"

namespace mcs {
namespace {

// Slopes and steps are in units of the scales, and slopes also in units of the first one's largest component,
// so that their products neither overflow nor underflow.
class Descent {
 public:
  Descent(const BoxProblem& problem, const Allowance& allowance, std::span<const double> scales,
          std::vector<double> x, double value)
      : problem_(problem), allowance_(allowance), scales_(scales), x_(std::move(x)), value_(value) {}

  // Limited-memory BFGS on central differences, for smooth valleys. Coordinates that press on a bound are
  // held.
  void quasi_newton(double to_beat) {
    constexpr size_t kMemory = 30;
    const int64_t reserve = allowance_.left() / 8;
    std::vector<double> slope = slopes();
    double unit = 0;
    for (const double component : slope) unit = std::max(unit, std::abs(component));
    if (unit == 0) return;
    for (double& component : slope) component /= unit;
    std::deque<Secant> memory;
    for (int stalls = 0, hopeless = 0; stalls < 4 && allowance_.left() > reserve;) {
      const double before = value_;
      Secant secant{line_search(direction(slope, memory)), {}, 0};
      if (secant.step.empty()) {
        // The differences may have been too coarse, as when the box is far wider than the valley.
        difference_ /= 100;
        slope = slopes();
        for (double& component : slope) component /= unit;
        memory.clear();
        ++stalls;
        continue;
      }
      if (before - value_ < 1e-30 * unit) ++stalls;
      if (before - value_ < 0.03 * (value_ - to_beat) && ++hopeless == 2) return;
      std::vector<double> next = slopes();
      for (double& component : next) component /= unit;
      secant.change = next;
      add_scaled(-1, slope, secant.change);
      hold_at_bounds(next, secant.change);
      secant.curvature = dot(secant.step, secant.change);
      slope = std::move(next);
      if (secant.curvature > 0) memory.push_back(std::move(secant));
      if (memory.size() > kMemory) memory.pop_front();
    }
  }

  // Steps along each axis that grow on success and turn back shorter on failure, for kinks and edges.
  void compass() {
    std::vector<double> steps(x_.size(), 0.01);
    for (bool moving = true; moving && allowance_.left() > 0;) {
      moving = false;
      for (size_t i = 0; i < x_.size(); ++i) {
        const double from = x_[i];
        if (std::abs(steps[i]) < 1e-12 || from + steps[i] * scales_[i] == from) continue;
        moving = true;
        const double to = clamped(i, from + steps[i] * scales_[i]);
        const double value = value_at(i, to);
        if (value < value_) {
          x_[i] = to;
          value_ = value;
          steps[i] *= 3;
        } else {
          steps[i] *= -0.5;
        }
      }
    }
  }

  double value() const { return value_; }

 private:
  struct Secant {
    std::vector<double> step, change;
    double curvature;
  };

  double clamped(size_t i, double x) const { return std::clamp(x, problem_.lower[i], problem_.upper[i]); }

  double value_at(size_t i, double coordinate) {
    if (coordinate == x_[i]) return value_;
    std::swap(x_[i], coordinate);
    const double value = problem_.objective(x_);
    x_[i] = coordinate;
    return value;
  }

  // One-sided beside a bound or an unusable point.
  std::vector<double> slopes() {
    std::vector<double> slope(x_.size());
    for (size_t i = 0; i < x_.size(); ++i) {
      const auto side = [&](double sign) {
        const double to =
            clamped(i, x_[i] + sign * std::max(difference_ * scales_[i], 1e-14 * std::abs(x_[i])));
        const double value = value_at(i, to);
        return std::isfinite(value) ? std::pair{to, value} : std::pair{x_[i], value_};
      };
      const auto [left, left_value] = side(-1);
      const auto [right, right_value] = side(1);
      const double rate = (right_value - left_value) * (scales_[i] / (right - left));
      slope[i] = std::isfinite(rate) ? rate : 0;
    }
    return slope;
  }

  void hold_at_bounds(std::span<const double> slope, std::span<double> values) const {
    for (size_t i = 0; i < x_.size(); ++i) {
      if (x_[i] == (slope[i] > 0 ? problem_.lower[i] : problem_.upper[i])) values[i] = 0;
    }
  }

  // The two-loop recursion. The way down is against the result.
  std::vector<double> direction(const std::vector<double>& slope, const std::deque<Secant>& memory) const {
    std::vector<double> way = slope;
    hold_at_bounds(slope, way);
    std::vector<double> weights(memory.size());
    for (size_t k = memory.size(); k-- > 0;) {
      weights[k] = dot(memory[k].step, way) / memory[k].curvature;
      add_scaled(-weights[k], memory[k].change, way);
    }
    const double size = memory.empty()
                            ? 1 / std::sqrt(dot(way, way))
                            : memory.back().curvature / dot(memory.back().change, memory.back().change);
    for (double& component : way) component *= size;
    for (size_t k = 0; k < memory.size(); ++k) {
      add_scaled(weights[k] - dot(memory[k].change, way) / memory[k].curvature, memory[k].step, way);
    }
    hold_at_bounds(slope, way);
    return way;
  }

  // Shortens the step until it gains, or lengthens it while it does. Returns the step taken, if any.
  std::vector<double> line_search(const std::vector<double>& way) {
    if (!all_finite(way)) return {};
    std::vector<double> step = x_;
    std::vector<double> trial(x_.size());
    const auto gains = [&](double length) {
      for (size_t i = 0; i < x_.size(); ++i) trial[i] = clamped(i, step[i] - length * (way[i] * scales_[i]));
      const double value = trial == x_ ? value_ : problem_.objective(trial);
      if (!(value < value_)) return false;
      x_ = trial;
      value_ = value;
      return true;
    };
    double length = 1;
    if (gains(length)) {
      while (length < 1e6 && gains(2 * length)) length *= 2;
    } else {
      while (length > 1e-8 && !gains(length / 4)) length /= 4;
    }
    if (x_ == step) return {};
    for (size_t i = 0; i < x_.size(); ++i) step[i] = scales_[i] > 0 ? (x_[i] - step[i]) / scales_[i] : 0;
    return step;
  }

  const BoxProblem& problem_;
  const Allowance& allowance_;
  std::span<const double> scales_;
  std::vector<double> x_;
  double value_;
  double difference_ = 1e-4;
};

}  // namespace

void polish_in_box(const BoxProblem& problem, const Allowance& allowance, std::span<const double> scales,
                   std::vector<double> x, double value, double to_beat) {
  Descent descent(problem, allowance, scales, std::move(x), value);
  descent.quasi_newton(to_beat);
  if (descent.value() < to_beat) descent.compass();
}

}  // namespace mcs
