#include "integrate/problem.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/checks.hpp"
#include "base/vector_ops.hpp"
#include "model/target.hpp"
#include "random/basic_variates.hpp"

namespace mcs {

void Integrand::evaluate(std::span<const double> x, std::span<double> values) const {
  const size_t n = values.size() / outputs;
  std::ranges::fill(values, kNaN);
  function(n, x.data(), values.data());
  if (all_finite(values)) return;
  const size_t at =
      std::ranges::find_if_not(values, [](double v) { return std::isfinite(v); }) - values.begin();
  const size_t dim = x.size() / n;
  fail(Fault::model,
       outputs == 1 ? std::string("the integrand") : concat("output ", at % outputs, " of the integrand"),
       " is ", values[at], " at ", x.subspan(at / outputs * dim, dim),
       std::isnan(values[at]) ? ", or the callback did not set it" : "");
}

Problem::Problem(std::span<const double> lower, std::span<const double> upper, Integrand integrand)
    : dim_(lower.size()), integrand_(std::move(integrand)) {
  long double volume = 1;
  for (size_t j = 0; j < dim_; ++j) {
    const double a = widened(lower[j]);
    const double b = widened(upper[j]);
    if (!(a <= b) || (a == b && std::isinf(a))) {
      fail(Fault::argument, "lower[", j, "] is ", lower[j], " and upper[", j, "] is ", upper[j],
           "; lower must not be above upper");
    }
    empty_ = empty_ || a == b;
    Axis axis{std::isfinite(a)   ? a
              : std::isfinite(b) ? b
                                 : 0,
              1, std::nextafter(a, b), std::nextafter(b, a), std::isinf(a) + std::isinf(b)};
    if (axis.infinite_limits == 0) volume *= axis.scale = b - a;
    if (std::isinf(a) && std::isfinite(b)) axis.scale = -1;
    axes_.push_back(axis);
  }
  volume_ = static_cast<double>(volume);
  if (!empty_ && !std::isnormal(volume_))
    fail(Fault::argument, "the box's volume is beyond the range of a double; rescale the coordinates");
}

Problem::Problem(SharedDist dist, Integrand integrand)
    : dim_(dist->dim()), integrand_(std::move(integrand)), dist_(std::move(dist)) {}

std::vector<double> Problem::outline() const {
  std::vector<double> numbers = {static_cast<double>(dim_), static_cast<double>(outputs())};
  for (const Axis& axis : axes_) numbers.insert(numbers.end(), {axis.least, axis.most});
  return numbers;
}

void Problem::leave_cube(Batch& batch) const {
  const size_t n = batch.weights.size();
  for (size_t j = 0; j < dim_; ++j) {
    const Axis axis = axes_[j];
    if (axis.infinite_limits == 0 && axis.origin == 0 && axis.scale == 1) continue;
    for (size_t i = 0; i < n; ++i) {
      double& x = batch.points[i * dim_ + j];
      if (axis.infinite_limits == 1) {
        const double stretch = 1 / (1 - x);
        x *= stretch;
        batch.weights[i] *= stretch * stretch;
      } else if (axis.infinite_limits == 2) {
        const double stretch = 1 / (x * (1 - x));
        batch.weights[i] *= (stretch / 2 - 1) * stretch;
        x = (x - 0.5) * stretch;
      }
      x = std::min(std::max(axis.origin + axis.scale * x, axis.least), axis.most);
    }
  }
}

void Problem::evaluate(Batch& batch, std::span<double> values) const {
  if (dist_) {
    batch.spare.resize(batch.points.size());
    dist_->quantile(batch.points, batch.spare);
    std::swap(batch.points, batch.spare);
  } else {
    leave_cube(batch);
  }
  integrand_.evaluate(batch.points, values);
  // A weight that has overflowed must not spoil a value of 0.
  for (double& weight : batch.weights)
    weight = std::min(weight * volume_, std::numeric_limits<double>::max());
  if (outputs() == 1) {
    multiply(values, batch.weights, values);
  } else {
    for (size_t i = 0; i < batch.weights.size(); ++i) {
      for (double& value : values.subspan(i * outputs(), outputs())) value *= batch.weights[i];
    }
  }
  if (!all_finite(values)) {
    fail(Fault::numerical,
         "the integrand times the volume around its point overflows; rescale it, or give finite limits");
  }
}

void Problem::sample(Stream& stream, Batch& batch, std::span<double> values) const {
  if (!dist_) {
    fill_uniform(stream, 0, 1, batch.points);
    return evaluate(batch, values);
  }
  dist_->draw(stream, batch.points);
  integrand_.evaluate(batch.points, values);
}

}  // namespace mcs
