#include "results/block_sums.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "results/block_sums.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Calls visit(x, real) for each vector. Lanes beyond the end hold the first number, and are not in `real`.
template <class D, class Visit>
HWY_INLINE void each_vector(D d, std::span<const double> x, Visit visit) {
  const size_t lanes = hn::Lanes(d);
  size_t i = 0;
  for (; i + lanes <= x.size(); i += lanes) visit(hn::LoadU(d, &x[i]), hn::FirstN(d, lanes));
  if (i == x.size()) return;
  HWY_ALIGN std::array<double, hn::MaxLanes(D())> rest;
  rest.fill(x[0]);
  std::ranges::copy(x.subspan(i), rest.begin());
  visit(hn::Load(d, rest.data()), hn::FirstN(d, x.size() - i));
}

BlockSums sums_of(std::span<const double> x) {
  const hn::CappedTag<double, 8> d;
  const auto total = [&](auto v) HWY_ATTR { return hn::GetLane(hn::SumOfLanes(d, v)); };
  auto low = hn::Set(d, x[0]);
  auto high = low;
  each_vector(d, x, [&](auto v, auto) HWY_ATTR {
    low = hn::Min(low, v);
    high = hn::Max(high, v);
  });
  const double least = hn::GetLane(hn::MinOfLanes(d, low));
  const double most = hn::GetLane(hn::MaxOfLanes(d, high));
  BlockSums sums{.largest_size = std::max(-least, most)};
  if (least == most) return sums;
  sums.exponent = std::clamp(std::ilogb(sums.largest_size), -1000, 1000);
  const auto shrink = hn::Set(d, std::ldexp(1.0, -sums.exponent));
  const auto origin = hn::Mul(hn::Set(d, x[0]), shrink);
  auto sum = hn::Zero(d);
  each_vector(d, x, [&](auto v, auto) HWY_ATTR { sum = hn::Add(sum, hn::MulSub(v, shrink, origin)); });
  sums.mean = total(sum) / static_cast<double>(x.size());
  auto squares = hn::Zero(d);
  auto cubes = squares;
  auto fourths = squares;
  each_vector(d, x, [&](auto v, auto real) HWY_ATTR {
    const auto y = hn::IfThenElseZero(real, hn::Sub(hn::MulSub(v, shrink, origin), hn::Set(d, sums.mean)));
    const auto square = hn::Mul(y, y);
    squares = hn::Add(squares, square);
    cubes = hn::MulAdd(square, y, cubes);
    fourths = hn::MulAdd(square, square, fourths);
  });
  sums.squares = total(squares);
  sums.cubes = total(cubes);
  sums.fourths = total(fourths);
  return sums;
}

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mcs {

HWY_EXPORT(sums_of);

BlockSums block_sums(std::span<const double> x) { return HWY_DYNAMIC_DISPATCH(sums_of)(x); }

}  // namespace mcs
#endif
