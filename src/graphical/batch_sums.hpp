// Marginals and a normaliser from independent weighted batches, with errors from the spread between them.
#pragma once

#include <span>
#include <vector>

#include "results/estimate.hpp"

namespace mcs {

class BatchSums {
 public:
  explicit BatchSums(size_t states) : sums_(states) {}

  // A batch's log mean weight, its ESS, and its weighted share of each state.
  void add(double log_weight, double ess, std::span<const double> shares);

  const std::vector<double>& log_weights() const { return log_weights_; }
  bool has_weight() const { return total_ > 0; }
  // These need some weight.
  Estimate::Entry marginal(size_t state) const;
  Estimate::Entry log_normaliser() const;
  double effective_batches() const { return total_ * total_ / squares_; }
  double ess() const { return total_ * total_ / sample_squares_; }

 private:
  // With the batches' weights w and shares p.
  struct StateSums {
    double wp = 0;
    double w2p = 0;
    double w2p2 = 0;
  };
  void raise_shift(double shift);

  std::vector<StateSums> sums_;
  std::vector<double> log_weights_;
  double shift_ = -kInfinity;  // the largest log weight; the sums are in units of that weight
  double total_ = 0;
  double squares_ = 0;
  double sample_squares_ = 0;
};

}  // namespace mcs
