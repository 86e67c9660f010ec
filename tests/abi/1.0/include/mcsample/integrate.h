/* Integrals and expectations. The keys are in the option tables "budget", "integrate" and "integrate.plain".
 *
 * A call stops at its tolerance or its budget, which it never exceeds, and gives the same bits on any number
 * of threads. An integrand that is NaN or infinite is an error that shows the point. Fact: "mapped", 1 if a
 * learnt map was used. */
#ifndef MCSAMPLE_INTEGRATE_H
#define MCSAMPLE_INTEGRATE_H

#include "mcsample/dist.h"
#include "mcsample/draws.h"
#include "mcsample/estimate.h"
#include "mcsample/options.h"
#include "mcsample/target.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The integrals of `outputs` functions over the box from lower[dim] to upper[dim], whose limits may be
 * infinite. The integrand sees only points strictly inside. By default it learns a VEGAS map, keeps it if it
 * helps, and sends scrambled Sobol points through it. */
MCS_API mcs_status mcs_integrate(int64_t dim, const double *lower, const double *upper, int64_t outputs,
                                 mcs_batch_fn integrand, void *user, mcs_stream *stream,
                                 const mcs_options *options, mcs_estimate **out);

/* The expectations of `outputs` functions under a distribution. One with a quantile allows every method of
 * mcs_integrate; the others allow plain Monte Carlo. */
MCS_API mcs_status mcs_dist_expectation(const mcs_dist *dist, int64_t outputs, mcs_batch_fn integrand,
                                        void *user, mcs_stream *stream, const mcs_options *options,
                                        mcs_estimate **out);

/* The means of `outputs` functions of the parameters over existing draws, with errors that allow for
 * autocorrelation. The warnings of the draws carry over. Its options are those of the table "run". Array:
 * "ess". */
MCS_API mcs_status mcs_draws_expectation(const mcs_draws *draws, int64_t outputs, mcs_batch_fn integrand,
                                         void *user, const mcs_options *options, mcs_estimate **out);

/* Points `first` to first + n - 1 of Sobol's sequence, as out[n][dim], in up to 3,667 dimensions. With a NULL
 * stream they are unscrambled and start at 0. Otherwise they are scrambled and strictly inside (0, 1), and
 * the stream advances by two words: to continue one scramble in a later call, clone the stream first. Take
 * 2^k points from a multiple of 2^k. */
MCS_API mcs_status mcs_sobol_points(mcs_stream *stream, int64_t dim, int64_t first, int64_t n, double *out);

#ifdef __cplusplus
}
#endif
#endif
