/* Distributions made from the user's own functions and data, or from other distributions. */
#ifndef MCSAMPLE_CUSTOM_H
#define MCSAMPLE_CUSTOM_H

#include "mcsample/dist.h"
#include "mcsample/estimate.h"
#include "mcsample/options.h"
#include "mcsample/target.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Fills out[n][dim] with draws from `stream`. Any result but 0 stops the call. */
typedef int32_t (*mcs_draw_fn)(mcs_stream *stream, int64_t n, int64_t dim, double *out, void *user);

/* Fills out[n] with a draw of one variable for each row of parents[n][parent_count]. Any result but 0 stops
 * the call. */
typedef int32_t (*mcs_child_fn)(mcs_stream *stream, int64_t n, int64_t parent_count, const double *parents,
                                double *out, void *user);

/* From an unnormalised log density between the target's bounds. The option "method" is one of:
 *   "inversion"           the default in one dimension; facts "u_error", "log_evidence", "evaluations"
 *   "adaptive_rejection"  one dimension, log-concave, with or without a gradient; exact, and quick to set up
 *   "grid"                the default in several dimensions, which must be bounded; fact "log_evidence"
 * Each has its table of options, such as "dist.inversion". Only adaptive rejection calls the target after
 * construction; its density is the target's own, unnormalised. Only the grid takes the table "run". */
MCS_API mcs_status mcs_dist_from_target(const mcs_target *target, const mcs_options *options, mcs_dist **out);

/* By inverse transform, from a quantile function, or from a CDF on [lower, upper]. The callback sees points
 * of one coordinate, and has one output. `log_density`, which is normalised, may be NULL. The distribution
 * keeps the callbacks. A CDF that is NaN, decreases or does not span 0 to 1 fails with MCS_ERROR_MODEL. */
MCS_API mcs_status mcs_dist_from_quantile(mcs_batch_fn quantile, void *quantile_user,
                                          mcs_batch_fn log_density, void *density_user, mcs_dist **out);
MCS_API mcs_status mcs_dist_from_cdf(double lower, double upper, mcs_batch_fn cdf, void *cdf_user,
                                     mcs_batch_fn log_density, void *density_user, mcs_dist **out);

/* From the user's own sampler. `log_density` may be NULL; `normalised` is 1 if it integrates to 1, else 0. */
MCS_API mcs_status mcs_dist_from_callbacks(int64_t dim, mcs_draw_fn draw, void *draw_user,
                                           mcs_batch_fn log_density, void *density_user, int32_t normalised,
                                           mcs_dist **out);

/* A box cut into equal cells, cells[dim] along its sides. Their masses are weights[first]...[last], with the
 * last coordinate fastest. Draws are spread within the cells, or are their centres (table "dist.grid"). */
MCS_API mcs_status mcs_dist_grid(int64_t dim, const double *lower, const double *upper, const int64_t *cells,
                                 const double *weights, const mcs_options *options, mcs_dist **out);

/* Bins between increasing edges[bins + 1]. The weights are masses, such as counts, not densities: multiply a
 * density by its bin's width. */
MCS_API mcs_status mcs_dist_histogram(int64_t bins, const double *edges, const double *weights,
                                      mcs_dist **out);

/* Rejection sampling of a target from any proposal that has a density. The option "log_bound" is an upper
 * bound on log target - log proposal; without it one is searched for (table "dist.rejection"). A draw that
 * breaks the bound fails with MCS_ERROR_MODEL and shows the point. A hopeless rate fails promptly. Fact:
 * "log_bound". */
MCS_API mcs_status mcs_dist_rejection(const mcs_target *target, const mcs_dist *proposal, mcs_stream *stream,
                                      const mcs_options *options, mcs_dist **out);

/* As mcs_dist_draw, for a distribution from mcs_dist_rejection. It also estimates the log of the target's
 * integral, over the proposal's, from this call's acceptance rate. Fact: "acceptance". */
MCS_API mcs_status mcs_dist_draw_rejection(const mcs_dist *dist, mcs_stream *stream, int64_t n, double *out,
                                           mcs_estimate **log_evidence);

/* Grows a directed graph by one variable: the joint distribution of `earlier` (NULL for none) and of a last
 * coordinate that depends on the coordinates parents[parent_count]. Draws are ancestral.
 * `quantile` and `log_density` see rows of the parents' values followed by a probability or by the variable's
 * value. One of `draw` and `quantile` is needed, and the others may be NULL. The joint distribution has a
 * density, or a quantile, if all its parts have. */
MCS_API mcs_status mcs_dist_with_child(const mcs_dist *earlier, int64_t parent_count, const int64_t *parents,
                                       mcs_child_fn draw, void *draw_user, mcs_batch_fn quantile,
                                       void *quantile_user, mcs_batch_fn log_density, void *density_user,
                                       mcs_dist **out);

/* A mixture of `count` distributions of equal dimension; NULL weights are equal. */
MCS_API mcs_status mcs_dist_mixture(int64_t count, const mcs_dist *const *components, const double *weights,
                                    mcs_dist **out);

/* Independent distributions side by side. */
MCS_API mcs_status mcs_dist_product(int64_t count, const mcs_dist *const *factors, mcs_dist **out);

/* A kernel density estimate from points[n][dim], with normal kernels shaped like their covariance (table
 * "dist.kde"). NULL weights are equal. Fact: "bandwidth". */
MCS_API mcs_status mcs_dist_kde(int64_t n, int64_t dim, const double *points, const double *weights,
                                const mcs_options *options, mcs_dist **out);

#ifdef __cplusplus
}
#endif
#endif
