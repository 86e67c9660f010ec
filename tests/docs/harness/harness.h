/* The frame of a C harness, which defines `page`. It fails if any call of the library did. */
#include <math.h>
#include <mcsample/mcsample.h>
#include <stdio.h>
#include <stdlib.h>

#define LOG_ROOT_2PI 0.9189385332046727
#define NEAR(value, exact, tolerance) expect_near(#value, value, exact, tolerance)

static mcs_stream* stream;
static mcs_options* options;
static void page(void);

static inline void expect_no_failure(void) {
  if (*mcs_last_error() == 0) return;
  fprintf(stderr, "%s\n", mcs_last_error());
  exit(1);
}

static inline void expect_near(const char* what, double value, double exact, double tolerance) {
  expect_no_failure();
  if (fabs(value - exact) <= tolerance) return;
  fprintf(stderr, "%s is %g, and not within %g of %g\n", what, value, tolerance, exact);
  exit(1);
}

/* Within five standard errors, which must be small enough for that to mean something. */
static inline void expect_close(double value, double std_error, double exact) {
  NEAR(std_error, 0, 0.1);
  NEAR(value, exact, 5 * std_error);
}

static inline double value_of(const mcs_estimate* estimate, int64_t index) {
  double value = NAN;
  mcs_estimate_value(estimate, index, &value, NULL);
  return value;
}

static inline void expect_estimate(const mcs_estimate* estimate, int64_t index, double exact) {
  double std_error = NAN;
  mcs_estimate_value(estimate, index, NULL, &std_error);
  expect_close(value_of(estimate, index), std_error, exact);
}

static inline void expect_mean(const mcs_draws* draws, int64_t parameter, double exact) {
  double mean = NAN, std_error = NAN;
  mcs_draws_stat(draws, parameter, "mean", &mean);
  mcs_draws_stat(draws, parameter, "mcse_mean", &std_error);
  expect_close(mean, std_error, exact);
}

/* For n independent values that lie `stride` apart. */
static inline void expect_average(int64_t n, const double* x, int64_t stride, double exact, double variance) {
  double sum = 0;
  for (int64_t i = 0; i < n; ++i) sum += x[i * stride];
  expect_close(sum / (double)n, sqrt(variance / (double)n), exact);
}

static inline int32_t normal_density(int64_t dim, const double* x, double* log_density, void* mass) {
  *log_density = log(*(double*)mass);
  for (int64_t i = 0; i < dim; ++i) *log_density -= (x[i] - 1) * (x[i] - 1) / 2 + LOG_ROOT_2PI;
  return 0;
}

/* Independent normals with mean 1 and sd 1, whose integral is `mass`. */
static inline mcs_target* normal_target(int64_t dim, double mass) {
  mcs_target* target = NULL;
  double* kept = malloc(sizeof *kept);
  *kept = mass;
  mcs_target_create(dim, &target);
  mcs_target_set_density(target, normal_density, kept);
  return target;
}

int main(void) {
  mcs_stream_create(1, 0, &stream);
  mcs_options_create(&options);
  page();
  expect_no_failure();
  return 0;
}
