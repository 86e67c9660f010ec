#include "base/portable_math.hpp"

#include "base/portable_math-inl.hpp"

namespace mcs::portable {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::CappedTag<double, 1> kOneLane;

}  // namespace

double exp(double x) { return hn::GetLane(HWY_NAMESPACE::exp(kOneLane, hn::Set(kOneLane, x))); }
double log(double x) { return hn::GetLane(HWY_NAMESPACE::log(kOneLane, hn::Set(kOneLane, x))); }

}  // namespace mcs::portable
