/* Markov chains on finitely many states. */
#ifndef MCSAMPLE_MARKOV_H
#define MCSAMPLE_MARKOV_H

#include "mcsample/stream.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mcs_markov mcs_markov;

/* From matrices[count][states][states], where [t][i][j] is the probability that step t goes from i to j, so
 * that rows sum to 1. With several matrices, the steps use them in turn and then start again. */
MCS_API mcs_status mcs_markov_create(int64_t states, int64_t count, const double *matrices, mcs_markov **out);
MCS_API void mcs_markov_destroy(mcs_markov *markov);

/* As given to mcs_markov_create. Either output may be NULL. */
MCS_API mcs_status mcs_markov_shape(const mcs_markov *markov, int64_t *states, int64_t *count);

/* The states out[n] after each of n steps from `start`. */
MCS_API mcs_status mcs_markov_draw(const mcs_markov *markov, mcs_stream *stream, int64_t start, int64_t n,
                                   int64_t *out);

/* The distribution out[states] after `steps` steps from the weights initial[states]. */
MCS_API mcs_status mcs_markov_distribution(const mcs_markov *markov, const double *initial, int64_t steps,
                                           double *out);

/* The rest describe the product of all the matrices, taken as one step. */

/* The stationary distribution out[states]. Fails with MCS_ERROR_MODEL, and names the closed classes, if there
 * are several. */
MCS_API mcs_status mcs_markov_stationary(const mcs_markov *markov, double *out);

/* The fewest steps after which every start is within `distance` of the stationary distribution in total
 * variation; it is from 1e-12 to under 1, and 0.25 is usual. Infinite if that never happens. */
MCS_API mcs_status mcs_markov_mixing_time(const mcs_markov *markov, double distance, double *out);

/* A fact: "spectral_gap", 1 less the second largest size of an eigenvalue; "classes" and "closed_classes",
 * of states that reach each other; "period", of the closed classes together; "irreducible" and "reversible",
 * each 0 or 1. */
MCS_API mcs_status mcs_markov_info(const mcs_markov *markov, const char *key, double *out);

/* Whether it is reducible or periodic, in the manner of mcs_draws_warning. */
MCS_API mcs_status mcs_markov_warning_count(const mcs_markov *markov, int64_t *out);
MCS_API mcs_status mcs_markov_warning(const mcs_markov *markov, int64_t index, int32_t *code,
                                      int64_t capacity, char *text, int64_t *length);

#ifdef __cplusplus
}
#endif
#endif
