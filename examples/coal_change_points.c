/* How often did the rate of British coal-mining disasters change between 1851 and 1963? Model k is a Poisson
 * process with k uniform change points and k + 1 gamma rates, and k is Poisson, cut off at 5. Reversible jump
 * adds and removes change points, and is checked against sums over a grid.
 *
 * Data: Jarrett (1979, Biometrika 66) and Hand, Daly, Lunn, McConway and Ostrowski (1994), as `coal` in R's
 * package boot, rounded here to tenths of a year since 1851. */
#include <math.h>
#include <mcsample/mcsample.h>
#include <stdio.h>
#include <stdlib.h>

enum { DISASTERS = 191, TENTHS = 1120, MODELS = 6 };
static const int tenth[DISASTERS] = {
    2,   6,   10,  10,  13,  13,  14,  14,   20,   22,   22,  23,  25,  31,  54,  55,  55,  56,  61,  64,
    66,  71,  72,  74,  79,  91,  92,  96,   99,   99,   100, 102, 107, 108, 111, 119, 119, 122, 128, 129,
    130, 145, 150, 151, 153, 155, 158, 159,  160,  166,  169, 169, 177, 179, 180, 183, 184, 186, 188, 189,
    191, 195, 196, 196, 200, 202, 202, 207,  208,  211,  212, 218, 221, 233, 235, 239, 240, 243, 249, 249,
    249, 260, 261, 261, 262, 268, 268, 272,  272,  272,  274, 277, 280, 282, 285, 291, 295, 297, 299, 301,
    310, 311, 313, 313, 313, 319, 328, 329,  331,  339,  342, 345, 350, 356, 357, 358, 359, 361, 364, 373,
    381, 382, 388, 391, 392, 403, 407, 417,  425,  435,  443, 451, 453, 453, 486, 504, 517, 541, 542, 545,
    558, 571, 573, 576, 581, 588, 594, 600,  615,  628,  634, 656, 670, 715, 717, 726, 762, 771, 792, 797,
    801, 808, 809, 811, 819, 819, 829, 837,  846,  847,  856, 865, 874, 888, 892, 894, 904, 905, 906, 910,
    911, 915, 959, 960, 966, 966, 967, 1004, 1069, 1095, 1112};
static const double first_year = 1851, years = TENTHS / 10.0;
static const double prior_rate = 0.5; /* each rate is exponential, with a mean of 2 disasters a year */
static const double expected_changes = 2;
static int before[TENTHS + 1]; /* the disasters up to and including each tenth */
static double log_factorial[DISASTERS + 1];

static void check(mcs_status status) {
  if (status == MCS_OK) return;
  fprintf(stderr, "%s\n", mcs_last_error());
  exit(EXIT_FAILURE);
}

/* A model's parameters are its k change points and then its rates. Given the former, rate j is gamma. */
typedef struct {
  int count;
  double exposure;
} Period;

static Period between(double start, double end) {
  const Period period = {before[(int)((end - first_year) * 10)] - before[(int)((start - first_year) * 10)],
                         prior_rate + end - start};
  return period;
}

static Period period_of(int64_t k, const double* x, int64_t j) {
  return between(j == 0 ? first_year : x[j - 1], j == k ? first_year + years : x[j]);
}

static double log_kernel(Period period, double rate) {
  return period.count * log(rate) - period.exposure * rate;
}

static double log_integral(Period period) {
  return log_factorial[period.count] - (period.count + 1) * log(period.exposure);
}

static int32_t posterior(int64_t dim, const double* x, double* log_density, void* user) {
  const int64_t k = dim / 2;
  (void)user;
  *log_density = log_factorial[k] - (double)k * log(years);
  for (int64_t j = 0; j <= k; ++j) *log_density += log(prior_rate) + log_kernel(period_of(k, x, j), x[k + j]);
  return 0;
}

static double log_density_of_rates(int64_t k, const double* x) {
  double sum = 0;
  for (int64_t j = 0; j <= k; ++j)
    sum += log_kernel(period_of(k, x, j), x[k + j]) - log_integral(period_of(k, x, j));
  return sum;
}

/* Adds a uniform change point or removes a random one, and draws all rates afresh. The Jacobian is 1. */
static int32_t birth_or_death(mcs_stream* stream, int64_t from, int64_t from_dim, const double* x, int64_t to,
                              int64_t to_dim, double* y, double* log_ratio, void* user) {
  double u;
  (void)from_dim, (void)to_dim, (void)user;
  check(mcs_draw_uniform(stream, 0, 1, 1, &u));
  if (to > from) {
    const double year = first_year + u * years;
    int64_t j = from;
    for (; j > 0 && x[j - 1] > year; --j) y[j] = x[j - 1];
    y[j] = year;
    *log_ratio = log(years / (double)to);
  } else {
    for (int64_t j = (int64_t)(u * (double)from); j < to; ++j) y[j] = x[j + 1];
    *log_ratio = log((double)from / years);
  }
  for (int64_t j = 0; j <= to; ++j) {
    const Period period = period_of(to, y, j);
    check(mcs_draw_gamma(stream, period.count + 1, 1 / period.exposure, 1, &y[to + j]));
  }
  *log_ratio += log_density_of_rates(from, x) - log_density_of_rates(to, y);
  return 0;
}

static double period_evidence(double start, double end) {
  return prior_rate * exp(log_integral(between(start, end)));
}

/* With the rates integrated out, last[i] sums over the placings whose last change point is in tenth i. */
static void probabilities_by_grid(const double* weights, double* p) {
  static double last[TENTHS], middle[TENTHS];
  double total = p[0] = weights[0] * period_evidence(first_year, first_year + years);
  for (int i = 0; i < TENTHS; ++i) middle[i] = first_year + (i + 0.5) / 10;
  for (int k = 1; k < MODELS; ++k) {
    p[k] = 0;
    for (int i = TENTHS - 1; i >= 0; --i) {
      double sum = k == 1 ? period_evidence(first_year, middle[i]) : last[i] / 2;
      for (int j = 0; j < i && k > 1; ++j) sum += last[j] * period_evidence(middle[j], middle[i]);
      last[i] = sum * k / TENTHS;
      p[k] += weights[k] * last[i] * period_evidence(middle[i], first_year + years);
    }
    total += p[k];
  }
  for (int k = 0; k < MODELS; ++k) p[k] /= total;
}

static mcs_target* model_with(int k) {
  mcs_target* model;
  check(mcs_target_create(2 * k + 1, &model));
  check(mcs_target_set_density(model, posterior, NULL));
  for (int j = 0; j < k; ++j) check(mcs_target_set_bounds(model, j, first_year, first_year + years));
  for (int j = 0; j <= k; ++j) check(mcs_target_set_bounds(model, k + j, 0, INFINITY));
  if (k > 0) check(mcs_target_set_ordered(model, 0, k));
  if (k > 0) check(mcs_target_set_name(model, 0, k, "change"));
  check(mcs_target_set_name(model, k, k + 1, "rate"));
  return model;
}

int main(void) {
  for (int d = 0; d < DISASTERS; ++d) {
    log_factorial[d + 1] = log_factorial[d] + log(d + 1);
    for (int i = tenth[d]; i <= TENTHS; ++i) ++before[i];
  }
  mcs_target *models[MODELS], *target;
  double weights[MODELS], by_grid[MODELS];
  for (int k = 0; k < MODELS; ++k) {
    models[k] = model_with(k);
    weights[k] = pow(expected_changes, k) / exp(log_factorial[k]);
  }
  check(mcs_target_from_models(MODELS, (const mcs_target* const*)models, weights, &target));
  for (int k = 1; k < MODELS; ++k) check(mcs_target_add_jump(target, k - 1, k, birth_or_death, NULL));

  mcs_stream* stream;
  mcs_options* options;
  mcs_draws *draws, *one_change;
  mcs_estimate* probabilities;
  check(mcs_stream_create(1851, 0, &stream));
  check(mcs_options_create(&options));
  check(mcs_options_set_int(options, "draws", 5000));
  check(mcs_options_set_int(options, "thin", 10));
  check(mcs_sample(target, stream, options, &draws));
  check(mcs_draws_print(draws));
  check(mcs_draws_of_model(draws, 1, &one_change));
  printf("\n");
  check(mcs_draws_print(one_change));

  int agrees = 1;
  probabilities_by_grid(weights, by_grid);
  check(mcs_draws_estimate(draws, "model_probabilities", &probabilities));
  printf("\n");
  for (int k = 0; k < MODELS; ++k) {
    double value, error;
    check(mcs_estimate_value(probabilities, k, &value, &error));
    printf("%d changes: %.4f +- %.4f (by the grid %.4f)\n", k, value, error, by_grid[k]);
    agrees = agrees && fabs(value - by_grid[k]) < 4 * error;
    mcs_target_destroy(models[k]);
  }
  mcs_estimate_destroy(probabilities);
  mcs_draws_destroy(one_change);
  mcs_draws_destroy(draws);
  mcs_options_destroy(options);
  mcs_stream_destroy(stream);
  mcs_target_destroy(target);
  return agrees ? EXIT_SUCCESS : EXIT_FAILURE;
}
