/* Fills of random variates: each call writes n values to `out`. Parameters are scales, never rates.
 *
 * A value takes a fixed number of words from the stream, so one fill equals any split of it into smaller
 * fills, and the bits are the same on every processor. A refused call leaves the stream where it was. */
#ifndef MCSAMPLE_VARIATES_H
#define MCSAMPLE_VARIATES_H

#include "mcsample/stream.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The stream's own words. */
MCS_API mcs_status mcs_draw_bits(mcs_stream *stream, int64_t n, uint64_t *out);

/* Uniform, strictly between the finite bounds (`lower` itself if no double lies between them). */
MCS_API mcs_status mcs_draw_uniform(mcs_stream *stream, double lower, double upper, int64_t n, double *out);

/* Normal; sd may be 0. */
MCS_API mcs_status mcs_draw_normal(mcs_stream *stream, double mean, double sd, int64_t n, double *out);

/* Exponential with mean `scale`. */
MCS_API mcs_status mcs_draw_exponential(mcs_stream *stream, double scale, int64_t n, double *out);

#ifdef __cplusplus
}
#endif
#endif
