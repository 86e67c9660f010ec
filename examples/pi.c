/* Pi in two ways: from the area of a quarter circle, and from Buffon's needle. */
#include <math.h>
#include <mcsample/mcsample.h>
#include <stdio.h>
#include <stdlib.h>

enum { THROWS = 1000, BATCHES = 1000 };

static int32_t in_circle(int64_t n, int64_t dim, const double* x, int64_t outputs, double* values,
                         void* user) {
  (void)outputs, (void)user;
  for (int64_t i = 0; i < n; ++i, x += dim) values[i] = x[0] * x[0] + x[1] * x[1] < 1 ? 4 : 0;
  return 0;
}

static void check(mcs_status status) {
  if (status == MCS_OK) return;
  fprintf(stderr, "%s\n", mcs_last_error());
  exit(EXIT_FAILURE);
}

/* Prints a result, and says whether it is within five standard errors of pi. */
static int report(const char* name, double value, double error) {
  printf("%s: %.6f +- %.6f\n", name, value, error);
  return fabs(value - acos(-1)) < 5 * error;
}

int main(void) {
  mcs_stream* stream;
  mcs_estimate* estimate;
  double value, error;
  check(mcs_stream_create(1777, 0, &stream));

  const double lower[2] = {0, 0}, upper[2] = {1, 1};
  check(mcs_integrate(2, lower, upper, 1, in_circle, NULL, stream, NULL, &estimate));
  check(mcs_estimate_value(estimate, 0, &value, &error));
  int right = report("by the circle", value, error);
  mcs_estimate_destroy(estimate);

  /* A needle as long as the lines are apart crosses one with probability 2 / pi. Its direction is that of a
   * pair of normals, so pi is not needed to throw it. */
  mcs_accumulator* crossings;
  check(mcs_accumulator_create(1, &crossings));
  for (int batch = 0; batch < BATCHES; ++batch) {
    double along[THROWS], across[THROWS], start[THROWS], crossed[THROWS];
    check(mcs_draw_normal(stream, 0, 1, THROWS, along));
    check(mcs_draw_normal(stream, 0, 1, THROWS, across));
    check(mcs_draw_uniform(stream, 0, 1, THROWS, start));
    for (int i = 0; i < THROWS; ++i) crossed[i] = start[i] + fabs(across[i]) / hypot(along[i], across[i]) > 1;
    check(mcs_accumulator_add(crossings, THROWS, crossed));
  }
  check(mcs_accumulator_estimate(crossings, &estimate));
  check(mcs_estimate_value(estimate, 0, &value, &error));
  right &= report("by the needle", 2 / value, 2 * error / (value * value));

  mcs_estimate_destroy(estimate);
  mcs_accumulator_destroy(crossings);
  mcs_stream_destroy(stream);
  return right ? EXIT_SUCCESS : EXIT_FAILURE;
}
