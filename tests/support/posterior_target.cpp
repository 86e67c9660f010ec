// Hands a posterior to the library through the C ABI.
#include "support/posterior.hpp"

namespace support {
namespace {

int32_t density_and_gradient(int64_t /*dim*/, const double* x, double* gradient, double* log_density,
                             void* user) {
  *log_density = static_cast<const Posterior*>(user)->log_density(x, gradient);
  return 0;
}

int32_t density(int64_t dim, const double* x, double* log_density, void* user) {
  return density_and_gradient(dim, x, nullptr, log_density, user);
}

}  // namespace

Owned<mcs_target> target(const Posterior& posterior, bool with_gradient) {
  auto result = make<mcs_target>(mcs_target_create, posterior.dim);
  void* user = const_cast<Posterior*>(&posterior);
  ok(with_gradient ? mcs_target_set_gradient(result, density_and_gradient, user)
                   : mcs_target_set_density(result, density, user));
  for (const auto& [i, lower, upper] : posterior.bounds) ok(mcs_target_set_bounds(result, i, lower, upper));
  for (const auto& [first, count] : posterior.ordered) ok(mcs_target_set_ordered(result, first, count));
  for (const auto& [first, count] : posterior.simplexes) ok(mcs_target_set_simplex(result, first, count));
  return result;
}

}  // namespace support
