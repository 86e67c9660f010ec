/* Draws: the result of MCMC, values[chain][draw][parameter], with its diagnostics and warnings.
 *
 * A statistic that is undefined (the draws are constant, not finite or too few) is NaN, and a warning gives
 * the reason. Diagnostics are computed when they are first asked for. */
#ifndef MCSAMPLE_DRAWS_H
#define MCSAMPLE_DRAWS_H

#include "mcsample/estimate.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mcs_draws mcs_draws;

/* In place of a chain's index: all chains together. */
#define MCS_ALL_CHAINS (-1)

/* Wraps values[chains][length][dim] from anywhere, so as to get their diagnostics. */
MCS_API mcs_status mcs_draws_create(int64_t chains, int64_t length, int64_t dim, const double *values,
                                    mcs_draws **out);
MCS_API void mcs_draws_destroy(mcs_draws *draws);

/* Any of the outputs may be NULL. `dim` counts the parameters, without derived quantities. `length` is 0 for
 * a run that has not left its warm-up. */
MCS_API mcs_status mcs_draws_shape(const mcs_draws *draws, int64_t *chains, int64_t *length, int64_t *dim);

/* Copies out[chains][length][dim]. */
MCS_API mcs_status mcs_draws_values(const mcs_draws *draws, int64_t capacity, double *out);

/* The derived quantities, as draws of their own whose parameters they are; dim is 0 if there are none. The
 * warnings of `draws` already cover them. */
MCS_API mcs_status mcs_draws_derived(const mcs_draws *draws, mcs_draws **out);

/* Names `count` parameters from index `first`: one is called `name`, several name[1], name[2] and so on. */
MCS_API mcs_status mcs_draws_set_name(mcs_draws *draws, int64_t first, int64_t count, const char *name);
MCS_API mcs_status mcs_draws_name(const mcs_draws *draws, int64_t parameter, int64_t capacity, char *text,
                                  int64_t *length);

/* A statistic of one parameter over all chains:
 *   "mean", "sd", "median"
 *   "mcse_mean", "mcse_sd"              Monte Carlo standard errors
 *   "rhat"                              rank-normalised split R-hat
 *   "ess_bulk", "ess_tail", "ess_mean"  effective sample sizes */
MCS_API mcs_status mcs_draws_stat(const mcs_draws *draws, int64_t parameter, const char *key, double *out);

/* The quantiles out[n] at the probabilities p[n], interpolated linearly. Unless `std_error` is NULL, it
 * receives their n Monte Carlo standard errors. */
MCS_API mcs_status mcs_draws_quantile(const mcs_draws *draws, int64_t parameter, int64_t n, const double *p,
                                      double *out, double *std_error);

/* The autocorrelations out[n] at lags 0 to n - 1, averaged over the chains; n is at most their length. */
MCS_API mcs_status mcs_draws_autocorrelation(const mcs_draws *draws, int64_t parameter, int64_t n,
                                             double *out);

/* What the sampler recorded with each draw, as out[chains][length]:
 *   "log_density"  on the scale that the method moves on, Jacobian included; with "prior", the log likelihood
 *   "acceptance", "step_size", "tree_depth", "leapfrog_steps", "divergent", "energy"  from NUTS
 * Draws that lack the record fail with MCS_ERROR_UNSUPPORTED. */
MCS_API mcs_status mcs_draws_trace(const mcs_draws *draws, const char *key, int64_t capacity, double *out);

/* A fact about the run, for one chain or for MCS_ALL_CHAINS:
 *   "evaluations"         points at which the density was evaluated, warm-up included (all chains: the sum)
 *   "warmup_evaluations"  those of them before the first kept draw (the sum)
 *   "nan_evaluations"     those after warm-up that gave NaN (the sum)
 *   "warmup"              warm-up iterations made (the largest)
 *   "ess", "pareto_k"     of the weights behind resampled draws
 *   "thin"                iterations for each kept draw
 *   "restarts"            times that warm-up moved a chain out of a trap with no mass (the sum)
 *   "acceptance"          mean acceptance statistic of the kept draws (the mean)
 *   "divergences"         iterations after warm-up that diverged, thinned ones included (the sum)
 *   "depth_limit_hits"    iterations after warm-up that the depth limit cut short (the sum)
 *   "ebfmi"               energy Bayesian fraction of missing information (the smallest)
 * A method may add its own, such as "round_trips" from tempering. Draws that lack the fact fail with
 * MCS_ERROR_UNSUPPORTED. */
MCS_API mcs_status mcs_draws_info(const mcs_draws *draws, int64_t chain, const char *key, double *out);

/* One chain's tuning, on the unconstrained scale. Each key is also an option that takes these values back:
 *   "step_size"            one number
 *   "inverse_metric"       the diagonal (one number a coordinate), or the whole matrix if it is dense
 *   "metric_eigenvalues"   [rank], the low-rank correction to a diagonal; none for other metrics
 *   "metric_eigenvectors"  [rank][coordinate]
 * Stores the number of values in *count unless that is NULL; with capacity 0 it does no more. */
MCS_API mcs_status mcs_draws_tuning(const mcs_draws *draws, int64_t chain, const char *key, int64_t capacity,
                                    double *out, int64_t *count);

/* What the method estimated besides the draws: "log_evidence" from tempering, SMC and networks,
 * "model_probabilities" from reversible jump, "marginals" from networks and fields. */
MCS_API mcs_status mcs_draws_estimate(const mcs_draws *draws, const char *key, mcs_estimate **out);

/* The verdict: 0 warnings means that every check passed. */
MCS_API mcs_status mcs_draws_warning_count(const mcs_draws *draws, int64_t *out);

/* One warning: its MCS_WARNING_ code (unless `code` is NULL), and what was seen and what to try. */
MCS_API mcs_status mcs_draws_warning(const mcs_draws *draws, int64_t index, int32_t *code, int64_t capacity,
                                     char *text, int64_t *length);

/* A table of the parameters and derived quantities for people to read, followed by the verdict. */
MCS_API mcs_status mcs_draws_summary(const mcs_draws *draws, int64_t capacity, char *text, int64_t *length);

/* Prints that summary on standard output. */
MCS_API mcs_status mcs_draws_print(const mcs_draws *draws);

/* Writes one chain as a CSV file in Stan's layout or, with MCS_ALL_CHAINS, all of them with a further column
 * chain__. A file already at `path` is replaced only once the new one is whole. */
MCS_API mcs_status mcs_draws_write_csv(const mcs_draws *draws, int64_t chain, const char *path);

#ifdef __cplusplus
}
#endif
#endif
