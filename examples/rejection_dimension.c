/* Why rejection fails in many dimensions: a normal target under a normal proposal that is only a quarter
 * wider is accepted at the rate (sigma_p / sigma_q)^D. */
#include <math.h>
#include <mcsample/mcsample.h>
#include <stdio.h>
#include <stdlib.h>

enum { DRAWS = 500, MAX_DIM = 32 };
static const double sigma_p = 1, sigma_q = 1.25;

static int32_t normal_density(int64_t dim, const double* x, double* log_density, void* user) {
  (void)user;
  *log_density = -(double)dim * log(sigma_p * sqrt(2 * acos(-1)));
  for (int64_t j = 0; j < dim; ++j) *log_density -= x[j] * x[j] / (2 * sigma_p * sigma_p);
  return 0;
}

static void check(mcs_status status) {
  if (status == MCS_OK) return;
  fprintf(stderr, "%s\n", mcs_last_error());
  exit(EXIT_FAILURE);
}

int main(void) {
  static double x[DRAWS * MAX_DIM];
  const mcs_dist* factors[MAX_DIM];
  mcs_stream* stream;
  mcs_options* options;
  mcs_dist* wide;
  int right = 1;

  check(mcs_stream_create(1, 0, &stream));
  check(mcs_options_create(&options));
  check(mcs_dist_normal(0, sigma_q, &wide));
  for (int j = 0; j < MAX_DIM; ++j) factors[j] = wide;

  printf(" D  acceptance     exact\n");
  for (int dim = 1; dim <= MAX_DIM; dim *= 2) {
    const double exact = pow(sigma_p / sigma_q, dim);
    mcs_target* target;
    mcs_dist *proposal, *dist;
    double acceptance, error;

    check(mcs_target_create(dim, &target));
    check(mcs_target_set_density(target, normal_density, NULL));
    check(mcs_dist_product(dim, factors, &proposal));
    /* The ratio of the densities is largest at 0. */
    check(mcs_options_set_real(options, "log_bound", dim * log(sigma_q / sigma_p)));
    check(mcs_dist_rejection(target, proposal, stream, options, &dist));
    mcs_estimate* estimate = NULL;
    check(mcs_dist_draw_rejection(dist, stream, DRAWS, x, &estimate));
    check(mcs_estimate_value(estimate, 0, NULL, &error));
    check(mcs_estimate_info(estimate, "acceptance", &acceptance));
    mcs_estimate_destroy(estimate);
    printf("%2d  %10.5f  %8.5f\n", dim, acceptance, exact);
    right = right && fabs(log(acceptance / exact)) < 5 * error;

    mcs_dist_destroy(dist);
    mcs_dist_destroy(proposal);
    mcs_target_destroy(target);
  }

  mcs_dist_destroy(wide);
  mcs_options_destroy(options);
  mcs_stream_destroy(stream);
  return right ? EXIT_SUCCESS : EXIT_FAILURE;
}
