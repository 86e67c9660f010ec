// The frame of every vector fill: words are drawn a part at a time, and a recipe turns them into values.
//
// A recipe has `size_t words() const`, the words that each value takes, and
//   template <class Count> void operator()(Words words, Count n, T* out) const
// which is written once and compiled twice: with Count = size_t for a part, which it may round up to whole
// vectors, and with Count = One for a single value in scalar code. Both give the same bits.
#if defined(MCS_RANDOM_FILL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MCS_RANDOM_FILL_INL
#undef MCS_RANDOM_FILL_INL
#else
#define MCS_RANDOM_FILL_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <type_traits>

#include "base/portable_math-inl.hpp"
#include "random/stream.hpp"
#include "random/words.hpp"

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {

inline constexpr size_t kMaxLanes = 8;
// Values in a part: few enough that their words stay in the nearest cache.
inline constexpr size_t kPart = 256;
inline constexpr size_t kMaxWords = 8;

using Doubles = hn::CappedTag<double, kMaxLanes>;
using OneDouble = hn::CappedTag<double, 1>;
using One = std::integral_constant<size_t, 1>;

// Room for the values of a part, or for one. It is not initialised.
template <class Count, class T = double>
using Scratch = std::array<T, std::is_same_v<Count, One> ? 1 : kPart>;

// words[k][i] is the k-th word of value i.
struct Words {
  const uint64_t* first;
  size_t stride;

  const uint64_t* operator[](size_t k) const { return first + k * stride; }
  Words from_word(size_t k) const { return {first + k * stride, stride}; }
  Words from_value(size_t i) const { return {first + i, stride}; }
};

// Calls step(d, i) for each vector of values.
template <class Step>
HWY_INLINE void for_lanes(size_t n, Step step) {
  for (size_t i = 0; i < n; i += hn::Lanes(Doubles())) step(Doubles(), i);
}
template <class Step>
HWY_INLINE void for_lanes(One /*n*/, Step step) {
  step(OneDouble(), size_t{0});
}

// out[i] = f(d, inputs[i]...)
template <class Count, class Function, class... Inputs>
HWY_INLINE void map_lanes(Count n, double* out, Function f, const Inputs*... inputs) {
  for_lanes(n, [=](auto d, size_t i) HWY_ATTR { hn::StoreU(f(d, hn::LoadU(d, inputs + i)...), d, out + i); });
}

// location + scale x
template <class D>
HWY_INLINE hn::Vec<D> affine(D d, double location, double scale, hn::Vec<D> x) {
  return hn::Add(hn::Set(d, location), hn::Mul(hn::Set(d, scale), x));
}

template <class D>
HWY_INLINE hn::Vec<D> clamped(D d, hn::Vec<D> x, double lower, double upper) {
  x = hn::IfThenElse(hn::Lt(x, hn::Set(d, lower)), hn::Set(d, lower), x);
  return hn::IfThenElse(hn::Gt(x, hn::Set(d, upper)), hn::Set(d, upper), x);
}

// Stores base + x, for whole numbers x under 2^51 in size.
template <class D>
HWY_INLINE void store_integers(D d, int64_t base, hn::Vec<D> x, int64_t* out) {
  const hn::RebindToSigned<D> di;
  const auto offset = set_bits(d, static_cast<uint64_t>(base) - std::bit_cast<uint64_t>(kRounder));
  hn::StoreU(hn::BitCast(di, hn::Add(bits_of(d, hn::Add(x, hn::Set(d, kRounder))), offset)), di, out);
}

template <class D>
HWY_INLINE auto load_words(D /*d*/, const uint64_t* words) {
  return hn::LoadU(hn::RebindToUnsigned<D>(), words);
}

// The vector form of to_uniform.
template <class D>
HWY_INLINE hn::Vec<D> uniforms(D d, const uint64_t* words) {
  const auto one_to_two = hn::Or(hn::ShiftRight<12>(load_words(d, words)), set_bits(d, kBitsOfOne));
  return hn::Sub(hn::BitCast(d, one_to_two), hn::Set(d, 1 - 0x1p-53));
}

// table[word & mask] for each lane. Separate loads beat the gather instruction, on Zen 5 even in AVX-512.
template <class D, class T>
HWY_INLINE hn::Vec<D> look_up(D d, const T* table, const uint64_t* words, uint64_t mask) {
  // Otherwise the compiler extracts the words from a vector that it has loaded, which is slower.
  if constexpr (hn::MaxLanes(D()) > 1) asm("" : "+r"(words));
  HWY_ALIGN std::array<T, hn::MaxLanes(D())> values;
  for (size_t lane = 0; lane < hn::Lanes(d); ++lane) values[lane] = table[words[lane] & mask];
  return hn::Load(d, values.data());
}

// The values of a part that are not settled yet, by index.
class Unsettled {
 public:
  // Notes the lanes, of the vector at index i, that are not in `settled`.
  template <class D>
  HWY_INLINE void note(D d, hn::Mask<D> settled, size_t i) {
    std::array<uint8_t, 8> lanes{};
    hn::StoreMaskBits(d, settled, lanes.data());
    latest_ = (i % 64 == 0 ? 0 : latest_) | uint64_t{lanes[0]} << (i % 64);
    bits_[i / 64] = latest_;
  }

  // Calls visit(i) for each of the first n that was noted.
  template <class Visit>
  HWY_INLINE void for_each(size_t n, Visit visit) const {
    for (size_t start = 0; start < n; start += 64) {
      uint64_t left = ~bits_[start / 64] & (~uint64_t{0} >> (64 - std::min<size_t>(64, n - start)));
      for (; left != 0; left &= left - 1) visit(start + std::countr_zero(left));
    }
  }

 private:
  std::array<uint64_t, kPart / 64> bits_;
  uint64_t latest_ = 0;
};

// Deals n values' words, `count` each, into planes of kPart.
inline void deal_words(const uint64_t* words, size_t count, size_t n, uint64_t* planes) {
  const hn::RebindToUnsigned<Doubles> d;
  std::array<hn::Vec<decltype(d)>, 4> v;
  const auto deal = [&](auto fixed) HWY_ATTR {
    for (size_t i = 0; i < n; i += hn::Lanes(d)) {
      if constexpr (fixed == 2) hn::LoadInterleaved2(d, words + 2 * i, v[0], v[1]);
      if constexpr (fixed == 3) hn::LoadInterleaved3(d, words + 3 * i, v[0], v[1], v[2]);
      if constexpr (fixed == 4) hn::LoadInterleaved4(d, words + 4 * i, v[0], v[1], v[2], v[3]);
      for (size_t k = 0; k < fixed; ++k) hn::Store(v[k], d, planes + k * kPart + i);
    }
  };
  if (count == 2) return deal(std::integral_constant<size_t, 2>());
  if (count == 3) return deal(std::integral_constant<size_t, 3>());
  if (count == 4) return deal(std::integral_constant<size_t, 4>());
  for (size_t k = 0; k < count; ++k) {
    for (size_t i = 0; i < n; ++i) planes[k * kPart + i] = words[i * count + k];
  }
}

template <class Recipe, class T>
HWY_INLINE void fill_by_parts(const Recipe& recipe, Stream& stream, std::span<T> out) {
  alignas(64) std::array<uint64_t, kMaxWords * kPart> drawn;
  alignas(64) std::array<uint64_t, kMaxWords * kPart> planes;
  alignas(64) Scratch<size_t, T> last;
  const size_t count = recipe.words();
  for (size_t done = 0; done < out.size(); done += kPart) {
    const size_t n = std::min(kPart, out.size() - done);
    const size_t padded = hwy::RoundUpTo(n, kMaxLanes);
    stream.fill({drawn.data(), n * count});
    std::fill(drawn.data() + n * count, drawn.data() + padded * count, uint64_t{1} << 63);
    if (count > 1) deal_words(drawn.data(), count, padded, planes.data());
    recipe(Words{count > 1 ? planes.data() : drawn.data(), kPart}, padded,
           padded == n ? &out[done] : last.data());
    if (padded != n) std::copy_n(last.begin(), n, &out[done]);
  }
}

template <class Recipe, class T>
HWY_INLINE void fill_one(const Recipe& recipe, Stream& stream, T* out) {
  std::array<uint64_t, kMaxWords> words;
  const size_t count = recipe.words();
  for (size_t k = 0; k < count; ++k) words[k] = stream.next();
  recipe(Words{words.data(), 1}, One(), out);
}

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#ifndef MCS_FILL_BY_RECIPE
// In each target's namespace, for a recipe that is built from a family's parameters.
#define MCS_EXPORT_RECIPE(Recipe, Family)                                                                 \
  HWY_FLATTEN void fill_by_##Recipe(const Family& family, Stream& stream, std::span<Family::Value> out) { \
    fill_by_parts(Recipe(family), stream, out);                                                           \
  }

// Once, in namespace mcs: defines Family::fill. A single value is not worth a dispatch.
#define MCS_FILL_BY_RECIPE(Recipe, Family)                                                  \
  HWY_EXPORT(fill_by_##Recipe);                                                             \
  HWY_FLATTEN void Family::fill(Stream& stream, std::span<Value> out) const {               \
    if (out.size() == 1) return fill_one(HWY_NAMESPACE::Recipe(*this), stream, out.data()); \
    HWY_DYNAMIC_DISPATCH(fill_by_##Recipe)(*this, stream, out);                             \
  }
#endif

#endif
