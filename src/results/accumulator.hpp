// Means of a stream of samples in constant memory, with what is needed to tell whether their errors hold.
#pragma once

#include <cmath>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "base/saved_state.hpp"
#include "results/estimate.hpp"

namespace mcs {

// Central sums up to the fourth power (merged by Pébay's formulas). Long doubles keep those from overflowing.
struct Moments {
  long double count = 0;
  long double mean = 0;
  long double squares = 0;
  long double cubes = 0;
  long double fourths = 0;

  void merge(const Moments& other);
  double sd() const;
  // Of their mean, if they are independent samples.
  double squared_skewness_of_mean() const {
    return squares > 0 ? static_cast<double>(std::pow(cubes / squares, 2) / squares) : 0;
  }
};

// The largest sizes seen. What it holds does not depend on their order.
class LargestValues {
 public:
  static constexpr size_t kKept = 1001;
  // What a size must exceed to be kept.
  double floor() const { return floor_; }
  void add(double size) {
    if (size > floor_) [[unlikely]] {
      insert(size);
    }
  }
  // After this, adding `count` sizes allocates nothing.
  void make_room(size_t count) {
    const size_t needed = std::min(values_.size() + count, 2 * kKept);
    if (needed > values_.capacity()) values_.reserve(std::min(2 * needed, 2 * kKept));
  }
  // In increasing order, without zeros.
  std::vector<double> sorted() const;
  std::span<const double> unsorted() const { return values_; }

 private:
  void insert(double size);
  std::vector<double> values_;
  double floor_ = 0;
};

// The Pareto shape from which a tail has no variance.
inline constexpr double kInfiniteVariance = 0.5;

class Accumulator {
 public:
  explicit Accumulator(size_t outputs) : moments_(outputs), largest_(outputs) {}

  size_t outputs() const { return moments_.size(); }
  int64_t count() const { return static_cast<int64_t>(moments_[0].count); }
  const Moments& moments(size_t output) const { return moments_[output]; }

  // values[n][outputs], all finite. Their moments are also merged into `also`, unless it is empty.
  void add(std::span<const double> values, std::span<Moments> also = {});
  void merge(const Accumulator& other);

  // The greatest sizes of an output's values, in increasing order; and the very greatest, or 0.
  std::vector<double> largest_sizes(size_t output) const { return largest_[output].sorted(); }
  double largest_size(size_t output) const {
    const auto& sizes = largest_[output].unsorted();
    return sizes.empty() ? 0 : std::ranges::max(sizes);
  }

  // For independent samples.
  Estimate::Entry mean(size_t output) const;
  // All the means, with their checks.
  Estimate estimate() const;
  // Whether any of the first `outputs` rests on too few points for its error to hold.
  bool rests_on_few_points(size_t outputs) const;
  // Adds the warnings for the first `outputs`. `advice` ends each of them. `heaviest_safe`, if given, is the
  // limit on an output's Pareto shape.
  void check(size_t outputs, std::string_view advice, Estimate& estimate,
             const std::function<double(size_t)>& heaviest_safe = {}) const;

  std::vector<std::byte> to_bytes() const;
  static Accumulator from_bytes(std::span<const std::byte> bytes);

 private:
  bool has_few_points(size_t output) const;
  double tail_shape(size_t output) const;

  std::vector<Moments> moments_;
  std::vector<LargestValues> largest_;
};

}  // namespace mcs
