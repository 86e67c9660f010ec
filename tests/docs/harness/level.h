/* A state-space model with exact answers. Its state starts at the parameter, and each step and each
 * observation adds a standard normal. So y is normal around the parameter, with covariance (2, 1; 1, 3). */
#include "harness.h"

static const int64_t state_dim = 1, observation_dim = 1, parameter_dim = 1, length = 2;
static const double y[] = {1, 2};
static void* const user = NULL;

static int32_t initial(mcs_stream* own, const double* p, int64_t n, int64_t dim, double* x, void* unused) {
  return mcs_draw_normal(own, p[0], 1, n, x);
}

static int32_t transition(mcs_stream* own, const double* p, int64_t t, int64_t n, int64_t dim,
                          const double* previous, double* x, void* unused) {
  const mcs_status status = mcs_draw_normal(own, 0, 1, n, x);
  for (int64_t i = 0; i < n; ++i) x[i] += previous[i];
  return status;
}

static int32_t observation(const double* p, int64_t t, const double* seen, int64_t n, int64_t dim,
                           const double* x, double* out, void* unused) {
  for (int64_t i = 0; i < n; ++i) out[i] = -pow(seen[0] - x[i], 2) / 2 - LOG_ROOT_2PI;
  return 0;
}

static inline mcs_state_space* level_model(void) {
  mcs_state_space* model = NULL;
  mcs_state_space_create(state_dim, observation_dim, parameter_dim, initial, transition, observation, user,
                         &model);
  return model;
}
