/* Markov chain Monte Carlo. The keys are in the option tables "sample" and "run", and in one for each method,
 * such as "sample.nuts".
 *
 * The default is four chains from random starts, which tune themselves and then keep 1,000 draws each: by the
 * No-U-Turn sampler if the target has a gradient, and by adaptive Metropolis moves if not. The draws have the
 * same bits for any number of threads, however the run is cut into steps, and across saving and loading. */
#ifndef MCSAMPLE_SAMPLER_H
#define MCSAMPLE_SAMPLER_H

#include "mcsample/draws.h"
#include "mcsample/options.h"
#include "mcsample/stream.h"
#include "mcsample/target.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mcs_sampler mcs_sampler;

/* Creates a sampler, runs it to its end and reads its draws. Look at their warnings before you use them. */
MCS_API mcs_status mcs_sample(const mcs_target *target, mcs_stream *stream, const mcs_options *options,
                              mcs_draws **out);

/* Finds each chain's starting point, so it already calls the target. Takes two words from `stream` and has no
 * further need of it. */
MCS_API mcs_status mcs_sampler_create(const mcs_target *target, mcs_stream *stream,
                                      const mcs_options *options, mcs_sampler **out);

/* Does nothing while the sampler is running, as it is during its own callbacks. */
MCS_API void mcs_sampler_destroy(mcs_sampler *sampler);

/* Makes `steps` iterations of every chain, warm-up included, or as many as remain: INT64_MAX runs to the end.
 * If a callback stops it, the sampler keeps its draws, and advancing again continues as if nothing had
 * happened. */
MCS_API mcs_status mcs_sampler_advance(mcs_sampler *sampler, int64_t steps);

/* 1 once the run is complete, cancelled or out of time, else 0. Only time inside the sampler's calls counts.
 */
MCS_API mcs_status mcs_sampler_finished(const mcs_sampler *sampler, int32_t *out);

/* A fact:
 *   "complete"    1 if it has all the draws that were asked for; 0 if not, as after a time limit
 *   "iterations"  those that every chain has made, warm-up included */
MCS_API mcs_status mcs_sampler_info(const mcs_sampler *sampler, const char *key, double *out);

/* A copy of the draws so far, with the chains trimmed to one length. */
MCS_API mcs_status mcs_sampler_draws(const mcs_sampler *sampler, mcs_draws **out);

/* Saves the sampler at any step. A file already at `path` is replaced only once the new one is whole. The
 * option "checkpoint" does this every so many seconds. */
MCS_API mcs_status mcs_sampler_save(const mcs_sampler *sampler, const char *path);

/* A sampler that continues a saved one, for a target of the same shape. The saved options hold, apart from
 * the table "run". `options` may repeat them, must give again any callback or distribution that the method
 * needs, and may change "draws", "min_ess", "max_evaluations" and the checkpoints: a finished run is extended
 * so. */
MCS_API mcs_status mcs_sampler_load(const mcs_target *target, const char *path, const mcs_options *options,
                                    mcs_sampler **out);

/* The same through memory, in the manner of mcs_stream_to_bytes. */
MCS_API mcs_status mcs_sampler_to_bytes(const mcs_sampler *sampler, int64_t capacity, void *bytes,
                                        int64_t *size);
MCS_API mcs_status mcs_sampler_from_bytes(const mcs_target *target, int64_t size, const void *bytes,
                                          const mcs_options *options, mcs_sampler **out);

/* Lengthens the run, finished or not, by `draws` a chain, which may be 0. After a cancel or a time limit it
 * also lets the run go on, with a fresh clock. */
MCS_API mcs_status mcs_sampler_extend(mcs_sampler *sampler, int64_t draws);

/* Receives a kept draw, on the calling thread, in order of draw and then of chain: values[count] are its
 * parameters and then its derived quantities. Any result but 0 stops the run, and that draw is offered again
 * if it goes on. */
typedef int32_t (*mcs_sink_fn)(int64_t chain, int64_t draw, int64_t count, const double *values, void *user);

/* Sets the option "sink". With it or with the option "output", draws go there instead of to memory, which
 * keeps only an evenly spaced few thousand a chain for the summary and the verdict. */
MCS_API mcs_status mcs_options_set_sink(mcs_options *options, mcs_sink_fn sink, void *user);

#ifdef __cplusplus
}
#endif
#endif
