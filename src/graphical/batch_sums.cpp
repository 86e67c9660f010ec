#include "graphical/batch_sums.hpp"

#include <algorithm>
#include <cmath>

#include "results/freedom.hpp"

namespace mcs {

void BatchSums::raise_shift(double shift) {
  const double scale = std::exp(shift_ - shift);
  shift_ = shift;
  total_ *= scale;
  squares_ *= scale * scale;
  sample_squares_ *= scale * scale;
  for (StateSums& sums : sums_) sums = {sums.wp * scale, sums.w2p * scale * scale, sums.w2p2 * scale * scale};
}

void BatchSums::add(double log_weight, double ess, std::span<const double> shares) {
  log_weights_.push_back(log_weight);
  if (log_weight == -kInfinity) return;
  if (log_weight > shift_) raise_shift(log_weight);
  const double w = std::exp(log_weight - shift_);
  total_ += w;
  squares_ += w * w;
  sample_squares_ += w * w / ess;
  for (size_t s = 0; s < sums_.size(); ++s) {
    const double wp = w * shares[s];
    sums_[s].wp += wp;
    sums_[s].w2p += w * wp;
    sums_[s].w2p2 += wp * wp;
  }
}

// A state that was never seen may still have a probability of a few over the ESS, so that is the least error.
Estimate::Entry BatchSums::marginal(size_t state) const {
  const auto [wp, w2p, w2p2] = sums_[state];
  const double p = wp / total_;
  const double freedom = effective_batches() - 1;
  if (freedom < 1e-3) return {p, kInfinity};
  const double scatter = std::max(0.0, w2p2 - 2 * p * w2p + p * p * squares_);
  return {p, std::max(std::sqrt(scatter / squares_ / freedom), 1.5 / ess()), std::max(freedom, 1.0)};
}

Estimate::Entry BatchSums::log_normaliser() const {
  const auto count = static_cast<double>(log_weights_.size());
  const double mean = total_ / count;
  const double value = shift_ + std::log(mean);
  if (count < 2) return {value, kInfinity};
  double squares = 0;
  double fourths = 0;
  for (const double log_weight : log_weights_) {
    const double square = std::pow(std::exp(log_weight - shift_) / mean - 1, 2);
    squares += square;
    fourths += square * square;
  }
  const double freedom = std::min(satterthwaite_freedom(squares, fourths), count - 1);
  return {value, std::max(std::sqrt(squares / count / (count - 1)), Estimate::Entry::exact(value).std_error),
          freedom};
}

}  // namespace mcs
