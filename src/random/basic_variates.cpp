#include "random/basic_variates.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "random/basic_variates.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "random/words-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {

// Calls convert(words, n, out) for each part of the output.
template <class Convert>
HWY_INLINE void in_parts(Stream& stream, std::span<double> out, Convert convert) {
  alignas(64) std::array<uint64_t, kPart> words;  // NOLINT(*-member-init): filled before it is read
  for (size_t done = 0; done < out.size(); done += kPart) {
    const size_t n = std::min(kPart, out.size() - done);
    stream.fill({words.data(), n});
    convert(words.data(), n, out.data() + done);
  }
}

template <class Variates>
HWY_INLINE void fill_from_words(Stream& stream, std::span<double> out, Variates variates) {
  in_parts(stream, out, [=](const uint64_t* words, size_t n, double* part) HWY_ATTR {
    for_lanes(n, [=](auto d, size_t i) HWY_ATTR { hn::StoreU(variates(d, words + i), d, part + i); });
  });
}

void uniform(Stream& stream, double lower, double upper, std::span<double> out) {
  if (lower == 0 && upper == 1) {
    return fill_from_words(stream, out,
                           [](auto d, const uint64_t* words) HWY_ATTR { return uniforms(d, words); });
  }
  const double first = std::nextafter(lower, upper);
  const double last = std::nextafter(upper, lower);
  if (first == upper) {
    return fill_from_words(stream, out, [=](auto d, const uint64_t*) HWY_ATTR { return hn::Set(d, lower); });
  }
  // A width that overflows is taken in halves.
  const double factor = std::isinf(upper - lower) ? 2 : 1;
  const double start = lower / factor;
  const double width = upper / factor - start;
  fill_from_words(stream, out, [=](auto d, const uint64_t* words) HWY_ATTR {
    const auto x = hn::Add(hn::Set(d, start), hn::Mul(hn::Set(d, width), uniforms(d, words)));
    return hn::Min(hn::Max(hn::Mul(x, hn::Set(d, factor)), hn::Set(d, first)), hn::Set(d, last));
  });
}

void normal(Stream& stream, double mean, double sd, std::span<double> out) {
  in_parts(stream, out, [=](const uint64_t* words, size_t n, double* part) HWY_ATTR {
    ziggurat_part<true>(words, n, part, [=](auto d, auto z) HWY_ATTR {
      return hn::Add(hn::Set(d, mean), hn::Mul(hn::Set(d, sd), z));
    });
  });
}

void exponential(Stream& stream, double scale, std::span<double> out) {
  in_parts(stream, out, [=](const uint64_t* words, size_t n, double* part) HWY_ATTR {
    ziggurat_part<false>(words, n, part,
                         [=](auto d, auto e) HWY_ATTR { return hn::Mul(hn::Set(d, scale), e); });
  });
}

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mcs {
HWY_EXPORT(uniform);
HWY_EXPORT(normal);
HWY_EXPORT(exponential);

void fill_uniform(Stream& stream, double lower, double upper, std::span<double> out) {
  HWY_DYNAMIC_DISPATCH(uniform)(stream, lower, upper, out);
}

void fill_normal(Stream& stream, double mean, double sd, std::span<double> out) {
  HWY_DYNAMIC_DISPATCH(normal)(stream, mean, sd, out);
}

void fill_exponential(Stream& stream, double scale, std::span<double> out) {
  HWY_DYNAMIC_DISPATCH(exponential)(stream, scale, out);
}

}  // namespace mcs
#endif
