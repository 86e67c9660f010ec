#include "integrate/cubic_pieces.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "integrate/cubic_pieces.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Two neighbouring coefficients, from `field`, of the piece of every second lane.
template <class D>
HWY_INLINE hn::Vec<D> pairs(D d, const double* field, const int32_t* bins) {
  if constexpr (hn::MaxLanes(D()) == 2) {
    return hn::LoadU(d, field + 4 * size_t{static_cast<uint32_t>(bins[0])});
#if HWY_TARGET != HWY_SCALAR
  } else {
    const hn::Half<D> half;
    return hn::Combine(d, pairs(half, field, bins + hn::Lanes(half)), pairs(half, field, bins));
#endif
  }
}

// A vector holds one coordinate of neighbouring points, whose places are `dim` apart.
template <class D>
HWY_INLINE void apply_axis(D d, const CubicPiece* pieces, double bins, double* x, size_t dim, double* weights,
                           size_t n) {
  constexpr size_t kLanes = hn::MaxLanes(D());
  constexpr size_t kRun = 64;
  HWY_ALIGN std::array<double, kRun> places;
  HWY_ALIGN std::array<int32_t, kRun> indices;
  for (size_t first = 0; first < n; first += kRun, x += kRun * dim) {
    const size_t count = std::min(kRun, n - first);
    for (size_t i = 0; i < count; i += kLanes) {
      HWY_ALIGN std::array<double, kLanes> column;
      for (size_t lane = 0; lane < kLanes; ++lane) column[lane] = x[(i + lane) * dim];
      const auto scaled = hn::Mul(hn::Load(d, column.data()), hn::Set(d, bins));
      const hn::Rebind<int32_t, D> di;
      const auto bin = hn::DemoteTo(di, scaled);
      hn::Store(bin, di, &indices[i]);
      hn::Store(hn::Sub(scaled, hn::PromoteTo(d, bin)), d, &places[i]);
    }
    asm("" : "+m"(indices));  // so that they are read from memory, not extracted from vectors
    for (size_t i = 0; i < count; i += kLanes) {
      std::array<hn::Vec<D>, 4> k;
      if constexpr (kLanes == 1) {
        const CubicPiece& piece = pieces[indices[i]];
        k = {hn::Set(d, piece.start), hn::Set(d, piece.a), hn::Set(d, piece.b), hn::Set(d, piece.c)};
#if HWY_TARGET != HWY_SCALAR
      } else {
        for (const size_t field : {0, 2}) {
          const auto even = pairs(d, &pieces->start + field, &indices[i]);
          const auto odd = pairs(d, &pieces->start + field, &indices[i + 1]);
          k[field] = hn::InterleaveLower(d, even, odd);
          k[field + 1] = hn::InterleaveUpper(d, even, odd);
        }
#endif
      }
      const auto t = hn::Load(d, &places[i]);
      const auto inner = hn::MulAdd(t, k[3], k[2]);
      const auto middle = hn::MulAdd(t, inner, k[1]);
      const auto slope = hn::MulAdd(t, hn::MulAdd(t, k[3], inner), middle);
      hn::StoreU(hn::Mul(hn::LoadU(d, weights + first + i), hn::Mul(slope, hn::Set(d, bins))), d,
                 weights + first + i);
      hn::Store(hn::Min(hn::Max(hn::MulAdd(t, middle, k[0]), hn::Set(d, 0x1p-1000)), hn::Set(d, 1 - 0x1p-53)),
                d, &places[i]);
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < count; ++i) x[i * dim] = places[i];
  }
}

void apply_all(std::span<const CubicPiece> pieces, size_t bins, std::span<double> points,
               std::span<double> weights) {
  const hn::CappedTag<double, 8> d;
  const size_t dim = pieces.size() / bins;
  const size_t whole = weights.size() - weights.size() % hn::Lanes(d);
  for (size_t j = 0; j < dim; ++j) {
    apply_axis(d, &pieces[j * bins], static_cast<double>(bins), points.data() + j, dim, weights.data(),
               whole);
    if (whole == weights.size()) continue;
    apply_axis(hn::CappedTag<double, 1>(), &pieces[j * bins], static_cast<double>(bins),
               &points[whole * dim + j], dim, &weights[whole], weights.size() - whole);
  }
}

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mcs {

HWY_EXPORT(apply_all);

void apply_cubics(std::span<const CubicPiece> pieces, size_t bins, std::span<double> points,
                  std::span<double> weights) {
  HWY_DYNAMIC_DISPATCH(apply_all)(pieces, bins, points, weights);
}

}  // namespace mcs
#endif
