/* The effect of coaching in eight schools (data: Rubin 1981), in the non-centred form:
 *   y[j] ~ normal(theta[j], sigma[j]),  theta[j] = mu + tau z[j],
 *   z[j] ~ normal(0, 1),  mu ~ normal(0, 5),  tau ~ half-Cauchy(0, 5). */
#include <math.h>
#include <mcsample/mcsample.h>
#include <stdio.h>
#include <stdlib.h>

enum { SCHOOLS = 8, MU = 0, TAU = 1, Z = 2 };
static const double y[SCHOOLS] = {28, 8, -3, 7, -1, 1, 18, 12};
static const double sigma[SCHOOLS] = {15, 10, 16, 11, 9, 11, 10, 18};

static int32_t posterior(int64_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const double mu = x[MU], tau = x[TAU];
  (void)dim, (void)user;
  *log_density = -mu * mu / 50 - log1p(tau * tau / 25);
  gradient[MU] = -mu / 25;
  gradient[TAU] = -2 * tau / (25 + tau * tau);
  for (int j = 0; j < SCHOOLS; ++j) {
    const double z = x[Z + j], residual = (y[j] - mu - tau * z) / sigma[j];
    *log_density -= (z * z + residual * residual) / 2;
    gradient[MU] += residual / sigma[j];
    gradient[TAU] += residual / sigma[j] * z;
    gradient[Z + j] = residual / sigma[j] * tau - z;
  }
  return 0;
}

static int32_t effects(mcs_stream* stream, int64_t dim, const double* x, int64_t count, double* theta,
                       void* user) {
  (void)stream, (void)dim, (void)user;
  for (int64_t j = 0; j < count; ++j) theta[j] = x[MU] + x[TAU] * x[Z + j];
  return 0;
}

static void check(mcs_status status) {
  if (status == MCS_OK) return;
  fprintf(stderr, "%s\n", mcs_last_error());
  exit(EXIT_FAILURE);
}

int main(void) {
  mcs_target* target;
  check(mcs_target_create(Z + SCHOOLS, &target));
  check(mcs_target_set_gradient(target, posterior, NULL));
  check(mcs_target_set_name(target, MU, 1, "mu"));
  check(mcs_target_set_name(target, TAU, 1, "tau"));
  check(mcs_target_set_name(target, Z, SCHOOLS, "z"));
  check(mcs_target_set_bounds(target, TAU, 0, INFINITY));
  check(mcs_target_set_derived(target, SCHOOLS, effects, NULL));
  check(mcs_target_set_derived_name(target, 0, SCHOOLS, "theta"));

  mcs_stream* stream;
  mcs_draws* draws;
  check(mcs_stream_create(1981, 0, &stream));
  check(mcs_sample(target, stream, NULL, &draws));
  check(mcs_draws_print(draws));

  mcs_draws_destroy(draws);
  mcs_stream_destroy(stream);
  mcs_target_destroy(target);
  return 0;
}
