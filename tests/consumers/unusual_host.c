/* A host with a decimal comma, floating-point traps and upward rounding. Prints a message and a summary,
 * writes draws.csv, and fails if the library has changed any of its settings. */
#define _GNU_SOURCE
#include <fenv.h>
#include <locale.h>
#include <mcsample/mcsample.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(condition) ((condition) ? (void)0 : fail(#condition))

static void fail(const char* condition) {
  fprintf(stderr, "failed: %s (%s)\n", condition, mcs_last_error());
  exit(EXIT_FAILURE);
}

/* A normal with mean 0.5. Beyond 2 it divides by zero, which would trap under the host's settings. */
static int32_t normal(int64_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim, (void)user;
  gradient[0] = 0.5 - x[0];
  *log_density = -gradient[0] * gradient[0] / 2 / (x[0] < 2);
  return 0;
}

int main(void) {
  REQUIRE(setlocale(LC_ALL, "") != NULL && strcmp(localeconv()->decimal_point, ",") == 0);
  fesetround(FE_UPWARD);
  feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
  const int traps = fegetexcept();
  feclearexcept(FE_ALL_EXCEPT);

  mcs_target* target;
  mcs_stream* stream;
  mcs_options* options;
  mcs_draws* draws;
  double value;
  REQUIRE(mcs_stream_create(1, 0, &stream) == MCS_OK);
  REQUIRE(mcs_draw_normal(stream, 0, -1.5, 1, &value) == MCS_ERROR_ARGUMENT);
  puts(mcs_last_error());
  REQUIRE(mcs_target_create(1, &target) == MCS_OK);
  REQUIRE(mcs_target_set_gradient(target, normal, NULL) == MCS_OK);
  REQUIRE(mcs_options_create(&options) == MCS_OK);
  REQUIRE(mcs_options_set_int(options, "threads", 2) == MCS_OK);
  REQUIRE(mcs_sample(target, stream, options, &draws) == MCS_OK);
  REQUIRE(mcs_draws_print(draws) == MCS_OK);
  REQUIRE(mcs_draws_write_csv(draws, 0, "draws.csv") == MCS_OK);

  REQUIRE(fetestexcept(FE_ALL_EXCEPT) == 0);
  REQUIRE(fegetround() == FE_UPWARD && fegetexcept() == traps);
  /* On x86 those two read the x87 unit alone; arithmetic shows the rounding of the vector unit. */
  volatile double tiny = 1e-30;
  REQUIRE(1 + tiny > 1);
  char half[8];
  snprintf(half, sizeof half, "%.1f", 0.5);
  REQUIRE(strcmp(half, "0,5") == 0);
  return 0;
}
