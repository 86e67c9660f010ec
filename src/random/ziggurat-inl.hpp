// The vector forms of to_normal and to_exponential, with the same bits.
#if defined(MCS_RANDOM_ZIGGURAT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MCS_RANDOM_ZIGGURAT_INL
#undef MCS_RANDOM_ZIGGURAT_INL
#else
#define MCS_RANDOM_ZIGGURAT_INL
#endif

#include "random/fill-inl.hpp"
#include "random/ziggurat.hpp"

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {

// The variates of the words that fall inside a layer, and zero for the others.
template <class D>
HWY_INLINE hn::Vec<D> from_layers(D d, const double* widths, const uint64_t* words) {
  return hn::Mul(uniforms(d, words), look_up(d, widths, words, Ziggurat::kSlots - 1));
}

// Gives x the sign in each word's bit 11.
template <class D>
HWY_INLINE hn::Vec<D> with_sign(D d, hn::Vec<D> x, const uint64_t* words) {
  return hn::Or(x, hn::And(hn::BitCast(d, hn::ShiftLeft<52>(load_words(d, words))), hn::SignBit(d)));
}

// The variates of all the words, for use inside a rejection step.
template <class D>
HWY_INLINE hn::Vec<D> from_ziggurat(D d, const Ziggurat& ziggurat, const uint64_t* words) {
  const auto x = from_layers(d, ziggurat.widths(), words);
  if (HWY_LIKELY(hn::AllFalse(d, hn::Eq(x, hn::Zero(d))))) return x;
  HWY_ALIGN std::array<double, hn::MaxLanes(D())> values;
  hn::Store(x, d, values.data());
  std::array<uint8_t, 8> missed{};
  hn::StoreMaskBits(d, hn::Eq(x, hn::Zero(d)), missed.data());
  for (unsigned left = missed[0]; left != 0; left &= left - 1)
    values[std::countr_zero(left)] = ziggurat(words[std::countr_zero(left)]);
  return hn::Load(d, values.data());
}

// out[i] = finish(d, x), where x is the ziggurat's variate of words[i], with a random sign if kSigned. The
// few words that miss the layers wait until the vector loop is over, which keeps that loop free of calls.
template <bool kSigned, class Count, class Finish>
HWY_INLINE void map_ziggurat(const Ziggurat& ziggurat, const uint64_t* words, Count n, double* out,
                             Finish finish) {
  const auto store = [=](auto d, auto x, size_t i) HWY_ATTR {
    hn::StoreU(finish(d, kSigned ? with_sign(d, x, words + i) : x), d, out + i);
  };
  const auto store_one = [&](size_t i)
                             HWY_ATTR { store(OneDouble(), hn::Set(OneDouble(), ziggurat(words[i])), i); };
  if constexpr (std::is_same_v<Count, One>) {
    store_one(0);
  } else {
    const double* widths = ziggurat.widths();
    Unsettled missed;
    for_lanes(n, [&](auto d, size_t i) HWY_ATTR {
      const auto x = from_layers(d, widths, words + i);
      missed.note(d, hn::Ne(x, hn::Zero(d)), i);
      store(d, x, i);
    });
    missed.for_each(n, store_one);
  }
}

struct Unchanged {
  template <class D>
  HWY_INLINE hn::Vec<D> operator()(D /*d*/, hn::Vec<D> x) const {
    return x;
  }
};

template <class Count, class Finish = Unchanged>
HWY_INLINE void normals(const uint64_t* words, Count n, double* out, Finish finish = {}) {
  map_ziggurat<true>(half_normal_ziggurat(), words, n, out, finish);
}

template <class Count, class Finish = Unchanged>
HWY_INLINE void exponentials(const uint64_t* words, Count n, double* out, Finish finish = {}) {
  map_ziggurat<false>(exponential_ziggurat(), words, n, out, finish);
}

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
