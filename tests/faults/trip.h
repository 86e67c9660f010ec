/* The state of one run of test calls, and the handles that such runs are made on.
 *
 * A call that fails is made again on the same handles, so a run that has met a fault must still end with the
 * bits of one that has not. Being C, none of this calls operator new. */
#ifndef FAULTS_TRIP_H
#define FAULTS_TRIP_H

#include <setjmp.h>
#include <stddef.h>

#include "models.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Trip {
  int effort;         /* a factor on the budgets, at least 1 */
  const char* path;   /* a file that it may write */
  mcs_stream* stream; /* or NULL; it is set back after a failure */
  const mcs_options* options;
  int failures;      /* the second ends the run */
  mcs_status status; /* of the last failure */
  char message[512];
  uint64_t hash;       /* of all results */
  double value, error; /* the first of them, and its standard error */
  uint64_t position;
  jmp_buf escape;
} Trip;

#define CALL(call) \
  for (trip_mark(trip); trip_retries(trip, call);) continue
void trip_mark(Trip* trip);
int trip_retries(Trip* trip, mcs_status status);

/* Calls work(trip, user), and returns whether it came to its end. */
int trip_guard(Trip* trip, void (*work)(Trip*, void*), void* user);

/* Each adds to the hash. The last two also give the answer, and destroy the handle. */
void keep(Trip* trip, const void* bytes, size_t size);
void keep_file(Trip* trip);
void take_estimate(Trip* trip, mcs_estimate* estimate);
void take_draws(Trip* trip, mcs_draws* draws);

/* From words such as "method=nuts draws=*20", where the star multiplies by the effort. The value "wide" is
 * that distribution, and "path" the trip's file. The keys "proposal", "sink", "conditional" and "block" have
 * the callbacks of models.h, or a kernel. */
mcs_options* new_options(Trip* trip, const char* words);

/* Targets of one or two normals with mean 1: with a gradient, with bounds and no gradient, with a batch
 * callback, in one dimension, and a choice between `line` and `target`. Then a normal that is wider than
 * those, and handles of every other kind. */
#define EACH_HANDLE(X)        \
  X(target, target)           \
  X(target, boxed)            \
  X(target, batch)            \
  X(target, line)             \
  X(target, models)           \
  X(dist, wide)               \
  X(dist, dist)               \
  X(dist, rejection)          \
  X(stream, stream)           \
  X(sampler, sampler)         \
  X(draws, draws)             \
  X(draws, jumps)             \
  X(estimate, estimate)       \
  X(accumulator, accumulator) \
  X(markov, markov) X(state_space, model) X(filter, filter) X(network, network) X(field, field) X(rbm, rbm)

#define DECLARE(kind, name) mcs_##kind* new_##name(Trip* trip);
EACH_HANDLE(DECLARE)
#undef DECLARE

/* With a warning each. */
mcs_dist* new_warned_dist(Trip* trip);
mcs_rbm* new_warned_rbm(Trip* trip);

/* What `model` and `filter` have for a parameter and for observations, and rows for `rbm`. */
enum { kSteps = 4, kRows = 4, kVisible = 4, kHidden = 3 };
extern const double kSlope[1], kSeries[kSteps], kUnits[kRows * kVisible];

#ifdef __cplusplus
}
#endif
#endif
