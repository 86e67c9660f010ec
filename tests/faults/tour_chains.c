/* The tour's MCMC, with its saved states and its draws. */
#include <stdlib.h>
#include <string.h>

#include "tour.h"

static void finish(Trip* trip, mcs_sampler* sampler) {
  mcs_draws* draws = NULL;
  CALL(mcs_sampler_advance(sampler, INT64_MAX));
  CALL(mcs_sampler_draws(sampler, &draws));
  mcs_sampler_destroy(sampler);
  take_draws(trip, draws);
}

/* Through memory, in the middle of warm-up. */
static void interrupted(Trip* trip, const mcs_target* target) {
  mcs_sampler* sampler = NULL;
  int64_t size = 0;
  CALL(mcs_sampler_create(target, trip->stream, trip->options, &sampler));
  CALL(mcs_sampler_advance(sampler, 9));
  CALL(mcs_sampler_to_bytes(sampler, 0, NULL, &size));
  void* bytes = malloc(size);
  CALL(mcs_sampler_to_bytes(sampler, size, bytes, NULL));
  mcs_sampler_destroy(sampler);
  CALL(mcs_sampler_from_bytes(target, size, bytes, trip->options, &sampler));
  free(bytes);
  finish(trip, sampler);
}

static void smooth(Trip* trip, const Scene* scene) { interrupted(trip, scene->target); }
static void boxed(Trip* trip, const Scene* scene) { interrupted(trip, scene->boxed); }
static void batch(Trip* trip, const Scene* scene) { interrupted(trip, scene->batch); }

static void jumps(Trip* trip, const Scene* scene) {
  mcs_target* models = new_models(trip);
  interrupted(trip, models);
  mcs_target_destroy(models);
}

static void one_call(Trip* trip, const Scene* scene) {
  mcs_draws* draws = NULL;
  CALL(mcs_target_check_gradient(scene->target, NULL, NULL));
  CALL(mcs_sample(scene->target, trip->stream, trip->options, &draws));
  take_draws(trip, draws);
}

static void streamed(Trip* trip, const Scene* scene) {
  interrupted(trip, scene->target);
  keep_file(trip);
}

static void extended(Trip* trip, const Scene* scene) {
  mcs_sampler* sampler = NULL;
  CALL(mcs_sampler_save(scene->sampler, trip->path));
  CALL(mcs_sampler_load(scene->target, trip->path, trip->options, &sampler));
  CALL(mcs_sampler_extend(sampler, 10));
  finish(trip, sampler);
}

static void read_draws(Trip* trip, const mcs_draws* draws) {
  char text[8192];
  double numbers[3][2];
  mcs_draws* derived = NULL;
  CALL(mcs_draws_summary(draws, sizeof text, text, NULL));
  keep(trip, text, strlen(text));
  CALL(mcs_draws_quantile(draws, 0, 2, (double[]){0.25, 0.5}, numbers[0], numbers[1]));
  CALL(mcs_draws_autocorrelation(draws, 1, 2, numbers[2]));
  keep(trip, numbers, sizeof numbers);
  for (int64_t chain = MCS_ALL_CHAINS; chain <= 0; ++chain) {
    CALL(mcs_draws_write_csv(draws, chain, trip->path));
    keep_file(trip);
  }
  CALL(mcs_draws_derived(draws, &derived));
  take_draws(trip, derived);
}

static void shared_draws(Trip* trip, const Scene* scene) { read_draws(trip, scene->draws); }

/* Their diagnostics have not been asked for yet. */
static void fresh_draws(Trip* trip, const Scene* scene) {
  mcs_draws* draws = NULL;
  CALL(mcs_sampler_draws(scene->sampler, &draws));
  CALL(mcs_draws_set_name(draws, 0, 2, "another name too long for a small string"));
  read_draws(trip, draws);
  mcs_draws_destroy(draws);
}

static void one_model(Trip* trip, const Scene* scene) {
  mcs_estimate* shares = NULL;
  mcs_draws* draws = NULL;
  CALL(mcs_draws_estimate(scene->jumps, "model_probabilities", &shares));
  take_estimate(trip, shares);
  CALL(mcs_draws_of_model(scene->jumps, 1, &draws));
  take_draws(trip, draws);
}

DRAWS(particle_mcmc, mcs_particle_mcmc, scene->model, scene->line, kSteps, kSeries, trip->stream,
      trip->options)

#define BRIEF "chains=2 warmup=*40 draws=*20 thin=1 "

const Stop kChainStops[] = {
    {"nuts", smooth, BRIEF, 1},
    {"nuts, low rank", smooth, BRIEF "metric=low_rank", 1},
    {"nuts, dense, on threads", smooth, BRIEF "metric=dense threads=2", 1},
    {"nuts in one call, to an ESS", one_call, BRIEF "min_ess=*60", 1},
    {"hmc", smooth, BRIEF "method=hmc", 1},
    {"adaptive", boxed, "chains=2 warmup=*200 draws=*20", 1},
    {"adaptive in batches", batch, BRIEF, 1},
    {"random walk", boxed, BRIEF "method=random_walk", 1},
    {"slice", boxed, BRIEF "method=slice", 1},
    {"elliptical slice", boxed, BRIEF "method=elliptical_slice", 1},
    {"elliptical slice with a prior", batch, BRIEF "method=elliptical_slice prior=wide", 1},
    {"metropolis-hastings", boxed, BRIEF "proposal=1", 1},
    {"independence", boxed, BRIEF "method=independence proposal=wide", 1},
    {"gibbs", boxed, BRIEF "conditional=1 scan=random", 1},
    {"gibbs with a walk", boxed, BRIEF "block=random_walk", 1},
    {"gibbs with an adaptive block", boxed, BRIEF "block=adaptive", 1},
    {"gibbs with nuts", smooth, BRIEF "block=nuts conditional=1", 1},
    {"gibbs with adaptive rejection", boxed, BRIEF "block=adaptive_rejection conditional=1", 1},
    {"reversible jump", jumps, BRIEF "warmup=*100", 0.5},
    {"tempering", boxed, BRIEF "method=tempering", 1},
    {"tempering with a prior, on threads", smooth, BRIEF "method=tempering prior=wide threads=2", 1},
    {"sink", smooth, BRIEF "sink=1", 1},
    {"output", streamed, BRIEF "output=path", 1},
    {"checkpoint", smooth, BRIEF "checkpoint=path", 1},
    {"saved sampler", extended, "", 1},
    {"shared draws", shared_draws, "", 1},
    {"fresh draws", fresh_draws, "", 1},
    {"draws of a model", one_model, "", 1},
    /* The posterior mean is by quadrature of the Kalman filter's likelihood. */
    {"particle mcmc", particle_mcmc, BRIEF "max_particles=32", 0.578931208089349},
    {"particle mcmc on threads", particle_mcmc, BRIEF "particles=16 threads=2", 0.578931208089349},
    {0}};
