#pragma once

#include "callback.hpp"
#include "handle.hpp"
#include "integrate/problem.hpp"
#include "mcsample/estimate.h"
#include "mcsample/target.h"
#include "results/estimate.hpp"

struct mcs_estimate : mcs::capi::Handle<mcs::capi::Kind::estimate> {
  mcs::Estimate value;
};

namespace mcs::capi {

inline Integrand integrand_of(size_t dim, int64_t outputs, mcs_batch_fn function, void* user) {
  return {require_count("outputs", outputs, 1),
          [=, function = non_null("integrand", function)](size_t n, const double* x, double* values) {
            call_user_or_stop("integrand", function, static_cast<int64_t>(n), static_cast<int64_t>(dim), x,
                              outputs, values, user);
          }};
}

}  // namespace mcs::capi
