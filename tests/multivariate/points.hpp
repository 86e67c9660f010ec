// Short ways to draw and evaluate points through the C ABI.
#pragma once

#include <gmock/gmock.h>

#include <limits>
#include <vector>

#include "support/expect.hpp"
#include "support/fit.hpp"

namespace support {

using Reals = std::vector<double>;
inline constexpr double kInf = std::numeric_limits<double>::infinity();

inline size_t dim_of(const mcs_dist* dist) {
  int64_t dim = 0;
  ok(mcs_dist_dim(dist, &dim));
  return dim;
}

inline Reals points(const mcs_dist* dist, size_t n, mcs_stream* random) {
  Reals out(n * dim_of(dist));
  ok(mcs_dist_draw(dist, random, static_cast<int64_t>(n), out.data()));
  return out;
}

// For the calls that give one value a point.
inline Reals evaluate(decltype(mcs_dist_cdf) call, const mcs_dist* dist, const Reals& x) {
  Reals out(x.size() / dim_of(dist));
  ok(call(dist, std::ssize(out), x.data(), out.data()));
  return out;
}

inline Reals coordinate(const Reals& x, size_t dim, size_t j) {
  Reals out;
  for (size_t i = j; i < x.size(); i += dim) out.push_back(x[i]);
  return out;
}

// Any split of a fill gives the same points and leaves the stream at the same place.
inline void expect_splits_agree(const mcs_dist* dist) {
  const Reals whole = points(dist, 700, stream(5));
  const auto random = stream(5);
  Reals pieces;
  for (const size_t n : {1, 0, 2, 7, 1, 257, 49, 383}) {
    for (const double x : points(dist, n, random)) pieces.push_back(x);
  }
  EXPECT_TRUE(pieces == whole);
}

}  // namespace support
