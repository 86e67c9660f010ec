/* Particle filters, smoothing and particle MCMC for a state-space model. The keys are in the option tables
 * "filter", "resample" and "run".
 *
 * `parameters` are the model's, and may be NULL if it has none. A series is y[length][observation_dim].
 * Results have the same bits for any number of threads, and across saving and loading. */
#ifndef MCSAMPLE_FILTER_H
#define MCSAMPLE_FILTER_H

#include "mcsample/draws.h"
#include "mcsample/estimate.h"
#include "mcsample/options.h"
#include "mcsample/state_space.h"
#include "mcsample/target.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mcs_filter mcs_filter;

/* A filter that takes one observation at a time, in constant memory. It is the auxiliary filter if the model
 * has a look-ahead, the guided one if it has a guide, and otherwise the bootstrap filter. An "ess_threshold"
 * of 0 makes it sequential importance sampling. Takes two words from `stream` and has no further need of it.
 */
MCS_API mcs_status mcs_filter_create(const mcs_state_space *model, const double *parameters,
                                     mcs_stream *stream, const mcs_options *options, mcs_filter **out);

/* Does nothing while the filter is running, as it is during its own callbacks. */
MCS_API void mcs_filter_destroy(mcs_filter *filter);

/* Moves to the next time and weighs by y[observation_dim]. If no particle keeps any weight it fails with
 * MCS_ERROR_MODEL. After any failure the filter is as it was, its random numbers included: go on with a
 * corrected y, a missing one or, if a callback stopped it, the same one. A step is never cut short: progress
 * and time limits are for the calls on a whole series. */
MCS_API mcs_status mcs_filter_step(mcs_filter *filter, const double *y);

/* The log likelihood of the observations so far, with an error from this one run. Its exponential is
 * unbiased, so it is itself too low by about half its variance; its interval allows for that. Facts: those of
 * mcs_filter_info. */
MCS_API mcs_status mcs_filter_log_likelihood(const mcs_filter *filter, mcs_estimate **out);

/* The means of the state's coordinates, given the observations so far. Array: "variances". This call and the
 * next two need at least one step. */
MCS_API mcs_status mcs_filter_means(const mcs_filter *filter, mcs_estimate **out);

/* The quantiles out[n] of one coordinate at the probabilities p[n]. Unless `std_error` is NULL, it receives
 * their n Monte Carlo standard errors. */
MCS_API mcs_status mcs_filter_quantile(const mcs_filter *filter, int64_t coordinate, int64_t n,
                                       const double *p, double *out, double *std_error);

/* Copies x[particles][state_dim] and log_weights[particles], whose exponentials sum to 1. Either may be NULL.
 * `particles` must be the fact of that name. */
MCS_API mcs_status mcs_filter_particles(const mcs_filter *filter, int64_t particles, double *x,
                                        double *log_weights);

/* A fact:
 *   "particles", "steps", "resamplings"
 *   "ess"               the effective sample size of the present weights
 *   "least_ess"         the smallest after any step
 *   "nan_weights"       weights that were NaN or plus infinity, and counted as zero
 *   "evaluations"       particles that have been weighed by an observation */
MCS_API mcs_status mcs_filter_info(const mcs_filter *filter, const char *key, double *out);

/* Saving and loading, in the manner of mcs_sampler_save. The model must have the same shape, and the
 * callbacks that the saved filter used. The parameters and options are the saved ones, apart from the table
 * "run". */
MCS_API mcs_status mcs_filter_save(const mcs_filter *filter, const char *path);
MCS_API mcs_status mcs_filter_load(const mcs_state_space *model, const char *path, const mcs_options *options,
                                   mcs_filter **out);
MCS_API mcs_status mcs_filter_to_bytes(const mcs_filter *filter, int64_t capacity, void *bytes,
                                       int64_t *size);
MCS_API mcs_status mcs_filter_from_bytes(const mcs_state_space *model, int64_t size, const void *bytes,
                                         const mcs_options *options, mcs_filter **out);

/* Filters a whole series, with the bits of a filter that is stepped through it. Either result may be NULL.
 * `means` holds the filtered means [length][state_dim], with the arrays "variances" and, if the option
 * "probabilities" is set, "quantiles"[length][state_dim][probability]. `log_likelihood` has the arrays
 * "increments"[length] and "ess"[length]. A run that is cut short has fewer steps. Further table:
 * "filter.series". */
MCS_API mcs_status mcs_filter_series(const mcs_state_space *model, const double *parameters, int64_t length,
                                     const double *y, mcs_stream *stream, const mcs_options *options,
                                     mcs_estimate **means, mcs_estimate **log_likelihood);

/* The means [length][state_dim] of the states given the whole series, by backward sampling, for a model with
 * a transition density. The particles are shared among independent passes, whose spread gives the errors.
 * Arrays: "variances", and the sampled "paths"[path][length][state_dim]. Facts: "particles", "passes",
 * "paths", "acceptance", "least_ess". A run that is cut short has fewer passes, and with none it has no
 * values. Further table: "smooth". */
MCS_API mcs_status mcs_smooth_series(const mcs_state_space *model, const double *parameters, int64_t length,
                                     const double *y, mcs_stream *stream, const mcs_options *options,
                                     mcs_estimate **out);

/* Draws of the model's parameters given a series, by particle marginal Metropolis-Hastings. `prior` is their
 * log prior density, with their bounds and names. It tunes its moves, and the number of particles unless that
 * is set. Further facts: "particles", "log_likelihood_sd", "longest_stay", "nan_weights". Further tables:
 * "particle_mcmc" and "sample", but "method" chooses the filter and there are no checkpoints. */
MCS_API mcs_status mcs_particle_mcmc(const mcs_state_space *model, const mcs_target *prior, int64_t length,
                                     const double *y, mcs_stream *stream, const mcs_options *options,
                                     mcs_draws **out);

#ifdef __cplusplus
}
#endif
#endif
