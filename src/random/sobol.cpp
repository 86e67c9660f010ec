#include "random/sobol.hpp"

#include <array>
#include <bit>
#include <boost/random/detail/sobol_table.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "random/sobol.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "random/fill-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {

// Each point is the one before, with the directions of the index's lowest set bit flipped in.
template <class D>
HWY_INLINE void walk_columns(D d, const uint64_t* directions, const uint64_t* start, uint64_t first, size_t n,
                             size_t dim, double offset, double* out) {
  auto state = load_words(d, start);
  for (size_t i = 0;;) {
    const auto one_to_two = hn::BitCast(d, hn::Or(hn::ShiftRight<12>(state), set_bits(d, kBitsOfOne)));
    hn::StoreU(hn::Sub(one_to_two, hn::Set(d, 1 - offset)), d, out + i * dim);
    if (++i == n) return;
    state = hn::Xor(state, load_words(d, directions + std::countr_zero(first + i) * dim));
  }
}

void walk(const uint64_t* directions, const uint64_t* start, uint64_t first, size_t n, size_t dim,
          double offset, double* out) {
  size_t j = 0;
  const auto columns = [&](auto d) HWY_ATTR {
    for (; j + hn::Lanes(d) <= dim; j += hn::Lanes(d))
      walk_columns(d, directions + j, start + j, first, n, dim, offset, out + j);
  };
  columns(Doubles());
  columns(hn::CappedTag<double, 2>());
  columns(OneDouble());
}

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mcs {

HWY_EXPORT(walk);

// For the primitive polynomial x^s + a_1 x^(s-1) + ... + 1, the direction numbers follow
// v_k = a_1 v_(k-1) ^ ... ^ v_(k-s) ^ (v_(k-s) >> s).
Sobol::Sobol(size_t dim, int index_bits) : dim_(dim), directions_(dim * index_bits), shift_(dim) {
  using Table = boost::random::detail::qrng_tables::sobol;
  static_assert(Table::max_dimension >= kMaxDim);
  for (size_t j = 0; j < dim; ++j) {
    const auto v = [&](int k) -> uint64_t& { return directions_[k * dim + j]; };
    const unsigned polynomial = j == 0 ? 0 : Table::polynomial(j - 1);
    const int degree = j == 0 ? 64 : 31 - std::countl_zero(polynomial);
    for (int k = 0; k < index_bits; ++k) {
      if (k < degree) {
        v(k) = uint64_t{j == 0 ? 1U : Table::minit(j - 1, k)} << (63 - k);
        continue;
      }
      v(k) = v(k - degree) >> degree;
      for (int back = 1; back <= degree; ++back)
        v(k) ^= (polynomial >> (degree - back) & 1) != 0 ? v(k - back) : 0;
    }
  }
}

// Each digit of a coordinate is kept, and added at random to each of the later digits.
Sobol Sobol::scrambled(Stream stream) const {
  Sobol result = *this;
  result.offset_ = 0x1p-53;
  std::array<uint64_t, 64> images{};
  for (size_t j = 0; j < dim_; ++j) {
    stream.fill(images);
    for (int bit = 0; bit < 64; ++bit) images[bit] = (images[bit] | uint64_t{1} << 63) >> (63 - bit);
    for (size_t at = j; at < directions_.size(); at += dim_) {
      result.directions_[at] = 0;
      for (uint64_t bits = directions_[at]; bits != 0; bits &= bits - 1)
        result.directions_[at] ^= images[std::countr_zero(bits)];
    }
    result.shift_[j] = stream.next();
  }
  return result;
}

void Sobol::points(uint64_t first, std::span<double> out) const {
  constexpr size_t kRowsAtOnce = 128;  // so that the rows stay in cache while their columns are walked
  std::vector<uint64_t> start;
  for (size_t done = 0, n = out.size() / dim_; done < n; done += kRowsAtOnce) {
    start = shift_;
    for (uint64_t gray = (first + done) ^ (first + done) >> 1; gray != 0; gray &= gray - 1) {
      const uint64_t* row = &directions_[std::countr_zero(gray) * dim_];
      for (size_t j = 0; j < dim_; ++j) start[j] ^= row[j];
    }
    HWY_DYNAMIC_DISPATCH(walk)
    (directions_.data(), start.data(), first + done, std::min(kRowsAtOnce, n - done), dim_, offset_,
     &out[done * dim_]);
  }
}

}  // namespace mcs
#endif
