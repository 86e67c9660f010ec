#include <cmath>
#include <vector>

#include "dist_handle.hpp"
#include "stream_handle.hpp"
#include "warnings.hpp"

using namespace mcs;
using namespace mcs::capi;

namespace {

std::span<const double> numbers(const double* x, int64_t n, size_t dim) {
  const auto values = points("x", x, n, dim);
  const auto bad = std::ranges::find_if(values, [](double value) { return std::isnan(value); });
  if (bad != values.end()) fail(Fault::argument, "x[", bad - values.begin(), "] is NaN");
  return values;
}

}  // namespace

void mcs_dist_destroy(mcs_dist* dist) { destroy(dist); }

mcs_status mcs_dist_dim(const mcs_dist* dist, int64_t* out) {
  return guarded(__func__,
                 [&] { *non_null("out", out) = static_cast<int64_t>(dist_of("dist", dist)->dim()); });
}

mcs_status mcs_dist_draw(const mcs_dist* dist, mcs_stream* stream, int64_t n, double* out) {
  return guarded(__func__, [&] {
    const SharedDist law = dist_of("dist", dist);
    law->draw(stream_of(stream), points("out", out, n, law->dim()));
  });
}

mcs_status mcs_dist_log_density(const mcs_dist* dist, int64_t n, const double* x, double* out) {
  return guarded(__func__, [&] {
    const SharedDist law = dist_of("dist", dist);
    law->log_density(numbers(x, n, law->dim()), points("out", out, n, 1));
  });
}

mcs_status mcs_dist_cdf(const mcs_dist* dist, int64_t n, const double* x, double* out) {
  return guarded(__func__, [&] { dist_of("dist", dist)->cdf(numbers(x, n, 1), points("out", out, n, 1)); });
}

mcs_status mcs_dist_quantile(const mcs_dist* dist, int64_t n, const double* p, double* out) {
  return guarded(__func__, [&] {
    const SharedDist law = dist_of("dist", dist);
    const auto levels = points("p", p, n, law->dim());
    const auto bad = std::ranges::find_if_not(levels, [](double level) { return level >= 0 && level <= 1; });
    if (bad != levels.end()) require_probability(concat("p[", bad - levels.begin(), "]"), *bad);
    law->quantile(levels, points("out", out, n, law->dim()));
  });
}

mcs_status mcs_dist_info(const mcs_dist* dist, const char* key, double* out) {
  return guarded(__func__,
                 [&] { *non_null("out", out) = dist_of("dist", dist)->fact(text_argument("key", key)); });
}

mcs_status mcs_dist_warning_count(const mcs_dist* dist, int64_t* out) {
  return guarded(__func__, [&] { *non_null("out", out) = std::ssize(dist_of("dist", dist)->warnings()); });
}

mcs_status mcs_dist_warning(const mcs_dist* dist, int64_t index, int32_t* code, int64_t capacity, char* text,
                            int64_t* length) {
  return guarded(__func__, [&] {
    store_warning(dist_of("dist", dist)->warnings(), index, code, capacity, text, length);
  });
}
