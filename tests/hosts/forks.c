/* A host that forks after runs on threads. Parent and child both go on with a sampler that was made before.
 */
#include <sys/wait.h>
#include <unistd.h>

#include "host.h"
#include "trip.h"

static uint64_t finish(Trip* trip, mcs_sampler* sampler) {
  mcs_draws* draws = NULL;
  trip->hash = 0;
  CALL(mcs_sampler_advance(sampler, INT64_MAX));
  CALL(mcs_sampler_draws(sampler, &draws));
  mcs_sampler_destroy(sampler);
  take_draws(trip, draws);
  return trip->hash;
}

static mcs_sampler* start(Trip* trip) {
  mcs_target* target = new_target(trip);
  mcs_stream* stream = new_stream(trip);
  mcs_options* options = new_options(trip, "threads=3 warmup=200");
  mcs_sampler* sampler = NULL;
  CALL(mcs_sampler_create(target, stream, options, &sampler));
  CALL(mcs_sampler_advance(sampler, 100));
  mcs_options_destroy(options);
  mcs_stream_destroy(stream);
  mcs_target_destroy(target);
  return sampler;
}

static void run(Trip* trip, void* hash_file) {
  require_plain_tour(hash_file, NULL);
  const uint64_t unforked = finish(trip, start(trip));
  mcs_sampler* sampler = start(trip);
  const pid_t child = fork();
  REQUIRE(child >= 0);
  alarm(200);
  REQUIRE(finish(trip, sampler) == unforked);
  require_plain_tour(hash_file, NULL);
  int status = -1;
  REQUIRE(child == 0 || (waitpid(child, &status, 0) == child && status == 0));
}

int main(int argc, char** argv) {
  Trip trip = {.effort = 1};
  REQUIRE(trip_guard(&trip, run, argv[1]) && trip.failures == 0);
  return 0;
}
