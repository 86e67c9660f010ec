// Machines that are small enough to sum over all their states.
#pragma once

#include <gtest/gtest.h>

#include <cmath>

#include "rbm/machines.hpp"

namespace support {

inline double bit(size_t state, int unit) { return static_cast<double>(state >> unit & 1); }

// Weights, then visible biases, then hidden biases.
inline Values parameters(const mcs_rbm* rbm) {
  const auto visible = units(rbm).visible;
  const auto hidden = units(rbm).hidden;
  Values all(visible * hidden + visible + hidden);
  ok(mcs_rbm_parameters(rbm, all.data(), &all[visible * hidden], &all[visible * hidden + visible]));
  return all;
}

// A random machine with its joint masses by brute force.
struct Small {
  int visible, hidden;
  Values theta;
  Owned<mcs_rbm> rbm;

  Small(int v, int h, double sd = 1)
      : visible(v), hidden(h), theta(v * h + v + h), rbm(make<mcs_rbm>(mcs_rbm_create, v, h, stream(1))) {
    ok(mcs_draw_normal(stream(7), 0, sd, std::ssize(theta), theta.data()));
    ok(mcs_rbm_set_parameters(rbm, theta.data(), &theta[v * h], &theta[v * h + v]));
  }
  size_t states() const { return size_t{1} << visible; }
  Values statistics(size_t v, size_t h) const {
    Values result;
    for (int i = 0; i < visible * hidden; ++i) result.push_back(bit(h, i / visible) * bit(v, i % visible));
    for (int k = 0; k < visible; ++k) result.push_back(bit(v, k));
    for (int j = 0; j < hidden; ++j) result.push_back(bit(h, j));
    return result;
  }
  double joint(size_t v, size_t h) const {
    return std::exp(std::inner_product(theta.begin(), theta.end(), statistics(v, h).begin(), 0.0));
  }
  double mass(size_t v) const {
    double sum = 0;
    for (size_t h = 0; h < size_t{1} << hidden; ++h) sum += joint(v, h);
    return sum;
  }
  double z() const {
    double sum = 0;
    for (size_t v = 0; v < states(); ++v) sum += mass(v);
    return sum;
  }
  // The means of the statistics, given v.
  Values expected(size_t v) const {
    Values sums(theta.size());
    const double total = mass(v);
    for (size_t h = 0; h < size_t{1} << hidden; ++h) {
      const Values terms = statistics(v, h);
      for (size_t i = 0; i < sums.size(); ++i) sums[i] += terms[i] * joint(v, h) / total;
    }
    return sums;
  }
  Values rows(size_t n, size_t period) const {
    Values result(n * visible);
    for (size_t i = 0; i < result.size(); ++i)
      result[i] = bit(i / visible % period, static_cast<int>(i % visible));
    return result;
  }
  // The draws follow the machine, given that the bits in `mask` are those of `fixed`.
  void expect_law(const Values& draws, size_t mask = 0, size_t fixed = 0) const {
    Values counts(states());
    const size_t n = draws.size() / visible;
    for (size_t i = 0; i < n; ++i) {
      size_t state = 0;
      for (int k = 0; k < visible; ++k) state |= static_cast<size_t>(draws[i * visible + k]) << k;
      ++counts[state];
    }
    double total = 0;
    for (size_t v = 0; v < states(); ++v) total += (v & mask) == fixed ? mass(v) : 0;
    for (size_t v = 0; v < states(); ++v) {
      const double mean = (v & mask) == fixed ? static_cast<double>(n) * mass(v) / total : 0;
      EXPECT_NEAR(counts[v], mean, mean > 0 ? 4.5 * std::sqrt(mean) + 2 : 0) << v;
    }
  }
};

// The first hidden unit, when on, holds all 40 visible ones off. Its bias gives that narrow mode half the
// mass.
inline Owned<mcs_rbm> two_modes(int hidden) {
  auto rbm = make<mcs_rbm>(mcs_rbm_create, 40, hidden, stream(1));
  Values weights(40 * hidden), hidden_bias(hidden);
  std::fill_n(weights.begin(), 40, -8);
  hidden_bias[0] = 40 * (std::log(2.0) - std::log1p(std::exp(-8.0)));
  ok(mcs_rbm_set_parameters(rbm, weights.data(), nullptr, hidden_bias.data()));
  return rbm;
}

}  // namespace support
