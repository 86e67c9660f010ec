#include "mcsample/variates.h"

#include <type_traits>

#include "dist/families.hpp"
#include "stream_handle.hpp"

using namespace mcs;
using namespace mcs::capi;
using namespace mcs::family;

namespace {

template <class Family>
mcs_status fill(const char* function, mcs_stream* stream, const Family& family, int64_t n,
                typename Family::Value* out) {
  const auto body = [&] {
    family.check();
    family.fill(stream_of(stream), array("out", out, require_count("n", n)));
  };
  // Switching the floating-point environment costs as much as a uniform integer, which has no use for it.
  if (std::is_same_v<Family, Integer>) return with_status(function, body);
  const DefaultFloatEnvironment environment(/*uses_long_double=*/false);
  return with_status(function, body);
}

}  // namespace

mcs_status mcs_draw_bits(mcs_stream* stream, int64_t n, uint64_t* out) {
  return guarded(__func__, [&] { stream_of(stream).fill_raw(array("out", out, require_count("n", n))); });
}

mcs_status mcs_draw_uniform(mcs_stream* stream, double lower, double upper, int64_t n, double* out) {
  return fill(__func__, stream, Uniform{lower, upper}, n, out);
}

mcs_status mcs_draw_normal(mcs_stream* stream, double mean, double sd, int64_t n, double* out) {
  return fill(__func__, stream, Normal{mean, sd}, n, out);
}

mcs_status mcs_draw_normal_polar(mcs_stream* stream, double mean, double sd, int64_t n, double* out) {
  return fill(__func__, stream, PolarNormal{mean, sd}, n, out);
}

mcs_status mcs_draw_truncated_normal(mcs_stream* stream, double mean, double sd, double lower, double upper,
                                     int64_t n, double* out) {
  return fill(__func__, stream, TruncatedNormal{mean, sd, lower, upper}, n, out);
}

mcs_status mcs_draw_log_normal(mcs_stream* stream, double log_mean, double log_sd, int64_t n, double* out) {
  return fill(__func__, stream, LogNormal{log_mean, log_sd}, n, out);
}

mcs_status mcs_draw_exponential(mcs_stream* stream, double scale, int64_t n, double* out) {
  return fill(__func__, stream, Exponential{scale}, n, out);
}

mcs_status mcs_draw_gamma(mcs_stream* stream, double shape, double scale, int64_t n, double* out) {
  return fill(__func__, stream, Gamma{shape, scale}, n, out);
}

mcs_status mcs_draw_log_of_gamma(mcs_stream* stream, double shape, double scale, int64_t n, double* out) {
  return fill(__func__, stream, LogGamma{shape, scale}, n, out);
}

mcs_status mcs_draw_inverse_gamma(mcs_stream* stream, double shape, double scale, int64_t n, double* out) {
  return fill(__func__, stream, InverseGamma{shape, scale}, n, out);
}

mcs_status mcs_draw_beta(mcs_stream* stream, double a, double b, int64_t n, double* out) {
  return fill(__func__, stream, Beta{a, b}, n, out);
}

mcs_status mcs_draw_chi_squared(mcs_stream* stream, double df, int64_t n, double* out) {
  return fill(__func__, stream, ChiSquared{df}, n, out);
}

mcs_status mcs_draw_student_t(mcs_stream* stream, double df, double location, double scale, int64_t n,
                              double* out) {
  return fill(__func__, stream, StudentT{df, location, scale}, n, out);
}

mcs_status mcs_draw_cauchy(mcs_stream* stream, double location, double scale, int64_t n, double* out) {
  return fill(__func__, stream, Cauchy{location, scale}, n, out);
}

mcs_status mcs_draw_laplace(mcs_stream* stream, double location, double scale, int64_t n, double* out) {
  return fill(__func__, stream, Laplace{location, scale}, n, out);
}

mcs_status mcs_draw_logistic(mcs_stream* stream, double location, double scale, int64_t n, double* out) {
  return fill(__func__, stream, Logistic{location, scale}, n, out);
}

mcs_status mcs_draw_weibull(mcs_stream* stream, double shape, double scale, int64_t n, double* out) {
  return fill(__func__, stream, Weibull{shape, scale}, n, out);
}

mcs_status mcs_draw_pareto(mcs_stream* stream, double shape, double scale, int64_t n, double* out) {
  return fill(__func__, stream, Pareto{shape, scale}, n, out);
}

mcs_status mcs_draw_power_law(mcs_stream* stream, double exponent, double lower, double upper, int64_t n,
                              double* out) {
  return fill(__func__, stream, PowerLaw{exponent, lower, upper}, n, out);
}

mcs_status mcs_draw_integer(mcs_stream* stream, int64_t lower, int64_t upper, int64_t n, int64_t* out) {
  return fill(__func__, stream, Integer{lower, upper}, n, out);
}

mcs_status mcs_draw_bernoulli(mcs_stream* stream, double p, int64_t n, int64_t* out) {
  return fill(__func__, stream, Bernoulli{p}, n, out);
}

mcs_status mcs_draw_binomial(mcs_stream* stream, int64_t trials, double p, int64_t n, int64_t* out) {
  return fill(__func__, stream, Binomial{trials, p}, n, out);
}

mcs_status mcs_draw_poisson(mcs_stream* stream, double mean, int64_t n, int64_t* out) {
  return fill(__func__, stream, Poisson{mean}, n, out);
}

mcs_status mcs_draw_geometric(mcs_stream* stream, double p, int64_t n, int64_t* out) {
  return fill(__func__, stream, Geometric{p}, n, out);
}

mcs_status mcs_draw_negative_binomial(mcs_stream* stream, double successes, double p, int64_t n,
                                      int64_t* out) {
  return fill(__func__, stream, NegativeBinomial{successes, p}, n, out);
}
