/* Single-site against block Gibbs on two standard normals with a correlation of 0.99. One at a time, each
 * is an autoregression with coefficient rho^2, so a draw is worth (1 - rho^2) / (1 + rho^2) independent ones.
 */
#include <math.h>
#include <mcsample/mcsample.h>
#include <stdio.h>
#include <stdlib.h>

enum { CHAINS = 4, DRAWS = 20000 };
static const double rho = 0.99;

static int32_t normal(int64_t dim, const double* x, double* log_density, void* user) {
  (void)dim, (void)user;
  *log_density = -(x[0] * x[0] - 2 * rho * x[0] * x[1] + x[1] * x[1]) / (2 * (1 - rho * rho));
  return 0;
}

static int32_t draw_given(mcs_stream* stream, double other, double* value) {
  return mcs_draw_normal(stream, rho * other, sqrt(1 - rho * rho), 1, value) == MCS_OK ? 0 : -1;
}

/* `user` points to the index of the other parameter. */
static int32_t one(mcs_stream* stream, int64_t dim, const double* x, int64_t count, double* values,
                   void* user) {
  (void)dim, (void)count;
  return draw_given(stream, x[*(const int64_t*)user], values);
}

static int32_t both(mcs_stream* stream, int64_t dim, const double* x, int64_t count, double* values,
                    void* user) {
  (void)dim, (void)x, (void)count, (void)user;
  if (mcs_draw_normal(stream, 0, 1, 1, &values[0]) != MCS_OK) return -1;
  return draw_given(stream, values[0], &values[1]);
}

static void check(mcs_status status) {
  if (status == MCS_OK) return;
  fprintf(stderr, "%s\n", mcs_last_error());
  exit(EXIT_FAILURE);
}

/* Destroys the options. */
static void run(const char* label, const mcs_target* target, mcs_options* options) {
  mcs_stream* stream;
  mcs_draws* draws;
  double ess;
  check(mcs_options_set_int(options, "chains", CHAINS));
  check(mcs_options_set_int(options, "draws", DRAWS));
  check(mcs_stream_create(1984, 0, &stream));
  check(mcs_sample(target, stream, options, &draws));
  check(mcs_draws_stat(draws, 0, "ess_bulk", &ess));
  printf("%-28s %.3f\n", label, ess / (CHAINS * DRAWS));
  mcs_draws_destroy(draws);
  mcs_stream_destroy(stream);
  mcs_options_destroy(options);
}

int main(void) {
  int64_t index[2] = {0, 1};
  mcs_target* target;
  mcs_options* options;
  check(mcs_target_create(2, &target));
  printf("Effective draws per sweep\n%-28s %.3f\n", "single-site, in theory",
         (1 - rho * rho) / (1 + rho * rho));

  check(mcs_options_create(&options));
  check(mcs_options_add_conditional(options, 1, &index[0], one, &index[1]));
  check(mcs_options_add_conditional(options, 1, &index[1], one, &index[0]));
  run("single-site conditionals", target, options);

  check(mcs_options_create(&options));
  check(mcs_options_add_conditional(options, 2, index, both, NULL));
  run("one block, its conditional", target, options);

  /* A kernel needs the density, and no conditional. */
  check(mcs_target_set_density(target, normal, NULL));
  check(mcs_options_create(&options));
  check(mcs_options_add_block(options, 2, index, "slice"));
  run("one block, slice sampling", target, options);

  mcs_target_destroy(target);
  return 0;
}
