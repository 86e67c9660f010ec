#include "random/basic_variates.hpp"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "random/basic_variates.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "random/ziggurat-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {

// A recipe of one word a value, from a function of (words, n, out).
template <class Function>
struct OneWord {
  Function function;
  static size_t words() { return 1; }
  HWY_INLINE void operator()(Words words, size_t n, double* out) const { function(words[0], n, out); }
};

template <class Function>
HWY_INLINE void fill_by_word(Stream& stream, std::span<double> out, Function function) {
  fill_by_parts(OneWord<Function>{function}, stream, out);
}

template <class Finish>
HWY_INLINE void map_uniforms(Stream& stream, std::span<double> out, Finish finish) {
  fill_by_word(stream, out, [=](const uint64_t* words, size_t n, double* part) HWY_ATTR {
    for_lanes(n,
              [=](auto d, size_t i) HWY_ATTR { hn::StoreU(finish(d, uniforms(d, words + i)), d, part + i); });
  });
}

HWY_FLATTEN void uniform(Stream& stream, double lower, double upper, std::span<double> out) {
  if (lower == 0 && upper == 1) return map_uniforms(stream, out, Unchanged());
  // The neighbour of 0 would raise the underflow flag, and in a wide interval no value comes near it.
  const auto inward = [](double from, double to) {
    return from == 0 && std::abs(to) > 1e-280 ? std::copysign(1e-300, to) : std::nextafter(from, to);
  };
  const double after_lower = inward(lower, upper);
  const double first = after_lower == upper ? lower : after_lower;
  const double last = inward(upper, lower);
  // A width that overflows is taken in halves.
  const double factor = std::isinf(upper - lower) ? 2 : 1;
  const double start = lower / factor;
  const double width = upper / factor - start;
  map_uniforms(stream, out, [=](auto d, auto u) HWY_ATTR {
    return clamped(d, hn::Mul(affine(d, start, width, u), hn::Set(d, factor)), first, last);
  });
}

HWY_FLATTEN void normal(Stream& stream, double mean, double sd, std::span<double> out) {
  fill_by_word(stream, out, [=](const uint64_t* words, size_t n, double* part) HWY_ATTR {
    normals(words, n, part, [=](auto d, auto z) HWY_ATTR { return affine(d, mean, sd, z); });
  });
}

HWY_FLATTEN void exponential(Stream& stream, double scale, std::span<double> out) {
  fill_by_word(stream, out, [=](const uint64_t* words, size_t n, double* part) HWY_ATTR {
    exponentials(words, n, part, [=](auto d, auto e) HWY_ATTR { return hn::Mul(hn::Set(d, scale), e); });
  });
}

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mcs {

HWY_EXPORT(uniform);
HWY_EXPORT(normal);
HWY_EXPORT(exponential);

// A single value is not worth a dispatch.

void fill_uniform(Stream& stream, double lower, double upper, std::span<double> out) {
  if (stream.has_own_uniform() && lower == 0 && upper == 1) [[unlikely]] {
    return stream.fill_own_uniform(out);
  }
  // The bounds' neighbours are found only if the value rounds to a bound.
  if (out.size() == 1 && upper - lower < 0x1p1023 && upper - lower > 0x1p-40 * std::abs(lower) + 0x1p-1000) {
    const double x = lower + (upper - lower) * draw_uniform(stream);
    out[0] = x > lower && x < upper ? x
             : x <= lower           ? std::nextafter(lower, upper)
                                    : std::nextafter(upper, lower);
    return;
  }
  HWY_DYNAMIC_DISPATCH(uniform)(stream, lower, upper, out);
}

void fill_normal(Stream& stream, double mean, double sd, std::span<double> out) {
  if (out.size() != 1) return HWY_DYNAMIC_DISPATCH(normal)(stream, mean, sd, out);
  out[0] = mean + sd * draw_normal(stream);
}

void fill_exponential(Stream& stream, double scale, std::span<double> out) {
  if (out.size() != 1) return HWY_DYNAMIC_DISPATCH(exponential)(stream, scale, out);
  out[0] = scale * draw_exponential(stream);
}

}  // namespace mcs
#endif
