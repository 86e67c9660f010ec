#include "mcmc/improper.hpp"

#include <algorithm>
#include <cmath>

#include "base/checks.hpp"

namespace mcs {

void refuse_improper(const std::string& evidence) {
  fail(Fault::model, evidence,
       ", so the target seems improper. Give each parameter a proper prior or bounds");
}

void refuse_plateau(FreeDensity& density, const Point& point) {
  constexpr int kMostProbed = 8;
  constexpr int kLeaps = 33;
  std::vector<double> u = point.position;
  int probed = 0;
  for (size_t i = 0; i < point.gradient.size() && probed < kMostProbed; ++i) {
    if (point.gradient[i] != 0) continue;
    ++probed;
    for (const double direction : {1, -1}) {
      // The leaps grow only while nothing changes, so a proper density is never taken far from its mass.
      int leap = 0;
      for (; leap < kLeaps; ++leap) {
        u[i] = point.position[i] + direction * std::pow(1e3, leap) * (1 + std::abs(point.position[i]));
        if (density.value(u) < point.log_density - 1) break;
      }
      if (leap == kLeaps)
        refuse_improper(concat("the log density is still level as far out as ", density.constrained(u)));
    }
    u[i] = point.position[i];
  }
}

void refuse_runaway(FreeDensity& density, const Point& point) {
  constexpr double kFar = 1e150;
  constexpr double kLogFar = 345;
  if (std::ranges::none_of(point.position, [](double u) { return std::abs(u) > kLogFar; })) return;
  const auto x = density.constrained(point.position);
  const Target& target = density.evaluator().target();
  for (size_t i = 0; i < x.size(); ++i) {
    if (std::abs(x[i]) > kFar && std::isinf(x[i] > 0 ? target.upper(i) : target.lower(i))) {
      refuse_improper(concat(target.describe(i), " ran off to ", x[i]));
    }
  }
}

std::optional<Warning> check_range(const Target& target, std::span<const double> values) {
  constexpr double kFar = 1e100;
  const size_t dim = target.dim();
  std::vector<double> low(dim, kInfinity);
  std::vector<double> high(dim, -kInfinity);
  for (size_t start = 0; start < values.size(); start += dim) {
    for (size_t i = 0; i < dim; ++i) {
      low[i] = std::min(low[i], values[start + i]);
      high[i] = std::max(high[i], values[start + i]);
    }
  }
  for (size_t i = 0; i < dim && !values.empty(); ++i) {
    const auto touches = [](double x, double bound) {
      return std::isfinite(bound) ? std::abs(x - bound) < 1e-300 || std::nextafter(bound, x) == x
                                  : std::abs(x) > kFar;
    };
    const bool below = touches(low[i], target.lower(i));
    if (below || touches(high[i], target.upper(i))) {
      return Warning{
          WarningCode::improper,
          concat("Draws of ", target.describe(i), " reach ", below ? low[i] : high[i],
                 ", where doubles cannot follow the density further. The target may be improper: check that "
                 "parameter's prior, or sample a transform of it.")};
    }
  }
  return std::nullopt;
}

}  // namespace mcs
