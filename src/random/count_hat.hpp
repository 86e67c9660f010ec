// The envelopes of Hörmann's transformed rejection for Poisson (PTRS) and binomial (BTRS) counts, both of
// 1993.
//
// For u uniform on (-1/2, 1/2) and s = 1/2 - |u|, the candidate is floor((2 a / s + b) u + centre). It is
// accepted if v height / (a / s^2 + b) is at most its probability, relative to that of the mode for the
// binomial. Where s >= 0.07 and v <= sure, that need not be tested.
#pragma once

#include <cmath>

namespace mcs {

// Under this mean, inversion is used instead.
inline constexpr double kLeastMeanForHat = 32;

struct CountHat {
  double a;
  double b;
  double shift;  // of the centre from the mean
  double height;
  double sure;
};

// The papers' constants are rounded, and leave the Poisson envelope slightly too low at some means. Both
// envelopes are raised by this factor, and the tests check them against the exact probabilities.
inline constexpr double kHatMargin = 1.006;

inline CountHat poisson_hat(double mean) {
  const double b = 0.931 + 2.53 * std::sqrt(mean);
  return {-0.059 + 0.02483 * b, b, 0.43, kHatMargin * (1.1239 + 1.1328 / (b - 3.4)),
          (0.9277 - 3.6224 / (b - 2)) * (1 / (kHatMargin * kHatMargin))};
}

// For p up to 1/2.
inline CountHat binomial_hat(double mean, double p) {
  const double sd = std::sqrt(mean * (1 - p));
  const double b = 1.15 + 2.53 * sd;
  return {-0.0873 + 0.0248 * b + 0.01 * p, b, 0.5, kHatMargin * (2.83 + 5.1 / b) * sd,
          (0.92 - 4.2 / b) * (1 / (kHatMargin * kHatMargin))};
}

}  // namespace mcs
