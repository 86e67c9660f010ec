#include "results/mixing.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <numeric>

#include "base/checks.hpp"
#include "base/special.hpp"
#include "base/vector_ops.hpp"

namespace mcs {
namespace {

// About as many dot products as cost the same as the Fourier transforms that give every lag.
constexpr size_t kDirectLags = 512;

}  // namespace

double mean_of(std::span<const double> values) {
  if (values.empty()) return kNaN;
  const double first = values.front();
  const double sum = std::transform_reduce(values.begin(), values.end(), 0.0, std::plus(),
                                           [=](double x) { return x - first; });
  return first + sum / static_cast<double>(values.size());
}

Mixing::Mixing(Chains chains)
    : count_(chains.count), length_(chains.length()), centred_(chains.values.size()) {
  std::vector<double> means(count_);
  for (size_t c = 0; c < count_; ++c) {
    const double mean = means[c] = mean_of(chains[c]);
    std::ranges::transform(chains[c], &centred_[c * length_], [=](double x) { return x - mean; });
  }
  const double grand_mean = mean_of(means);
  for (double& mean : means) mean -= grand_mean;
  if (count_ > 1) between_ = dot(means, means) / static_cast<double>(count_ - 1);
  autocovariances_ = {dot(centred_, centred_) / static_cast<double>(centred_.size())};
  within_ = autocovariances_[0] * static_cast<double>(length_) / static_cast<double>(length_ - 1);
}

double Mixing::rhat() const { return std::sqrt((autocovariances_[0] + between_) / within_); }

double Mixing::autocovariance(size_t lag) {
  if (lag >= kDirectLags && lag >= autocovariances_.size()) transform_all_lags();
  const Chains chains{centred_, count_};
  for (size_t t = autocovariances_.size(); t <= lag; ++t) {
    double sum = 0;
    for (size_t c = 0; c < count_; ++c) sum += dot(chains[c].first(length_ - t), chains[c].subspan(t));
    autocovariances_.push_back(sum / static_cast<double>(centred_.size()));
  }
  return autocovariances_[lag];
}

void Mixing::transform_all_lags() {
  const size_t known = autocovariances_.size();
  std::vector<double> padded(std::bit_ceil(2 * length_));
  autocovariances_.resize(length_);
  for (size_t c = 0; c < count_; ++c) {
    std::fill(std::copy_n(&centred_[c * length_], length_, padded.begin()), padded.end(), 0.0);
    circular_autocovariance(padded);
    for (size_t t = known; t < length_; ++t)
      autocovariances_[t] += padded[t] / static_cast<double>(centred_.size());
  }
}

// Geyer's initial monotone sequence: sums of neighbouring autocorrelations are positive and decreasing, so
// the estimates are forced to decrease, and are cut off where they stop being positive.
double Mixing::ess_given(double between) {
  const double variance = autocovariances_[0] + between;
  if (length_ < kLeastLengthForEss || variance == 0) return kNaN;
  const auto correlation = [&](size_t lag) { return 1 - (within_ - autocovariance(lag)) / variance; };

  double even = 1;
  double pair = even + correlation(1);
  double smallest_pair = pair;
  double total = 0;
  for (size_t lag = 0; pair > 0 && lag + 5 < length_;) {
    smallest_pair = std::min(smallest_pair, pair);
    total += smallest_pair;
    lag += 2;
    even = correlation(lag);
    pair = even + correlation(lag + 1);
  }
  // The last even lag averages two ways of ending the sum, which steadies it for antithetic chains.
  const double time = -1 + 2 * total + (even > 0 || pair >= 0 ? even : 0);
  const auto draws = static_cast<double>(centred_.size());
  return draws / std::max(time, 1 / std::log10(draws));
}

}  // namespace mcs
