#include "dist/kernel_sum.hpp"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dist/kernel_sum.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "base/portable_math-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {

double sum_kernels(const double* centres, const double* log_weights, size_t count, const double* z,
                   size_t dim, double* HWY_RESTRICT exponents) {
  const hn::CappedTag<double, kKernelLanes> d;
  auto largest = hn::Set(d, -HUGE_VAL);
  for (size_t k = 0; k < count; k += hn::Lanes(d)) {
    auto square = hn::Zero(d);
    for (size_t j = 0; j < dim; ++j) {
      const auto gap = hn::Sub(hn::LoadU(d, centres + j * count + k), hn::Set(d, z[j]));
      square = hn::Add(square, hn::Mul(gap, gap));
    }
    const auto exponent = hn::Sub(hn::LoadU(d, log_weights + k), hn::Mul(square, hn::Set(d, 0.5)));
    hn::StoreU(exponent, d, exponents + k);
    largest = hn::Max(largest, exponent);
  }
  const double shift = hn::GetLane(hn::MaxOfLanes(d, largest));
  if (shift == -HUGE_VAL) return shift;
  // Terms under e^-100 cannot change the sum, and subnormal ones are slow.
  const auto floor = hn::Set(d, -100.0);
  auto sum = hn::Zero(d);
  for (size_t k = 0; k < count; k += hn::Lanes(d)) {
    sum = hn::Add(sum, exp(d, hn::Max(hn::Sub(hn::LoadU(d, exponents + k), hn::Set(d, shift)), floor)));
  }
  return shift + std::log(hn::GetLane(hn::SumOfLanes(d, sum)));
}

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mcs {
HWY_EXPORT(sum_kernels);

double log_kernel_sum(const Matrix& centres, std::span<const double> log_weights, std::span<const double> z,
                      std::span<double> scratch) {
  return HWY_DYNAMIC_DISPATCH(sum_kernels)(centres.data(), log_weights.data(), log_weights.size(), z.data(),
                                           z.size(), scratch.data());
}

}  // namespace mcs
#endif
