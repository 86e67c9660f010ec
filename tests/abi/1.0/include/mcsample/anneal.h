/* Simulated annealing: the least value of a function. The keys are in the option tables "anneal" and "run".
 *
 * It finds its own starting temperature, restarts, and returns the best state seen. A value that is NaN or
 * plus infinity is a rejection. The estimate has one value, the least found, whose error is infinite because
 * no run can bound it; its facts are "temperature" (at the start), "acceptance", "restarts" and
 * "agreeing_runs", and its array is "run_values". */
#ifndef MCSAMPLE_ANNEAL_H
#define MCSAMPLE_ANNEAL_H

#include "mcsample/estimate.h"
#include "mcsample/options.h"
#include "mcsample/target.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Minimises `objective`, which has the form of a density callback, over the finite box from lower[dim] to
 * upper[dim]. The option "init" gives a start. best[dim] receives the best point; `out` may be NULL. */
MCS_API mcs_status mcs_anneal(int64_t dim, const double *lower, const double *upper, mcs_density_fn objective,
                              void *user, mcs_stream *stream, const mcs_options *options, double *best,
                              mcs_estimate **out);

/* A state is `size` bytes that may be copied. The first callback gives its energy. The second changes it to a
 * random neighbour, and updates *energy, which holds the energy before the change. Both return 0, a positive
 * value for "unusable", or a negative one for "stop". */
typedef int32_t (*mcs_energy_fn)(int64_t size, const void *state, double *energy, void *user);
typedef int32_t (*mcs_neighbour_fn)(mcs_stream *stream, int64_t size, void *state, double *energy,
                                    void *user);

/* Minimises over the user's own states. `state` holds the start, and receives the best; `out` may be NULL. */
MCS_API mcs_status mcs_anneal_state(int64_t size, void *state, mcs_energy_fn energy, void *energy_user,
                                    mcs_neighbour_fn neighbour, void *neighbour_user, mcs_stream *stream,
                                    const mcs_options *options, mcs_estimate **out);

#ifdef __cplusplus
}
#endif
#endif
