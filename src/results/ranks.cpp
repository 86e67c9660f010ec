#include "results/ranks.hpp"

#include <algorithm>
#include <boost/sort/pdqsort/pdqsort.hpp>
#include <cmath>

#include "base/special.hpp"

namespace mcs {

std::vector<Ranked> sort_draws(std::span<const double> values) {
  std::vector<Ranked> sorted(values.size());
  for (size_t i = 0; i < values.size(); ++i) sorted[i] = {values[i], i};
  // Comparisons of random draws cannot be predicted, so a sort without branches is the faster.
  boost::sort::pdqsort_branchless(sorted.begin(), sorted.end(),
                                  [](const Ranked& a, const Ranked& b) { return a.value < b.value; });
  return sorted;
}

std::vector<Ranked> fold(std::span<const Ranked> sorted, double centre) {
  std::vector<Ranked> folded(sorted.size());
  size_t low = 0;
  size_t high = sorted.size() - 1;
  // The farthest of the remaining values is at one end or the other.
  for (size_t i = sorted.size(); i-- > 0;) {
    const double below = centre - sorted[low].value;
    const double above = sorted[high].value - centre;
    const auto from_low = static_cast<size_t>(below > above);
    folded[i] = {std::max(below, above), sorted[high - from_low * (high - low)].position};
    low += from_low;
    high -= 1 - from_low;
  }
  return folded;
}

double quantile(std::span<const Ranked> sorted, double p) {
  const double place = p * static_cast<double>(sorted.size() - 1);
  const auto index = static_cast<size_t>(place);
  const double fraction = place - static_cast<double>(index);
  const double lower = sorted[index].value;
  const double upper = sorted[std::min(index + 1, sorted.size() - 1)].value;
  return std::clamp((1 - fraction) * lower + fraction * upper, lower, upper);
}

NormalScores::NormalScores(size_t size) : size_(size), table_(size == 0 ? 0 : 2 * size - 1) {
  for (size_t i = 0; i < size; ++i) {
    const double rank = 1 + static_cast<double>(i) / 2;
    table_[i] = normal_quantile((rank - 0.375) / (static_cast<double>(size) + 0.25));
    table_[table_.size() - 1 - i] = -table_[i];
  }
}

std::vector<double> NormalScores::of(std::span<const Ranked> sorted) const {
  std::vector<double> scores(size_);
  size_t below = 0;
  for (size_t begin = 0, end = 0; begin < sorted.size(); begin = end) {
    size_t ties = 0;
    for (; end < sorted.size() && sorted[end].value == sorted[begin].value; ++end) {
      ties += sorted[end].position < size_ ? 1 : 0;
    }
    for (size_t i = begin; i < end; ++i) {
      if (sorted[i].position < size_) scores[sorted[i].position] = table_[2 * below + ties - 1];
    }
    below += ties;
  }
  return scores;
}

}  // namespace mcs
