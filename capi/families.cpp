// The scalar families as distributions.
#include "mcsample/families.h"

#include "dist/families.hpp"
#include "dist/family_dist.hpp"
#include "dist_handle.hpp"

using namespace mcs;
using namespace mcs::capi;
using namespace mcs::family;

namespace {

template <class Family>
mcs_status create(const char* function, const Family& family, mcs_dist** out) {
  return construct(function, out, [&] {
    family.check();
    return std::make_shared<FamilyDist<Family>>(family);
  });
}

}  // namespace

mcs_status mcs_dist_uniform(double lower, double upper, mcs_dist** out) {
  return create(__func__, Uniform{lower, upper}, out);
}

mcs_status mcs_dist_normal(double mean, double sd, mcs_dist** out) {
  return create(__func__, Normal{mean, sd}, out);
}

mcs_status mcs_dist_truncated_normal(double mean, double sd, double lower, double upper, mcs_dist** out) {
  return create(__func__, TruncatedNormal{mean, sd, lower, upper}, out);
}

mcs_status mcs_dist_log_normal(double log_mean, double log_sd, mcs_dist** out) {
  return create(__func__, LogNormal{log_mean, log_sd}, out);
}

mcs_status mcs_dist_exponential(double scale, mcs_dist** out) {
  return create(__func__, Exponential{scale}, out);
}

mcs_status mcs_dist_gamma(double shape, double scale, mcs_dist** out) {
  return create(__func__, Gamma{shape, scale}, out);
}

mcs_status mcs_dist_log_of_gamma(double shape, double scale, mcs_dist** out) {
  return create(__func__, LogGamma{shape, scale}, out);
}

mcs_status mcs_dist_inverse_gamma(double shape, double scale, mcs_dist** out) {
  return create(__func__, InverseGamma{shape, scale}, out);
}

mcs_status mcs_dist_beta(double a, double b, mcs_dist** out) { return create(__func__, Beta{a, b}, out); }

mcs_status mcs_dist_chi_squared(double df, mcs_dist** out) { return create(__func__, ChiSquared{df}, out); }

mcs_status mcs_dist_student_t(double df, double location, double scale, mcs_dist** out) {
  return create(__func__, StudentT{df, location, scale}, out);
}

mcs_status mcs_dist_cauchy(double location, double scale, mcs_dist** out) {
  return create(__func__, Cauchy{location, scale}, out);
}

mcs_status mcs_dist_laplace(double location, double scale, mcs_dist** out) {
  return create(__func__, Laplace{location, scale}, out);
}

mcs_status mcs_dist_logistic(double location, double scale, mcs_dist** out) {
  return create(__func__, Logistic{location, scale}, out);
}

mcs_status mcs_dist_weibull(double shape, double scale, mcs_dist** out) {
  return create(__func__, Weibull{shape, scale}, out);
}

mcs_status mcs_dist_pareto(double shape, double scale, mcs_dist** out) {
  return create(__func__, Pareto{shape, scale}, out);
}

mcs_status mcs_dist_power_law(double exponent, double lower, double upper, mcs_dist** out) {
  return create(__func__, PowerLaw{exponent, lower, upper}, out);
}

mcs_status mcs_dist_integer(int64_t lower, int64_t upper, mcs_dist** out) {
  return create(__func__, Integer{lower, upper}, out);
}

mcs_status mcs_dist_bernoulli(double p, mcs_dist** out) { return create(__func__, Bernoulli{p}, out); }

mcs_status mcs_dist_binomial(int64_t trials, double p, mcs_dist** out) {
  return create(__func__, Binomial{trials, p}, out);
}

mcs_status mcs_dist_poisson(double mean, mcs_dist** out) { return create(__func__, Poisson{mean}, out); }

mcs_status mcs_dist_geometric(double p, mcs_dist** out) { return create(__func__, Geometric{p}, out); }

mcs_status mcs_dist_negative_binomial(double successes, double p, mcs_dist** out) {
  return create(__func__, NegativeBinomial{successes, p}, out);
}
