#include "mcsample/variates.h"

#include "random/basic_variates.hpp"
#include "stream_handle.hpp"

using namespace mcs;
using namespace mcs::capi;

namespace {

template <class T>
std::span<T> output(int64_t n, T* out) {
  return array("out", out, require_count("n", n));
}

}  // namespace

mcs_status mcs_draw_bits(mcs_stream* stream, int64_t n, uint64_t* out) {
  return guarded(__func__, [&] { stream_of(stream).fill(output(n, out)); });
}

mcs_status mcs_draw_uniform(mcs_stream* stream, double lower, double upper, int64_t n, double* out) {
  return guarded(__func__, [&] {
    require_finite("lower", lower);
    require(require_finite("upper", upper) >= lower, "upper", upper, "at least lower");
    fill_uniform(stream_of(stream), lower, upper, output(n, out));
  });
}

mcs_status mcs_draw_normal(mcs_stream* stream, double mean, double sd, int64_t n, double* out) {
  return guarded(__func__, [&] {
    fill_normal(stream_of(stream), require_finite("mean", mean), require_non_negative("sd", sd),
                output(n, out));
  });
}

mcs_status mcs_draw_exponential(mcs_stream* stream, double scale, int64_t n, double* out) {
  return guarded(__func__, [&] {
    fill_exponential(stream_of(stream), require_positive("scale", scale), output(n, out));
  });
}
