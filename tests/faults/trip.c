#include "trip.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void trip_mark(Trip* trip) {
  if (trip->stream) mcs_stream_position(trip->stream, &trip->position);
}

int trip_retries(Trip* trip, mcs_status status) {
  if (status == MCS_OK) return 0;
  trip->status = status;
  snprintf(trip->message, sizeof trip->message, "%s", mcs_last_error());
  if (++trip->failures > 1) longjmp(trip->escape, 1);
  if (trip->stream) mcs_stream_seek(trip->stream, trip->position);
  return 1;
}

int trip_guard(Trip* trip, void (*work)(Trip*, void*), void* user) {
  if (setjmp(trip->escape)) return 0;
  work(trip, user);
  return 1;
}

/* FNV-1a. */
void keep(Trip* trip, const void* bytes, size_t size) {
  for (size_t i = 0; i < size; ++i)
    trip->hash = (trip->hash ^ ((const unsigned char*)bytes)[i]) * 0x100000001B3;
}

void keep_file(Trip* trip) {
  FILE* file = fopen(trip->path, "rb");
  if (!file) abort();
  char part[4096];
  for (size_t size; (size = fread(part, 1, sizeof part, file)) > 0;) keep(trip, part, size);
  fclose(file);
}

void take_estimate(Trip* trip, mcs_estimate* estimate) {
  int64_t size = 0;
  CALL(mcs_estimate_size(estimate, &size));
  while (size-- > 0) {
    CALL(mcs_estimate_value(estimate, size, &trip->value, &trip->error));
    keep(trip, &trip->value, sizeof trip->value);
    keep(trip, &trip->error, sizeof trip->error);
  }
  mcs_estimate_destroy(estimate);
}

void take_draws(Trip* trip, mcs_draws* draws) {
  int64_t chains = 0, length = 0, dim = 0, warnings = 0;
  CALL(mcs_draws_shape(draws, &chains, &length, &dim));
  const int64_t count = chains * length * dim;
  double* values = calloc(count, sizeof *values);
  CALL(mcs_draws_values(draws, count, values));
  keep(trip, values, count * sizeof *values);
  free(values);
  CALL(mcs_draws_stat(draws, 0, "mean", &trip->value));
  CALL(mcs_draws_stat(draws, 0, "mcse_mean", &trip->error));
  CALL(mcs_draws_warning_count(draws, &warnings));
  keep(trip, &warnings, sizeof warnings);
  mcs_draws_destroy(draws);
}

static int is(const char* word, const char* other) { return strcmp(word, other) == 0; }

static void set(Trip* trip, mcs_options* options, const char* key, const char* value) {
  if (is(value, "wide")) {
    mcs_dist* wide = new_wide(trip);
    CALL(mcs_options_set_dist(options, key, wide));
    mcs_dist_destroy(wide);
  } else if (is(key, "proposal")) {
    CALL(mcs_options_set_proposal(options, model_proposal, NULL));
  } else if (is(key, "sink")) {
    CALL(mcs_options_set_sink(options, model_sink, NULL));
  } else if (is(key, "conditional")) {
    CALL(mcs_options_add_conditional(options, 1, (int64_t[]){1}, model_conditional, NULL));
  } else if (is(key, "block")) {
    CALL(mcs_options_add_block(options, 1, (int64_t[]){0}, value));
  } else if (value[0] == '*') {
    CALL(mcs_options_set_int(options, key, trip->effort * atoll(value + 1)));
  } else if (value[0] >= '0' && value[0] <= '9') {
    CALL(mcs_options_set_int(options, key, atoll(value)));
  } else {
    CALL(mcs_options_set_text(options, key, is(value, "path") ? trip->path : value));
  }
}

mcs_options* new_options(Trip* trip, const char* words) {
  mcs_options* options = NULL;
  CALL(mcs_options_create(&options));
  char key[32], value[32];
  for (int used = 0; sscanf(words, " %31[^=]=%31s%n", key, value, &used) == 2; words += used)
    set(trip, options, key, value);
  return options;
}
