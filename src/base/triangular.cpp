#include "base/triangular.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/vector_ops.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "base/triangular.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

struct TriangularProduct {
  const double* columns;
  size_t dim;
  const double* shift;

  // kVectors vectors of coordinates from `first` on, for kPoints points. All the sums stay in registers.
  template <size_t kPoints, size_t kVectors, class D>
  HWY_INLINE void tile(D d, size_t first, double* x) const {
    const size_t lanes = hn::Lanes(d);
    std::array<std::array<hn::Vec<D>, kVectors>, kPoints> sums;
    for (auto& point : sums) point.fill(hn::Zero(d));
    size_t j = 0;
    // Each vector drops out where its rows of L end.
#pragma GCC unroll 2
    for (size_t live = 0; live < kVectors; ++live) {
      size_t end = first + (live + 1) * lanes;
      asm("" : "+r"(end));  // if it knows the count, the compiler unrolls this loop and spills its addresses
      for (; j < end; ++j) {
#pragma GCC unroll 6
        for (size_t p = 0; p < kPoints; ++p) {
          const auto z = hn::Set(d, x[p * dim + j]);
#pragma GCC unroll 2
          for (size_t v = live; v < kVectors; ++v) {
            sums[p][v] = hn::MulAdd(z, hn::LoadU(d, columns + j * dim + first + v * lanes), sums[p][v]);
          }
        }
      }
    }
#pragma GCC unroll 2
    for (size_t v = 0; v < kVectors; ++v) {
      const size_t i = first + v * lanes;
      const auto offset = shift != nullptr ? hn::LoadU(d, shift + i) : hn::Zero(d);
#pragma GCC unroll 6
      for (size_t p = 0; p < kPoints; ++p) hn::StoreU(hn::Add(sums[p][v], offset), d, x + p * dim + i);
    }
  }

  // Does as many strips of coordinates as fit before `end`, and returns where they start.
  template <size_t kVectors, class D>
  HWY_INLINE size_t strips(D d, size_t end, size_t n, double* x) const {
    constexpr size_t kPoints = 6;
    const size_t width = kVectors * hn::Lanes(d);
    for (; end >= width; end -= width) {
      size_t p = 0;
      for (; p + kPoints <= n; p += kPoints) tile<kPoints, kVectors>(d, end - width, x + p * dim);
      for (; p < n; ++p) tile<1, kVectors>(d, end - width, x + p * dim);
    }
    return end;
  }
};

// A coordinate needs only the earlier ones, so going from the last to the first works in place.
HWY_FLATTEN void apply_lower(const double* columns, size_t dim, const double* shift, size_t n, double* x) {
  const TriangularProduct product{columns, dim, shift};
  const hn::CappedTag<double, 8> d;
  constexpr size_t kBatch = 48;
  for (size_t done = 0; done < n; done += kBatch) {
    const size_t count = std::min(kBatch, n - done);
    double* batch = x + done * dim;
    size_t end = product.strips<2>(d, dim, count, batch);
    end = product.strips<1>(d, end, count, batch);
    end = product.strips<1>(hn::CappedTag<double, 2>(), end, count, batch);
    product.strips<1>(hn::CappedTag<double, 1>(), end, count, batch);
  }
}

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mcs {

HWY_EXPORT(apply_lower);

Triangular::Triangular(Matrix lower) : columns_(std::move(lower)) {
  for (size_t i = 0; i < dim(); ++i) {
    for (size_t j = 0; j < i; ++j) columns_(j, i) = std::exchange(columns_(i, j), 0.0);
  }
}

bool Triangular::singular() const {
  for (size_t i = 0; i < dim(); ++i) {
    if (columns_(i, i) == 0) return true;
  }
  return false;
}

bool Triangular::row_is_zero(size_t row) const {
  for (size_t j = 0; j <= row; ++j) {
    if (columns_(j, row) != 0) return false;
  }
  return true;
}

double Triangular::log_determinant() const {
  double sum = 0;
  for (size_t i = 0; i < dim(); ++i) sum += std::log(columns_(i, i));
  return sum;
}

// Forward substitution, a row at a time.
Triangular Triangular::inverse() const {
  Matrix result(dim(), dim());
  for (size_t i = 0; i < dim(); ++i) {
    const auto row = result.row(i).first(i + 1);
    row[i] = 1;
    for (size_t j = 0; j < i; ++j) add_scaled(-columns_(j, i), result.row(j).first(j + 1), row.first(j + 1));
    for (double& value : row) value /= columns_(i, i);
  }
  return Triangular(std::move(result));
}

void Triangular::apply(std::span<double> points, std::span<const double> shift) const {
  HWY_DYNAMIC_DISPATCH(apply_lower)
  (columns_.data(), dim(), shift.empty() ? nullptr : shift.data(), points.size() / dim(), points.data());
}

}  // namespace mcs
#endif
