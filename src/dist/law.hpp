// What the densities, CDFs and quantiles of the scalar families share.
#pragma once

#include <algorithm>
#include <bit>
#include <cfloat>
#include <cmath>
#include <cstdint>
#include <span>

#include "base/checks.hpp"
#include "base/gamma_functions.hpp"

namespace mcs::law {

inline constexpr double kLogRootTwoPi = 0.91893853320467274178;

template <class Function>
void map(std::span<const double> x, std::span<double> out, Function function) {
  std::ranges::transform(x, out.begin(), function);
}

// All the mass at one point, where the density is infinite.
inline void point_log_density(double point, std::span<const double> x, std::span<double> out) {
  map(x, out, [=](double value) { return value == point ? kInfinity : -kInfinity; });
}

// (x - location) / scale and its inverse, which overflow only if the result does.
inline double standardised(double x, double location, double scale) {
  return std::isinf(x - location) ? 2 * ((x / 2 - location / 2) / scale) : (x - location) / scale;
}
inline double located(double z, double location, double scale) {
  const double x = location + scale * z;
  return std::isinf(x) ? 2 * (location / 2 + scale * (z / 2)) : x;
}

// ln(x / y), precise when they are close and when their ratio is out of range. They are not both 0 or
// infinite.
inline double log_ratio(double x, double y) {
  const double ratio = x / y;
  if (ratio > 0.5 && ratio < 2) return std::log1p((x - y) / y);
  return std::isnormal(ratio) ? std::log(ratio) : std::log(x) - std::log(y);
}

// scale e^x, for a positive scale that may bring e^x back into range.
inline double scaled_exp(double scale, double x) {
  return std::abs(x) < 700 ? scale * std::exp(x) : std::exp(x + std::log(scale));
}

inline Magnitude magnitude(double x) { return {x, std::log(x)}; }
inline Proportion proportion(double x) { return {magnitude(x), {1 - x, std::log1p(-x)}}; }

// The double with as many doubles between it and `low` as between it and `high`, or one fewer.
inline double middle_double(double low, double high) {
  if (low < 0 && high > 0) return 0;
  const auto sum = std::bit_cast<uint64_t>(std::abs(low)) + std::bit_cast<uint64_t>(std::abs(high));
  return low < 0 ? -std::bit_cast<double>((sum + 1) / 2) : std::bit_cast<double>(sum / 2);
}

// A law at one point, in a coordinate in which its density is log-concave.
struct Probe {
  Tails tails;
  double log_density;
};

// The point of [low, high] with these tails. Newton's method on the log of the smaller tail converges from
// anywhere, as that is concave; bisection takes over where a tail underflows. `move(x, step)` takes a step in
// the coordinate of `probe`.
template <class ProbeAt, class Move>
double solve_tails(Tails wanted, double x, double low, double high, ProbeAt probe, Move move) {
  constexpr int kNewtonSteps = 30;
  const bool from_below = wanted.below < wanted.above;
  for (int step = 0; step < kNewtonSteps + 66; ++step) {
    if (step >= kNewtonSteps || !(x > low && x < high)) x = middle_double(low, high);
    if (x == low) break;
    const Probe here = probe(x);
    const double tail = from_below ? here.tails.below : here.tails.above;
    const double overshoot = from_below ? log_ratio(tail, wanted.below) : log_ratio(wanted.above, tail);
    if (overshoot == 0) return x;
    (overshoot < 0 ? low : high) = x;
    const double next = move(x, -overshoot * std::exp(std::log(tail) - here.log_density));
    const double tolerance = std::abs(overshoot) < 1e-8 ? 1e-8 : std::abs(overshoot) < 1 ? DBL_EPSILON : -1;
    if (std::abs(next - x) < tolerance * std::abs(x)) return std::clamp(next, low, high);
    x = next;
  }
  return high;
}

}  // namespace mcs::law
