/* State-space models: a hidden state x[t] that moves as a Markov chain, seen through observations y[t].
 *
 * Time t counts from 0, and y[0] observes the initial state. A y that is all NaN is a missing observation,
 * which no callback sees; one that is partly NaN is the callbacks' to interpret.
 *
 * Callbacks see a block of n particles, x[n][state_dim], and any result but 0 stops the run. They draw only
 * from the stream that they are handed. The model's parameters are passed in, so that chains can share one
 * model. A logarithm of minus infinity gives a particle no weight; so does NaN, with a warning. Until
 * the next resampling the callbacks still see such a particle, and what they make of it is ignored. */
#ifndef MCSAMPLE_STATE_SPACE_H
#define MCSAMPLE_STATE_SPACE_H

#include "mcsample/stream.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mcs_state_space mcs_state_space;

/* Draws x for t = 0. */
typedef int32_t (*mcs_initial_fn)(mcs_stream *stream, const double *parameters, int64_t n, int64_t state_dim,
                                  double *x, void *user);

/* Draws each x[i] at time t, from 1 on, given previous[i] at t - 1. The two arrays do not overlap. */
typedef int32_t (*mcs_transition_fn)(mcs_stream *stream, const double *parameters, int64_t t, int64_t n,
                                     int64_t state_dim, const double *previous, double *x, void *user);

/* Sets log_likelihood[i] to ln p(y | x[i]), for y[observation_dim] at time t. */
typedef int32_t (*mcs_observation_fn)(const double *parameters, int64_t t, const double *y, int64_t n,
                                      int64_t state_dim, const double *x, double *log_likelihood, void *user);

/* These three are all that the bootstrap filter needs. `parameter_dim` may be 0. */
MCS_API mcs_status mcs_state_space_create(int64_t state_dim, int64_t observation_dim, int64_t parameter_dim,
                                          mcs_initial_fn initial, mcs_transition_fn transition,
                                          mcs_observation_fn observation, void *user, mcs_state_space **out);
MCS_API void mcs_state_space_destroy(mcs_state_space *model);

/* Any of the outputs may be NULL. */
MCS_API mcs_status mcs_state_space_shape(const mcs_state_space *model, int64_t *state_dim,
                                         int64_t *observation_dim, int64_t *parameter_dim);

/* Draws each x[i] from a proposal q that knows y, and sets log_ratio[i] to ln p(x[i] | previous[i]) -
 * ln q(x[i] | previous[i], y). At t = 0, `previous` is NULL and p is the initial density. */
typedef int32_t (*mcs_guide_fn)(mcs_stream *stream, const double *parameters, int64_t t, const double *y,
                                int64_t n, int64_t state_dim, const double *previous, double *x,
                                double *log_ratio, void *user);

/* For the guided filter. NULL removes a callback, here and below. */
MCS_API mcs_status mcs_state_space_set_guide(mcs_state_space *model, mcs_guide_fn guide, void *user);

/* For the auxiliary filter: a guess at ln p(y at t | x[i] at t - 1), up to a constant, by which particles are
 * resampled. It must not be minus infinity where the truth is finite, and is safest a little too flat. */
MCS_API mcs_status mcs_state_space_set_look_ahead(mcs_state_space *model, mcs_observation_fn look_ahead,
                                                  void *user);

/* Sets log_density[i] to ln p(x[i] at t | previous[i] at t - 1), up to a constant. */
typedef int32_t (*mcs_transition_density_fn)(const double *parameters, int64_t t, int64_t n,
                                             int64_t state_dim, const double *previous, const double *x,
                                             double *log_density, void *user);

/* For smoothing. */
MCS_API mcs_status mcs_state_space_set_transition_density(mcs_state_space *model,
                                                          mcs_transition_density_fn density, void *user);

#ifdef __cplusplus
}
#endif
#endif
