/* Markov chain Monte Carlo. The keys are in the option tables "sample" and "sample.nuts".
 *
 * The default is four chains of the No-U-Turn sampler from random starts, which tune themselves and then keep
 * 1,000 draws each. A target without a gradient is differentiated numerically. The draws have the same bits
 * for any number of threads and however the run is cut into steps. */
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

/* Makes `steps` iterations of every chain, warm-up included, or as many as remain. If a callback stops it,
 * the sampler keeps its draws, and advancing again continues as if nothing had happened. */
MCS_API mcs_status mcs_sampler_advance(mcs_sampler *sampler, int64_t steps);

/* 1 once the run is complete, cancelled or out of time, else 0. Only time inside the sampler's calls counts.
 */
MCS_API mcs_status mcs_sampler_finished(const mcs_sampler *sampler, int32_t *out);

/* A copy of the draws so far, with the chains trimmed to one length. */
MCS_API mcs_status mcs_sampler_draws(const mcs_sampler *sampler, mcs_draws **out);

#ifdef __cplusplus
}
#endif
#endif
