/* A host with its own GSL error handler, which the library must neither reach nor replace, even for a while.
 */
#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_log.h>
#include <mcsample/mcsample.h>

#include "host.h"

static int errors;

static void count(const char* reason, const char* file, int line, int code) { ++errors; }

static void check_state(void) {
  REQUIRE(errors == 0);
  gsl_sf_log(-1);
  REQUIRE(errors > 0);
  errors = 0;
}

static int32_t checking_density(int64_t dim, const double* x, double* log_density, void* user) {
  check_state();
  *log_density = -x[0] * x[0];
  return 0;
}

static void ask(mcs_status status, mcs_dist** dist, double x) {
  double out[3];
  REQUIRE(status == MCS_OK && mcs_dist_quantile(*dist, 3, (double[]){1e-300, 0.3, 0.5}, out) == MCS_OK);
  REQUIRE(out[0] <= out[1] && out[1] <= out[2]);
  REQUIRE(mcs_dist_cdf(*dist, 1, &x, out) == MCS_OK && out[0] > 0.5 && out[0] < 1);
  mcs_dist_destroy(*dist);
  check_state();
}

int main(int argc, char** argv) {
  gsl_set_error_handler(count);
  require_plain_tour(argv[1], check_state);

  /* GSL's own functions call the handler for these. */
  mcs_dist* dist = NULL;
  ask(mcs_dist_gamma(0.01, 1, &dist), &dist, 0.5);
  ask(mcs_dist_beta(0.01, 0.02, &dist), &dist, 0.5);
  ask(mcs_dist_gamma(999000, 1, &dist), &dist, 1000500);

  mcs_target* target = NULL;
  REQUIRE(mcs_target_create(1, &target) == MCS_OK &&
          mcs_target_set_density(target, checking_density, NULL) == MCS_OK);
  ask(mcs_dist_from_target(target, NULL, &dist), &dist, 0.5);
  mcs_target_destroy(target);
  REQUIRE(gsl_set_error_handler(NULL) == count);
  return 0;
}
