/* The masses of a million stars from Salpeter's initial mass function, dN/dm ~ m^-2.35, between 0.1 and 100
 * solar masses. */
#include <math.h>
#include <mcsample/mcsample.h>
#include <stdio.h>
#include <stdlib.h>

enum { STARS = 1000000 };
static const double slope = 2.35, lightest = 0.1, heaviest = 100, supernova = 8;

/* The integral of m^k dN from `from` upward, as a share of all stars. */
static double moment(int k, double from) {
  const double power = k + 1 - slope;
  const double all = (pow(heaviest, 1 - slope) - pow(lightest, 1 - slope)) / (1 - slope);
  return (pow(heaviest, power) - pow(from, power)) / power / all;
}

static void check(mcs_status status) {
  if (status == MCS_OK) return;
  fprintf(stderr, "%s\n", mcs_last_error());
  exit(EXIT_FAILURE);
}

int main(void) {
  static double mass[STARS];
  mcs_stream* stream;
  double mean = 0, massive = 0;

  check(mcs_stream_create(1, 0, &stream));
  check(mcs_draw_power_law(stream, slope, lightest, heaviest, STARS, mass));
  mcs_stream_destroy(stream);

  for (int i = 0; i < STARS; ++i) {
    mean += mass[i] / STARS;
    massive += mass[i] > supernova;
  }
  const double exact_mean = moment(1, lightest), expected = STARS * moment(0, supernova);
  const double error = sqrt((moment(2, lightest) - exact_mean * exact_mean) / STARS);
  printf("mean mass                  %.4f (exactly %.4f)\n", mean, exact_mean);
  printf("stars over %g solar masses  %.0f (%.0f expected)\n", supernova, massive, expected);
  const int right = fabs(mean - exact_mean) < 5 * error && fabs(massive - expected) < 5 * sqrt(expected);
  return right ? EXIT_SUCCESS : EXIT_FAILURE;
}
