#include "results/thresholds.hpp"

#include <algorithm>
#include <cmath>

#include "base/special.hpp"

namespace mcs {
namespace {

// The chance of a false alarm that one test may spend over all the quantities of a healthy run.
constexpr double kFalseAlarm = 0.002;

// The variance is infinite from a shape of 1/2. A log-normal(0, 1), whose moments all exist, looks like 0.3.
constexpr double kInfiniteVarianceShape = 0.5;
constexpr double kHarmlessShape = 0.3;

double normal_deviate(size_t quantities) {
  return -normal_quantile(kFalseAlarm / static_cast<double>(std::max<size_t>(quantities, 1)));
}

}  // namespace

double mean_square_quantile(double freedom, double deviate) {
  const double variance = 2 / (9 * freedom);
  return std::pow(1 - variance + deviate * std::sqrt(variance), 3);
}

Thresholds::Thresholds(size_t chains, size_t length, size_t quantities)
    : halves_(2 * static_cast<double>(chains)),
      half_length_(std::floor(static_cast<double>(length) / 2)),
      variance_ratio_(mean_square_quantile(halves_ - 1, normal_deviate(quantities))),
      tail_deviate_(normal_deviate(quantities)) {}

// If m half chains of n draws agree, each mean has m / ESS of the variance of a draw, and so
// R-hat^2 = 1 - 1/n + (m / ESS) X / (m - 1), where X is chi-squared with m - 1 degrees of freedom.
bool Thresholds::beyond_chance(const Agreement& agreement) const {
  const double chance = std::sqrt(1 - 1 / half_length_ + halves_ / agreement.ess_within * variance_ratio_);
  return agreement.rhat > std::fmax(kRhatLimit, chance);
}

Concerns Thresholds::check(const Diagnostics& d, bool derived) const {
  Concerns concerns;
  concerns.no_diagnostic = d.defect != Defect::none && !(derived && d.defect == Defect::constant);
  concerns.low_ess = smaller_ess(d) < kLeastEss;
  // The allowance for chance rests on the ESS, so it is given only where that can be trusted.
  concerns.rhat = concerns.low_ess
                      ? d.rhat > kRhatLimit
                      : d.defect == Defect::none && (beyond_chance(d.location) || beyond_chance(d.spread));
  // A shape k fitted to M draws has the standard error (1 + k) / sqrt(M).
  const double shape_error = (1 + kHarmlessShape) / std::sqrt(d.tail.effective_draws);
  concerns.heavy_tail =
      d.tail.shape > std::max(kInfiniteVarianceShape, kHarmlessShape + tail_deviate_ * shape_error);
  return concerns;
}

}  // namespace mcs
