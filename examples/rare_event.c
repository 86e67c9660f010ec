/* P(x > 5) for a standard normal, three ways. Its own draws almost never get there, and the result says so.
 * An exponential that starts at 5 does far better, and so does a proposal that the library fits. */
#include <math.h>
#include <mcsample/mcsample.h>
#include <stdio.h>
#include <stdlib.h>

static const double limit = 5;

static int32_t normal_density(int64_t dim, const double* x, double* log_density, void* user) {
  (void)dim, (void)user;
  *log_density = -*x * *x / 2 - log(2 * acos(-1)) / 2;
  return 0;
}

static int32_t beyond(int64_t n, int64_t dim, const double* x, int64_t outputs, double* out, void* user) {
  (void)dim, (void)outputs, (void)user;
  for (int64_t i = 0; i < n; ++i) out[i] = x[i] > limit;
  return 0;
}

static int32_t tail_quantile(int64_t n, int64_t dim, const double* p, int64_t outputs, double* out,
                             void* user) {
  (void)dim, (void)outputs, (void)user;
  for (int64_t i = 0; i < n; ++i) out[i] = limit - log1p(-p[i]) / limit;
  return 0;
}

static int32_t tail_density(int64_t n, int64_t dim, const double* x, int64_t outputs, double* out,
                            void* user) {
  (void)dim, (void)outputs, (void)user;
  for (int64_t i = 0; i < n; ++i) out[i] = x[i] < limit ? -INFINITY : log(limit) - limit * (x[i] - limit);
  return 0;
}

static void check(mcs_status status) {
  if (status == MCS_OK) return;
  fprintf(stderr, "%s\n", mcs_last_error());
  exit(EXIT_FAILURE);
}

int main(void) {
  const double exact = erfc(limit / sqrt(2)) / 2;
  const char* names[] = {"standard normal", "shifted exponential", "fitted"};
  mcs_dist* proposals[] = {NULL, NULL, NULL};
  mcs_stream* stream;
  mcs_target* target;
  mcs_options* options;
  int right = 1;

  check(mcs_stream_create(1, 0, &stream));
  check(mcs_target_create(1, &target));
  check(mcs_target_set_density(target, normal_density, NULL));
  check(mcs_options_create(&options));
  check(mcs_options_set_text(options, "estimator", "unbiased"));
  check(mcs_dist_normal(0, 1, &proposals[0]));
  check(mcs_dist_from_quantile(tail_quantile, NULL, tail_density, NULL, &proposals[1]));

  printf("exactly              %.5e\n", exact);
  for (int i = 0; i < 3; ++i) {
    mcs_estimate* estimate;
    double value, error;
    int64_t warnings;
    char text[1000];
    check(mcs_importance(target, proposals[i], 1, beyond, NULL, stream, options, &estimate, NULL));
    check(mcs_estimate_value(estimate, 0, &value, &error));
    check(mcs_estimate_warning_count(estimate, &warnings));
    printf("%-20s %.5e +- %.1e\n", names[i], value, error);
    for (int64_t w = 0; w < warnings; ++w) {
      check(mcs_estimate_warning(estimate, w, NULL, sizeof text, text, NULL));
      printf("  %s\n", text);
    }
    right = right && (i == 0 ? warnings > 0 : warnings == 0 && fabs(value - exact) < 5 * error);
    mcs_estimate_destroy(estimate);
    mcs_dist_destroy(proposals[i]);
  }

  mcs_options_destroy(options);
  mcs_target_destroy(target);
  mcs_stream_destroy(stream);
  return right ? EXIT_SUCCESS : EXIT_FAILURE;
}
