/* A mixture of normals for the velocities of 82 galaxies, by Gibbs sampling from exact conditionals alone:
 *   y[i] ~ normal(mean[z[i]], sd),  z[i] ~ categorical(weight),  weight ~ Dirichlet(1, ..., 1),
 *   mean[k] ~ normal(20, 10) in increasing order,  sd^2 ~ inverse gamma(2, 2),  in units of 1,000 km/s.
 * Data: Postman, Huchra and Geller (1986) and Roeder (1990), as in the R package MASS. */
#include <math.h>
#include <mcsample/mcsample.h>
#include <stdio.h>
#include <stdlib.h>

enum { N = 82, K = 3, WEIGHT = 0, MEAN = K, SD = 2 * K, Z = SD + 1, DIM = Z + N };
static const double y[N] = {
    9.172,  9.350,  9.483,  9.558,  9.775,  10.227, 10.406, 16.084, 16.170, 18.419, 18.552, 18.600,
    18.927, 19.052, 19.070, 19.330, 19.343, 19.349, 19.440, 19.473, 19.529, 19.541, 19.547, 19.663,
    19.846, 19.856, 19.863, 19.914, 19.918, 19.973, 19.989, 20.166, 20.175, 20.179, 20.196, 20.215,
    20.221, 20.415, 20.629, 20.795, 20.821, 20.846, 20.875, 20.986, 21.137, 21.492, 21.701, 21.814,
    21.921, 21.960, 22.185, 22.209, 22.242, 22.249, 22.314, 22.374, 22.495, 22.746, 22.747, 22.888,
    22.914, 23.206, 23.241, 23.263, 23.484, 23.538, 23.542, 23.666, 23.706, 23.711, 24.129, 24.285,
    24.289, 24.366, 24.717, 24.990, 25.633, 26.690, 26.995, 32.065, 32.789, 34.279};

static int32_t labels(mcs_stream* stream, int64_t dim, const double* x, int64_t count, double* z,
                      void* user) {
  (void)dim, (void)user;
  for (int64_t i = 0; i < count; ++i) {
    double log_weights[K];
    int64_t label;
    for (int k = 0; k < K; ++k)
      log_weights[k] = log(x[WEIGHT + k]) - pow((y[i] - x[MEAN + k]) / x[SD], 2) / 2;
    if (mcs_draw_categorical_log(stream, K, log_weights, 1, &label) != MCS_OK) return -1;
    z[i] = (double)label;
  }
  return 0;
}

static int32_t weights(mcs_stream* stream, int64_t dim, const double* x, int64_t count, double* weight,
                       void* user) {
  double concentration[K];
  (void)dim, (void)user;
  for (int k = 0; k < K; ++k) concentration[k] = 1;
  for (int i = 0; i < N; ++i) ++concentration[(int)x[Z + i]];
  return mcs_draw_dirichlet(stream, count, concentration, 1, weight) == MCS_OK ? 0 : -1;
}

/* Each mean in turn, between its neighbours. `mean` starts with the present values. */
static int32_t means(mcs_stream* stream, int64_t dim, const double* x, int64_t count, double* mean,
                     void* user) {
  (void)dim, (void)user;
  for (int k = 0; k < count; ++k) {
    double precision = 1.0 / 100, sum = 20.0 / 100;
    for (int i = 0; i < N; ++i) {
      if (x[Z + i] != k) continue;
      precision += 1 / (x[SD] * x[SD]);
      sum += y[i] / (x[SD] * x[SD]);
    }
    const double lower = k > 0 ? mean[k - 1] : -INFINITY, upper = k + 1 < count ? mean[k + 1] : INFINITY;
    if (mcs_draw_truncated_normal(stream, sum / precision, 1 / sqrt(precision), lower, upper, 1, &mean[k]) !=
        MCS_OK)
      return -1;
  }
  return 0;
}

static int32_t spread(mcs_stream* stream, int64_t dim, const double* x, int64_t count, double* sd,
                      void* user) {
  double squares = 0, variance;
  (void)dim, (void)count, (void)user;
  for (int i = 0; i < N; ++i) squares += pow(y[i] - x[MEAN + (int)x[Z + i]], 2);
  if (mcs_draw_inverse_gamma(stream, 2 + N / 2.0, 2 + squares / 2, 1, &variance) != MCS_OK) return -1;
  *sd = sqrt(variance);
  return 0;
}

static void check(mcs_status status) {
  if (status == MCS_OK) return;
  fprintf(stderr, "%s\n", mcs_last_error());
  exit(EXIT_FAILURE);
}

int main(void) {
  mcs_target* target;
  check(mcs_target_create(DIM, &target));
  check(mcs_target_set_name(target, WEIGHT, K, "weight"));
  check(mcs_target_set_name(target, MEAN, K, "mean"));
  check(mcs_target_set_name(target, SD, 1, "sd"));
  check(mcs_target_set_simplex(target, WEIGHT, K));
  check(mcs_target_set_ordered(target, MEAN, K));
  check(mcs_target_set_bounds(target, SD, 0, INFINITY));

  int64_t index[DIM];
  for (int i = 0; i < DIM; ++i) index[i] = i;
  const double init[DIM] = {0.25, 0.5, 0.25, 10, 20, 30, 3};
  mcs_options* options;
  check(mcs_options_create(&options));
  check(mcs_options_set_reals(options, "init", DIM, init));
  check(mcs_options_add_conditional(options, N, index + Z, labels, NULL));
  check(mcs_options_add_conditional(options, K, index + WEIGHT, weights, NULL));
  check(mcs_options_add_conditional(options, K, index + MEAN, means, NULL));
  check(mcs_options_add_conditional(options, 1, index + SD, spread, NULL));

  mcs_stream* stream;
  mcs_draws* draws;
  check(mcs_stream_create(1990, 0, &stream));
  check(mcs_sample(target, stream, options, &draws));

  /* Most labels hardly vary, so the whole summary would say little. */
  printf("%-10s %8s %8s %8s %8s\n", "", "mean", "sd", "ESS", "R-hat");
  for (int i = 0; i < Z; ++i) {
    char name[32];
    double mean, sd, ess, rhat;
    check(mcs_draws_name(draws, i, sizeof name, name, NULL));
    check(mcs_draws_stat(draws, i, "mean", &mean));
    check(mcs_draws_stat(draws, i, "sd", &sd));
    check(mcs_draws_stat(draws, i, "ess_bulk", &ess));
    check(mcs_draws_stat(draws, i, "rhat", &rhat));
    printf("%-10s %8.3f %8.3f %8.0f %8.3f\n", name, mean, sd, ess, rhat);
  }

  mcs_draws_destroy(draws);
  mcs_stream_destroy(stream);
  mcs_options_destroy(options);
  mcs_target_destroy(target);
  return 0;
}
