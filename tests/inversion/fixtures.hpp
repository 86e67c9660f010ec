// Distributions from C++ functions, through the C ABI.
#pragma once

#include <cmath>
#include <functional>
#include <numbers>

#include "mcsample/custom.h"
#include "support/expect.hpp"
#include "support/fit.hpp"

namespace support {

using Function = std::function<double(double)>;
inline constexpr double kInf = INFINITY;

inline double phi(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }
inline Function log_normal(double mean, double sd) {
  return [=](double x) { return -((x - mean) / sd) * ((x - mean) / sd) / 2; };
}
inline Function normal_cdf(double mean, double sd) {
  return [=](double x) { return phi((x - mean) / sd); };
}
inline Function log_sum(const Function& f, const Function& g) {
  return [=](double x) { return std::max(f(x), g(x)) + std::log1p(std::exp(-std::abs(f(x) - g(x)))); };
}

// A function that counts its calls. It must outlive a distribution that keeps its callback.
struct Counted {
  Function f;
  Function derivative = nullptr;
  int64_t points = 0;

  static int32_t batch(int64_t n, int64_t /*dim*/, const double* x, int64_t /*outputs*/, double* out,
                       void* user) {
    auto& self = *static_cast<Counted*>(user);
    self.points += n;
    for (int64_t i = 0; i < n; ++i) out[i] = self.f(x[i]);
    return 0;
  }
  static int32_t gradient(int64_t /*dim*/, const double* x, double* slope, double* out, void* user) {
    *slope = static_cast<Counted*>(user)->derivative(*x);
    return batch(1, 1, x, 1, out, user);
  }

  Owned<mcs_target> target(double lower = -kInf, double upper = kInf) {
    auto result = make<mcs_target>(mcs_target_create, 1);
    ok(derivative ? mcs_target_set_gradient(result, gradient, this)
                  : mcs_target_set_batch_density(result, batch, this));
    ok(mcs_target_set_bounds(result, 0, lower, upper));
    return result;
  }
  Owned<mcs_dist> dist(double lower = -kInf, double upper = kInf, const OptionList& settings = {}) {
    return make<mcs_dist>(mcs_dist_from_target, target(lower, upper), options(settings));
  }
};

inline mcs_status status_of(Counted density, double lower = -kInf, double upper = kInf,
                            const OptionList& settings = {}) {
  mcs_dist* dist = nullptr;
  const mcs_status status = mcs_dist_from_target(density.target(lower, upper), options(settings), &dist);
  mcs_dist_destroy(dist);
  return status;
}

inline std::vector<double> draws_of(const mcs_dist* dist, size_t n) {
  std::vector<double> out(n);
  ok(mcs_dist_draw(dist, stream(1), std::ssize(out), out.data()));
  return out;
}

// value_at(mcs_dist_cdf, dist, x)
template <class Method>
double value_at(Method method, const mcs_dist* dist, double x) {
  double out = 0;
  ok(method(dist, 1, &x, &out));
  return out;
}

inline double fact_of(const mcs_dist* dist, const char* key) {
  double out = 0;
  ok(mcs_dist_info(dist, key, &out));
  return out;
}

// The code of the first warning; 0 if there is none.
inline int32_t first_warning(const mcs_dist* dist) {
  int64_t count = 0;
  int32_t code = 0;
  ok(mcs_dist_warning_count(dist, &count));
  if (count > 0) ok(mcs_dist_warning(dist, 0, &code, 0, nullptr, nullptr));
  return code;
}

inline void expect_any_split_and_target_alike(const mcs_dist* dist) {
  const std::vector<double> whole = draws_of(dist, 100'000);
  on_each_vector_target([&](const std::string& name) {
    const auto source = stream(1);
    std::vector<double> parts(whole.size());
    for (int64_t done = 0, size = 1; done < std::ssize(parts); done += size, size = size * 7 % 601)
      ok(mcs_dist_draw(dist, source, std::min(size, std::ssize(parts) - done), &parts[done]));
    EXPECT_TRUE(parts == whole) << name;
  });
}

}  // namespace support
