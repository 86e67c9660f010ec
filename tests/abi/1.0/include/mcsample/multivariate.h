/* Fills whose parameters or values are arrays, and random orders.
 *
 * Each call prepares its table or its factor anew: to draw often with the same parameters, make a
 * distribution (families.h). Weights need not sum to 1; they are finite, not negative and not all zero, and a
 * weight of zero is never drawn. */
#ifndef MCSAMPLE_MULTIVARIATE_H
#define MCSAMPLE_MULTIVARIATE_H

#include "mcsample/stream.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Indices out[n] from 0 to categories - 1. Log weights may be minus infinity. */
MCS_API mcs_status mcs_draw_categorical(mcs_stream *stream, int64_t categories, const double *weights,
                                        int64_t n, int64_t *out);
MCS_API mcs_status mcs_draw_categorical_log(mcs_stream *stream, int64_t categories, const double *log_weights,
                                            int64_t n, int64_t *out);

/* Counts out[n][categories], each row summing to `trials`. */
MCS_API mcs_status mcs_draw_multinomial(mcs_stream *stream, int64_t trials, int64_t categories,
                                        const double *weights, int64_t n, int64_t *out);

/* Points out[n][dim], each summing to 1. */
MCS_API mcs_status mcs_draw_dirichlet(mcs_stream *stream, int64_t dim, const double *concentration, int64_t n,
                                      double *out);

/* Points out[n][dim] = mean + L z, where L is the lower Cholesky factor of covariance[dim][dim]. A singular
 * covariance is allowed: a coordinate that the earlier ones determine gets a column of zeros in L. One that
 * is not symmetric, or is indefinite, is refused. The last bits depend on OpenBLAS. */
MCS_API mcs_status mcs_draw_multivariate_normal(mcs_stream *stream, int64_t dim, const double *mean,
                                                const double *covariance, int64_t n, double *out);

/* Likewise for Student's t, whose covariance is scale * df / (df - 2). */
MCS_API mcs_status mcs_draw_multivariate_t(mcs_stream *stream, double df, int64_t dim, const double *location,
                                           const double *scale, int64_t n, double *out);

/* Matrices out[n][order][order] with mean df * scale; df is above order - 1. */
MCS_API mcs_status mcs_draw_wishart(mcs_stream *stream, double df, int64_t order, const double *scale,
                                    int64_t n, double *out);

/* Puts n items of `item_size` bytes each in a random order, in place. */
MCS_API mcs_status mcs_shuffle(mcs_stream *stream, int64_t n, int64_t item_size, void *items);

/* n different indices out[n] from 0 to population - 1, in the order drawn. With weights[population], each is
 * drawn in proportion to the weights that remain. With NULL all are alike, and time and memory go with n
 * alone. */
MCS_API mcs_status mcs_draw_without_replacement(mcs_stream *stream, int64_t population, const double *weights,
                                                int64_t n, int64_t *out);

#ifdef __cplusplus
}
#endif
#endif
