/* A tour of the library: a short run of each algorithm and method, on a problem with a known answer. */
#ifndef FAULTS_TOUR_H
#define FAULTS_TOUR_H

#include "trip.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The handles that the runs share, and never change. */
typedef struct Scene {
#define MEMBER(kind, name) const mcs_##kind* name;
  EACH_HANDLE(MEMBER)
#undef MEMBER
} Scene;

typedef struct Stop {
  const char* name;
  void (*run)(Trip* trip, const Scene* scene);
  const char* options; /* for new_options */
  double exact;
  double slack; /* what the answer may be off by beyond five standard errors, for a method that has a bias */
} Stop;

/* Each defines a run of one call, whose last argument is the result. */
#define RUN(kind, name, function, ...)               \
  static void name(Trip* trip, const Scene* scene) { \
    mcs_##kind* result = NULL;                       \
    CALL(function(__VA_ARGS__, &result));            \
    take_##kind(trip, result);                       \
  }
#define ESTIMATE(...) RUN(estimate, __VA_ARGS__)
#define DRAWS(...) RUN(draws, __VA_ARGS__)

/* Lists that end with an empty stop. */
extern const Stop kDistStops[], kChainStops[], kEstimateStops[], kGraphStops[];

/* Of all those lists; NULL after the last. */
const Stop* tour_stop(int index);

/* These exit if they fail. */
Scene scene_create(int effort);
void scene_destroy(Scene* scene);

/* Returns whether the run came to its end. It makes the stream, and the options unless `trip` has some. */
int tour_visit(Trip* trip, const Stop* stop, const Scene* scene);

/* Whether a run that has ended has the exact answer, within its error. */
int tour_is_right(const Trip* trip, const Stop* stop);

#ifdef __cplusplus
}
#endif
#endif
