#include "mcmc/slice.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/vector_ops.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

// Each shrinks the interval by a factor of e on average, so by now it is a point. Staying is then exact,
// since the way back would have failed alike.
constexpr int kMaxShrinks = 200;

}  // namespace

Transition Slice::move(Density& density, const Stride& stride, Stream& stream, Point& point) {
  current_ = point;
  int64_t outward = 0;
  int64_t inward = 0;
  int64_t evaluations = 0;
  for (double& chosen : axis_) {
    std::ranges::fill(axis_, 0.0);
    std::ranges::fill(direction_, 0.0);
    chosen = 1;
    stride.metric->move(direction_, stride.step_size, axis_, direction_, scratch_);
    const auto at = [&](double t) {
      ++evaluations;
      add_scaled(current_.position, t, direction_, trial_);
      return density.value(trial_);
    };
    const double level = current_.log_density - draw_exponential(stream);
    double left = -draw_uniform(stream);
    double right = left + 1;
    // The steps are shared out at random, which keeps the move reversible.
    auto left_steps = static_cast<int64_t>(to_index(stream.next(), max_steps_));
    int64_t right_steps = max_steps_ - 1 - left_steps;
    for (; left_steps > 0 && at(left) >= level; --left_steps, ++outward) left -= 1;
    for (; right_steps > 0 && at(right) >= level; --right_steps, ++outward) right += 1;
    for (int shrinks = 0; shrinks < kMaxShrinks; ++shrinks, ++inward) {
      const double t = left + draw_uniform(stream) * (right - left);
      if (const double value = at(t); value >= level) {
        std::swap(current_.position, trial_);
        current_.log_density = value;
        break;
      }
      (t < 0 ? left : right) = t;
    }
  }
  std::swap(point, current_);
  return {.acceptance = (static_cast<double>(outward) + 0.5) / static_cast<double>(outward + inward + 1),
          .step_size = stride.step_size,
          .steps = evaluations};
}

Transition elliptical_slice(const std::function<double(std::span<const double>)>& log_likelihood,
                            std::span<const double> centre, std::span<const double> noise, Stream& stream,
                            Point& point) {
  const double level = point.log_density - draw_exponential(stream);
  double angle = 2 * std::numbers::pi * draw_uniform(stream);
  double low = angle - 2 * std::numbers::pi;
  double high = angle;
  std::vector<double> trial(centre.size());
  int64_t evaluations = 1;
  for (; evaluations <= kMaxShrinks; ++evaluations) {
    const double along = std::cos(angle);
    const double across = std::sin(angle);
    for (size_t i = 0; i < trial.size(); ++i)
      trial[i] = centre[i] + (point.position[i] - centre[i]) * along + noise[i] * across;
    if (const double value = log_likelihood(trial); value >= level) {
      point.position = std::move(trial);
      point.log_density = value;
      break;
    }
    (angle < 0 ? low : high) = angle;
    angle = low + draw_uniform(stream) * (high - low);
  }
  return {.acceptance = 1 / static_cast<double>(evaluations), .steps = evaluations, .independent = true};
}

Transition FittedEllipticalSlice::move(Density& density, const Stride& stride, Stream& stream, Point& point) {
  if (!stride.fit) return before_fit_.move(density, stride, stream, point);
  const TMixture::Component& normal = stride.fit->components()[0];
  const auto log_prior = [&](std::span<const double> u) {
    double squared = 0;
    stride.fit->squared_distances(0, u, scratch_, {&squared, 1});
    return -squared / 2;
  };
  fill_normal(stream, 0, 1, scratch_);
  project_on_rows(normal.lower.data(), scratch_, noise_);
  double latest = point.log_density;
  current_ = point;
  current_.log_density -= log_prior(point.position);
  const Transition transition =
      elliptical_slice([&](std::span<const double> u) { return (latest = density.value(u)) - log_prior(u); },
                       normal.centre, noise_, stream, current_);
  if (transition.steps <= kMaxShrinks) {
    std::swap(point.position, current_.position);
    point.log_density = latest;
  }
  return transition;
}

}  // namespace mcs
