#include "base/vector_ops.hpp"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "base/vector_ops.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::ScalableTag<double>;

HWY_INLINE double dot_product(const double* a, const double* b, size_t n) {
  const Doubles d;
  const size_t lanes = hn::Lanes(d);
  auto sum0 = hn::Zero(d);
  auto sum1 = sum0;
  auto sum2 = sum0;
  auto sum3 = sum0;
  size_t i = 0;
  for (; i + 4 * lanes <= n; i += 4 * lanes) {
    sum0 = hn::MulAdd(hn::LoadU(d, a + i), hn::LoadU(d, b + i), sum0);
    sum1 = hn::MulAdd(hn::LoadU(d, a + i + lanes), hn::LoadU(d, b + i + lanes), sum1);
    sum2 = hn::MulAdd(hn::LoadU(d, a + i + 2 * lanes), hn::LoadU(d, b + i + 2 * lanes), sum2);
    sum3 = hn::MulAdd(hn::LoadU(d, a + i + 3 * lanes), hn::LoadU(d, b + i + 3 * lanes), sum3);
  }
  for (; i + lanes <= n; i += lanes) sum0 = hn::MulAdd(hn::LoadU(d, a + i), hn::LoadU(d, b + i), sum0);
  double rest = 0;
  for (; i < n; ++i) rest += a[i] * b[i];
  return rest + hn::GetLane(hn::SumOfLanes(d, hn::Add(hn::Add(sum0, sum1), hn::Add(sum2, sum3))));
}

void project(const double* rows, size_t count, const double* x, size_t n, double* out) {
  for (size_t r = 0; r < count; ++r) out[r] = dot_product(rows + r * n, x, n);
}

// x - x is 0 for a finite x, and otherwise NaN.
bool all_are_finite(const double* x, size_t n) {
  const Doubles d;
  const size_t lanes = hn::Lanes(d);
  auto marks = hn::Zero(d);
  size_t i = 0;
  for (; i + lanes <= n; i += lanes) marks = hn::Or(marks, hn::Sub(hn::LoadU(d, x + i), hn::LoadU(d, x + i)));
  bool result = hn::AllTrue(d, hn::Eq(marks, hn::Zero(d)));
  for (; i < n; ++i) result = result && std::isfinite(x[i]);
  return result;
}

void scaled_sum(const double* y, double a, const double* x, double* out, size_t n) {
  const Doubles d;
  size_t i = 0;
  for (; i + hn::Lanes(d) <= n; i += hn::Lanes(d))
    hn::StoreU(hn::MulAdd(hn::Set(d, a), hn::LoadU(d, x + i), hn::LoadU(d, y + i)), d, out + i);
  for (; i < n; ++i) out[i] = y[i] + a * x[i];
}

void products(const double* a, const double* b, double* out, size_t n) {
  const Doubles d;
  size_t i = 0;
  for (; i + hn::Lanes(d) <= n; i += hn::Lanes(d))
    hn::StoreU(hn::Mul(hn::LoadU(d, a + i), hn::LoadU(d, b + i)), d, out + i);
  for (; i < n; ++i) out[i] = a[i] * b[i];
}

// Adds kRows rows in one pass over y.
template <size_t kRows>
HWY_INLINE void add_some_rows(const double* rows, const double* weights, double* HWY_RESTRICT y, size_t n) {
  const Doubles d;
  const size_t lanes = hn::Lanes(d);
  size_t i = 0;
  for (; i + lanes <= n; i += lanes) {
    auto sum = hn::LoadU(d, y + i);
    for (size_t r = 0; r < kRows; ++r)
      sum = hn::MulAdd(hn::Set(d, weights[r]), hn::LoadU(d, rows + r * n + i), sum);
    hn::StoreU(sum, d, y + i);
  }
  for (; i < n; ++i) {
    for (size_t r = 0; r < kRows; ++r) y[i] += weights[r] * rows[r * n + i];
  }
}

void combine(const double* rows, size_t count, const double* weights, double* y, size_t n) {
  size_t r = 0;
  for (; r + 4 <= count; r += 4) add_some_rows<4>(rows + r * n, weights + r, y, n);
  for (; r < count; ++r) add_some_rows<1>(rows + r * n, weights + r, y, n);
}

// Short rows are summed in registers, a vector of columns at a time. The last vector may overlap the one
// before.
void combine_afresh(const double* rows, size_t count, const double* weights, double* HWY_RESTRICT out,
                    size_t n) {
  const hn::CappedTag<double, 4> d;
  const size_t lanes = hn::Lanes(d);
  if (n < lanes || n > 32) {
    std::fill_n(out, n, 0.0);
    return combine(rows, count, weights, out, n);
  }
  for (size_t start = 0; start < n; start += 3 * lanes) {
    const size_t i = std::min(start, n - lanes);
    const size_t j = std::min(start + lanes, n - lanes);
    const size_t k = std::min(start + 2 * lanes, n - lanes);
    auto at_i = hn::Zero(d);
    auto at_j = at_i;
    auto at_k = at_i;
    for (size_t r = 0; r < count; ++r) {
      const auto weight = hn::Set(d, weights[r]);
      at_i = hn::MulAdd(weight, hn::LoadU(d, rows + r * n + i), at_i);
      at_j = hn::MulAdd(weight, hn::LoadU(d, rows + r * n + j), at_j);
      at_k = hn::MulAdd(weight, hn::LoadU(d, rows + r * n + k), at_k);
    }
    hn::StoreU(at_k, d, out + k);
    hn::StoreU(at_j, d, out + j);
    hn::StoreU(at_i, d, out + i);
  }
}

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mcs {
HWY_EXPORT(project);
HWY_EXPORT(combine);
HWY_EXPORT(combine_afresh);
HWY_EXPORT(scaled_sum);
HWY_EXPORT(products);
HWY_EXPORT(all_are_finite);

double dot(std::span<const double> a, std::span<const double> b) {
  double sum = 0;
  project_on_rows(a.data(), b, {&sum, 1});
  return sum;
}

bool all_finite(std::span<const double> values) {
  return HWY_DYNAMIC_DISPATCH(all_are_finite)(values.data(), values.size());
}

void add_scaled(double a, std::span<const double> x, std::span<double> y) { add_scaled(y, a, x, y); }

void add_scaled(std::span<const double> y, double a, std::span<const double> x, std::span<double> out) {
  HWY_DYNAMIC_DISPATCH(scaled_sum)(y.data(), a, x.data(), out.data(), out.size());
}

void multiply(std::span<const double> a, std::span<const double> b, std::span<double> out) {
  HWY_DYNAMIC_DISPATCH(products)(a.data(), b.data(), out.data(), out.size());
}

void project_on_rows(const double* rows, std::span<const double> x, std::span<double> out) {
  HWY_DYNAMIC_DISPATCH(project)(rows, out.size(), x.data(), x.size(), out.data());
}

void add_rows(const double* rows, std::span<const double> weights, std::span<double> y) {
  HWY_DYNAMIC_DISPATCH(combine)(rows, weights.size(), weights.data(), y.data(), y.size());
}

void combine_rows(const double* rows, std::span<const double> weights, std::span<double> out) {
  HWY_DYNAMIC_DISPATCH(combine_afresh)(rows, weights.size(), weights.data(), out.data(), out.size());
}

}  // namespace mcs
#endif
