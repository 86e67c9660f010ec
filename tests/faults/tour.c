#include "tour.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

const Stop* tour_stop(int index) {
  const Stop* const lists[] = {kDistStops, kChainStops, kEstimateStops, kGraphStops};
  for (size_t i = 0; i < sizeof lists / sizeof *lists; ++i) {
    for (const Stop* stop = lists[i]; stop->name; ++stop) {
      if (index-- == 0) return stop;
    }
  }
  return NULL;
}

static void build(Trip* trip, void* user) {
  Scene* scene = user;
  trip->stream = new_stream(trip);
#define BUILD(kind, name) scene->name = new_##name(trip);
  EACH_HANDLE(BUILD)
  mcs_stream_destroy(trip->stream);
}

Scene scene_create(int effort) {
  Scene scene;
  Trip trip = {.effort = effort};
  if (trip_guard(&trip, build, &scene) && trip.failures == 0) return scene;
  fprintf(stderr, "%s\n", trip.message);
  exit(EXIT_FAILURE);
}

void scene_destroy(Scene* scene) {
#define DESTROY(kind, name) mcs_##kind##_destroy((mcs_##kind*)scene->name);
  EACH_HANDLE(DESTROY)
}

typedef struct Visit {
  const Stop* stop;
  const Scene* scene;
  mcs_options* options;
} Visit;

static void visit(Trip* trip, void* user) {
  Visit* self = user;
  mcs_stream* stream = NULL;
  CALL(mcs_stream_clone(self->scene->stream, &stream));
  trip->stream = stream;
  if (!trip->options) trip->options = self->options = new_options(trip, self->stop->options);
  self->stop->run(trip, self->scene);
}

int tour_visit(Trip* trip, const Stop* stop, const Scene* scene) {
  Visit self = {stop, scene, NULL};
  const int ended = trip_guard(trip, visit, &self);
  mcs_options_destroy(self.options);
  mcs_stream_destroy(trip->stream);
  return ended;
}

int tour_is_right(const Trip* trip, const Stop* stop) {
  return trip->error < 0.5 && fabs(trip->value - stop->exact) <= 5 * trip->error + stop->slack + 1e-9;
}
