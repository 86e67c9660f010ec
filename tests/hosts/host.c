#include "host.h"

#include <fenv.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

#include "tour.h"

static void refusals(Trip* trip, const Scene* scene) {
  const double spoilt[] = {-1.5, NAN, -INFINITY, -5e-324};
  for (size_t i = 0; i < sizeof spoilt / sizeof *spoilt; ++i) {
    REQUIRE(mcs_draw_normal(trip->stream, 0, spoilt[i], 1, &trip->value) == MCS_ERROR_ARGUMENT);
    keep(trip, mcs_last_error(), strlen(mcs_last_error()));
  }
  char tables[1 << 16];
  CALL(mcs_options_describe(NULL, sizeof tables, tables, NULL));
  keep(trip, tables, strlen(tables));
}

/* Large enough for the blocked routines of OpenBLAS, and for its threads. */
static void large_matrix(Trip* trip, const Scene* scene) {
  enum { kDim = 200, kDraws = 500 };
  static double mean[kDim], covariance[kDim][kDim], x[kDraws * kDim];
  for (int i = 0; i < kDim; ++i) {
    for (int j = 0; j < kDim; ++j) covariance[i][j] = i == j ? 1 : 0.25;
  }
  mcs_draws* draws = NULL;
  CALL(mcs_draw_multivariate_normal(trip->stream, kDim, mean, covariance[0], kDraws, x));
  CALL(mcs_draws_create(1, kDraws, kDim, x, &draws));
  take_draws(trip, draws);
}

/* A standard normal cut at 2, beyond which it divides by zero. */
static int32_t careless(int64_t dim, const double* x, double* log_density, void* user) {
  *log_density = -x[0] * x[0] / 2 / (fabs(x[0]) < 2);
  return 0;
}

static void careless_callback(Trip* trip, const Scene* scene) {
  mcs_target* target = NULL;
  mcs_draws* draws = NULL;
  CALL(mcs_target_create(1, &target));
  CALL(mcs_target_set_density(target, careless, NULL));
  CALL(mcs_sample(target, trip->stream, trip->options, &draws));
  mcs_target_destroy(target);
  take_draws(trip, draws);
}

static uint64_t visit(const Stop* stop, const Scene* scene, uint64_t hash, void (*check_state)(void)) {
  char path[32];
  snprintf(path, sizeof path, "tour-%d", getpid());
  Trip trip = {.effort = 8, .path = path, .hash = hash};
  feclearexcept(FE_ALL_EXCEPT);
  tour_visit(&trip, stop, scene);
  if (fetestexcept(FE_ALL_EXCEPT)) {
    snprintf(trip.message, sizeof trip.message, "It raised the flags %#x.", fetestexcept(FE_ALL_EXCEPT));
  }
  if (check_state) check_state();
  remove(path);
  if (trip.message[0] == 0 && tour_is_right(&trip, stop)) return trip.hash;
  fprintf(stderr, "%s: %g +- %g for %g. %s\n", stop->name, trip.value, trip.error, stop->exact, trip.message);
  exit(EXIT_FAILURE);
}

uint64_t tour_hash(void (*check_state)(void)) {
  const Stop further[] = {{"refusals", refusals, ""},
                          {"large matrix", large_matrix, ""},
                          {"careless callback", careless_callback, "threads=2"}};
  Scene scene = scene_create(8);
  uint64_t hash = 0;
  for (int i = 0; tour_stop(i); ++i) hash = visit(tour_stop(i), &scene, hash, check_state);
  for (size_t i = 0; i < sizeof further / sizeof *further; ++i)
    hash = visit(further + i, &scene, hash, check_state);
  scene_destroy(&scene);
  return hash;
}

void require_plain_tour(const char* hash_file, void (*check_state)(void)) {
  FILE* file = fopen(hash_file, "r");
  uint64_t plain = 0;
  REQUIRE(file && fscanf(file, "%" SCNu64, &plain) == 1 && fclose(file) == 0);
  REQUIRE(tour_hash(check_state) == plain);
}
