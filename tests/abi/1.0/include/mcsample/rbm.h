/* Restricted Boltzmann machines with units in {0, 1}: data[n][visible], weights[hidden][visible].
 *
 * The energy is -(h'Wv + b'v + c'h), with visible biases b and hidden biases c. Data lie in [0, 1]; a value
 * in between stands for a unit's mean. Results have the same bits for any number of threads. */
#ifndef MCSAMPLE_RBM_H
#define MCSAMPLE_RBM_H

#include "mcsample/estimate.h"
#include "mcsample/options.h"
#include "mcsample/stream.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mcs_rbm mcs_rbm;

/* A machine with small random weights and biases of 0. */
MCS_API mcs_status mcs_rbm_create(int64_t visible, int64_t hidden, mcs_stream *stream, mcs_rbm **out);

/* Does nothing while the machine is being trained, as it is during the progress callback. */
MCS_API void mcs_rbm_destroy(mcs_rbm *rbm);

/* Trains by persistent or plain contrastive divergence, from the present parameters. A new machine first
 * takes its visible biases from the data. After a failure, divergence included, the machine is as it was. A
 * run that is cut short keeps its work, with a warning. Tables: "learn", "rbm.train" and "run".
 */
MCS_API mcs_status mcs_rbm_train(mcs_rbm *rbm, int64_t n, const double *data, mcs_stream *stream,
                                 const mcs_options *options);

/* Copy the parameters out and in. Any of the three may be NULL, and is then left out. */
MCS_API mcs_status mcs_rbm_parameters(const mcs_rbm *rbm, double *weights, double *visible_bias,
                                      double *hidden_bias);
MCS_API mcs_status mcs_rbm_set_parameters(mcs_rbm *rbm, const double *weights, const double *visible_bias,
                                          const double *hidden_bias);

/* Either output may be NULL. */
MCS_API mcs_status mcs_rbm_shape(const mcs_rbm *rbm, int64_t *visible, int64_t *hidden);

/* A fact: the "epochs" or the "updates" that the last training completed. */
MCS_API mcs_status mcs_rbm_info(const mcs_rbm *rbm, const char *key, double *out);

/* Whether the last training was cut short, in the manner of mcs_draws_warning. */
MCS_API mcs_status mcs_rbm_warning_count(const mcs_rbm *rbm, int64_t *out);
MCS_API mcs_status mcs_rbm_warning(const mcs_rbm *rbm, int64_t index, int32_t *code, int64_t capacity,
                                   char *text, int64_t *length);

/* The probabilities out[n][hidden] that the hidden units are on, given each row. */
MCS_API mcs_status mcs_rbm_features(const mcs_rbm *rbm, int64_t n, const double *data, double *out);

/* The free energies out[n]. A row's log likelihood is minus its free energy, minus log Z. */
MCS_API mcs_status mcs_rbm_free_energy(const mcs_rbm *rbm, int64_t n, const double *data, double *out);

/* For each row of zeros and ones, the sum over its units of ln P(unit | the others), in out[n]. */
MCS_API mcs_status mcs_rbm_log_pseudo_likelihood(const mcs_rbm *rbm, int64_t n, const double *data,
                                                 double *out);

/* The last states out[n][visible] of n independent chains of block Gibbs steps. They begin at
 * start[n][visible], which may be `out` itself. If that is NULL they are annealed from noise or, where a
 * layer is small, replaced by exact draws. Chains can miss a narrow mode, and give no warning. Unfinished
 * chains are no draws, so a run that is cut short fails with MCS_ERROR_STOPPED. Tables: "rbm.draw" and "run".
 */
MCS_API mcs_status mcs_rbm_draw(const mcs_rbm *rbm, int64_t n, const double *start, mcs_stream *stream,
                                const mcs_options *options, double *out);

/* Fills in the units that are NaN in `data`, with the others clamped, in the manner of mcs_rbm_draw. Gives
 * one completion of each row in draws[n][visible], and each unit's chance of being on in
 * probabilities[n][visible]. Either may be NULL. Both are exact where the hidden units or the row's free
 * ones are few; otherwise they come from the row's chain. */
MCS_API mcs_status mcs_rbm_complete(const mcs_rbm *rbm, int64_t n, const double *data, mcs_stream *stream,
                                    const mcs_options *options, double *draws, double *probabilities);

/* log Z: exact if a layer is small, and otherwise by annealed importance sampling.
 * Facts: "exact" and, if that is 0, "particles", "temperatures" and "ess". Tables: "rbm.log_partition" and
 * "run". */
MCS_API mcs_status mcs_rbm_log_partition(const mcs_rbm *rbm, mcs_stream *stream, const mcs_options *options,
                                         mcs_estimate **out);

/* Saving and loading, in the manner of mcs_sampler_save. */
MCS_API mcs_status mcs_rbm_save(const mcs_rbm *rbm, const char *path);
MCS_API mcs_status mcs_rbm_load(const char *path, mcs_rbm **out);
MCS_API mcs_status mcs_rbm_to_bytes(const mcs_rbm *rbm, int64_t capacity, void *bytes, int64_t *size);
MCS_API mcs_status mcs_rbm_from_bytes(int64_t size, const void *bytes, mcs_rbm **out);

#ifdef __cplusplus
}
#endif
#endif
