/* A travelling salesman by simulated annealing. The cities stand on an 8 by 8 grid, so the shortest tour is
 * known: 64 steps of length 1. */
#include <math.h>
#include <mcsample/mcsample.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIDE = 8, CITIES = SIDE * SIDE };

static double distance(int a, int b) {
  const int across = a % SIDE - b % SIDE, down = a / SIDE - b / SIDE;
  return sqrt(across * across + down * down);
}

static int32_t tour_length(int64_t size, const void* state, double* length, void* user) {
  const int* tour = state;
  (void)size, (void)user;
  *length = 0;
  for (int i = 0; i < CITIES; ++i) *length += distance(tour[i], tour[(i + 1) % CITIES]);
  return 0;
}

/* Reverses a stretch of the tour, which changes only the two legs at its ends. */
static int32_t reverse(mcs_stream* stream, int64_t size, void* state, double* length, void* user) {
  int* tour = state;
  int64_t ends[2];
  (void)size, (void)user;
  if (mcs_draw_integer(stream, 1, CITIES - 1, 2, ends) != MCS_OK) return -1;
  int64_t i = ends[0] < ends[1] ? ends[0] : ends[1], j = ends[0] + ends[1] - i;
  const int before = tour[i - 1], after = tour[(j + 1) % CITIES];
  *length += distance(before, tour[j]) + distance(tour[i], after) - distance(before, tour[i]) -
             distance(tour[j], after);
  for (; i < j; ++i, --j) {
    const int city = tour[i];
    tour[i] = tour[j];
    tour[j] = city;
  }
  return 0;
}

static void check(mcs_status status) {
  if (status == MCS_OK) return;
  fprintf(stderr, "%s\n", mcs_last_error());
  exit(EXIT_FAILURE);
}

int main(void) {
  int tour[CITIES];
  double start, best;
  for (int i = 0; i < CITIES; ++i) tour[i] = 27 * i % CITIES;
  tour_length(sizeof tour, tour, &start, NULL);

  mcs_stream* stream;
  mcs_estimate* estimate;
  check(mcs_stream_create(1983, 0, &stream));
  check(mcs_anneal_state(sizeof tour, tour, tour_length, NULL, reverse, NULL, stream, NULL, &estimate));
  check(mcs_estimate_print(estimate));
  check(mcs_estimate_value(estimate, 0, &best, NULL));

  printf("\nFrom a length of %.2f to %.2f:", start, best);
  for (int i = 0; i < CITIES; ++i)
    printf("%s%c%d", i % 16 ? " " : "\n", 'a' + tour[i] % SIDE, 1 + tour[i] / SIDE);
  printf("\n");

  mcs_estimate_destroy(estimate);
  mcs_stream_destroy(stream);
  return best < 1.02 * CITIES ? EXIT_SUCCESS : EXIT_FAILURE;
}
