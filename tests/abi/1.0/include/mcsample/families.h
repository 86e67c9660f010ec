/* The named families as distributions. Each has the parameters and the draws of its fill in variates.h or
 * multivariate.h, and a log density. The scalar ones and the categorical also have a CDF and a quantile. */
#ifndef MCSAMPLE_FAMILIES_H
#define MCSAMPLE_FAMILIES_H

#include "mcsample/dist.h"

#ifdef __cplusplus
extern "C" {
#endif

MCS_API mcs_status mcs_dist_uniform(double lower, double upper, mcs_dist **out);
MCS_API mcs_status mcs_dist_normal(double mean, double sd, mcs_dist **out);
MCS_API mcs_status mcs_dist_truncated_normal(double mean, double sd, double lower, double upper,
                                             mcs_dist **out);
MCS_API mcs_status mcs_dist_log_normal(double log_mean, double log_sd, mcs_dist **out);
MCS_API mcs_status mcs_dist_exponential(double scale, mcs_dist **out);
MCS_API mcs_status mcs_dist_gamma(double shape, double scale, mcs_dist **out);
MCS_API mcs_status mcs_dist_log_of_gamma(double shape, double scale, mcs_dist **out);
MCS_API mcs_status mcs_dist_inverse_gamma(double shape, double scale, mcs_dist **out);
MCS_API mcs_status mcs_dist_beta(double a, double b, mcs_dist **out);
MCS_API mcs_status mcs_dist_chi_squared(double df, mcs_dist **out);
MCS_API mcs_status mcs_dist_student_t(double df, double location, double scale, mcs_dist **out);
MCS_API mcs_status mcs_dist_cauchy(double location, double scale, mcs_dist **out);
MCS_API mcs_status mcs_dist_laplace(double location, double scale, mcs_dist **out);
MCS_API mcs_status mcs_dist_logistic(double location, double scale, mcs_dist **out);
MCS_API mcs_status mcs_dist_weibull(double shape, double scale, mcs_dist **out);
MCS_API mcs_status mcs_dist_pareto(double shape, double scale, mcs_dist **out);
MCS_API mcs_status mcs_dist_power_law(double exponent, double lower, double upper, mcs_dist **out);
MCS_API mcs_status mcs_dist_integer(int64_t lower, int64_t upper, mcs_dist **out);
MCS_API mcs_status mcs_dist_bernoulli(double p, mcs_dist **out);
MCS_API mcs_status mcs_dist_binomial(int64_t trials, double p, mcs_dist **out);
MCS_API mcs_status mcs_dist_poisson(double mean, mcs_dist **out);
MCS_API mcs_status mcs_dist_geometric(double p, mcs_dist **out);
MCS_API mcs_status mcs_dist_negative_binomial(double successes, double p, mcs_dist **out);

MCS_API mcs_status mcs_dist_categorical(int64_t categories, const double *weights, mcs_dist **out);
MCS_API mcs_status mcs_dist_categorical_log(int64_t categories, const double *log_weights, mcs_dist **out);
MCS_API mcs_status mcs_dist_multinomial(int64_t trials, int64_t categories, const double *weights,
                                        mcs_dist **out);

/* The density is over all coordinates but the last. */
MCS_API mcs_status mcs_dist_dirichlet(int64_t dim, const double *concentration, mcs_dist **out);

/* With a singular matrix these have no density. The normal also has a quantile: mean + L z for the standard
 * normal quantiles z. */
MCS_API mcs_status mcs_dist_multivariate_normal(int64_t dim, const double *mean, const double *covariance,
                                                mcs_dist **out);
MCS_API mcs_status mcs_dist_multivariate_t(double df, int64_t dim, const double *location,
                                           const double *scale, mcs_dist **out);

/* A point is a whole matrix, so the dimension is order * order. The density is over its lower triangle. */
MCS_API mcs_status mcs_dist_wishart(double df, int64_t order, const double *scale, mcs_dist **out);

#ifdef __cplusplus
}
#endif
#endif
