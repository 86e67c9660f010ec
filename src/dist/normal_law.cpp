// Densities, CDFs and quantiles of the normal, log-normal and truncated normal.
#include <functional>
#include <numbers>
#include <utility>

#include "base/portable_math.hpp"
#include "base/special.hpp"
#include "dist/families.hpp"
#include "dist/law.hpp"

namespace mcs::family {

using namespace law;

namespace {

double normal_cdf(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

// The normal's upper tail over its density, for z >= 0. Far out it is Laplace's continued fraction.
double mills_ratio(double z) {
  if (z < 8) return normal_cdf(-z) * std::exp(z * z / 2 + kLogRootTwoPi);
  double denominator = z;
  for (int k = 16; k > 0; --k) denominator = z + k / denominator;
  return 1 / denominator;
}

// The normal's mass on [z, z + width] over its density at z >= 0.
double relative_mass(double z, double width) {
  if (width == 0) return 0;
  const double drop = width * (z + width / 2);
  if (drop > 0.25) return mills_ratio(z) - std::exp(-drop) * mills_ratio(z + width);
  // That difference would cancel, so the density's Taylor series is integrated instead.
  double sum = 0;
  double previous = 0;
  double term = 1;
  for (int k = 1; k <= 28; ++k) {
    sum += term / k;
    previous = std::exchange(term, -width * (z * term + width * previous) / k);
  }
  return sum * width;
}

// A truncated normal measured from its mode, so that nothing underflows far out in the tail.
class Truncation {
 public:
  explicit Truncation(const TruncatedNormal& family)
      : law_(family),
        mode_(std::clamp(law_.mean, law_.lower, law_.upper)),
        offset_(std::min(sds(mode_, law_.mean), 1e300)),
        total_(mass(law_.lower, law_.upper)) {}

  // So narrow beside the sd that its mass underflows, or of no width at all.
  bool is_flat() const { return total_ < 1e-305; }

  double log_peak() const { return -std::log(total_) - std::log(law_.sd); }

  // The log density at the mode less that at x.
  double drop(double x) const {
    const double t = sds(x, mode_);
    return t * (offset_ + t / 2);
  }

  double below(double x) const { return std::min(1.0, mass(law_.lower, x) / total_); }
  double above(double x) const { return std::min(1.0, mass(x, law_.upper) / total_); }

  // Exact but for rounding near the mean, and that of an exponential far from it.
  double rough_quantile(double level) const {
    if (offset_ > 20) {
      const double far = mode_ == law_.lower ? 1 - level : level;
      const double t = -std::log(far + (1 - far) * (1 - std::min(1.0, offset_ * total_))) / offset_;
      return located(mode_ == law_.lower ? t : -t, mode_, law_.sd);
    }
    const double a = standardised(law_.lower, law_.mean, law_.sd);
    const double b = standardised(law_.upper, law_.mean, law_.sd);
    const double left = (1 - level) * normal_cdf(a) + level * normal_cdf(b);
    const double z = left < 0.5 ? normal_quantile(left)
                                : -normal_quantile((1 - level) * normal_cdf(-a) + level * normal_cdf(-b));
    return located(z, law_.mean, law_.sd);
  }

 private:
  double sds(double x, double y) const { return x == y ? 0 : std::abs(standardised(x, y, law_.sd)); }

  double mass(double from, double to) const {
    const double top = std::clamp(mode_, from, to);
    const double height = top == mode_ ? 1 : std::exp(-drop(top));
    const double z = offset_ + sds(top, mode_);
    return height == 0 ? 0 : height * (relative_mass(z, sds(from, top)) + relative_mass(z, sds(to, top)));
  }

  TruncatedNormal law_;
  double mode_;
  double offset_;  // of the mode from the mean, in sds
  double total_;
};

}  // namespace

void Normal::log_density(std::span<const double> x, std::span<double> out) const {
  if (sd == 0) return point_log_density(mean, x, out);
  map(x, out, [*this, peak = -std::log(sd) - kLogRootTwoPi](double value) {
    const double z = standardised(value, mean, sd);
    return peak - z / 2 * z;
  });
}

double Normal::cdf(double x) const {
  if (sd == 0) return x >= mean ? 1 : 0;
  return normal_cdf(standardised(x, mean, sd));
}

double Normal::quantile(double level) const {
  return sd == 0 ? mean : located(normal_quantile(level), mean, sd);
}

void LogNormal::log_density(std::span<const double> x, std::span<double> out) const {
  if (log_sd == 0) return point_log_density(quantile(0.5), x, out);
  map(x, out, [*this, peak = -std::log(log_sd) - kLogRootTwoPi](double value) {
    if (value <= 0) return -kInfinity;
    const double log = std::log(value);
    const double z = (log - log_mean) / log_sd;
    return peak - z / 2 * z - log;
  });
}

double LogNormal::cdf(double x) const {
  if (log_sd == 0) return x >= quantile(0.5) ? 1 : 0;
  return x > 0 ? Normal{log_mean, log_sd}.cdf(std::log(x)) : 0;
}

// With no spread, the one value is the sampler's to the last bit.
double LogNormal::quantile(double level) const {
  return log_sd == 0 ? portable::exp(log_mean) : std::exp(Normal{log_mean, log_sd}.quantile(level));
}

void TruncatedNormal::log_density(std::span<const double> x, std::span<double> out) const {
  if (sd == 0) return point_log_density(mean, x, out);
  const Truncation cut(*this);
  if (cut.is_flat()) return Uniform{lower, upper}.log_density(x, out);
  map(x, out, [&, peak = cut.log_peak()](double value) {
    return value >= lower && value <= upper ? peak - cut.drop(value) : -kInfinity;
  });
}

double TruncatedNormal::cdf(double x) const {
  if (sd == 0) return x >= mean ? 1 : 0;
  if (x >= upper) return 1;
  if (x <= lower) return 0;
  const Truncation cut(*this);
  return cut.is_flat() ? Uniform{lower, upper}.cdf(x) : cut.below(x);
}

double TruncatedNormal::quantile(double level) const {
  if (sd == 0) return mean;
  if (level == 0 || level == 1) return level == 0 ? lower : upper;
  const Truncation cut(*this);
  if (cut.is_flat()) return Uniform{lower, upper}.quantile(level);
  const auto probe = [&, peak = cut.log_peak()](double x) {
    const double tail = level < 0.5 ? cut.below(x) : cut.above(x);
    return Probe{level < 0.5 ? Tails{tail, 1 - tail} : Tails{1 - tail, tail}, peak - cut.drop(x)};
  };
  return solve_tails({level, 1 - level}, cut.rough_quantile(level), lower, upper, probe, std::plus());
}

}  // namespace mcs::family
