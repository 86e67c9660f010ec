/* Markov random fields: discrete variables whose probability is in proportion to a product of factors. The
 * keys are in the option tables "field" and "run".
 *
 * As in a network, a state's index is unique in its field: a variable's states follow each other, from its
 * first. Marginals use these indices. Everything else uses a variable's value, which counts from 0. */
#ifndef MCSAMPLE_FIELD_H
#define MCSAMPLE_FIELD_H

#include "mcsample/draws.h"
#include "mcsample/estimate.h"
#include "mcsample/options.h"
#include "mcsample/stream.h"
#include "mcsample/target.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mcs_field mcs_field;

/* A field of `variables` variables with states[variables] states, and no factors yet. */
MCS_API mcs_status mcs_field_create(int64_t variables, const int64_t *states, mcs_field **out);
MCS_API void mcs_field_destroy(mcs_field *field);

/* An Ising model on edges[n][2], where the value 0 is the spin s = -1 and the value 1 is s = +1. The log of
 * the product is the sum of couplings[e] s_i s_j over the edges e = (i, j), plus that of external[i] s_i over
 * the variables. couplings[n] may be NULL for all 1, and external[variables] for all 0. */
MCS_API mcs_status mcs_field_ising(int64_t variables, int64_t n, const int64_t *edges,
                                   const double *couplings, const double *external, mcs_field **out);

/* A Potts model on edges[n][2]. The log of the product is the sum of couplings[e] over the edges whose ends
 * have the same value, plus that of external[i][value of i]. Either may be NULL, as above. */
MCS_API mcs_status mcs_field_potts(int64_t variables, int64_t states, int64_t n, const int64_t *edges,
                                   const double *couplings, const double *external, mcs_field **out);

/* The edges out[edge][2] between neighbours in a lattice with sides[dim], whose sites are numbered with the
 * last axis fastest. Unless `periodic` is 0, each side of 3 or more wraps around.
 * Stores the number of edges in *count unless that is NULL; if `max_edges` is 0 it does no more. */
MCS_API mcs_status mcs_lattice_edges(int64_t dim, const int64_t *sides, int32_t periodic, int64_t max_edges,
                                     int64_t *out, int64_t *count);

/* Multiplies by a factor over variables[count], given by its logarithms log_table[first]...[last]. Minus
 * infinity forbids a combination. */
MCS_API mcs_status mcs_field_add_factor(mcs_field *field, int64_t count, const int64_t *variables,
                                        const double *log_table);

/* Has variables[count] drawn together, by every method but "gibbs". Blocks may overlap. */
MCS_API mcs_status mcs_field_add_block(mcs_field *field, int64_t count, const int64_t *variables);

/* Holds variables[count] at values[count]. A value of -1 lets its variable go again. */
MCS_API mcs_status mcs_field_clamp(mcs_field *field, int64_t count, const int64_t *variables,
                                   const int64_t *values);

/* Asks for `count` statistics of each kept draw, and names them, as for a target. The callback's x holds the
 * values of all the variables. */
MCS_API mcs_status mcs_field_set_derived(mcs_field *field, int64_t count, mcs_derived_fn derived, void *user);
MCS_API mcs_status mcs_field_set_derived_name(mcs_field *field, int64_t first, int64_t count,
                                              const char *name);

/* The numbers of variables and of all their states. Either output may be NULL. */
MCS_API mcs_status mcs_field_shape(const mcs_field *field, int64_t *variables, int64_t *states);

/* Draws by tempering, block Gibbs or plain Gibbs sampling. They have the estimate "marginals", and the trace
 * "log_density": the log of the product, over "temperature". If "keep_states" is 0, that is also their only
 * parameter. Further table: "field.sample". */
MCS_API mcs_status mcs_field_sample(const mcs_field *field, mcs_stream *stream, const mcs_options *options,
                                    mcs_draws **out);

/* log Z, where Z is the sum of the product over all combinations that agree with the clamps: exact
 * if elimination is cheap, and otherwise by annealed importance sampling. An evaluation is one
 * sweep. Facts: "exact" and, if that is 0, "particles", "temperatures" and "ess". Further table:
 * "field.log_partition". */
MCS_API mcs_status mcs_field_log_partition(const mcs_field *field, mcs_stream *stream,
                                           const mcs_options *options, mcs_estimate **out);

#ifdef __cplusplus
}
#endif
#endif
