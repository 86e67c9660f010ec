// Machines and data for the RBM's tests and benchmark.
#pragma once

#include <numeric>
#include <vector>

#include "support/estimates.hpp"

namespace support {

using Values = std::vector<double>;

// Rows of 64 pixels: the first 1,400 are for training, and the other 397 are unseen.
inline constexpr int kDigits = 1797, kSeenDigits = 1400;
inline Values digits(int first, int end) {
  static constexpr uint64_t kBits[] = {
#include "../../examples/data/digits.inc"
  };
  Values rows;
  for (int i = 64 * first; i < 64 * end; ++i)
    rows.push_back(static_cast<double>(kBits[i / 64] >> i % 64 & 1));
  return rows;
}

struct Units {
  size_t visible, hidden;
};
inline Units units(const mcs_rbm* rbm) {
  int64_t visible = 0;
  int64_t hidden = 0;
  ok(mcs_rbm_shape(rbm, &visible, &hidden));
  return {static_cast<size_t>(visible), static_cast<size_t>(hidden)};
}

// 0 if there is none.
inline int32_t warning_code(const mcs_rbm* rbm) {
  int64_t count = 0;
  int32_t code = 0;
  ok(mcs_rbm_warning_count(rbm, &count));
  if (count > 0) ok(mcs_rbm_warning(rbm, 0, &code, 0, nullptr, nullptr));
  return code;
}

inline double fact(const mcs_rbm* rbm, const char* key) {
  double result = 0;
  ok(mcs_rbm_info(rbm, key, &result));
  return result;
}

inline Owned<mcs_rbm> trained(const Values& data, int visible, int hidden, const OptionList& list = {},
                              uint64_t seed = 1) {
  const auto random = stream(seed);
  auto rbm = make<mcs_rbm>(mcs_rbm_create, visible, hidden, random);
  ok(mcs_rbm_train(rbm, std::ssize(data) / visible, data.data(), random, options(list)));
  return rbm;
}

inline Owned<mcs_estimate> log_partition(const mcs_rbm* rbm, const OptionList& list = {}, uint64_t seed = 2) {
  return make<mcs_estimate>(mcs_rbm_log_partition, rbm, stream(seed), options(list));
}

inline double mean_log_likelihood(const mcs_rbm* rbm, const Values& data) {
  Values energies(data.size() / units(rbm).visible);
  ok(mcs_rbm_free_energy(rbm, std::ssize(energies), data.data(), energies.data()));
  return -std::reduce(energies.begin(), energies.end()) / static_cast<double>(energies.size()) -
         value(log_partition(rbm)).value;
}

}  // namespace support
