// Targets and calls that the tests of importance sampling share.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "support/estimates.hpp"
#include "support/expect.hpp"

namespace support {

inline const double kLogRootTwoPi = std::log(2 * std::numbers::pi) / 2;

struct Model {
  Model(int64_t dim, std::function<double(const double*)> function)
      : density(std::move(function)), target(make<mcs_target>(mcs_target_create, dim)) {
    const auto call = [](int64_t, const double* x, double* out, void* user) {
      *out = static_cast<Model*>(user)->density(x);
      return 0;
    };
    ok(mcs_target_set_density(target, call, this));
  }
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;

  std::function<double(const double*)> density;
  Owned<mcs_target> target;
};

inline double standard_normal(const double* x) { return -x[0] * x[0] / 2 - kLogRootTwoPi; }
inline double standard_cauchy(const double* x) { return -std::log(std::numbers::pi * (1 + x[0] * x[0])); }
inline void first(const double* x, double* out) { *out = x[0]; }
inline void square(const double* x, double* out) { *out = x[0] * x[0]; }
inline Owned<mcs_dist> normal(double mean, double sd) { return make<mcs_dist>(mcs_dist_normal, mean, sd); }

struct Weighed {
  Owned<mcs_estimate> mean, log_ratio;
};

inline Weighed weigh(const Model& model, const mcs_dist* proposal, PointFunction f,
                     const OptionList& settings, uint64_t seed = 1, int64_t outputs = 1) {
  mcs_estimate* mean = nullptr;
  mcs_estimate* log_ratio = nullptr;
  ok(mcs_importance(model.target, proposal, outputs, each_point, &f, stream(seed), options(settings), &mean,
                    &log_ratio));
  return {Owned<mcs_estimate>(mean), Owned<mcs_estimate>(log_ratio)};
}

inline bool warns(const mcs_estimate* estimate, int32_t code) {
  return std::ranges::count(warning_codes(estimate), code) > 0;
}

// Within four errors of the exact value, with an error below `most`, and without a warning.
inline testing::AssertionResult sound(const mcs_estimate* estimate, double exact, double most,
                                      int64_t index = 0) {
  const Value found = value(estimate, index);
  if (found.z(exact) < 4 && found.error < most && warning_codes(estimate).empty())
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << "exactly " << exact << "\n" << text(mcs_estimate_summary, estimate);
}

}  // namespace support
