/* Small models with known answers, as callbacks that can be told to stop. They ignore their user pointers. */
#ifndef FAULTS_MODELS_H
#define FAULTS_MODELS_H

#include <mcsample/mcsample.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { kStopResult = -7, kCallbackKinds = 32 };

/* Each callback has a number. The one numbered `stopping` returns kStopResult at its call `stopping_call`. */
typedef struct Calls {
  int64_t made[kCallbackKinds];
  int stopping;
  int64_t stopping_call;
} Calls;
extern Calls model_calls;

/* The library's typedefs are pointers, which cannot declare a function. */
#define MODEL(type, name) extern __typeof__(*(type)0) model_##name

/* Independent normals with mean 1 and sd 1, in any dimension. */
MODEL(mcs_density_fn, density);
MODEL(mcs_gradient_fn, gradient);
MODEL(mcs_batch_fn, batch_density);
MODEL(mcs_draw_fn, draw);
MODEL(mcs_child_fn, child);
MODEL(mcs_proposal_fn, proposal);
MODEL(mcs_conditional_fn, conditional);
MODEL(mcs_jump_fn, jump);
MODEL(mcs_derived_fn, derived);
MODEL(mcs_sink_fn, sink);

/* The first coordinate; and the uniform distribution on (0, 2). */
MODEL(mcs_batch_fn, integrand);
MODEL(mcs_batch_fn, quantile);
MODEL(mcs_batch_fn, cdf);
MODEL(mcs_batch_fn, flat_density);

/* Functions whose least value is 1. A state is one double. */
MODEL(mcs_density_fn, objective);
MODEL(mcs_energy_fn, energy);
MODEL(mcs_neighbour_fn, neighbour);

/* x[t] = parameters[0] x[t - 1] + noise and y[t] = x[t] + noise, with standard normal noise and x[0]. */
MODEL(mcs_initial_fn, initial);
MODEL(mcs_transition_fn, transition);
MODEL(mcs_observation_fn, observation);
MODEL(mcs_guide_fn, guide);
MODEL(mcs_observation_fn, look_ahead);
MODEL(mcs_transition_density_fn, transition_density);

/* A normal with sd 1, whose mean is to be learnt. */
MODEL(mcs_learn_gradient_fn, learn_gradient);
MODEL(mcs_learn_move_fn, learn_move);
MODEL(mcs_learn_density_fn, learn_density);

/* These never stop. */
MODEL(mcs_progress_fn, progress);
MODEL(mcs_gather_fn, gather);
MODEL(mcs_next_fn, next);
MODEL(mcs_uniform_fn, uniform);

#undef MODEL

#ifdef __cplusplus
}
#endif
#endif
