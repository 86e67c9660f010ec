/* Learning the parameters of any energy-based model by contrastive divergence.
 *
 * The model is p(x) = f(x; parameters) / Z(parameters), where Z is unknown. Every callback is given the
 * present parameters[count], and runs on the calling thread whatever the option "threads" says. */
#ifndef MCSAMPLE_LEARNING_H
#define MCSAMPLE_LEARNING_H

#include "mcsample/estimate.h"
#include "mcsample/options.h"
#include "mcsample/stream.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Adds to gradient[count], which starts as 0, the gradient of ln f in the parameters at each of x[n][dim].
 * Any result but 0 stops the call. */
typedef int32_t (*mcs_learn_gradient_fn)(int64_t count, const double *parameters, int64_t n, int64_t dim,
                                         const double *x, double *gradient, void *user);

/* Moves each of x[n][dim], in place, by one step of a Markov chain that leaves p invariant. Any result but 0
 * stops the call. */
typedef int32_t (*mcs_learn_move_fn)(mcs_stream *stream, int64_t count, const double *parameters, int64_t n,
                                     int64_t dim, double *x, void *user);

/* Sets *log_density to ln f at x[dim], which is minus infinity outside the support. For the kernel "nuts" it
 * also fills gradient[dim], the gradient in x; otherwise that is NULL. It returns as mcs_density_fn does. */
typedef int32_t (*mcs_learn_density_fn)(int64_t count, const double *parameters, int64_t dim, const double *x,
                                        double *gradient, double *log_density, void *user);

/* Fits the parameters to data[n][dim], from start[count]. Exactly one of `move` and `log_density` is NULL:
 * the chains move by the user's transition, or by a kernel of the library on the density. The values are the
 * mean of the last iterates, and their errors are those of this run, not of the data. Facts: "epochs",
 * "updates". Tables: "learn", "run" and, with a density, "learn.kernel". */
MCS_API mcs_status mcs_learn(int64_t count, const double *start, int64_t n, int64_t dim, const double *data,
                             mcs_learn_gradient_fn gradient, void *gradient_user, mcs_learn_move_fn move,
                             void *move_user, mcs_learn_density_fn log_density, void *density_user,
                             mcs_stream *stream, const mcs_options *options, mcs_estimate **out);

#ifdef __cplusplus
}
#endif
#endif
