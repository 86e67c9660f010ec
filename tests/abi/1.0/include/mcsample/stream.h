/* Random streams. A stream is a sequence of 64-bit words and a position in it.
 *
 * The words of a (seed, id) pair are the same in every release and on every machine. A stream is not for
 * cryptography, and only one thread may draw from it at a time: give each thread its own id. */
#ifndef MCSAMPLE_STREAM_H
#define MCSAMPLE_STREAM_H

#include "mcsample/common.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mcs_stream mcs_stream;

/* A stream of the default engine. Every (seed, id) pair names its own stream; zero is an ordinary value. */
MCS_API mcs_status mcs_stream_create(uint64_t seed, uint64_t id, mcs_stream **out);

/* Philox4x64-10 under the key (seed, id): words 4k to 4k + 3 are its output for the counter (k, 0, 0, 0). */
MCS_API mcs_status mcs_stream_create_philox(uint64_t seed, uint64_t id, mcs_stream **out);

/* For reproducing old codes: x = (multiplier x + increment) mod modulus from x = seed, where a modulus of 0
 * means 2^64. mcs_draw_bits gives each new x, mcs_draw_uniform on (0, 1) gives x / modulus, and positions
 * count steps. Other variates take words that are pieced together from several steps. A uniform number
 * that would be 0 or 1 is moved just inside. Constants whose sequence sticks at one value are refused. */
MCS_API mcs_status mcs_stream_create_lcg(uint64_t multiplier, uint64_t increment, uint64_t modulus,
                                         uint64_t seed, mcs_stream **out);

/* Another library's generator: `next` gives integers from `least` to `most`, and `uniform`, unless it is
 * NULL, its own numbers in [0, 1). They are used as those of mcs_stream_create_lcg are, and never ahead of
 * need. Such a stream cannot be cloned, moved or saved. The optional header gsl.h does this for a gsl_rng. */
typedef uint64_t (*mcs_next_fn)(void *user);
typedef double (*mcs_uniform_fn)(void *user);
MCS_API mcs_status mcs_stream_create_external(uint64_t least, uint64_t most, mcs_next_fn next,
                                              mcs_uniform_fn uniform, void *user, mcs_stream **out);

/* A stream that a callback was handed belongs to the library, and destroying it does nothing. */
MCS_API void mcs_stream_destroy(mcs_stream *stream);

/* A separate stream that will give the same values from here on. */
MCS_API mcs_status mcs_stream_clone(const mcs_stream *stream, mcs_stream **out);

/* The number of words before the next one to be drawn. */
MCS_API mcs_status mcs_stream_position(const mcs_stream *stream, uint64_t *out);

/* Moves to any position, forward or back, in a few microseconds. */
MCS_API mcs_status mcs_stream_seek(mcs_stream *stream, uint64_t position);

/* The stream's state as portable bytes. Stores their number in *size unless that is NULL; with capacity 0 it
 * does no more. */
MCS_API mcs_status mcs_stream_to_bytes(const mcs_stream *stream, int64_t capacity, void *bytes,
                                       int64_t *size);

/* A stream that continues from a saved state. Damaged bytes are refused with MCS_ERROR_FORMAT. */
MCS_API mcs_status mcs_stream_from_bytes(int64_t size, const void *bytes, mcs_stream **out);

#ifdef __cplusplus
}
#endif
#endif
