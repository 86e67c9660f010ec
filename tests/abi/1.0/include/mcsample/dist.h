/* Distributions: what can be drawn from, and so serve as a proposal or a prior. families.h and custom.h make
 * them.
 *
 * A distribution never changes once it is built, so many threads may use it at once, each with its own
 * stream, if the callbacks that it holds allow that. Integers are held in doubles. A call that a distribution
 * cannot serve fails with MCS_ERROR_UNSUPPORTED. */
#ifndef MCSAMPLE_DIST_H
#define MCSAMPLE_DIST_H

#include "mcsample/stream.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mcs_dist mcs_dist;

MCS_API void mcs_dist_destroy(mcs_dist *dist);

MCS_API mcs_status mcs_dist_dim(const mcs_dist *dist, int64_t *out);

/* Fills out[n][dim]. */
MCS_API mcs_status mcs_dist_draw(const mcs_dist *dist, mcs_stream *stream, int64_t n, double *out);

/* The log densities out[n] at x[n][dim], or log masses if the distribution is discrete. Minus infinity
 * outside the support. They are normalised unless the fact "normalised" is 0. */
MCS_API mcs_status mcs_dist_log_density(const mcs_dist *dist, int64_t n, const double *x, double *out);

/* In one dimension: out[i] = P(X <= x[i]). */
MCS_API mcs_status mcs_dist_cdf(const mcs_dist *dist, int64_t n, const double *x, double *out);

/* The smallest values whose CDF reaches p[n], each from 0 to 1. In several dimensions it maps p[n][dim] to
 * out[n][dim] by each coordinate's quantile given the earlier ones (the inverse Rosenblatt transform). */
MCS_API mcs_status mcs_dist_quantile(const mcs_dist *dist, int64_t n, const double *p, double *out);

/* A fact about the distribution. All have "normalised", "discrete", "has_density", "has_cdf" and
 * "has_quantile", each 0 or 1. custom.h names further keys. */
MCS_API mcs_status mcs_dist_info(const mcs_dist *dist, const char *key, double *out);

/* Warnings from building it, in the manner of mcs_draws_warning. */
MCS_API mcs_status mcs_dist_warning_count(const mcs_dist *dist, int64_t *out);
MCS_API mcs_status mcs_dist_warning(const mcs_dist *dist, int64_t index, int32_t *code, int64_t capacity,
                                    char *text, int64_t *length);

#ifdef __cplusplus
}
#endif
#endif
