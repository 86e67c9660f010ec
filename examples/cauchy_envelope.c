/* A gamma of shape 3 by rejection from a Cauchy envelope. The library finds the bound, and the acceptance
 * rate gives the density's integral, Gamma(3) = 2. */
#include <math.h>
#include <mcsample/mcsample.h>
#include <stdio.h>
#include <stdlib.h>

enum { DRAWS = 100000 };
static const double shape = 3;

static int32_t gamma_density(int64_t dim, const double* x, double* log_density, void* user) {
  (void)dim, (void)user;
  *log_density = (shape - 1) * log(*x) - *x;
  return 0;
}

static void check(mcs_status status) {
  if (status == MCS_OK) return;
  fprintf(stderr, "%s\n", mcs_last_error());
  exit(EXIT_FAILURE);
}

int main(void) {
  static double x[DRAWS];
  mcs_stream* stream;
  mcs_target* target;
  mcs_dist *cauchy, *dist;
  double acceptance, log_integral, error, mean = 0;

  check(mcs_stream_create(1, 0, &stream));
  check(mcs_target_create(1, &target));
  check(mcs_target_set_density(target, gamma_density, NULL));
  check(mcs_target_set_bounds(target, 0, 0, INFINITY));
  check(mcs_dist_cauchy(shape - 1, sqrt(2 * shape - 1), &cauchy));
  check(mcs_dist_rejection(target, cauchy, stream, NULL, &dist));
  mcs_estimate* estimate = NULL;
  check(mcs_dist_draw_rejection(dist, stream, DRAWS, x, &estimate));
  check(mcs_estimate_value(estimate, 0, &log_integral, &error));
  check(mcs_estimate_info(estimate, "acceptance", &acceptance));
  mcs_estimate_destroy(estimate);

  for (int i = 0; i < DRAWS; ++i) mean += x[i] / DRAWS;
  printf("acceptance    %.4f\n", acceptance);
  printf("mean          %.4f (exactly %g)\n", mean, shape);
  printf("log integral  %.4f +- %.4f (exactly %.4f)\n", log_integral, error, lgamma(shape));

  mcs_dist_destroy(dist);
  mcs_dist_destroy(cauchy);
  mcs_target_destroy(target);
  mcs_stream_destroy(stream);
  const int right =
      fabs(mean - shape) < 5 * sqrt(shape / DRAWS) && fabs(log_integral - lgamma(shape)) < 5 * error;
  return right ? EXIT_SUCCESS : EXIT_FAILURE;
}
