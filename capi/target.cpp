#include <algorithm>

#include "callback.hpp"
#include "model/gradient_check.hpp"
#include "stream_handle.hpp"
#include "target_handle.hpp"

using namespace mcs;
using namespace mcs::capi;

namespace {

Target& target_of(mcs_target* target) { return checked("target", target).value; }

}  // namespace

mcs_status mcs_target_create(int64_t dim, mcs_target** out) {
  return construct(__func__, out, [&] { return Target(require_count("dim", dim, 1)); });
}

void mcs_target_destroy(mcs_target* target) { destroy(target); }

mcs_status mcs_target_set_density(mcs_target* target, mcs_density_fn density, void* user) {
  return guarded(__func__, [&] {
    const auto dim = static_cast<int64_t>(target_of(target).dim());
    target_of(target).density = [dim, function = non_null("density", density), user](const double* x) {
      double value = kNaN;
      return usable("density", call_user("density", function, dim, x, &value, user), x, dim) ? value
                                                                                             : -kInfinity;
    };
  });
}

mcs_status mcs_target_set_gradient(mcs_target* target, mcs_gradient_fn gradient, void* user) {
  return guarded(__func__, [&] {
    const auto dim = static_cast<int64_t>(target_of(target).dim());
    target_of(target).gradient = [dim, function = non_null("gradient", gradient), user](const double* x,
                                                                                        double* out) {
      double value = kNaN;
      return usable("gradient", call_user("gradient", function, dim, x, out, &value, user), x, dim)
                 ? value
                 : -kInfinity;
    };
  });
}

mcs_status mcs_target_set_batch_density(mcs_target* target, mcs_batch_fn density, void* user) {
  return guarded(__func__, [&] {
    const auto dim = static_cast<int64_t>(target_of(target).dim());
    target_of(target).batch_density = [dim, function = non_null("density", density), user](
                                          size_t n, const double* x, double* out) {
      std::fill_n(out, n, kNaN);
      call_user_or_stop("batch density", function, static_cast<int64_t>(n), dim, x, int64_t{1}, out, user);
    };
  });
}

mcs_status mcs_target_set_name(mcs_target* target, int64_t first, int64_t count, const char* name) {
  return guarded(__func__, [&] { target_of(target).names.set(first, count, text_argument("name", name)); });
}

mcs_status mcs_target_set_bounds(mcs_target* target, int64_t parameter, double lower, double upper) {
  return guarded(__func__, [&] { target_of(target).set_bounds(parameter, lower, upper); });
}

mcs_status mcs_target_set_ordered(mcs_target* target, int64_t first, int64_t count) {
  return guarded(__func__, [&] { target_of(target).add_block(Block::Kind::ordered, first, count); });
}

mcs_status mcs_target_set_simplex(mcs_target* target, int64_t first, int64_t count) {
  return guarded(__func__, [&] { target_of(target).add_block(Block::Kind::simplex, first, count); });
}

mcs_status mcs_target_set_derived(mcs_target* target, int64_t count, mcs_derived_fn derived, void* user) {
  return guarded(__func__, [&] {
    Target& model = target_of(target);
    const auto dim = static_cast<int64_t>(model.dim());
    Names names("derived", require_count("count", count, 1));
    model.derived = [dim, function = non_null("derived", derived), user](Stream& stream, const double* x,
                                                                         std::span<double> values) {
      mcs_stream lent = lend(stream);
      std::ranges::fill(values, kNaN);
      const int32_t result =
          call_user("derived", function, &lent, dim, x, std::ssize(values), values.data(), user);
      if (!usable("derived", result, x, dim)) std::ranges::fill(values, kNaN);
    };
    if (names.size() != model.derived_names.size()) model.derived_names = std::move(names);
  });
}

mcs_status mcs_target_set_derived_name(mcs_target* target, int64_t first, int64_t count, const char* name) {
  return guarded(__func__,
                 [&] { target_of(target).derived_names.set(first, count, text_argument("name", name)); });
}

mcs_status mcs_target_check_gradient(const mcs_target* target, const double* x, int64_t* wrong) {
  return guarded(__func__, [&] {
    store_optional(wrong, -1);
    const Target model = checked("target", target).value;  // a copy, which its callbacks cannot change
    if (const auto fault = check_gradient(model, {x, x == nullptr ? 0 : model.dim()})) {
      store_optional(wrong, fault->worst);
      fail(Fault::model, fault->text);
    }
  });
}
