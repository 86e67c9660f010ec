// Order statistics of draws: quantiles, and the normal scores of their ranks.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace mcs {

struct Ranked {
  double value;
  size_t position;  // before sorting
};

// In increasing order. No value may be NaN.
std::vector<Ranked> sort_draws(std::span<const double> values);

// The distances from `centre`, in increasing order, by merging its two sides.
std::vector<Ranked> fold(std::span<const Ranked> sorted, double centre);

// Interpolated linearly (R's type 7). There must be at least one value.
double quantile(std::span<const Ranked> sorted, double p);

// Blom's scores Phi^-1((rank - 3/8) / (size + 1/4)), as a table that all quantities of a result share.
class NormalScores {
 public:
  explicit NormalScores(size_t size);

  // The scores of the values whose position is below the table's size, ranked among themselves and put back
  // in their positions. Ties share their mean rank.
  std::vector<double> of(std::span<const Ranked> sorted) const;

 private:
  size_t size_;
  std::vector<double> table_;  // for the ranks 1, 1.5, 2 and so on
};

}  // namespace mcs
