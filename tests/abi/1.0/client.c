/* A program of release 1.0, which must work unchanged with every later library.
 *   client read FOLDER    opens all that 1.0 saved there, and carries on from it
 *   client write FOLDER   how 1.0 made those files */
#include <math.h>
#include <mcsample/mcsample.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define OK(call) expect((call) == MCS_OK, mcs_last_error)
#define COUNT(array) ((int64_t)(sizeof(array) / sizeof *(array)))

static const char* folder;
static const char* subject = "";
static int writing;
static FILE* ledger;
static mcs_stream* stream;

static void expect(int holds, const char* (*why)(void)) {
  if (holds) return;
  fprintf(stderr, "%s: %s\n", subject, why());
  exit(1);
}

static const char* wrong(void) { return "a result is wrong"; }
static const char* unusable(void) { return "the file cannot be used"; }

static const char* path_of(const char* name) {
  static char path[4096];
  snprintf(path, sizeof path, "%s/%s", folder, subject = name);
  return path;
}

/* A number that the saved object held, which 1.0 wrote down. */
static void holds(double value) {
  char line[200];
  if (writing) {
    fprintf(ledger, "%.17g %s\n", value, subject);
  } else {
    expect(fgets(line, sizeof line, ledger) != NULL, unusable);
    expect(fabs(strtod(line, NULL) - value) <= 1e-12 * fabs(value), wrong);
  }
}

static void is_near(mcs_estimate* estimate, int64_t index, double exact) {
  double value = NAN, error = NAN;
  OK(mcs_estimate_value(estimate, index, &value, &error));
  expect(fabs(value - exact) <= 6 * error && error < 0.5, wrong);
  mcs_estimate_destroy(estimate);
}

static char bytes[1 << 14];

/* Writes `size` of the bytes, if that is asked for; then reads them, and returns their number. */
static int64_t through_file(const char* name, int64_t size) {
  FILE* file = fopen(path_of(name), writing ? "w+b" : "rb");
  expect(file != NULL, unusable);
  if (writing) fwrite(bytes, 1, (size_t)size, file);
  rewind(file);
  size = (int64_t)fread(bytes, 1, sizeof bytes, file);
  fclose(file);
  return size;
}

static void stream_and_accumulator(void) {
  mcs_stream* loaded = NULL;
  mcs_accumulator* sums = NULL;
  mcs_estimate* mean = NULL;
  double x[100];
  int64_t size = 0;
  OK(mcs_draw_normal(stream, 3, 1, COUNT(x), x));
  OK(mcs_stream_to_bytes(stream, sizeof bytes, bytes, &size));
  OK(mcs_stream_from_bytes(through_file("stream.bin", size), bytes, &loaded));
  OK(mcs_draw_gamma(loaded, 2.5, 1, 1, x));
  holds(x[0]);
  mcs_stream_destroy(loaded);

  OK(mcs_accumulator_create(1, &sums));
  OK(mcs_accumulator_add(sums, COUNT(x), x));
  OK(mcs_accumulator_to_bytes(sums, sizeof bytes, bytes, &size));
  mcs_accumulator_destroy(sums);
  OK(mcs_accumulator_from_bytes(through_file("accumulator.bin", size), bytes, &sums));
  OK(mcs_accumulator_estimate(sums, &mean));
  OK(mcs_estimate_value(mean, 0, &x[0], &x[1]));
  holds(x[0] + x[1]);
  is_near(mean, 0, 3);
  mcs_accumulator_destroy(sums);
}

/* Normals of mean 1, normalised. */
static int32_t bell(int64_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)user;
  *log_density = 0;
  for (int64_t i = 0; i < dim; ++i) {
    gradient[i] = 1 - x[i];
    *log_density -= gradient[i] * gradient[i] / 2 + 0.918938533204672742;
  }
  return 0;
}

static int32_t step(mcs_stream* own, int64_t dim, const double* x, double* proposal, double* log_ratio,
                    void* user) {
  (void)user;
  *log_ratio = 0;
  if (mcs_draw_normal(own, 0, 1.5, dim, proposal) != MCS_OK) return -1;
  for (int64_t i = 0; i < dim; ++i) proposal[i] += x[i];
  return 0;
}

static mcs_target* target_for(const char* method, int64_t dim) {
  mcs_target* target = NULL;
  if (strcmp(method, "reversible_jump") == 0) {
    mcs_target* models[2] = {target_for("", 1), target_for("", 2)};
    OK(mcs_target_from_models(2, (const mcs_target* const*)models, NULL, &target));
    OK(mcs_target_add_jump(target, 0, 1, NULL, NULL));
    mcs_target_destroy(models[0]);
    mcs_target_destroy(models[1]);
  } else {
    OK(mcs_target_create(dim, &target));
    OK(mcs_target_set_gradient(target, bell, NULL));
  }
  return target;
}

static mcs_options* options_for(const char* method) {
  mcs_options* options = NULL;
  mcs_dist *wide = NULL, *plane = NULL;
  OK(mcs_options_create(&options));
  OK(mcs_options_set_text(options, "method", method));
  OK(mcs_options_set_int(options, "chains", 2));
  OK(mcs_options_set_int(options, "warmup", 150));
  OK(mcs_options_set_int(options, "thin", 2));
  if (strcmp(method, "metropolis_hastings") == 0) OK(mcs_options_set_proposal(options, step, NULL));
  if (strcmp(method, "independence") == 0) {
    OK(mcs_dist_student_t(5, 1, 1, &wide));
    OK(mcs_dist_product(2, (const mcs_dist*[]){wide, wide}, &plane));
    OK(mcs_options_set_dist(options, "proposal", plane));
  }
  mcs_dist_destroy(wide);
  mcs_dist_destroy(plane);
  return options;
}

/* A checkpoint after so many steps. The second parameter's mean is 1, also under reversible jump. */
static void checkpoint(const char* method, int64_t steps) {
  static char name[64];
  mcs_target* target = target_for(method, 2);
  mcs_options* options = options_for(method);
  mcs_sampler* sampler = NULL;
  mcs_draws* draws = NULL;
  double values[200] = {0}, number = 0, error = 0;
  snprintf(name, sizeof name, "sampler_%s_%d.bin", method, (int)steps);
  const char* path = path_of(name);
  if (writing) {
    OK(mcs_sampler_create(target, stream, options, &sampler));
    OK(mcs_sampler_advance(sampler, steps));
    OK(mcs_sampler_save(sampler, path));
    mcs_sampler_destroy(sampler);
  }
  OK(mcs_sampler_load(target, path, options, &sampler));
  OK(mcs_sampler_info(sampler, "iterations", &number));
  OK(mcs_sampler_draws(sampler, &draws));
  OK(mcs_draws_values(draws, COUNT(values), values));
  for (int64_t i = 0; i < COUNT(values); ++i) number += fabs(values[i]);
  holds(number);
  mcs_draws_destroy(draws);

  OK(mcs_sampler_advance(sampler, INT64_MAX));
  OK(mcs_sampler_draws(sampler, &draws));
  OK(mcs_draws_stat(draws, 1, "mean", &number));
  OK(mcs_draws_stat(draws, 1, "mcse_mean", &error));
  expect(fabs(number - 1) < 6 * error && error < 0.2, wrong);
  mcs_draws_destroy(draws);
  mcs_sampler_destroy(sampler);
  mcs_options_destroy(options);
  mcs_target_destroy(target);
}

/* The states are independent standard normals, seen with standard normal noise. */
static int32_t initial(mcs_stream* own, const double* parameters, int64_t n, int64_t dim, double* x,
                       void* user) {
  (void)parameters, (void)user;
  return mcs_draw_normal(own, 0, 1, n * dim, x);
}

static int32_t transition(mcs_stream* own, const double* parameters, int64_t t, int64_t n, int64_t dim,
                          const double* previous, double* x, void* user) {
  (void)t, (void)previous;
  return initial(own, parameters, n, dim, x, user);
}

static int32_t observation(const double* parameters, int64_t t, const double* y, int64_t n, int64_t dim,
                           const double* x, double* log_likelihood, void* user) {
  (void)parameters, (void)t, (void)user;
  for (int64_t i = 0; i < n; ++i) log_likelihood[i] = -(*y - x[i * dim]) * (*y - x[i * dim]) / 2;
  return 0;
}

static void filter(void) {
  const double y = 1;
  mcs_state_space* model = NULL;
  mcs_options* options = NULL;
  mcs_filter* running = NULL;
  mcs_estimate* estimate = NULL;
  double value = 0;
  const char* path = path_of("filter.bin");
  OK(mcs_state_space_create(1, 1, 0, initial, transition, observation, NULL, &model));
  if (writing) {
    OK(mcs_options_create(&options));
    OK(mcs_options_set_int(options, "particles", 200));
    OK(mcs_filter_create(model, NULL, stream, options, &running));
    for (int t = 0; t < 5; ++t) OK(mcs_filter_step(running, &y));
    OK(mcs_filter_save(running, path));
    mcs_filter_destroy(running);
    mcs_options_destroy(options);
  }
  OK(mcs_filter_load(model, path, NULL, &running));
  OK(mcs_filter_info(running, "ess", &value));
  holds(value);
  OK(mcs_filter_step(running, &y));
  OK(mcs_filter_log_likelihood(running, &estimate));
  is_near(estimate, 0, 6 * (-0.25 - log(2) / 2));
  mcs_filter_destroy(running);
  mcs_state_space_destroy(model);
}

static void network(void) {
  mcs_network* net = NULL;
  mcs_estimate* marginals = NULL;
  int64_t rain = 0, wet = 0;
  const char* path = path_of("network.bif");
  if (writing) {
    OK(mcs_network_create(&net));
    OK(mcs_network_add_variable(net, "rain", 2, 0, NULL, (const double[]){0.7, 0.3}, &rain));
    OK(mcs_network_add_variable(net, "wet grass", 2, 1, &rain, (const double[]){0.2, 0.8, 0.8, 0.2}, NULL));
    OK(mcs_network_set_state_name(net, 3, ">=5 mm"));
    OK(mcs_network_write(net, path));
    mcs_network_destroy(net);
  }
  OK(mcs_network_read(path, &net));
  OK(mcs_network_find_state(net, "wet grass", ">=5 mm", &wet));
  OK(mcs_network_infer(net, 1, &wet, stream, NULL, &marginals, NULL));
  is_near(marginals, 0, 0.56 / 0.62);
  mcs_network_destroy(net);
}

static void machine(void) {
  const double rows[] = {1, 1, 0, 0, 0, 1, 1, 1, 0};
  double weights[6], energy = 0;
  mcs_rbm* rbm = NULL;
  const char* path = path_of("rbm.bin");
  if (writing) {
    OK(mcs_rbm_create(3, 2, stream, &rbm));
    OK(mcs_rbm_train(rbm, 3, rows, stream, NULL));
    OK(mcs_rbm_save(rbm, path));
    mcs_rbm_destroy(rbm);
  }
  OK(mcs_rbm_load(path, &rbm));
  OK(mcs_rbm_parameters(rbm, weights, NULL, NULL));
  OK(mcs_rbm_free_energy(rbm, 1, rows, &energy));
  holds(weights[5]);
  holds(energy);
  mcs_rbm_destroy(rbm);
}

static int32_t product(int64_t n, int64_t dim, const double* x, int64_t outputs, double* values, void* user) {
  (void)user;
  for (int64_t i = 0; i < n; ++i) values[i * outputs] = x[i * dim] * x[i * dim + 1];
  return 0;
}

/* client.py reads the draws that this writes. */
static void estimators(void) {
  mcs_target* target = target_for("", 2);
  mcs_estimate* estimate = NULL;
  mcs_draws* draws = NULL;
  mcs_options* options = options_for("nuts");
  subject = "the estimators";
  OK(mcs_integrate(2, (const double[]){0, 0}, (const double[]){1, 2}, 1, product, NULL, stream, NULL,
                   &estimate));
  is_near(estimate, 0, 1);
  OK(mcs_importance(target, NULL, 1, product, NULL, stream, NULL, &estimate, NULL));
  is_near(estimate, 0, 1);
  OK(mcs_ais(target, stream, NULL, &estimate));
  is_near(estimate, 0, 0);
  OK(mcs_options_set_int(options, "draws", 50));
  OK(mcs_sample(target, stream, options, &draws));
  OK(mcs_evidence(target, draws, stream, NULL, &estimate));
  is_near(estimate, 0, 0);
  if (writing) OK(mcs_draws_write_csv(draws, MCS_ALL_CHAINS, path_of("draws.csv")));
  expect(mcs_draw_gamma(stream, -1, 1, 0, NULL) == MCS_ERROR_ARGUMENT, wrong);
  mcs_draws_destroy(draws);
  mcs_options_destroy(options);
  mcs_target_destroy(target);
}

int main(int count, char** words) {
  const char* methods[] = {"nuts",
                           "hmc",
                           "adaptive",
                           "random_walk",
                           "slice",
                           "elliptical_slice",
                           "metropolis_hastings",
                           "independence",
                           "gibbs",
                           "reversible_jump",
                           "tempering"};
  if (count != 3) return 2;
  writing = strcmp(words[1], "write") == 0;
  folder = words[2];
  ledger = fopen(path_of("ledger.txt"), writing ? "w" : "r");
  expect(ledger != NULL, unusable);
  OK(mcs_stream_create(1, 0, &stream));
  stream_and_accumulator();
  for (int64_t m = 0; m < COUNT(methods); ++m) {
    checkpoint(methods[m], 20);
    checkpoint(methods[m], 170);
  }
  filter();
  network();
  machine();
  estimators();
  mcs_stream_destroy(stream);
  fclose(ledger);
  printf("A client of %d.%d works with %s\n", MCS_VERSION_MAJOR, MCS_VERSION_MINOR, mcs_version());
  return 0;
}
