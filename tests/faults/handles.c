/* The handles that trip.h lists. */
#include "trip.h"

const double kSlope[1] = {0.5};
const double kSeries[kSteps] = {1, 0.5, -0.5, 1};
const double kUnits[kRows * kVisible] = {1, 1, 0, 0, 0, 0, 1, 1, 1, 1, 1, 0, 1, 0, 0, 1};

static mcs_target* new_blank(Trip* trip, int64_t dim) {
  mcs_target* target = NULL;
  CALL(mcs_target_create(dim, &target));
  CALL(mcs_target_set_name(target, 0, dim, "a name too long for a small string"));
  return target;
}

mcs_target* new_target(Trip* trip) {
  mcs_target* target = new_blank(trip, 2);
  CALL(mcs_target_set_gradient(target, model_gradient, NULL));
  CALL(mcs_target_set_derived(target, 2, model_derived, NULL));
  CALL(mcs_target_set_derived_name(target, 0, 2, "noisy"));
  return target;
}

mcs_target* new_boxed(Trip* trip) {
  mcs_target* target = new_blank(trip, 2);
  CALL(mcs_target_set_density(target, model_density, NULL));
  for (int j = 0; j < 2; ++j) CALL(mcs_target_set_bounds(target, j, -5, 7));
  return target;
}

mcs_target* new_batch(Trip* trip) {
  mcs_target* target = new_blank(trip, 2);
  CALL(mcs_target_set_batch_density(target, model_batch_density, NULL));
  return target;
}

mcs_target* new_line(Trip* trip) {
  mcs_target* target = new_blank(trip, 1);
  CALL(mcs_target_set_density(target, model_density, NULL));
  return target;
}

mcs_target* new_models(Trip* trip) {
  mcs_target* parts[] = {new_line(trip), new_batch(trip)};
  mcs_target* target = NULL;
  CALL(mcs_target_from_models(2, (const mcs_target* const*)parts, NULL, &target));
  CALL(mcs_target_add_jump(target, 0, 1, model_jump, NULL));
  CALL(mcs_target_add_jump(target, 0, 1, NULL, NULL));
  for (int m = 0; m < 2; ++m) mcs_target_destroy(parts[m]);
  return target;
}

mcs_dist* new_wide(Trip* trip) {
  mcs_dist* dist = NULL;
  CALL(mcs_dist_multivariate_normal(2, (double[]){1, 1}, (double[]){4, 0, 0, 4}, &dist));
  return dist;
}

/* From a table of inversion. */
mcs_dist* new_dist(Trip* trip) {
  mcs_target* line = new_line(trip);
  mcs_dist* dist = NULL;
  CALL(mcs_dist_from_target(line, NULL, &dist));
  mcs_target_destroy(line);
  return dist;
}

mcs_dist* new_rejection(Trip* trip) {
  mcs_target* target = new_batch(trip);
  mcs_dist* wide = new_wide(trip);
  mcs_options* options = new_options(trip, "log_bound=2");
  mcs_dist* dist = NULL;
  CALL(mcs_dist_rejection(target, wide, trip->stream, options, &dist));
  mcs_options_destroy(options);
  mcs_dist_destroy(wide);
  mcs_target_destroy(target);
  return dist;
}

mcs_stream* new_stream(Trip* trip) {
  mcs_stream* stream = NULL;
  CALL(mcs_stream_create(2026, 0, &stream));
  return stream;
}

static mcs_sampler* run_sampler(Trip* trip, mcs_target* target, const char* words) {
  mcs_options* options = new_options(trip, words);
  mcs_sampler* sampler = NULL;
  CALL(mcs_sampler_create(target, trip->stream, options, &sampler));
  CALL(mcs_sampler_advance(sampler, INT64_MAX));
  mcs_options_destroy(options);
  mcs_target_destroy(target);
  return sampler;
}

static mcs_draws* draws_of(Trip* trip, mcs_sampler* sampler) {
  mcs_draws* draws = NULL;
  CALL(mcs_sampler_draws(sampler, &draws));
  mcs_sampler_destroy(sampler);
  return draws;
}

mcs_sampler* new_sampler(Trip* trip) {
  return run_sampler(trip, new_target(trip), "chains=2 warmup=*20 draws=*30");
}

mcs_draws* new_draws(Trip* trip) { return draws_of(trip, new_sampler(trip)); }

mcs_draws* new_jumps(Trip* trip) {
  return draws_of(trip, run_sampler(trip, new_models(trip), "chains=2 warmup=100 draws=*30 thin=1"));
}

mcs_accumulator* new_accumulator(Trip* trip) {
  mcs_accumulator* accumulator = NULL;
  CALL(mcs_accumulator_create(1, &accumulator));
  CALL(mcs_accumulator_add(accumulator, kSteps, kSeries));
  return accumulator;
}

/* From so few values that it has a warning. */
mcs_estimate* new_estimate(Trip* trip) {
  mcs_accumulator* accumulator = new_accumulator(trip);
  mcs_estimate* estimate = NULL;
  CALL(mcs_accumulator_estimate(accumulator, &estimate));
  mcs_accumulator_destroy(accumulator);
  return estimate;
}

/* Reducible. It spends 2/3 of its time in its first state. */
mcs_markov* new_markov(Trip* trip) {
  mcs_markov* markov = NULL;
  CALL(mcs_markov_create(3, 1, (double[]){0.75, 0.25, 0, 0.5, 0.5, 0, 0.5, 0, 0.5}, &markov));
  return markov;
}

mcs_state_space* new_model(Trip* trip) {
  mcs_state_space* model = NULL;
  CALL(mcs_state_space_create(1, 1, 1, model_initial, model_transition, model_observation, NULL, &model));
  CALL(mcs_state_space_set_guide(model, model_guide, NULL));
  CALL(mcs_state_space_set_look_ahead(model, model_look_ahead, NULL));
  CALL(mcs_state_space_set_transition_density(model, model_transition_density, NULL));
  return model;
}

mcs_filter* new_filter(Trip* trip) {
  mcs_state_space* model = new_model(trip);
  mcs_options* options = new_options(trip, "particles=*100");
  mcs_filter* filter = NULL;
  CALL(mcs_filter_create(model, kSlope, trip->stream, options, &filter));
  for (int t = 0; t < kSteps; ++t) CALL(mcs_filter_step(filter, kSeries + t));
  mcs_options_destroy(options);
  mcs_state_space_destroy(model);
  return filter;
}

/* Given the state 4, the state 0 has the probability 0.25 * 0.5 / (0.25 * 0.5 + 0.75 * 0.375) = 4/13. */
mcs_network* new_network(Trip* trip) {
  mcs_network* network = NULL;
  CALL(mcs_network_create(&network));
  CALL(mcs_network_add_variable(network, "a", 2, 0, NULL, (double[]){0.25, 0.75}, NULL));
  CALL(mcs_network_add_variable(network, "b", 2, 1, (int64_t[]){0}, (double[]){0.5, 0.5, 0.25, 0.75}, NULL));
  CALL(mcs_network_add_variable(network, "a_name_too_long_for_a_small_string", 2, 2, (int64_t[]){0, 1},
                                (double[]){0.25, 0.75, 0.75, 0.25, 0.75, 0.25, 0.25, 0.75}, NULL));
  CALL(mcs_network_set_state_name(network, 4, "another_name_too_long_for_one"));
  return network;
}

/* A ring of four spins, so Z = (2 cosh 1)^4 + (2 sinh 1)^4. The fifth variable is held. */
mcs_field* new_field(Trip* trip) {
  mcs_field* field = NULL;
  CALL(mcs_field_ising(5, 3, (int64_t[]){0, 1, 1, 2, 2, 3}, NULL, NULL, &field));
  CALL(mcs_field_add_factor(field, 2, (int64_t[]){3, 0}, (double[]){1, -1, -1, 1}));
  CALL(mcs_field_add_block(field, 2, (int64_t[]){0, 1}));
  CALL(mcs_field_clamp(field, 1, (int64_t[]){4}, (int64_t[]){1}));
  CALL(mcs_field_set_derived(field, 2, model_derived, NULL));
  CALL(mcs_field_set_derived_name(field, 0, 2, "noisy"));
  return field;
}

/* All weights are 1/2 and all biases 0, so Z is the sum over k of (3 choose k) (1 + exp(k / 2))^4. */
mcs_rbm* new_rbm(Trip* trip) {
  double weights[kHidden * kVisible];
  for (int i = 0; i < kHidden * kVisible; ++i) weights[i] = 0.5;
  mcs_rbm* rbm = NULL;
  CALL(mcs_rbm_create(kVisible, kHidden, trip->stream, &rbm));
  CALL(mcs_rbm_set_parameters(rbm, weights, NULL, NULL));
  return rbm;
}

static int32_t cancel(const char* stage, int64_t done, int64_t total, void* user) { return 1; }

mcs_rbm* new_warned_rbm(Trip* trip) {
  mcs_rbm* rbm = new_rbm(trip);
  mcs_options* options = new_options(trip, "");
  CALL(mcs_options_set_progress(options, cancel, NULL));
  CALL(mcs_rbm_train(rbm, kRows, kUnits, trip->stream, options));
  mcs_options_destroy(options);
  return rbm;
}

mcs_dist* new_warned_dist(Trip* trip) {
  mcs_target* target = new_batch(trip);
  for (int j = 0; j < 2; ++j) CALL(mcs_target_set_bounds(target, j, -99, 99));
  mcs_options* options = new_options(trip, "cells=11");
  mcs_dist* dist = NULL;
  CALL(mcs_dist_from_target(target, options, &dist));
  mcs_options_destroy(options);
  mcs_target_destroy(target);
  return dist;
}
