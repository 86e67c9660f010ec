/* The Ising model on a periodic square lattice, cooled through its transition near T = 2.27. */
#include <math.h>
#include <mcsample/mcsample.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIDE = 8, SPINS = SIDE * SIDE, EDGES = 2 * SPINS };

static void check(mcs_status status) {
  if (status == MCS_OK) return;
  fprintf(stderr, "%s\n", mcs_last_error());
  exit(EXIT_FAILURE);
}

/* The values 0 and 1 stand for the spins -1 and +1. */
static int32_t magnetisation(mcs_stream* stream, int64_t dim, const double* x, int64_t count, double* values,
                             void* user) {
  (void)stream, (void)count, (void)user;
  double sum = 0;
  for (int64_t i = 0; i < dim; ++i) sum += 2 * x[i] - 1;
  values[0] = fabs(sum) / SPINS;
  return 0;
}

/* Prints the mean of the first quantity times `scale`, with its error, and returns it. */
static double report(const mcs_draws* draws, double scale) {
  double mean, error;
  check(mcs_draws_stat(draws, 0, "mean", &mean));
  check(mcs_draws_stat(draws, 0, "mcse_mean", &error));
  printf("   %7.4f +- %.4f", scale * mean, fabs(scale) * error);
  return scale * mean;
}

int main(void) {
  const int64_t sides[2] = {SIDE, SIDE};
  int64_t edges[2 * EDGES];
  mcs_field* field;
  check(mcs_lattice_edges(2, sides, 1, EDGES, edges, NULL));
  check(mcs_field_ising(SPINS, EDGES, edges, NULL, NULL, &field));
  check(mcs_field_set_derived(field, 1, magnetisation, NULL));

  mcs_stream* stream;
  mcs_options* options;
  check(mcs_stream_create(1925, 0, &stream));
  check(mcs_options_create(&options));
  check(mcs_options_set_int(options, "keep_states", 0));

  const double temperatures[] = {4, 3.2, 2.8, 2.5, 2.27, 2, 1.5};
  double order[7];
  printf("   T     energy per spin     |magnetisation|   warnings\n");
  for (int t = 0; t < 7; ++t) {
    mcs_draws *draws, *derived;
    int64_t warnings;
    check(mcs_options_set_real(options, "temperature", temperatures[t]));
    check(mcs_field_sample(field, stream, options, &draws));
    check(mcs_draws_derived(draws, &derived));
    check(mcs_draws_warning_count(draws, &warnings));
    printf("%4.2f", temperatures[t]);
    /* Without the states, the draws hold the log density, which is minus the energy over T. */
    report(draws, -temperatures[t] / SPINS);
    order[t] = report(derived, 1);
    printf("   %d\n", (int)warnings);
    mcs_draws_destroy(derived);
    mcs_draws_destroy(draws);
  }

  mcs_options_destroy(options);
  mcs_stream_destroy(stream);
  mcs_field_destroy(field);
  return order[0] < 0.3 && order[6] > 0.95 ? EXIT_SUCCESS : EXIT_FAILURE;
}
