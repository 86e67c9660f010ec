/* Importance sampling, in log weights throughout. The keys are in the option tables "budget",
 * "importance", "importance.sampling", "importance.proposal" and "importance.resampled".
 *
 * The estimates have the facts "ess" and "pareto_k", of the weights, and the array "pareto_ks", of the
 * weights times each output. */
#ifndef MCSAMPLE_IMPORTANCE_H
#define MCSAMPLE_IMPORTANCE_H

#include "mcsample/dist.h"
#include "mcsample/draws.h"
#include "mcsample/estimate.h"
#include "mcsample/options.h"
#include "mcsample/target.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Draws from `proposal` and weighs by target / proposal; with a NULL proposal it first fits one, within the
 * same budget. `expectations` receives those of `outputs` functions under the target, and `log_evidence` the
 * log of the target's normaliser over the proposal's. Either may be NULL, and without expectations the
 * integrand may be NULL and `outputs` 0. The option "estimator" is "self_normalised", the default, or
 * "unbiased": the mean of weight * integrand, for a normalised target and proposal. With the option
 * "keep_samples" the estimates have the arrays "samples" and "log_weights". */
MCS_API mcs_status mcs_importance(const mcs_target *target, const mcs_dist *proposal, int64_t outputs,
                                  mcs_batch_fn integrand, void *user, mcs_stream *stream,
                                  const mcs_options *options, mcs_estimate **expectations,
                                  mcs_estimate **log_evidence);

/* The same from independent samples made elsewhere: log_weights[n] and the functions' values[n][outputs]. */
MCS_API mcs_status mcs_importance_from_weights(int64_t n, const double *log_weights, int64_t outputs,
                                               const double *values, const mcs_options *options,
                                               mcs_estimate **expectations, mcs_estimate **log_evidence);

/* Importance sampling, resampled to one chain of as many plain draws as the option "draws" says. Their errors
 * and warnings allow for the weights. */
MCS_API mcs_status mcs_importance_sample(const mcs_target *target, const mcs_dist *proposal,
                                         mcs_stream *stream, const mcs_options *options, mcs_draws **out);

/* Fits a mixture of t distributions as a proposal for the target p or, given an integrand f of one output,
 * for |f| p. It lives inside the target's constraints and needs no callback afterwards. Facts: "evaluations",
 * "ess_share", "components". */
MCS_API mcs_status mcs_importance_proposal(const mcs_target *target, mcs_batch_fn integrand, void *user,
                                           mcs_stream *stream, const mcs_options *options, mcs_dist **out);

/* Pareto smoothing of log_weights[n], normalised so that the weights sum to 1. The two arrays may be the
 * same. Above a k of 0.7, estimates from the weights are unreliable; k is plus infinity where the tail cannot
 * be fitted. Table: "psis". */
MCS_API mcs_status mcs_psis(int64_t n, const double *log_weights, const mcs_options *options,
                            double *smoothed_log_weights, double *pareto_k);

/* Chooses `count` indices out[count], in increasing order, from 0 to n - 1 in proportion to
 * exp(log_weights[n]), in time O(n + count). The option "resampling" is "systematic", "stratified",
 * "residual" or "multinomial". Table: "resample". */
MCS_API mcs_status mcs_resample(int64_t n, const double *log_weights, mcs_stream *stream,
                                const mcs_options *options, int64_t count, int64_t *out);

#ifdef __cplusplus
}
#endif
#endif
