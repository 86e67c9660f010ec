// Fields that are small enough to enumerate, with their exact answers.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "support/estimates.hpp"
#include "support/sampling.hpp"

namespace small_fields {

using namespace support;
using Values = std::vector<int64_t>;

struct Exact {
  double log_z = 0;
  double mean_log_product = 0;
  std::vector<double> marginals;
};

inline Exact enumerate(const Values& states, const std::function<double(const Values&)>& log_product) {
  Exact exact;
  for (const int64_t count : states) exact.marginals.resize(exact.marginals.size() + count);
  double z = 0;
  Values x(states.size());
  for (size_t carry = 0; carry < x.size();) {
    if (const double log_weight = log_product(x); std::isfinite(log_weight)) {
      const double weight = std::exp(log_weight);
      z += weight;
      exact.mean_log_product += weight * log_weight;
      for (size_t v = 0, first = 0; v < x.size(); first += states[v++])
        exact.marginals[first + x[v]] += weight;
    }
    for (carry = 0; carry < x.size() && ++x[carry] == states[carry]; ++carry) x[carry] = 0;
  }
  for (double& p : exact.marginals) p /= z;
  exact.mean_log_product /= z;
  exact.log_z = std::log(z);
  return exact;
}

inline Values lattice(const Values& sides, bool periodic) {
  int64_t count = 0;
  ok(mcs_lattice_edges(std::ssize(sides), sides.data(), periodic, 0, nullptr, &count));
  Values edges(2 * count);
  ok(mcs_lattice_edges(std::ssize(sides), sides.data(), periodic, count, edges.data(), nullptr));
  return edges;
}

inline Owned<mcs_field> ising(int64_t variables, const Values& edges, double coupling, double external = 0) {
  return make<mcs_field>(mcs_field_ising, variables, std::ssize(edges) / 2, edges.data(),
                         std::vector(edges.size() / 2, coupling).data(),
                         std::vector(variables, external).data());
}

inline Owned<mcs_draws> draw(const mcs_field* field, uint64_t seed, const OptionList& settings = {}) {
  return make<mcs_draws>(mcs_field_sample, field, stream(seed), options(settings));
}

inline Owned<mcs_estimate> log_z(const mcs_field* field, uint64_t seed, const OptionList& settings = {}) {
  return make<mcs_estimate>(mcs_field_log_partition, field, stream(seed), options(settings));
}

inline Owned<mcs_estimate> annealed(const mcs_field* field, uint64_t seed, OptionList settings = {}) {
  settings.emplace("method", "ais");
  return log_z(field, seed, settings);
}

inline Owned<mcs_estimate> marginals(const mcs_draws* draws) {
  return make<mcs_estimate>(mcs_draws_estimate, draws, "marginals");
}

template <class Result>
bool warns(const Result& result, int32_t code) {
  return std::ranges::count(warning_codes(result.get()), code) > 0;
}

inline void expect_near(const mcs_estimate* estimate, const std::vector<double>& exact) {
  EXPECT_TRUE(warning_codes(estimate).empty()) << text(mcs_estimate_summary, estimate);
  for (size_t i = 0; i < exact.size(); ++i) {
    const Value found = value(estimate, static_cast<int64_t>(i));
    EXPECT_NEAR(found.value, exact[i], 4.5 * found.error + 1e-12) << "entry " << i;
  }
}

inline void expect_log_z_both_ways(const mcs_field* field, uint64_t seed, double exact,
                                   const OptionList& settings = {}) {
  const auto summed = log_z(field, seed, settings);
  EXPECT_EQ(info(summed, "exact"), 1);
  expect_near(summed, {exact});
  expect_near(annealed(field, seed, settings), {exact});
}

}  // namespace small_fields
