#include "mcmc/tempering_path.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/checks.hpp"
#include "base/gamma_functions.hpp"
#include "base/vector_ops.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

constexpr double kDf = 4;

double squared_distance(const TemperingReference& reference, std::span<const double> u) {
  double sum = 0;
  for (size_t i = 0; i < u.size(); ++i) {
    const double z = (u[i] - reference.centre[i]) / reference.scales[i];
    sum += z * z;
  }
  return sum;
}

}  // namespace

void TemperingReference::draw(Stream& stream, std::span<double> out) const {
  if (prior) return prior->draw(stream, out);
  // A chi-square with 4 degrees of freedom is twice the sum of two exponentials.
  const double first = draw_exponential(stream);
  const double stretch = std::sqrt(kDf / (2 * (first + draw_exponential(stream))));
  for (size_t i = 0; i < out.size(); ++i) out[i] = centre[i] + scales[i] * stretch * draw_normal(stream);
}

double TemperingReference::log_density(std::span<const double> u) const {
  if (!all_finite(u)) return -kInfinity;
  double value = 0;
  if (prior) {
    prior->log_density(u, {&value, 1});
  } else {
    value =
        log_peak - (kDf + static_cast<double>(u.size())) / 2 * std::log1p(squared_distance(*this, u) / kDf);
  }
  return std::isfinite(value) ? value : -kInfinity;
}

void TemperingReference::normalise() {
  const auto dim = static_cast<double>(scales.size());
  log_peak = log_gamma((kDf + dim) / 2) - log_gamma(kDf / 2) - dim / 2 * std::log(kDf * std::numbers::pi);
  for (const double scale : scales) log_peak -= std::log(scale);
}

void TemperingReference::add_gradient(double weight, std::span<const double> u,
                                      std::span<double> gradient) const {
  const double pull = weight * (kDf + static_cast<double>(u.size())) / (kDf + squared_distance(*this, u));
  for (size_t i = 0; i < u.size(); ++i) gradient[i] -= pull * ((u[i] - centre[i]) / scales[i]) / scales[i];
}

void TemperingReference::complete(Replica& replica) const {
  replica.log_reference = log_density(replica.point.position);
  replica.log_likelihood = replica.point.log_density - (prior ? 0 : replica.log_reference);
}

void TemperingReference::evaluate(Density& target, Replica& replica) const {
  Point& point = replica.point;
  replica.log_reference = log_density(point.position);
  point.log_density = replica.log_likelihood = -kInfinity;
  if (replica.log_reference == -kInfinity) return;
  point.log_density = point.gradient.empty() ? target.value(point.position)
                                             : target.value_and_gradient(point.position, point.gradient);
  replica.log_likelihood = point.log_density - (prior ? 0 : replica.log_reference);
}

double TemperedDensity::temper(const Replica& replica, std::span<double> gradient) const {
  if (replica.log_likelihood == -kInfinity) return -kInfinity;
  if (!gradient.empty()) {
    for (size_t i = 0; i < gradient.size(); ++i) gradient[i] = exponent_ * replica.point.gradient[i];
    reference_->add_gradient(1 - exponent_, replica.point.position, gradient);
  }
  return replica.log_reference + exponent_ * replica.log_likelihood;
}

void TemperedDensity::enter(Density& target, double exponent, const Replica& replica, Point& point) {
  target_ = &target;
  exponent_ = exponent;
  count_ = 0;
  point = replica.point;
  point.log_density = temper(replica, point.gradient);
}

double TemperedDensity::value_and_gradient(std::span<const double> u, std::span<double> gradient) {
  if (count_ == seen_.size()) seen_.emplace_back();
  Replica& replica = seen_[count_++];
  replica.point.position.assign(u.begin(), u.end());
  replica.point.gradient.resize(gradient.size());
  reference_->evaluate(*target_, replica);
  return temper(replica, gradient);
}

void TemperedDensity::follow(const Point& point, Replica& replica) {
  if (point.position == replica.point.position) return;
  for (size_t k = count_; k-- > 0;) {
    if (seen_[k].point.position != point.position || seen_[k].point.gradient.size() != point.gradient.size())
      continue;
    replica = seen_[k];
    return;
  }
  replica.point.position = point.position;
  reference_->evaluate(*target_, replica);
}

}  // namespace mcs
