// Short ways to make and query distributions through the C ABI.
#pragma once

#include <cmath>
#include <functional>
#include <limits>
#include <numbers>
#include <span>
#include <vector>

#include "support/expect.hpp"
#include "support/fit.hpp"

namespace composite {

using namespace support;
using Values = std::vector<double>;
using Point = std::span<const double>;
using Function = std::function<double(Point)>;

inline constexpr double kInf = std::numeric_limits<double>::infinity();
inline const double kLogRootTwoPi = std::log(2 * std::numbers::pi) / 2;

template <class Constructor, class... Arguments>
Owned<mcs_dist> dist(Constructor constructor, const Arguments&... arguments) {
  return make<mcs_dist>(constructor, arguments...);
}

inline double normal_cdf(double x) { return std::erfc(-x / std::numbers::sqrt2) / 2; }

// A batch callback whose `user` is a Function.
inline int32_t each_row(int64_t n, int64_t dim, const double* x, int64_t /*outputs*/, double* out,
                        void* user) {
  for (int64_t i = 0; i < n; ++i) out[i] = (*static_cast<Function*>(user))(Point(x + i * dim, dim));
  return 0;
}

inline Owned<mcs_target> target(int64_t dim, Function& log_density, double lower = -kInf,
                                double upper = kInf) {
  auto result = make<mcs_target>(mcs_target_create, dim);
  ok(mcs_target_set_batch_density(result, each_row, &log_density));
  for (int64_t j = 0; j < dim; ++j) ok(mcs_target_set_bounds(result, j, lower, upper));
  return result;
}

inline int64_t dim_of(const mcs_dist* law) {
  int64_t dim = 0;
  ok(mcs_dist_dim(law, &dim));
  return dim;
}

inline Values draw(const mcs_dist* law, int64_t n) {
  Values x(n * dim_of(law));
  ok(mcs_dist_draw(law, stream(1), n, x.data()));
  return x;
}

inline Values column(const Values& x, size_t dim, size_t j) {
  Values result;
  for (size_t i = j; i < x.size(); i += dim) result.push_back(x[i]);
  return result;
}

inline double log_density(const mcs_dist* law, const Values& x) {
  double value = 0;
  ok(mcs_dist_log_density(law, 1, x.data(), &value));
  return value;
}

inline double cdf(const mcs_dist* law, double x) {
  double value = 0;
  ok(mcs_dist_cdf(law, 1, &x, &value));
  return value;
}

inline Values quantile(const mcs_dist* law, const Values& p) {
  Values x(p.size());
  ok(mcs_dist_quantile(law, std::ssize(p) / dim_of(law), p.data(), x.data()));
  return x;
}

inline double fact(const mcs_dist* law, const char* key) {
  double value = 0;
  ok(mcs_dist_info(law, key, &value));
  return value;
}

inline int64_t warning_count(const mcs_dist* law) {
  int64_t count = 0;
  ok(mcs_dist_warning_count(law, &count));
  return count;
}

inline Owned<mcs_dist> product(const std::vector<const mcs_dist*>& factors) {
  return dist(mcs_dist_product, std::ssize(factors), factors.data());
}

inline Owned<mcs_dist> mixture(const std::vector<const mcs_dist*>& parts, const Values& weights = {}) {
  return dist(mcs_dist_mixture, std::ssize(parts), parts.data(), weights.empty() ? nullptr : weights.data());
}

}  // namespace composite
