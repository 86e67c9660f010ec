// Weighted sums of a stream of samples, from which importance sampling's estimates and checks follow.
#pragma once

#include <span>
#include <vector>

#include "results/accumulator.hpp"

namespace mcs {

// A weight this far below another, in logarithms, rounds to zero beside it.
inline constexpr double kVanishingLogWeight = -745;

// Memory grows only with the Pareto tails, as the root of the count.
class WeightedSums {
 public:
  struct Method {
    bool unbiased = false;
    bool smoothed = false;
  };

  // Samples that may come in any order, not only a random one, must announce their number.
  WeightedSums(size_t outputs, Method method, size_t announced = 0);

  // log_weights[n] are finite or minus infinity, and values[n][outputs] are finite.
  void add(std::span<const double> log_weights, std::span<const double> values);

  // With their facts and warnings, but not the evaluations.
  Estimate expectations() const;
  Estimate log_ratio() const;

 private:
  // Of one output f. The unbiased estimator has the first, and the self-normalised one the others.
  struct Output {
    Moments product;             // of w f
    Moments by_w, by_w2, by_w4;  // of f, weighted by those powers
  };
  struct Sums {
    Moments weights;
    std::vector<Output> outputs;
  };
  struct Rows {
    std::vector<double> log_weights, values;
    void append(double log_weight, std::span<const double> row);
  };
  struct Largest {
    std::vector<long double> sizes;
    long double floor = 0;
  };
  // Sums over all samples, with the k of the weights.
  struct Totals {
    Sums raw, used;
    double pareto_k;
  };

  long double weight(double log_weight) const;
  void raise_shift(double shift);
  void accumulate(const Rows& rows, Sums& sums) const;
  std::span<const double> row(std::span<const double> values, size_t i) const;
  size_t tail_room() const;
  Rows sorted_tail() const;
  Totals totals() const;
  double product_k(size_t output) const;
  Estimate::Entry entry(const Sums& sums, size_t output) const;
  void describe_weights(const Totals& totals, bool check, Estimate& estimate) const;

  size_t outputs_;
  Method method_;
  size_t announced_;
  size_t count_ = 0;
  size_t positive_ = 0;
  double shift_ = -kInfinity;  // the largest log weight; the sums are in units of that weight
  Sums body_;                  // of the samples that are not in the tail
  Rows tail_;                  // the heaviest samples, which smoothing may yet change
  double tail_floor_ = -kInfinity;
  std::vector<Largest> products_;  // the largest |w f| of each output
};

}  // namespace mcs
