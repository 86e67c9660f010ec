/* Optional bridges to GSL's generators. mcsample.h does not include this header, and the library does not
 * export these functions. A program that uses them links GSL itself. */
#ifndef MCSAMPLE_GSL_H
#define MCSAMPLE_GSL_H

#include <gsl/gsl_errno.h>
#include <gsl/gsl_rng.h>

#include "mcsample/variates.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Names that end in an underscore are private. */
static inline uint64_t mcs_gsl_next_(void *rng) { return gsl_rng_get((const gsl_rng *)rng); }
static inline double mcs_gsl_uniform_(void *rng) { return gsl_rng_uniform((const gsl_rng *)rng); }

/* A stream that draws from `rng`, which must outlive it. mcs_draw_bits gives the values of gsl_rng_get, and
 * mcs_draw_uniform on (0, 1) those of gsl_rng_uniform. See mcs_stream_create_external. */
static inline mcs_status mcs_stream_create_gsl(gsl_rng *rng, mcs_stream **out) {
  if (!rng) return mcs_stream_create_external(0, 1, NULL, NULL, NULL, out); /* which is refused */
  return mcs_stream_create_external(gsl_rng_min(rng), gsl_rng_max(rng), mcs_gsl_next_, mcs_gsl_uniform_, rng,
                                    out);
}

static inline void mcs_gsl_check_(mcs_status status) {
  if (status != MCS_OK) gsl_error(mcs_last_error(), __FILE__, __LINE__, GSL_EFAILED);
}

/* Multiples of 2^64 over the golden ratio keep nearby seeds far apart. gsl_rng_alloc calls this on a state of
 * zeros, before there is a stream. */
static inline void mcs_gsl_set_(void *state, unsigned long seed) {
  mcs_stream *stream = *(mcs_stream **)state;
  if (stream) mcs_gsl_check_(mcs_stream_seek(stream, seed * UINT64_C(0x9E3779B97F4A7C15)));
}

static inline unsigned long mcs_gsl_get_(void *state) {
  int64_t value = 0;
  mcs_gsl_check_(mcs_draw_integer(*(mcs_stream **)state, 0, 0xFFFFFFFF, 1, &value));
  return (unsigned long)value;
}

static inline double mcs_gsl_get_double_(void *state) {
  double value = 0.5;
  mcs_gsl_check_(mcs_draw_uniform(*(mcs_stream **)state, 0, 1, 1, &value));
  return value;
}

/* A gsl_rng that draws from `stream`, which must outlive it; NULL if `stream` is no stream. Free it with
 * gsl_rng_free. gsl_rng_set moves the stream to a position that the seed determines. The state stays in the
 * stream, so a gsl_rng_clone shares it and gsl_rng_fwrite does not save it. A draw that fails goes to GSL's
 * error handler. */
static inline gsl_rng *mcs_gsl_rng_alloc(mcs_stream *stream) {
  static const gsl_rng_type type = {"mcsample",   0xFFFFFFFFUL,       0, sizeof(mcs_stream *), mcs_gsl_set_,
                                    mcs_gsl_get_, mcs_gsl_get_double_};
  uint64_t position = 0;
  gsl_rng *rng = mcs_stream_position(stream, &position) == MCS_OK ? gsl_rng_alloc(&type) : NULL;
  if (rng) *(mcs_stream **)gsl_rng_state(rng) = stream;
  return rng;
}

#ifdef __cplusplus
}
#endif
#endif
