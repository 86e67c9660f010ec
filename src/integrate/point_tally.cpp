#include "integrate/point_tally.hpp"

#include <cmath>

#include "integrate/run.hpp"

namespace mcs {
namespace {

constexpr size_t kTop = 30;

// By Hill's estimate of the tail's shape from the very largest values, which level off if there is a ceiling.
bool seems_bounded(const std::vector<double>& largest) {
  constexpr double kLargestShape = 0.25;
  if (largest.size() <= kTop) return false;
  double sum = 0;
  for (const double x : std::span(largest).last(kTop))
    sum += std::log(x / largest[largest.size() - kTop - 1]);
  return sum < kLargestShape * kTop;
}

}  // namespace

void PointTally::add(std::span<const double> values, std::span<const double> jacobians,
                     std::span<Moments> also) {
  values_.add(values, also);
  for (size_t k = 0; k < unmapped_.size(); ++k) {
    for (size_t i = 0; i < jacobians.size(); ++i) {
      const double size = std::abs(values[i * unmapped_.size() + k]);
      if (size > unmapped_[k].floor() * jacobians[i]) unmapped_[k].add(size / jacobians[i]);
    }
  }
}

bool PointTally::seems_to_have_a_pole(size_t output) const {
  const std::vector<double> largest = unmapped_[output].sorted();
  return largest.size() > kTop && !seems_bounded(largest);
}

void PointTally::check(Estimate& estimate) const {
  values_.check(values_.outputs(), kIntegrationAdvice, estimate, [&](size_t k) {
    const std::vector<double> largest = unmapped_[k].sorted();
    // A map also hides the start of a real tail, so less of one is enough.
    return largest.empty() ? kInfiniteVariance : seems_bounded(largest) ? kInfinity : kInfiniteVariance / 3;
  });
}

}  // namespace mcs
