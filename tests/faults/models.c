#include "models.h"

#include <math.h>
#include <string.h>

Calls model_calls = {.stopping = -1};

static int stops(int kind) {
  const int64_t call = __atomic_fetch_add(&model_calls.made[kind], 1, __ATOMIC_RELAXED);
  return kind == model_calls.stopping && call == model_calls.stopping_call;
}

#define MAY_STOP \
  if (stops(__COUNTER__)) return kStopResult

static double log_normal(double z) { return -z * z / 2 - 0.9189385332046727; }

static double log_joint(int64_t dim, const double* x) {
  double sum = 0;
  for (int64_t j = 0; j < dim; ++j) sum += log_normal(x[j] - 1);
  return sum;
}

static int32_t noise(mcs_stream* stream, double mean, int64_t n, double* out) {
  return -mcs_draw_normal(stream, mean, 1, n, out);
}

int32_t model_density(int64_t dim, const double* x, double* log_density, void* user) {
  MAY_STOP;
  *log_density = log_joint(dim, x);
  return 0;
}

int32_t model_gradient(int64_t dim, const double* x, double* gradient, double* log_density, void* user) {
  MAY_STOP;
  for (int64_t j = 0; j < dim; ++j) gradient[j] = 1 - x[j];
  *log_density = log_joint(dim, x);
  return 0;
}

int32_t model_batch_density(int64_t n, int64_t dim, const double* x, int64_t outputs, double* values,
                            void* user) {
  MAY_STOP;
  for (int64_t i = 0; i < n; ++i) values[i] = log_joint(dim, x + i * dim);
  return 0;
}

int32_t model_draw(mcs_stream* stream, int64_t n, int64_t dim, double* out, void* user) {
  MAY_STOP;
  return noise(stream, 1, n * dim, out);
}

int32_t model_child(mcs_stream* stream, int64_t n, int64_t count, const double* parents, double* out,
                    void* user) {
  MAY_STOP;
  return noise(stream, 1, n, out);
}

int32_t model_proposal(mcs_stream* stream, int64_t dim, const double* x, double* proposal, double* log_ratio,
                       void* user) {
  MAY_STOP;
  const int32_t result = noise(stream, 0, dim, proposal);
  for (int64_t j = 0; j < dim; ++j) proposal[j] += x[j];
  return result;
}

int32_t model_conditional(mcs_stream* stream, int64_t dim, const double* x, int64_t count, double* values,
                          void* user) {
  MAY_STOP;
  return noise(stream, 1, count, values);
}

/* Between one dimension and two. */
int32_t model_jump(mcs_stream* stream, int64_t from, int64_t from_dim, const double* x, int64_t to,
                   int64_t to_dim, double* y, double* log_ratio, void* user) {
  MAY_STOP;
  y[0] = x[0];
  const int32_t result = noise(stream, 0, to_dim - 1, y + 1);
  *log_ratio = to_dim == 2 ? -log_normal(y[1]) : log_normal(x[1]);
  return result;
}

int32_t model_derived(mcs_stream* stream, int64_t dim, const double* x, int64_t count, double* values,
                      void* user) {
  MAY_STOP;
  return noise(stream, x[0], count, values);
}

int32_t model_sink(int64_t chain, int64_t draw, int64_t count, const double* values, void* user) {
  MAY_STOP;
  return 0;
}

int32_t model_integrand(int64_t n, int64_t dim, const double* x, int64_t outputs, double* values,
                        void* user) {
  MAY_STOP;
  for (int64_t i = 0; i < n * outputs; ++i) values[i] = x[i / outputs * dim];
  return 0;
}

int32_t model_quantile(int64_t n, int64_t dim, const double* x, int64_t outputs, double* values, void* user) {
  MAY_STOP;
  for (int64_t i = 0; i < n; ++i) values[i] = 2 * x[i * dim + dim - 1];
  return 0;
}

int32_t model_cdf(int64_t n, int64_t dim, const double* x, int64_t outputs, double* values, void* user) {
  MAY_STOP;
  for (int64_t i = 0; i < n; ++i) values[i] = fmin(fmax(x[i] / 2, 0), 1);
  return 0;
}

int32_t model_flat_density(int64_t n, int64_t dim, const double* x, int64_t outputs, double* values,
                           void* user) {
  MAY_STOP;
  for (int64_t i = 0; i < n; ++i) values[i] = fabs(x[i * dim + dim - 1] - 1) <= 1 ? -log(2) : -INFINITY;
  return 0;
}

int32_t model_objective(int64_t dim, const double* x, double* value, void* user) {
  MAY_STOP;
  *value = 1 + (x[0] - 1) * (x[0] - 1) + (x[dim - 1] - 1) * (x[dim - 1] - 1);
  return 0;
}

int32_t model_energy(int64_t size, const void* state, double* energy, void* user) {
  MAY_STOP;
  if (size != sizeof(double)) return -1;
  *energy = 1 + fabs(*(const double*)state);
  return 0;
}

int32_t model_neighbour(mcs_stream* stream, int64_t size, void* state, double* energy, void* user) {
  MAY_STOP;
  const int32_t result = noise(stream, *(double*)state, 1, state);
  *energy = 1 + fabs(*(double*)state);
  return result;
}

static int32_t advance(mcs_stream* stream, double slope, int64_t n, const double* previous, double* x) {
  const int32_t result = noise(stream, 0, n, x);
  for (int64_t i = 0; previous && i < n; ++i) x[i] += slope * previous[i];
  return result;
}

int32_t model_initial(mcs_stream* stream, const double* parameters, int64_t n, int64_t dim, double* x,
                      void* user) {
  MAY_STOP;
  return noise(stream, 0, n, x);
}

int32_t model_transition(mcs_stream* stream, const double* parameters, int64_t t, int64_t n, int64_t dim,
                         const double* previous, double* x, void* user) {
  MAY_STOP;
  return advance(stream, parameters[0], n, previous, x);
}

int32_t model_observation(const double* parameters, int64_t t, const double* y, int64_t n, int64_t dim,
                          const double* x, double* log_likelihood, void* user) {
  MAY_STOP;
  for (int64_t i = 0; i < n; ++i) log_likelihood[i] = log_normal(y[0] - x[i]);
  return 0;
}

int32_t model_guide(mcs_stream* stream, const double* parameters, int64_t t, const double* y, int64_t n,
                    int64_t dim, const double* previous, double* x, double* log_ratio, void* user) {
  MAY_STOP;
  memset(log_ratio, 0, n * sizeof *log_ratio);
  return advance(stream, parameters[0], n, previous, x);
}

int32_t model_look_ahead(const double* parameters, int64_t t, const double* y, int64_t n, int64_t dim,
                         const double* x, double* guess, void* user) {
  MAY_STOP;
  for (int64_t i = 0; i < n; ++i) guess[i] = log_normal((y[0] - parameters[0] * x[i]) / 2);
  return 0;
}

int32_t model_transition_density(const double* parameters, int64_t t, int64_t n, int64_t dim,
                                 const double* previous, const double* x, double* log_density, void* user) {
  MAY_STOP;
  for (int64_t i = 0; i < n; ++i) log_density[i] = log_normal(x[i] - parameters[0] * previous[i]);
  return 0;
}

int32_t model_learn_gradient(int64_t count, const double* parameters, int64_t n, int64_t dim, const double* x,
                             double* gradient, void* user) {
  MAY_STOP;
  for (int64_t i = 0; i < n; ++i) gradient[0] += x[i * dim] - parameters[0];
  return 0;
}

int32_t model_learn_move(mcs_stream* stream, int64_t count, const double* parameters, int64_t n, int64_t dim,
                         double* x, void* user) {
  MAY_STOP;
  return noise(stream, parameters[0], n * dim, x);
}

int32_t model_learn_density(int64_t count, const double* parameters, int64_t dim, const double* x,
                            double* gradient, double* log_density, void* user) {
  MAY_STOP;
  if (gradient) gradient[0] = parameters[0] - x[0];
  *log_density = log_normal(x[0] - parameters[0]);
  return 0;
}

_Static_assert(__COUNTER__ <= kCallbackKinds, "each callback needs a counter");

int32_t model_progress(const char* stage, int64_t done, int64_t total, void* user) { return 0; }

int32_t model_gather(int64_t rank, int64_t ranks, const int64_t* sizes, const void* own, void* all,
                     void* user) {
  memcpy(all, own, sizes[rank]);
  return 0;
}

uint64_t model_next(void* user) { return 1; }

double model_uniform(void* user) { return 0.5; }
