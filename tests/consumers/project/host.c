/* A C host: samples normal(3, 1) on two threads, and prints the mean with its standard error. */
#include <mcsample/mcsample.h>
#include <stdio.h>

static int32_t normal(int64_t dim, const double* x, double* gradient, double* log_density, void* mean) {
  (void)dim;
  gradient[0] = *(double*)mean - x[0];
  *log_density = -gradient[0] * gradient[0] / 2;
  return 0;
}

int main(void) {
  double mean = 3, estimate, error;
  mcs_target* target;
  mcs_stream* stream;
  mcs_options* options;
  mcs_draws* draws;
  if (mcs_target_create(1, &target) || mcs_target_set_gradient(target, normal, &mean) ||
      mcs_stream_create(1, 0, &stream) || mcs_options_create(&options) ||
      mcs_options_set_int(options, "threads", 2) || mcs_sample(target, stream, options, &draws) ||
      mcs_draws_stat(draws, 0, "mean", &estimate) || mcs_draws_stat(draws, 0, "mcse_mean", &error)) {
    fprintf(stderr, "%s\n", mcs_last_error());
    return 1;
  }
  printf("%g %g\n", estimate, error);
  /* The library's own exceptions must unwind, whoever linked it. */
  return mcs_draws_stat(draws, -1, "mean", &estimate) != MCS_ERROR_ARGUMENT;
}
