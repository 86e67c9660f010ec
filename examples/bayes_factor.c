/* Did the Nile's mean flow change after 1898? A Bayes factor between one level and two:
 *   flow[t] ~ normal(level, variance v),  each level ~ normal(1000, variance v),  v ~ inverse gamma(2,
 * 20000). These priors are conjugate, so each estimate is checked against the exact evidence.
 *
 * Data: yearly flow at Aswan in 10^8 m^3, 1871 to 1970, from Cobb (1978, Biometrika 65) and Durbin and
 * Koopman (2001), as `Nile` in R's package datasets. */
#include <math.h>
#include <mcsample/mcsample.h>
#include <stdio.h>
#include <stdlib.h>

enum { YEARS = 100, CHANGE = 28 };
static const double flow[YEARS] = {
    1120, 1160, 963,  1210, 1160, 1160, 813,  1230, 1370, 1140, 995,  935,  1110, 994, 1020, 960,  1180,
    799,  958,  1140, 1100, 1210, 1150, 1250, 1260, 1220, 1030, 1100, 774,  840,  874, 694,  940,  833,
    701,  916,  692,  1020, 1050, 969,  831,  726,  456,  824,  702,  1120, 1100, 832, 764,  821,  768,
    845,  864,  862,  698,  845,  744,  796,  1040, 759,  781,  865,  845,  944,  984, 897,  822,  1010,
    771,  676,  649,  846,  812,  742,  801,  1040, 860,  874,  848,  890,  744,  749, 838,  1050, 918,
    986,  797,  923,  975,  815,  1020, 906,  901,  1170, 912,  746,  919,  718,  714, 740};
static const double prior_mean = 1000, prior_shape = 2, prior_scale = 20000;
static const double log_two_pi = 1.8378770664093453;

static int level_of(int year, int levels) { return levels == 2 && year >= CHANGE; }

/* The parameters are the levels and then v. Every constant is kept, since the two models' differ. */
static int32_t posterior(int64_t dim, const double* x, double* gradient, double* log_density, void* user) {
  const int levels = (int)dim - 1;
  const double v = x[levels], normals = YEARS + levels, power = prior_shape + 1 + normals / 2;
  double scale = prior_scale;
  (void)user;
  for (int k = 0; k < levels; ++k) {
    scale += pow(x[k] - prior_mean, 2) / 2;
    gradient[k] = (prior_mean - x[k]) / v;
  }
  for (int t = 0; t < YEARS; ++t) {
    const int k = level_of(t, levels);
    scale += pow(flow[t] - x[k], 2) / 2;
    gradient[k] += (flow[t] - x[k]) / v;
  }
  gradient[levels] = (scale / v - power) / v;
  *log_density = prior_shape * log(prior_scale) - lgamma(prior_shape) - normals / 2 * log_two_pi -
                 power * log(v) - scale / v;
  return 0;
}

static double exact_log_evidence(int levels) {
  const double shape = prior_shape + YEARS / 2.0;
  double scale = prior_scale, sums[2] = {0, 0}, counts[2] = {1, 1};
  for (int t = 0; t < YEARS; ++t) {
    scale += pow(flow[t] - prior_mean, 2) / 2;
    sums[level_of(t, levels)] += flow[t] - prior_mean;
    counts[level_of(t, levels)] += 1;
  }
  for (int k = 0; k < levels; ++k) scale -= sums[k] * sums[k] / counts[k] / 2;
  return prior_shape * log(prior_scale) - lgamma(prior_shape) + lgamma(shape) - shape * log(scale) -
         (YEARS * log_two_pi + log(counts[0] * counts[1])) / 2;
}

static void check(mcs_status status) {
  if (status == MCS_OK) return;
  fprintf(stderr, "%s\n", mcs_last_error());
  exit(EXIT_FAILURE);
}

static void estimate_log_evidence(int levels, mcs_stream* stream, double* value, double* error) {
  mcs_target* target;
  check(mcs_target_create(levels + 1, &target));
  check(mcs_target_set_gradient(target, posterior, NULL));
  check(mcs_target_set_bounds(target, levels, 0, INFINITY));

  mcs_draws* draws;
  mcs_estimate* evidence;
  check(mcs_sample(target, stream, NULL, &draws));
  check(mcs_evidence(target, draws, stream, NULL, &evidence));
  check(mcs_estimate_print(evidence));
  check(mcs_estimate_value(evidence, 0, value, error));

  mcs_estimate_destroy(evidence);
  mcs_draws_destroy(draws);
  mcs_target_destroy(target);
}

int main(void) {
  mcs_stream* stream;
  double value[2], error[2];
  int agrees = 1;
  check(mcs_stream_create(1898, 0, &stream));
  for (int model = 0; model < 2; ++model) {
    const double exact = exact_log_evidence(model + 1);
    printf("%s (exact log evidence %.4f)\n", model == 0 ? "One level" : "\nTwo levels", exact);
    estimate_log_evidence(model + 1, stream, &value[model], &error[model]);
    agrees = agrees && fabs(value[model] - exact) < 4 * error[model];
  }
  printf("\nLog Bayes factor for a change: %.4f +- %.4f (exact %.4f)\n", value[1] - value[0],
         hypot(error[0], error[1]), exact_log_evidence(2) - exact_log_evidence(1));
  mcs_stream_destroy(stream);
  return agrees ? EXIT_SUCCESS : EXIT_FAILURE;
}
