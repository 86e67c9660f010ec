// Reads estimates, and passes C++ functions as batch callbacks, through the C ABI.
#pragma once

#include <cmath>
#include <functional>
#include <vector>

#include "support/handles.hpp"

namespace support {

struct Value {
  double value, error;
  double z(double exact) const { return std::abs(value - exact) / error; }
};

inline Value value(const mcs_estimate* estimate, int64_t index = 0) {
  Value result{};
  ok(mcs_estimate_value(estimate, index, &result.value, &result.error));
  return result;
}

inline bool covers(const mcs_estimate* estimate, double exact, int64_t index = 0, double level = 0.95) {
  double lower = 0;
  double upper = 0;
  ok(mcs_estimate_interval(estimate, index, level, &lower, &upper));
  return lower <= exact && exact <= upper;
}

inline double info(const mcs_estimate* estimate, const char* key) {
  double result = 0;
  ok(mcs_estimate_info(estimate, key, &result));
  return result;
}

inline std::vector<double> array(const mcs_estimate* estimate, const char* key) {
  int64_t count = 0;
  ok(mcs_estimate_array(estimate, key, 0, nullptr, &count));
  std::vector<double> result(count);
  ok(mcs_estimate_array(estimate, key, count, result.data(), nullptr));
  return result;
}

inline std::vector<int32_t> warning_codes(const mcs_estimate* estimate) {
  int64_t count = 0;
  ok(mcs_estimate_warning_count(estimate, &count));
  std::vector<int32_t> codes(count);
  for (int64_t i = 0; i < count; ++i) ok(mcs_estimate_warning(estimate, i, &codes[i], 0, nullptr, nullptr));
  return codes;
}

// Pass `each_point` as the callback, and the address of a PointFunction as its user pointer.
using PointFunction = std::function<void(const double* x, double* values)>;
inline int32_t each_point(int64_t n, int64_t dim, const double* x, int64_t outputs, double* values,
                          void* user) {
  for (int64_t i = 0; i < n; ++i)
    (*static_cast<const PointFunction*>(user))(x + i * dim, values + i * outputs);
  return 0;
}

}  // namespace support
