/* Discrete Bayesian networks. The keys are in the option tables "network" and "run".
 *
 * Variables are numbered in the order in which they were added or declared. A state's index is unique in its
 * network: a variable's states follow each other, from its first. Evidence and marginals use these indices.
 * Rows of draws hold each variable's value instead: its state's index less its first. */
#ifndef MCSAMPLE_NETWORK_H
#define MCSAMPLE_NETWORK_H

#include "mcsample/draws.h"
#include "mcsample/estimate.h"
#include "mcsample/options.h"
#include "mcsample/stream.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mcs_network mcs_network;

/* An empty network. */
MCS_API mcs_status mcs_network_create(mcs_network **out);
MCS_API void mcs_network_destroy(mcs_network *network);

/* Adds a variable with `states` states, named "0", "1" and so on, whose parents[parent_count] are already
 * there. table[first parent]...[last parent][state] holds its probabilities: each row sums to about 1, and is
 * divided by its sum. The variable's index goes to *out unless that is NULL. */
MCS_API mcs_status mcs_network_add_variable(mcs_network *network, const char *name, int64_t states,
                                            int64_t parent_count, const int64_t *parents, const double *table,
                                            int64_t *out);

/* The names within a variable must differ. So that states can be named "1", "2", "3" in turn, a later state
 * whose name is that number gives it up, and takes this state's old name. */
MCS_API mcs_status mcs_network_set_state_name(mcs_network *network, int64_t state, const char *name);

/* Reads BIF, from a file or from memory. A fault is MCS_ERROR_FORMAT, with its line and cause. */
MCS_API mcs_status mcs_network_read(const char *path, mcs_network **out);
MCS_API mcs_status mcs_network_from_bytes(int64_t size, const void *bytes, mcs_network **out);

/* Writes BIF that reads back as the same network. A file already at `path` is replaced only once the new one
 * is whole. */
MCS_API mcs_status mcs_network_write(const mcs_network *network, const char *path);

/* The same to memory, in the manner of mcs_stream_to_bytes. No NUL is added. */
MCS_API mcs_status mcs_network_to_bytes(const mcs_network *network, int64_t capacity, void *bytes,
                                        int64_t *size);

/* The numbers of variables and of all their states. Either output may be NULL. */
MCS_API mcs_status mcs_network_shape(const mcs_network *network, int64_t *variables, int64_t *states);

/* Indices by name, which must match exactly. */
MCS_API mcs_status mcs_network_find_variable(const mcs_network *network, const char *variable, int64_t *out);
MCS_API mcs_status mcs_network_find_state(const mcs_network *network, const char *variable, const char *state,
                                          int64_t *out);

/* Names by index. */
MCS_API mcs_status mcs_network_variable_name(const mcs_network *network, int64_t variable, int64_t capacity,
                                             char *text, int64_t *length);
MCS_API mcs_status mcs_network_state_name(const mcs_network *network, int64_t state, int64_t capacity,
                                          char *text, int64_t *length);

/* The index of a variable's first state, and how many it has. Either output may be NULL. */
MCS_API mcs_status mcs_network_states(const mcs_network *network, int64_t variable, int64_t *first,
                                      int64_t *count);

/* A variable's parents and its table, as mcs_network_add_variable takes them. Each stores the number of
 * values in *count unless that is NULL; with capacity 0 it does no more. */
MCS_API mcs_status mcs_network_parents(const mcs_network *network, int64_t variable, int64_t capacity,
                                       int64_t *out, int64_t *count);
MCS_API mcs_status mcs_network_table(const mcs_network *network, int64_t variable, int64_t capacity,
                                     double *out, int64_t *count);

/* Ancestral sampling: n independent rows out[n][count] of variables[count], for which only their ancestors
 * are drawn. With a count of 0 the rows hold all the variables. Takes two words from `stream`. */
MCS_API mcs_status mcs_network_draw(const mcs_network *network, mcs_stream *stream, int64_t count,
                                    const int64_t *variables, int64_t n, int64_t *out);

/* The probability of every state given observed_states[n], and the log probability of those. Either result
 * may be NULL. The default is exact where that is cheap, and otherwise samples from a proposal that knows the
 * evidence until each 95% interval reaches no further than "abs_tolerance". Evidence that is shown to be
 * impossible fails with MCS_ERROR_MODEL; if no sample agrees with it, that is MCS_ERROR_NUMERICAL. An
 * evaluation is one sample of all the variables. Facts: "exact" (1 or 0), "ess", "largest_table". */
MCS_API mcs_status mcs_network_infer(const mcs_network *network, int64_t n, const int64_t *observed_states,
                                     mcs_stream *stream, const mcs_options *options, mcs_estimate **marginals,
                                     mcs_estimate **log_evidence);

/* Draws of all the variables given the evidence, for joint questions, by the same methods and with the same
 * checks: one chain, or four under "gibbs". They have the estimates "marginals" and "log_evidence". Further
 * table: "network.sample". */
MCS_API mcs_status mcs_network_sample(const mcs_network *network, int64_t n, const int64_t *observed_states,
                                      mcs_stream *stream, const mcs_options *options, mcs_draws **out);

#ifdef __cplusplus
}
#endif
#endif
