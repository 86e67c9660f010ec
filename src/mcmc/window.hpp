// The recent warm-up draws of a chain, and what can be told from those of several chains.
#pragma once

#include <algorithm>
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
  // It keeps 512 to 1,024 draws, or more if `wanted` says so.
  explicit Window(size_t wanted = 0) : most_(static_cast<int64_t>(std::max<size_t>(1024, wanted))) {}

  // `iteration` counts the moves made, this one included.
  void add(int64_t iteration, const Point& point);
  void clear() { entries_ = {}; }

  size_t size() const { return entries_.size(); }
  // Whether it holds just the iterations that it would after so many moves.
  bool is_of(int64_t moves) const;
  size_t count_after(int64_t iteration) const;
  const Point& operator[](size_t index) const { return entries_[index].point; }

  // Of the log density over its entries from `begin`.
  double level(size_t begin = 0) const;
  double level_sd() const;

  void persist(Archive& archive, size_t dim, bool has_gradient);

 private:
  struct Entry {
    int64_t iteration;
    Point point;
  };
  int64_t next_kept(int64_t after) const;

  std::deque<Entry> entries_;
  int64_t most_;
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
