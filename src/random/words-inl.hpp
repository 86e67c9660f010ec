// The vector forms of to_uniform, to_normal and to_exponential, with the same bits.
#if defined(MCS_RANDOM_WORDS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MCS_RANDOM_WORDS_INL
#undef MCS_RANDOM_WORDS_INL
#else
#define MCS_RANDOM_WORDS_INL
#endif

#include <hwy/highway.h>

#include <span>

#include "base/portable_math-inl.hpp"
#include "random/ziggurat.hpp"

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {

inline constexpr size_t kMaxLanes = 8;
using Doubles = hn::CappedTag<double, kMaxLanes>;
using OneDouble = hn::CappedTag<double, 1>;

template <class D>
HWY_INLINE auto load_words(D /*d*/, const uint64_t* words) {
  return hn::LoadU(hn::RebindToUnsigned<D>(), words);
}

template <class D>
HWY_INLINE hn::Vec<D> uniforms(D d, const uint64_t* words) {
  const auto one_to_two = hn::Or(hn::ShiftRight<12>(load_words(d, words)), set_bits(d, kBitsOfOne));
  return hn::Sub(hn::BitCast(d, one_to_two), hn::Set(d, 1 - 0x1p-53));
}

// table[word & mask] for each lane. Below AVX-512, separate loads beat the gather instruction.
template <class D, class T>
HWY_INLINE hn::Vec<D> look_up(D d, const T* table, const uint64_t* words, uint64_t mask) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  const auto indices = hn::And(load_words(d, words), set_bits(d, mask));
  return hn::GatherIndex(d, table, hn::BitCast(hn::RebindToSigned<D>(), indices));
#else
  asm("" : "+r"(words));  // or the compiler extracts the words from a vector that it has loaded, more slowly
  HWY_ALIGN std::array<T, kMaxLanes> values;  // NOLINT(*-member-init): the lanes that are read are set
  for (size_t lane = 0; lane < hn::Lanes(d); ++lane) values[lane] = table[words[lane] & mask];
  return hn::Load(d, values.data());
#endif
}

// Zero stands for a word that fell outside the layers, and needs the scalar code.
template <class D>
HWY_INLINE hn::Vec<D> ziggurat_draws(D d, const double* widths, const uint64_t* words) {
  return hn::Mul(uniforms(d, words), look_up(d, widths, words, Ziggurat::kSlots - 1));
}

template <class D>
HWY_INLINE hn::Vec<D> normal_signs(D d, const uint64_t* words) {
  return hn::And(hn::BitCast(d, hn::ShiftLeft<52>(load_words(d, words))), hn::SignBit(d));
}

// Calls step(d, i) for whole vectors, and then with one lane for what is left of n.
template <class Step>
HWY_INLINE void for_lanes(size_t n, Step step) {
  const size_t lanes = hn::Lanes(Doubles());
  size_t i = 0;
  for (; i + lanes <= n; i += lanes) step(Doubles(), i);
  for (; i < n; ++i) step(OneDouble(), i);
}

// Words are drawn this many at a time, so that they are still in the nearest cache when they are read.
inline constexpr size_t kPart = 512;

// out[i] = finish(d, x), where x is the standard normal (if kSigned) or exponential variate of words[i].
template <bool kSigned, class Finish>
HWY_INLINE void ziggurat_part(const uint64_t* HWY_RESTRICT words, size_t n, double* HWY_RESTRICT out,
                              Finish finish) {
  const Ziggurat& ziggurat = kSigned ? half_normal_ziggurat() : exponential_ziggurat();
  const double* widths = ziggurat.widths();
  std::array<uint16_t, kPart> missed;  // NOLINT(*-member-init): the first `misses` are set
  size_t misses = 0;
  for_lanes(n, [&](auto d, size_t i) HWY_ATTR {
    auto x = ziggurat_draws(d, widths, words + i);
    if (HWY_UNLIKELY(!hn::AllFalse(d, hn::Eq(x, hn::Zero(d))))) {
      for (size_t j = i; j < i + hn::Lanes(d); ++j) {
        missed[misses] = static_cast<uint16_t>(j);
        misses += widths[words[j] % Ziggurat::kSlots] == 0 ? 1 : 0;
      }
    }
    if constexpr (kSigned) x = hn::Or(x, normal_signs(d, words + i));
    hn::StoreU(finish(d, x), d, out + i);
  });
  for (const size_t i : std::span(missed.data(), misses)) {
    const OneDouble d;
    out[i] = hn::GetLane(finish(d, hn::Set(d, kSigned ? to_normal(words[i]) : to_exponential(words[i]))));
  }
}

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
