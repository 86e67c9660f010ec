// All the points of a run taken together, for the checks of its error bar.
#pragma once

#include <span>
#include <vector>

#include "results/accumulator.hpp"

namespace mcs {

// A map makes the values nearly equal, so that harmless bumps look like a heavy tail. Under a map a tail is
// therefore heavy only if the integrand itself also seems to grow without bound.
class PointTally {
 public:
  explicit PointTally(size_t outputs) : values_(outputs), unmapped_(outputs) {}

  const Accumulator& values() const { return values_; }
  bool rests_on_few_points() const { return values_.rests_on_few_points(values_.outputs()); }

  // values[n][outputs], each of which holds the factor jacobians[n] from a map, if that is not empty.
  void add(std::span<const double> values, std::span<const double> jacobians, std::span<Moments> also = {});
  void check(Estimate& estimate) const;
  // Whether the integrand itself seems to grow without bound.
  bool seems_to_have_a_pole(size_t output) const;

 private:
  Accumulator values_;
  std::vector<LargestValues> unmapped_;
};

}  // namespace mcs
