#include "dist/inverse_transform.hpp"

#include "callback.hpp"
#include "dist_handle.hpp"
#include "mcsample/custom.h"

using namespace mcs;
using namespace mcs::capi;

namespace {

Elementwise elementwise(std::string_view name, mcs_batch_fn function, void* user) {
  if (function == nullptr) return nullptr;
  return [=](std::span<const double> x, std::span<double> out) {
    std::ranges::fill(out, kNaN);
    call_user_or_stop(name, function, static_cast<int64_t>(x.size()), int64_t{1}, x.data(), int64_t{1},
                      out.data(), user);
  };
}

}  // namespace

mcs_status mcs_dist_from_quantile(mcs_batch_fn quantile, void* quantile_user, mcs_batch_fn log_density,
                                  void* density_user, mcs_dist** out) {
  return construct(__func__, out, [&] {
    return dist_from_quantile(elementwise("quantile", non_null("quantile", quantile), quantile_user),
                              elementwise("log density", log_density, density_user));
  });
}

mcs_status mcs_dist_from_cdf(double lower, double upper, mcs_batch_fn cdf, void* cdf_user,
                             mcs_batch_fn log_density, void* density_user, mcs_dist** out) {
  return construct(__func__, out, [&] {
    return dist_from_cdf({lower, upper}, elementwise("CDF", non_null("cdf", cdf), cdf_user),
                         elementwise("log density", log_density, density_user));
  });
}
