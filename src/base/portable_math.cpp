#include "base/portable_math.hpp"

#include <cmath>

#include "base/portable_math-inl.hpp"

namespace mcs::portable {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::CappedTag<double, 1> kOneLane;

}  // namespace

double exp(double x) { return hn::GetLane(HWY_NAMESPACE::exp(kOneLane, hn::Set(kOneLane, x))); }
double log(double x) { return hn::GetLane(HWY_NAMESPACE::log(kOneLane, hn::Set(kOneLane, x))); }

double expm1(double x) {
  if (!(std::abs(x) < HWY_NAMESPACE::kLn2High / 2)) return exp(x) - 1;
  return hn::GetLane(HWY_NAMESPACE::expm1_of_small(kOneLane, hn::Set(kOneLane, x)));
}

double log1p(double x) {
  if (!(x > -1 && std::isfinite(x))) return log(1 + x);
  return hn::GetLane(HWY_NAMESPACE::log1p(kOneLane, hn::Set(kOneLane, x)));
}

}  // namespace mcs::portable
