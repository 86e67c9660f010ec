// Elementary functions with the same bits on every processor, for vectors and for single numbers.
//
// They use only IEEE addition, multiplication and division, never fused. Errors are within about one unit in
// the last place. Highway includes this file once for each target.
#if defined(MCS_BASE_PORTABLE_MATH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MCS_BASE_PORTABLE_MATH_INL
#undef MCS_BASE_PORTABLE_MATH_INL
#else
#define MCS_BASE_PORTABLE_MATH_INL
#endif

#include <hwy/highway.h>

#include <array>
#include <cstdint>
#include <limits>

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// ln 2 in two parts, the first short enough that its product with any exponent is exact.
inline constexpr double kLn2High = 0x1.62e42fee00000p-1;
inline constexpr double kLn2Low = 0x1.a39ef35793c76p-33;
// Adding this rounds a small number to an integer, which then stands in the low bits.
inline constexpr double kRounder = 0x1.8p52;

template <class D>
HWY_INLINE auto bits_of(D /*d*/, hn::Vec<D> x) {
  return hn::BitCast(hn::RebindToUnsigned<D>(), x);
}

template <class D>
HWY_INLINE auto set_bits(D /*d*/, uint64_t bits) {
  return hn::Set(hn::RebindToUnsigned<D>(), bits);
}

// c[0] + c[1] x + c[2] x^2 + ..., as its even and its odd terms, which do not wait for each other.
template <class D, size_t kTerms>
HWY_INLINE hn::Vec<D> polynomial(D d, hn::Vec<D> x, const std::array<double, kTerms>& c) {
  const auto square = hn::Mul(x, x);
  auto top = hn::Set(d, c[kTerms - 1]);
  auto other = hn::Set(d, c[kTerms - 2]);
#pragma GCC unroll 16
  for (size_t i = kTerms - 1; i >= 2; i -= 2) {
    top = hn::Add(hn::Mul(top, square), hn::Set(d, c[i - 2]));
    if (i >= 3) other = hn::Add(hn::Mul(other, square), hn::Set(d, c[i - 3]));
  }
  return kTerms % 2 == 0 ? hn::Add(other, hn::Mul(top, x)) : hn::Add(top, hn::Mul(other, x));
}

// ln x for finite x of at least 2^-1022. With x = 2^k (1 + f) and s = f / (2 + f), ln(1 + f) = 2 atanh s.
// The minimax coefficients are those of Sun's fdlibm.
template <class D>
HWY_INLINE hn::Vec<D> log_of_normal(D d, hn::Vec<D> x) {
  constexpr std::array kAtanh = {6.666666666666735130e-01, 3.999999999940941908e-01, 2.857142874366239149e-01,
                                 2.222219843214978396e-01, 1.818357216161805012e-01, 1.531383769920937332e-01,
                                 1.479819860511658591e-01};
  constexpr uint64_t kRootHalf = 0x3FE6'A09E'667F'3BCD;
  constexpr uint64_t kOne = 0x3FF0'0000'0000'0000;
  const auto shifted = hn::Add(bits_of(d, x), set_bits(d, kOne - kRootHalf));
  const auto biased = hn::Or(hn::ShiftRight<52>(shifted), bits_of(d, hn::Set(d, 0x1p52)));
  const auto k = hn::Sub(hn::BitCast(d, biased), hn::Set(d, 0x1p52 + 1023));
  const auto fraction = hn::And(shifted, set_bits(d, (uint64_t{1} << 52) - 1));
  const auto f = hn::Sub(hn::BitCast(d, hn::Add(fraction, set_bits(d, kRootHalf))), hn::Set(d, 1.0));
  const auto s = hn::Div(f, hn::Add(f, hn::Set(d, 2.0)));
  const auto square = hn::Mul(s, s);
  const auto series = hn::Mul(square, polynomial(d, square, kAtanh));
  const auto small = hn::Sub(hn::Mul(s, hn::Sub(f, series)), hn::Mul(k, hn::Set(d, kLn2Low)));
  return hn::Add(hn::Mul(k, hn::Set(d, kLn2High)), hn::Sub(f, small));
}

// ln x for any x.
template <class D>
HWY_INLINE hn::Vec<D> log(D d, hn::Vec<D> x) {
  using Limits = std::numeric_limits<double>;
  const auto tiny = hn::Lt(x, hn::Set(d, Limits::min()));
  auto result = log_of_normal(d, hn::IfThenElse(tiny, hn::Mul(x, hn::Set(d, 0x1p54)), x));
  result = hn::Sub(result, hn::IfThenElseZero(tiny, hn::Set(d, 54 * (kLn2High + kLn2Low))));
  result = hn::IfThenElse(hn::Lt(x, hn::Set(d, Limits::infinity())), result, x);
  result = hn::IfThenElse(hn::Eq(x, hn::Zero(d)), hn::Set(d, -Limits::infinity()), result);
  return hn::IfThenElse(hn::Lt(x, hn::Zero(d)), hn::Set(d, Limits::quiet_NaN()), result);
}

// e^r - 1 for |r| up to ln(2) / 2, by its Taylor series.
template <class D>
HWY_INLINE hn::Vec<D> expm1_of_small(D d, hn::Vec<D> r) {
  constexpr std::array kTaylor = {1. / 2,       1. / 6,        1. / 24,        1. / 120,
                                  1. / 720,     1. / 5040,     1. / 40320,     1. / 362880,
                                  1. / 3628800, 1. / 39916800, 1. / 479001600, 1. / 6227020800};
  return hn::Add(r, hn::Mul(hn::Mul(r, r), polynomial(d, r, kTaylor)));
}

// 2^k for an integer k from -1022 to 1023, given k + kRounder.
template <class D>
HWY_INLINE hn::Vec<D> power_of_two(D d, hn::Vec<D> rounded) {
  return hn::BitCast(d, hn::ShiftLeft<52>(hn::Add(bits_of(d, rounded), set_bits(d, 1023))));
}

// e^x for any x.
template <class D>
HWY_INLINE hn::Vec<D> exp(D d, hn::Vec<D> x) {
  const auto limit = hn::Set(d, 750.0);
  x = hn::IfThenElse(hn::Gt(hn::Abs(x), limit), hn::CopySign(limit, x), x);
  const auto rounder = hn::Set(d, kRounder);
  const auto rounded = hn::Add(hn::Mul(x, hn::Set(d, 1 / (kLn2High + kLn2Low))), rounder);
  const auto k = hn::Sub(rounded, rounder);
  const auto r = hn::Sub(hn::Sub(x, hn::Mul(k, hn::Set(d, kLn2High))), hn::Mul(k, hn::Set(d, kLn2Low)));
  // 2^k in two factors, since it may lie beyond the range of a double.
  const auto half = hn::Add(hn::Mul(k, hn::Set(d, 0.5)), rounder);
  const auto rest = hn::Sub(rounded, hn::Sub(half, rounder));
  const auto reduced = hn::Add(hn::Set(d, 1.0), expm1_of_small(d, r));
  return hn::Mul(hn::Mul(reduced, power_of_two(d, half)), power_of_two(d, rest));
}

// ln(1 + x) for finite x above -1. The second term restores what rounding 1 + x lost.
template <class D>
HWY_INLINE hn::Vec<D> log1p(D d, hn::Vec<D> x) {
  const auto one = hn::Set(d, 1.0);
  const auto sum = hn::Add(one, x);
  return hn::Add(log_of_normal(d, sum), hn::Div(hn::Sub(x, hn::Sub(sum, one)), sum));
}

// The nearest integer, for |x| under 2^51.
template <class D>
HWY_INLINE hn::Vec<D> nearest_integer(D d, hn::Vec<D> x) {
  return hn::Sub(hn::Add(x, hn::Set(d, kRounder)), hn::Set(d, kRounder));
}

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
