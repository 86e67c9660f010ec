// The recent warm-up draws of a chain, and what can be told from those of several chains.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "mcmc/kernel.hpp"
#include "mcmc/metric_fit.hpp"

namespace mcs {

// Holds the later half of the iterations so far, thinned where they would be more than a fit can use.
class Window {
 public:
  // `iteration` counts the moves made, this one included.
  void add(int64_t iteration, const Point& point);
  void clear() { entries_ = {}; }

  size_t size() const { return entries_.size(); }
  const Point& operator[](size_t index) const { return entries_[index].point; }

  // Of the log density over its entries from `begin`.
  double level(size_t begin = 0) const;
  double level_sd() const;

 private:
  struct Entry {
    int64_t iteration;
    Point point;
  };
  std::deque<Entry> entries_;
};

// These take windows of one size.

Deviations deviations(std::span<const Window* const> windows);

// Cuts each window in two, and compares the variance between the halves' means with that within them. The
// result is the largest ratio over the coordinates and the log density: about 1 / (effective draws in a
// half).
double disagreement(std::span<const Window* const> windows);

// Whether, over the last `count` draws, successive ones are negatively correlated on the whole and clearly
// positively in no coordinate.
bool is_antithetic(std::span<const Window* const> windows, size_t count);

}  // namespace mcs
