// Independent randomisations of one point set. The spread of their means gives the error.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "integrate/point_tally.hpp"
#include "integrate/run.hpp"
#include "integrate/vegas_map.hpp"

namespace mcs {

// Fills u[n][dim] with the points of one replicate from index `first`. It is called from many threads.
using PointSet = std::function<void(size_t replicate, uint64_t first, std::span<double> u)>;

// Scrambled Sobol points, for up to `points` in each replicate.
PointSet sobol_replicates(Run& run, size_t replicates, uint64_t points);

class Replicates {
 public:
  // Sees the values of consecutive points of a replicate.
  using Observer = std::function<void(size_t replicate, uint64_t first, std::span<const double> values)>;

  // `map` may be null.
  Replicates(Run& run, size_t count, PointSet points, const VegasMap* map);

  // Brings each replicate to this many points. Returns false if the run has been interrupted, in which case
  // they may have fewer, but some, and all the same number.
  bool extend(const char* stage, uint64_t points, const Observer& observer = {});

  uint64_t length() const { return length_; }
  const Accumulator& all_points() const { return all_.values(); }
  std::vector<Estimate::Entry> entries() const;
  // Whether a tolerance is met by an error that can be trusted.
  bool meets_tolerance() const;
  Estimate estimate(std::string title) const;

 private:
  Run& run_;
  size_t count_;
  PointSet points_;
  const VegasMap* map_;
  uint64_t length_ = 0;
  std::vector<Moments> parts_;  // [replicate][output]
  PointTally all_;
};

}  // namespace mcs
