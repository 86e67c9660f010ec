// The variance within and between chains, and the R-hat and effective sample size that follow from it.
#pragma once

#include <vector>

#include "results/chains.hpp"

namespace mcs {

// Takes the chains as they are: splitting, ranking and scaling are the caller's. They must be finite, of a
// size whose square is too, and at least 2 long. Section 3 of Vehtari, Gelman, Simpson, Carpenter and Bürkner
// (2021, Bayesian Analysis 16).
class Mixing {
 public:
  // Shorter chains end before the first pair of lags that Geyer's rule can test.
  static constexpr size_t kLeastLengthForEss = 6;

  explicit Mixing(Chains chains);

  // NaN for constant draws; infinite if each chain is constant but they differ.
  double rhat() const;
  // NaN for constant draws or short chains. At most S log10 S, for S draws.
  double ess() { return ess_given(between_); }
  // The same if the chains' means agreed, so that it does not fall when they disagree.
  double ess_within() { return ess_given(0); }
  // The mean over the chains, each about its own mean and divided by its length.
  double autocovariance(size_t lag);

 private:
  double ess_given(double between);
  void transform_all_lags();

  size_t count_;
  size_t length_;
  std::vector<double> centred_;
  std::vector<double> autocovariances_;  // the lags known so far
  double within_ = 0;                    // the mean of the chains' variances
  double between_ = 0;                   // the variance of the chains' means
};

// The mean, summed about the first value, so that it is exact for a constant series.
double mean_of(std::span<const double> values);

}  // namespace mcs
