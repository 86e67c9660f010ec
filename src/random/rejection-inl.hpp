// Rejection sampling in vectors, for any method whose trial takes a fixed number of words.
//
// A method has `static constexpr size_t kWords` and `full`, from (d, Words) to a Trial. It may also have
// `quick`, a cheaper test that accepts most of what `full` does and nothing else. What a pass leaves
// unsettled is packed and tried again, with words that SideWords derives from the rejected ones, so that no
// lane waits for another.
#if defined(MCS_RANDOM_REJECTION_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MCS_RANDOM_REJECTION_INL
#undef MCS_RANDOM_REJECTION_INL
#else
#define MCS_RANDOM_REJECTION_INL
#endif

#include <utility>

#include "random/fill-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {

template <class D>
struct Trial {
  hn::Vec<D> value;
  hn::Mask<D> accepted;
};

// Replaces one value's words by those of its next trial.
template <size_t kWords>
HWY_INLINE void respin(const uint64_t* from, uint64_t* to, size_t stride) {
  uint64_t seed = 0x5DEE'CE66'D1CE'4E5B;  // so that the ziggurat's own use of a word stays apart
  for (size_t k = 0; k < kWords; ++k) seed += std::rotl(from[k * stride], static_cast<int>(29 * k));
  SideWords side(seed);
  for (size_t k = 0; k < kWords; ++k) to[k * stride] = side.next();
}

template <class Method>
HWY_INLINE void reject(const Method& method, Words words, One /*n*/, double* out) {
  const OneDouble d;
  std::array<uint64_t, Method::kWords> own;
  for (size_t k = 0; k < own.size(); ++k) own[k] = *words[k];
  for (int trial = 0; trial < kMaxTrials; ++trial) {
    const auto [value, accepted] = method.full(d, Words{own.data(), 1});
    *out = hn::GetLane(value);
    if (hn::AllTrue(d, accepted)) return;
    respin<Method::kWords>(own.data(), own.data(), 1);
  }
}

template <bool kQuick, class Method, class D>
HWY_INLINE Trial<D> first_test(const Method& method, D d, Words words) {
  if constexpr (kQuick) {
    return method.quick(d, words);
  } else {
    return method.full(d, words);
  }
}

template <class Method>
HWY_INLINE void reject(const Method& given, Words words, size_t n, double* out) {
  constexpr size_t kWords = Method::kWords;
  const Method method = given;  // a copy cannot be changed by the stores, so it stays in registers
  alignas(64) std::array<uint64_t, kWords * kPart> packed;
  alignas(64) Scratch<size_t> values;
  Scratch<size_t, uint16_t> owners;
  Unsettled unsettled;
  constexpr bool kHasQuick = requires { given.quick(Doubles(), words); };
  for_lanes(n, [&](auto d, size_t i) HWY_ATTR {
    const auto [value, accepted] = first_test<kHasQuick>(method, d, words.from_value(i));
    hn::StoreU(value, d, out + i);
    unsettled.note(d, accepted, i);
  });
  size_t count = 0;
  unsettled.for_each(n, [&](size_t i) HWY_ATTR {
    for (size_t k = 0; k < kWords; ++k) packed[k * kPart + count] = words[k][i];
    if constexpr (!kHasQuick) respin<kWords>(&packed[count], &packed[count], kPart);
    owners[count++] = static_cast<uint16_t>(i);
  });
  for (int trial = 0; trial < kMaxTrials && count > 0; ++trial) {
    for (size_t k = 0; k < kWords; ++k) {
      for (size_t j = count; j % hn::Lanes(Doubles()) != 0; ++j) packed[k * kPart + j] = packed[k * kPart];
    }
    for_lanes(count, [&](auto d, size_t j) HWY_ATTR {
      const auto [value, accepted] = method.full(d, Words{packed.data() + j, kPart});
      hn::Store(value, d, values.data() + j);
      unsettled.note(d, accepted, j);
    });
    for (size_t j = 0; j < count; ++j) out[owners[j]] = values[j];
    unsettled.for_each(std::exchange(count, 0), [&](size_t j) HWY_ATTR {
      respin<kWords>(&packed[j], &packed[count], kPart);
      owners[count++] = owners[j];
    });
  }
}

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
