/* Fills of scalar variates: each call writes n values to `out`. Parameters are scales, never rates.
 *
 * A value takes a fixed number of words from the stream, so one fill equals any split of it into smaller
 * fills, and the bits are the same on every processor. A refused call leaves the stream where it was. A value
 * beyond the range of a double comes out as 0 or as an infinity. */
#ifndef MCSAMPLE_VARIATES_H
#define MCSAMPLE_VARIATES_H

#include "mcsample/stream.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The engine's own outputs. */
MCS_API mcs_status mcs_draw_bits(mcs_stream *stream, int64_t n, uint64_t *out);

/* Uniform, strictly between the finite bounds (`lower` itself if no double lies between them). */
MCS_API mcs_status mcs_draw_uniform(mcs_stream *stream, double lower, double upper, int64_t n, double *out);

/* Normal; sd may be 0. */
MCS_API mcs_status mcs_draw_normal(mcs_stream *stream, double mean, double sd, int64_t n, double *out);

/* Normal by the polar Box-Muller method, y = z sqrt(-2 ln(r^2) / r^2), keeping one of each pair. It is
 * slower. */
MCS_API mcs_status mcs_draw_normal_polar(mcs_stream *stream, double mean, double sd, int64_t n, double *out);

/* A normal cut to [lower, upper], either of which may be infinite. With sd 0 the mean must lie inside. */
MCS_API mcs_status mcs_draw_truncated_normal(mcs_stream *stream, double mean, double sd, double lower,
                                             double upper, int64_t n, double *out);

/* The exponential of a normal with this mean and sd. */
MCS_API mcs_status mcs_draw_log_normal(mcs_stream *stream, double log_mean, double log_sd, int64_t n,
                                       double *out);

/* Exponential with mean `scale`. */
MCS_API mcs_status mcs_draw_exponential(mcs_stream *stream, double scale, int64_t n, double *out);

/* Gamma with mean shape * scale. Under a shape of about 0.01 some values round to 0: see below. */
MCS_API mcs_status mcs_draw_gamma(mcs_stream *stream, double shape, double scale, int64_t n, double *out);

/* The logarithm of a gamma variate, which does not underflow. */
MCS_API mcs_status mcs_draw_log_of_gamma(mcs_stream *stream, double shape, double scale, int64_t n,
                                         double *out);

/* `scale` divided by a gamma variate of scale 1. */
MCS_API mcs_status mcs_draw_inverse_gamma(mcs_stream *stream, double shape, double scale, int64_t n,
                                          double *out);

/* Beta with mean a / (a + b). */
MCS_API mcs_status mcs_draw_beta(mcs_stream *stream, double a, double b, int64_t n, double *out);

/* Chi-squared with df degrees of freedom, which need not be whole. */
MCS_API mcs_status mcs_draw_chi_squared(mcs_stream *stream, double df, int64_t n, double *out);

/* location + scale * t, for Student's t with df degrees of freedom. */
MCS_API mcs_status mcs_draw_student_t(mcs_stream *stream, double df, double location, double scale, int64_t n,
                                      double *out);

/* Cauchy with quartiles at location - scale and location + scale. */
MCS_API mcs_status mcs_draw_cauchy(mcs_stream *stream, double location, double scale, int64_t n, double *out);

/* Density in proportion to exp(-|x - location| / scale). */
MCS_API mcs_status mcs_draw_laplace(mcs_stream *stream, double location, double scale, int64_t n,
                                    double *out);

/* CDF 1 / (1 + exp(-(x - location) / scale)). */
MCS_API mcs_status mcs_draw_logistic(mcs_stream *stream, double location, double scale, int64_t n,
                                     double *out);

/* CDF 1 - exp(-(x / scale)^shape). */
MCS_API mcs_status mcs_draw_weibull(mcs_stream *stream, double shape, double scale, int64_t n, double *out);

/* CDF 1 - (scale / x)^shape, from x = scale. */
MCS_API mcs_status mcs_draw_pareto(mcs_stream *stream, double shape, double scale, int64_t n, double *out);

/* Density in proportion to x^-exponent on [lower, upper], for any exponent; Salpeter's is 2.35. `lower` may
 * be 0 if the exponent is under 1, and `upper` infinite if it is over 1. */
MCS_API mcs_status mcs_draw_power_law(mcs_stream *stream, double exponent, double lower, double upper,
                                      int64_t n, double *out);

/* Each integer from `lower` to `upper`, both included, with exactly the same probability. */
MCS_API mcs_status mcs_draw_integer(mcs_stream *stream, int64_t lower, int64_t upper, int64_t n,
                                    int64_t *out);

/* 1 with probability p, else 0. */
MCS_API mcs_status mcs_draw_bernoulli(mcs_stream *stream, double p, int64_t n, int64_t *out);

/* Successes in `trials` trials. */
MCS_API mcs_status mcs_draw_binomial(mcs_stream *stream, int64_t trials, double p, int64_t n, int64_t *out);

/* Poisson; the mean is from 0 to 1e18. */
MCS_API mcs_status mcs_draw_poisson(mcs_stream *stream, double mean, int64_t n, int64_t *out);

/* Failures before the first success, so from 0. p is from 1e-17 to 1. */
MCS_API mcs_status mcs_draw_geometric(mcs_stream *stream, double p, int64_t n, int64_t *out);

/* Failures before this many successes, which need not be whole. The mean is successes * (1 - p) / p, and
 * (successes + 50) * (1 - p) / p may be 1e17 at most. */
MCS_API mcs_status mcs_draw_negative_binomial(mcs_stream *stream, double successes, double p, int64_t n,
                                              int64_t *out);

#ifdef __cplusplus
}
#endif
#endif
