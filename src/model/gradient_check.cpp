#include "model/gradient_check.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <vector>

#include "base/checks.hpp"
#include "base/vector_ops.hpp"
#include "model/starting_point.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

struct Derivative {
  double value = kNaN;
  double error = kInfinity;

  bool contradicts(double claim, double tolerance) const {
    return !std::isfinite(claim) || std::abs(claim - value) > 20 * error + tolerance * std::abs(value);
  }
};

// f'(0) by central differences on shrinking steps, with Richardson's extrapolation. The right step is
// unknown, so the search ends at the first estimate that confirms `claim`, and otherwise gives the steadiest
// one.
Derivative differentiate(const std::function<double(double)>& f, double step, double claim,
                         double tolerance) {
  constexpr int kSteps = 20;
  Derivative best;
  double previous = kNaN;
  double previous_change = kNaN;
  for (int k = 0; k < kSteps; ++k, step /= 4) {
    const double above = f(step);
    const double below = f(-step);
    const double slope = (above - below) / (2 * step);
    const double change = slope - previous;
    const double extrapolated = slope + change / 15;
    for (const double estimate : {slope, extrapolated}) {
      if (std::abs(estimate - claim) <= tolerance * std::abs(claim)) return {claim, 0};
    }
    // Two equal values say that the step has become too small to be felt. Two changes are used, since in a
    // noisy function one is now and then small by chance.
    if (above == below && best.error < kInfinity) break;
    const double rounding =
        std::numeric_limits<double>::epsilon() * (std::abs(above) + std::abs(below)) / step;
    const double error = std::abs(change) + std::abs(previous_change) / 16 + rounding;
    if (error < best.error) best = {extrapolated, error};
    previous = slope;
    previous_change = change;
  }
  return best;
}

struct Component {
  size_t index;
  double claimed;
  Derivative measured;

  double relative_error() const {
    const double error = std::abs(claimed - measured.value) / (std::abs(claimed) + std::abs(measured.value));
    return std::isnan(error) ? kInfinity : error;
  }
};

class ComponentCheck {
 public:
  ComponentCheck(Evaluator& evaluator, std::span<const double> x, double tolerance)
      : evaluator_(evaluator),
        target_(evaluator.target()),
        x_(x.begin(), x.end()),
        gradient_(x.size(), kNaN),
        tolerance_(tolerance) {
    const double log_density = evaluator_.log_density(x_, gradient_);
    if (!std::isfinite(log_density)) {
      fail(Fault::model, "the log density is ", log_density, " at ", x,
           "; check at a point where it is finite");
    }
  }

  std::optional<GradientFault> run() {
    size_t next = 0;
    for (const Block& block : target_.blocks()) {
      for (; next < block.first; ++next) check_between(next, target_.lower(next), target_.upper(next));
      if (block.kind == Block::Kind::simplex) {
        check_simplex(block);
      } else {
        for (size_t i = block.first; i < block.end(); ++i) {
          check_between(i, i > block.first ? x_[i - 1] : target_.lower(i),
                        i + 1 < block.end() ? x_[i + 1] : target_.upper(i));
        }
      }
      next = block.end();
    }
    for (; next < x_.size(); ++next) check_between(next, target_.lower(next), target_.upper(next));
    return report();
  }

 private:
  // The derivative as x[up] rises and, if it is another index, x[down] falls by as much.
  Derivative measure(size_t up, size_t down, double step, double claim) {
    const double up_value = x_[up];
    const double down_value = x_[down];
    const auto moved = [&](double t) {
      x_[down] = down_value - t;
      x_[up] = up_value + t;
      const double value = evaluator_.log_density(x_);
      x_[down] = down_value;
      x_[up] = up_value;
      return value;
    };
    return differentiate(moved, step, claim, tolerance_);
  }

  void check_between(size_t i, double lower, double upper) {
    const double step =
        std::min({0.01 * std::max(1.0, std::abs(x_[i])), (x_[i] - lower) / 8, (upper - x_[i]) / 8});
    const Derivative measured = measure(i, i, step, gradient_[i]);
    if (measured.contradicts(gradient_[i], tolerance_)) wrong_.push_back({i, gradient_[i], measured});
  }

  // Inside a simplex only differences of components can be measured. They are taken from the largest member;
  // if most of them are off, it is that member's component which is wrong.
  void check_simplex(const Block& block) {
    const auto members = std::span(x_).subspan(block.first, block.count);
    const size_t base = block.first + (std::ranges::max_element(members) - members.begin());
    std::vector<Component> off;
    for (size_t i = block.first; i < block.end(); ++i) {
      if (i == base) continue;
      const double claim = gradient_[i] - gradient_[base];
      const Derivative measured = measure(i, base, std::min(0.01, x_[i] / 8), claim);
      if (measured.contradicts(claim, tolerance_)) {
        off.push_back({i, gradient_[i], {gradient_[base] + measured.value, measured.error}});
      }
    }
    const auto shift = [](const Component& c) { return c.measured.value - c.claimed; };
    const auto same_shift = [&](const Component& c) {
      return !(std::abs(shift(c) - shift(off[0])) > 0.01 * std::abs(shift(c)));
    };
    if (off.size() > 1 && off.size() == block.count - 1 && std::ranges::all_of(off, same_shift)) {
      off = {{base, gradient_[base], {gradient_[base] - shift(off[0]), off[0].measured.error}}};
    }
    wrong_.insert(wrong_.end(), off.begin(), off.end());
  }

  std::optional<GradientFault> report() {
    constexpr size_t kShown = 5;
    if (wrong_.empty()) return std::nullopt;
    std::ranges::stable_sort(wrong_, std::greater(), &Component::relative_error);
    std::string text = concat("at ", std::span<const double>(x_));
    for (size_t k = 0; k < std::min(wrong_.size(), kShown); ++k) {
      text += concat(k == 0 ? " the gradient" : "; that", " for ", target_.describe(wrong_[k].index), " is ",
                     with_digits(wrong_[k].claimed, 7), " but finite differences give ",
                     with_digits(wrong_[k].measured.value, 7));
    }
    if (wrong_.size() > kShown) text += concat("; ", wrong_.size() - kShown, " more components are wrong");
    return GradientFault{wrong_[0].index, text};
  }

  Evaluator& evaluator_;
  const Target& target_;
  std::vector<double> x_;
  std::vector<double> gradient_;
  double tolerance_;
  std::vector<Component> wrong_;
};

}  // namespace

std::optional<GradientFault> check_gradient(const Target& target, std::span<const double> x) {
  constexpr double kTolerance = 1e-6;
  constexpr int kPoints = 3;
  target.check_complete();
  if (!target.gradient) fail(Fault::argument, "the target has no gradient callback");
  FreeDensity density(target);
  if (!x.empty()) {
    if (const std::string violation = target.find_violation(x); !violation.empty())
      fail(Fault::argument, "in x, ", violation);
    return ComponentCheck(density.evaluator(), x, kTolerance).run();
  }
  Stream stream(0, 0);
  for (int point = 0; point < kPoints; ++point) {
    const std::vector<double> u = random_start(density, stream, kDefaultStartRadius, {});
    if (auto fault = ComponentCheck(density.evaluator(), density.constrained(u), kTolerance).run())
      return fault;
  }
  return std::nullopt;
}

std::optional<GradientFault> spot_check_gradient(FreeDensity& density, std::span<const double> u,
                                                 std::span<const double> gradient, Stream& stream) {
  constexpr double kTolerance = 0.01;
  // Each steep component adds about 1 to the slope along this direction, so that none drowns the others.
  std::vector<double> direction(u.size());
  for (size_t i = 0; i < u.size(); ++i) direction[i] = draw_normal(stream) / (1 + std::abs(gradient[i]));
  const double claim = dot(direction, gradient);
  std::vector<double> moved;
  const auto along = [&](double t) {
    moved.assign(u.begin(), u.end());
    add_scaled(t, direction, moved);
    return density.value(moved);
  };
  const double tolerance = kTolerance / std::sqrt(static_cast<double>(u.size()));
  if (!differentiate(along, 0.01, claim, tolerance).contradicts(claim, tolerance)) return std::nullopt;
  return ComponentCheck(density.evaluator(), density.constrained(u), kTolerance).run();
}

}  // namespace mcs
