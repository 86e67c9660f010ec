/* Targets: the user's unnormalised log density, with the names and constraints of its parameters.
 *
 * Callbacks work on the parameters' own scale and only ever see points strictly inside the constraints. The
 * library owns the change of variables, its Jacobian and the chain rule. An algorithm copies the target, so
 * later changes to it do not reach a sampler that already exists. */
#ifndef MCSAMPLE_TARGET_H
#define MCSAMPLE_TARGET_H

#include "mcsample/stream.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mcs_target mcs_target;

/* These two return 0, a positive value for "this point is unusable" (a rejection, like a log density of minus
 * infinity), or a negative value for "stop" (MCS_ERROR_STOPPED). A NaN is a rejection that is warned of. */
typedef int32_t (*mcs_density_fn)(int64_t dim, const double *x, double *log_density, void *user);
typedef int32_t (*mcs_gradient_fn)(int64_t dim, const double *x, double *gradient, double *log_density,
                                   void *user);

/* Takes x[n][dim] and fills values[n][outputs]; a density has one output. It marks single points by their
 * values, and any result but 0 stops the run. */
typedef int32_t (*mcs_batch_fn)(int64_t n, int64_t dim, const double *x, int64_t outputs, double *values,
                                void *user);

/* Fills values[count] for the kept draw x[dim]. It may draw from `stream`, during this call only, and that
 * does not disturb the chain. A positive result makes the values NaN; a negative one stops the run. */
typedef int32_t (*mcs_derived_fn)(mcs_stream *stream, int64_t dim, const double *x, int64_t count,
                                  double *values, void *user);

/* A target with `dim` unbounded parameters, named x[1] to x[dim], and no callback yet. */
MCS_API mcs_status mcs_target_create(int64_t dim, mcs_target **out);
MCS_API void mcs_target_destroy(mcs_target *target);

/* One of these three is enough. If several are set they must give the same log density, and the library uses
 * whichever suits the work. */
MCS_API mcs_status mcs_target_set_density(mcs_target *target, mcs_density_fn density, void *user);
MCS_API mcs_status mcs_target_set_gradient(mcs_target *target, mcs_gradient_fn gradient, void *user);
MCS_API mcs_status mcs_target_set_batch_density(mcs_target *target, mcs_batch_fn density, void *user);

/* Names `count` parameters from index `first`: one is called `name`, several name[1], name[2] and so on. */
MCS_API mcs_status mcs_target_set_name(mcs_target *target, int64_t first, int64_t count, const char *name);

/* Keeps a parameter strictly between two bounds, either of which may be infinite. */
MCS_API mcs_status mcs_target_set_bounds(mcs_target *target, int64_t parameter, double lower, double upper);

/* Keeps `count` parameters from index `first` in increasing order. A lower bound on the first and an upper
 * bound on the last apply to the whole block; any other bound inside it must follow from those two. */
MCS_API mcs_status mcs_target_set_ordered(mcs_target *target, int64_t first, int64_t count);

/* Keeps `count` parameters from index `first` positive, with sum 1. The density is over the first count - 1
 * of them, as a Dirichlet density is. The gradient treats all `count` as free. */
MCS_API mcs_status mcs_target_set_simplex(mcs_target *target, int64_t first, int64_t count);

/* Asks for `count` further quantities with each kept draw, named derived[1] and so on. */
MCS_API mcs_status mcs_target_set_derived(mcs_target *target, int64_t count, mcs_derived_fn derived,
                                          void *user);

/* Names derived quantities, in the manner of mcs_target_set_name. */
MCS_API mcs_status mcs_target_set_derived_name(mcs_target *target, int64_t first, int64_t count,
                                               const char *name);

/* Compares the gradient with finite differences at x[dim] or, if x is NULL, at three points of the library's
 * choice. If they disagree it fails with MCS_ERROR_MODEL, and the message names the wrong components and
 * gives both values. Unless `wrong` is NULL, it receives the index of the worst component, or -1. */
MCS_API mcs_status mcs_target_check_gradient(const mcs_target *target, const double *x, int64_t *wrong);

#ifdef __cplusplus
}
#endif
#endif
