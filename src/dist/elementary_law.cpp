// Densities, CDFs and quantiles of the families that have them in closed form.
#include <numbers>

#include "dist/families.hpp"
#include "dist/law.hpp"

namespace mcs::family {

using namespace law;
using std::numbers::ln2;
using std::numbers::pi;

void Uniform::log_density(std::span<const double> x, std::span<double> out) const {
  const double width = upper - lower;
  const double inside = std::isinf(width) ? -std::log(upper / 2 - lower / 2) - ln2 : -std::log(width);
  map(x, out, [=, *this](double value) { return value >= lower && value <= upper ? inside : -kInfinity; });
}

double Uniform::cdf(double x) const {
  if (x >= upper) return 1;
  if (x <= lower) return 0;
  return std::isinf(upper - lower) ? (x / 2 - lower / 2) / (upper / 2 - lower / 2)
                                   : (x - lower) / (upper - lower);
}

double Uniform::quantile(double level) const { return std::lerp(lower, upper, level); }

void Exponential::log_density(std::span<const double> x, std::span<double> out) const {
  const double peak = -std::log(scale);
  map(x, out, [=, *this](double value) { return value >= 0 ? peak - value / scale : -kInfinity; });
}

double Exponential::cdf(double x) const { return x > 0 ? -std::expm1(-x / scale) : 0; }
double Exponential::quantile(double level) const { return -scale * std::log1p(-level); }

void Cauchy::log_density(std::span<const double> x, std::span<double> out) const {
  const double log_scale = std::log(scale);
  map(x, out, [=, *this, peak = -log_scale - std::log(pi)](double value) {
    const double z = standardised(value, location, scale);
    if (std::abs(z) < 1e150) return peak - std::log1p(z * z);
    return peak - 2 * (std::log(std::abs(value / 2 - location / 2)) + ln2 - log_scale);
  });
}

double Cauchy::cdf(double x) const { return std::atan2(1, -standardised(x, location, scale)) / pi; }

double Cauchy::quantile(double level) const {
  const double tail = std::min(level, 1 - level);
  const double size = tail < 0.25 ? 1 / std::tan(pi * std::abs(tail)) : std::tan(pi * (0.5 - tail));
  return located(level < 0.5 ? -size : size, location, scale);
}

void Laplace::log_density(std::span<const double> x, std::span<double> out) const {
  const double peak = -std::log(scale) - ln2;
  map(x, out, [=, *this](double value) { return peak - std::abs(standardised(value, location, scale)); });
}

double Laplace::cdf(double x) const {
  const double z = standardised(x, location, scale);
  return z < 0 ? std::exp(z) / 2 : 1 - std::exp(-z) / 2;
}

double Laplace::quantile(double level) const {
  return located(level < 0.5 ? std::log(2 * level) : -std::log(2 * (1 - level)), location, scale);
}

void Logistic::log_density(std::span<const double> x, std::span<double> out) const {
  map(x, out, [*this, log_scale = std::log(scale)](double value) {
    const double size = std::abs(standardised(value, location, scale));
    return -size - 2 * std::log1p(std::exp(-size)) - log_scale;
  });
}

double Logistic::cdf(double x) const {
  const double z = standardised(x, location, scale);
  const double odds = std::exp(-std::abs(z));
  return (z < 0 ? odds : 1) / (1 + odds);
}

double Logistic::quantile(double level) const {
  return located(log_ratio(std::abs(level), 1 - level), location, scale);
}

void Weibull::log_density(std::span<const double> x, std::span<double> out) const {
  map(x, out, [*this, constant = log_ratio(shape, scale)](double value) {
    if (value < 0) return -kInfinity;
    const double log = log_ratio(value, scale);
    const double hazard = std::exp(shape * log);
    return hazard == kInfinity ? -kInfinity : constant + (shape == 1 ? 0 : (shape - 1) * log) - hazard;
  });
}

double Weibull::cdf(double x) const {
  return x > 0 ? -std::expm1(-std::exp(shape * log_ratio(x, scale))) : 0;
}
double Weibull::quantile(double level) const {
  return scaled_exp(scale, std::log(-std::log1p(-level)) / shape);
}

void Pareto::log_density(std::span<const double> x, std::span<double> out) const {
  map(x, out, [*this, peak = log_ratio(shape, scale)](double value) {
    return value >= scale ? peak - (shape + 1) * log_ratio(value, scale) : -kInfinity;
  });
}

double Pareto::cdf(double x) const { return x > scale ? -std::expm1(-shape * log_ratio(x, scale)) : 0; }
double Pareto::quantile(double level) const { return scaled_exp(scale, -std::log1p(-level) / shape); }

// Under a power law, ln x is a truncated exponential that decays at the rate |1 - exponent| from one end.
namespace {

// The integral of e^(-rate t) from 0 to `length`.
double decay_integral(double rate, double length) {
  return rate == 0 ? length : -std::expm1(-rate * length) / rate;
}

}  // namespace

void PowerLaw::log_density(std::span<const double> x, std::span<double> out) const {
  const double end = exponent < 1 ? upper : lower;
  const double at_end =
      -std::log(end) - std::log(decay_integral(std::abs(1 - exponent), log_ratio(upper, lower)));
  map(x, out, [=, *this](double value) {
    if (value < lower || value > upper) return -kInfinity;
    return exponent == 0 ? at_end : at_end - exponent * log_ratio(value, end);
  });
}

double PowerLaw::cdf(double x) const {
  if (x <= lower) return 0;
  if (x >= upper) return 1;
  const double rate = std::abs(1 - exponent);
  const double share =
      decay_integral(rate, log_ratio(x, lower)) / decay_integral(rate, log_ratio(upper, lower));
  return std::min(1.0, exponent < 1 ? share * std::exp(rate * log_ratio(x, upper)) : share);
}

double PowerLaw::quantile(double level) const {
  if (level == 0 || level == 1) return level == 0 ? lower : upper;
  const double range = log_ratio(upper, lower);
  if (exponent == 1) return std::clamp(scaled_exp(lower, level * range), lower, upper);
  const double rate = std::abs(1 - exponent);
  const double near = exponent < 1 ? 1 - level : level;  // the mass between the point and the denser end
  const double far = exponent < 1 ? level : 1 - level;
  const double drop = near * std::expm1(-rate * range);
  const double log = drop > -0.5 ? std::log1p(drop) : std::log(far + near * std::exp(-rate * range));
  return std::clamp(scaled_exp(exponent < 1 ? upper : lower, log / (1 - exponent)), lower, upper);
}

}  // namespace mcs::family
