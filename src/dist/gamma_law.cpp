// Densities, CDFs and quantiles of the gamma family and of those that are built from it.
#include <numbers>

#include "base/special.hpp"
#include "dist/families.hpp"
#include "dist/law.hpp"

namespace mcs::family {

using namespace law;

namespace {

Magnitude ratio(double x, double y) { return {x / y, log_ratio(x, y)}; }

// scale x
double scaled(double scale, Magnitude x) {
  return std::isnormal(x.value) ? scale * x.value : scaled_exp(scale, x.log);
}

// The log density at an end of the support, near which the density is factor * distance^(shape - 1).
double at_end(double shape, double log_factor) {
  if (shape == 1) return log_factor;
  return shape < 1 ? kInfinity : -kInfinity;
}

// For a positive variable whose logarithm has a log-concave density, which `probe` gives.
template <class ProbeAt>
double solve_positive(Tails wanted, double guess, ProbeAt probe) {
  return solve_tails(wanted, guess, 0, kInfinity, probe,
                     [](double x, double step) { return x * std::exp(step); });
}

double normal_score(Tails tails) {
  return tails.below < tails.above ? normal_quantile(tails.below) : -normal_quantile(tails.above);
}

Magnitude gamma_quantile(double shape, Tails wanted) {
  if (wanted.above == 0) return magnitude(kInfinity);
  if (wanted.below == 0) return magnitude(0);
  // Near 0 the CDF is x^shape / Gamma(1 + shape). Elsewhere the start is Wilson and Hilferty's cube.
  const double log_below = wanted.below < 0.5 ? std::log(wanted.below) : std::log1p(-wanted.above);
  const double log_least = shape < 1e6 ? (log_below + log_gamma_1p(shape)) / shape : 0;
  if (log_least < -40) return {std::exp(log_least), log_least};
  const double root = 1 - 1 / (9 * shape) + normal_score(wanted) / (3 * std::sqrt(shape));
  const double guess = std::max(std::exp(log_least), shape * root * root * root);
  return magnitude(solve_positive(wanted, guess, [shape, kernel = GammaKernel(shape)](double x) {
    const Magnitude point = magnitude(x);
    return Probe{gamma_tails(shape, point), kernel(point)};
  }));
}

// odds / (1 + odds)
Proportion from_odds(Magnitude odds) {
  const bool large = odds.log > 0;
  const double small = large ? 1 / odds.value : odds.value;
  const Magnitude most = {1 / (1 + small), -std::log1p(small)};
  const Magnitude least = {small / (1 + small), most.log - std::abs(odds.log)};
  return large ? Proportion{most, least} : Proportion{least, most};
}

// For Student's t, t^2 / (df + t^2) is beta(1/2, df / 2).
Proportion as_beta(Magnitude t, double df) {
  const double log = 2 * t.log - std::log(df);
  const double odds = t.value / df * t.value;
  return from_odds({std::isnormal(odds) ? odds : std::exp(log), log});
}

// |x - location| / scale
Magnitude distance(double x, double location, double scale) {
  const double size = std::abs(standardised(x, location, scale));
  if (size < kInfinity) return magnitude(size);
  return {size, log_ratio(std::abs(x / 2 - location / 2), scale) + std::numbers::ln2};
}

// Beyond this, Student's t is normal to the last bit wherever its tail is within range.
constexpr double kNormalDf = 1e25;

}  // namespace

void Gamma::log_density(std::span<const double> x, std::span<double> out) const {
  map(x, out, [*this, kernel = GammaKernel(shape), log_scale = std::log(scale)](double value) {
    if (value <= 0) return value == 0 ? at_end(shape, -log_scale) : -kInfinity;
    const double log = std::log(value);
    return kernel({value / scale, log - log_scale}) - log;
  });
}

double Gamma::cdf(double x) const { return x > 0 ? gamma_tails(shape, ratio(x, scale)).below : 0; }
double Gamma::quantile(double level) const {
  return scaled(scale, gamma_quantile(shape, {level, 1 - level}));
}

void ChiSquared::log_density(std::span<const double> x, std::span<double> out) const {
  Gamma{df / 2, 2}.log_density(x, out);
}

double ChiSquared::cdf(double x) const { return Gamma{df / 2, 2}.cdf(x); }
double ChiSquared::quantile(double level) const { return Gamma{df / 2, 2}.quantile(level); }

void LogGamma::log_density(std::span<const double> x, std::span<double> out) const {
  map(x, out, [kernel = GammaKernel(shape), log_scale = std::log(scale)](double value) {
    return kernel({std::exp(value - log_scale), value - log_scale});
  });
}

double LogGamma::cdf(double x) const {
  const double log = x - std::log(scale);
  return gamma_tails(shape, {std::exp(log), log}).below;
}

double LogGamma::quantile(double level) const {
  return gamma_quantile(shape, {level, 1 - level}).log + std::log(scale);
}

void InverseGamma::log_density(std::span<const double> x, std::span<double> out) const {
  map(x, out, [*this, kernel = GammaKernel(shape), log_scale = std::log(scale)](double value) {
    if (value <= 0) return -kInfinity;
    const double log = std::log(value);
    return kernel({scale / value, log_scale - log}) - log;
  });
}

double InverseGamma::cdf(double x) const { return x > 0 ? gamma_tails(shape, ratio(scale, x)).above : 0; }

double InverseGamma::quantile(double level) const {
  const Magnitude x = gamma_quantile(shape, {1 - level, level});
  return std::isnormal(x.value) ? scale / x.value : scaled_exp(scale, -x.log);
}

void Beta::log_density(std::span<const double> x, std::span<double> out) const {
  map(x, out, [*this, kernel = BetaKernel(a, b)](double value) {
    if (value <= 0) return value == 0 ? at_end(a, std::log(b)) : -kInfinity;
    if (value >= 1) return value == 1 ? at_end(b, std::log(a)) : -kInfinity;
    const Proportion point = proportion(value);
    return kernel(point) - point.part.log - point.rest.log;
  });
}

double Beta::cdf(double x) const { return x > 0 ? beta_tails(a, b, proportion(std::min(x, 1.0))).below : 0; }

// The log of the odds is roughly normal.
double Beta::quantile(double level) const {
  if (level == 0 || level == 1) return level;
  const double spread = std::min(std::sqrt(1 / a + 1 / b), 2.0);
  const double guess = a / b * std::exp(spread * normal_quantile(level));
  const double odds = solve_positive({level, 1 - level}, guess, [*this, kernel = BetaKernel(a, b)](double x) {
    const Proportion point = from_odds(magnitude(x));
    return Probe{beta_tails(a, b, point), kernel(point)};
  });
  return odds == DBL_TRUE_MIN ? 0 : from_odds(magnitude(odds)).part.value;
}

void StudentT::log_density(std::span<const double> x, std::span<double> out) const {
  // ln(Gamma(a + 1/2) / (Gamma(a) sqrt(a))), by Stirling's series where the two would cancel.
  const double a = df / 2;
  const double r = 1 / (a * a);
  const double excess =
      a < 50 ? log_gamma(a + 0.5) - log_gamma(a) - std::log(a) / 2 : (-1. / 8 + r * (1. / 192 - r / 640)) / a;
  map(x, out, [*this, peak = excess - kLogRootTwoPi - std::log(scale)](double value) {
    const double t = standardised(value, location, scale);
    const double odds = t / df * t;
    const double log =
        odds < kInfinity ? std::log1p(odds) : -as_beta(distance(value, location, scale), df).rest.log;
    return peak - (df + 1) / 2 * log;
  });
}

double StudentT::cdf(double x) const {
  if (df > kNormalDf) return Normal{location, scale}.cdf(x);
  const double tail = beta_tails(0.5, df / 2, as_beta(distance(x, location, scale), df)).above / 2;
  return x < location ? tail : 1 - tail;
}

double StudentT::quantile(double level) const {
  if (df > kNormalDf || level == 0 || level == 0.5 || level == 1)
    return Normal{location, scale}.quantile(level);
  const double outside = 2 * std::min(level, 1 - level);
  const double z = -normal_quantile(outside / 2);
  const double guess = z + z * (z * z + 1) / (4 * df);  // Fisher's expansion
  const double size =
      solve_positive({1 - outside, outside}, guess, [*this, kernel = BetaKernel(0.5, df / 2)](double t) {
        const Proportion point = as_beta(magnitude(t), df);
        return Probe{beta_tails(0.5, df / 2, point), kernel(point) + std::numbers::ln2};
      });
  return located(level < 0.5 ? -size : size, location, scale);
}

}  // namespace mcs::family
