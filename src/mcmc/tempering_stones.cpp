#include "mcmc/tempering_stones.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/checks.hpp"
#include "base/log_sums.hpp"

namespace mcs {
namespace {

// Few, so that each is long beside the time that a point takes to cross the ladder.
constexpr size_t kMostRungBatches = 8;

}  // namespace

void SteppingStones::Batch::absorb(int64_t more, std::span<const double> log_terms) {
  count += more;
  log_sums.resize(log_terms.size(), -kInfinity);
  for (size_t k = 0; k < log_terms.size(); ++k) log_sums[k] = log_add(log_sums[k], log_terms[k]);
}

void SteppingStones::add(std::span<const double> log_terms) {
  if (batches_.size() == kMostRungBatches && batches_.back().count == batch_length_) {
    std::vector<Batch> merged(kMostRungBatches / 2);
    for (size_t b = 0; b < kMostRungBatches; ++b)
      merged[b / 2].absorb(batches_[b].count, batches_[b].log_sums);
    batches_ = std::move(merged);
    batch_length_ *= 2;
  }
  if (batches_.empty() || batches_.back().count == batch_length_)
    batches_.push_back({0, std::vector(log_terms.size(), -kInfinity)});
  batches_.back().absorb(1, log_terms);
}

void SteppingStones::persist(Archive& archive, size_t stones) {
  archive(batches_, batch_length_);
  const auto fits = [&](const Batch& b) {
    return b.log_sums.size() == stones && b.count > 0 && b.count <= batch_length_;
  };
  require_saved(
      batches_.size() <= kMostRungBatches && batch_length_ > 0 && std::ranges::all_of(batches_, fits),
      "the stepping stones are impossible");
}

// ln Z is the sum of the logarithms of the stones' means. To first order its error is the sum of their
// relative errors. That sum is taken within each batch, so its variance over the batches holds both the
// autocorrelation and the dependence between rungs.
std::optional<Estimate::Entry> SteppingStones::log_evidence(std::span<const SteppingStones* const> chains) {
  Batch all;
  double batches = 0;
  for (const SteppingStones* chain : chains) {
    for (const Batch& batch : chain->batches_) all.absorb(batch.count, batch.log_sums);
    batches += static_cast<double>(chain->batches_.size());
  }
  if (batches < 2) return std::nullopt;
  const auto count = static_cast<double>(all.count);
  double value = 0;
  for (const double log_sum : all.log_sums) value += log_sum - std::log(count);
  if (!std::isfinite(value)) return Estimate::Entry{value, kInfinity};
  double squares = 0;
  for (const SteppingStones* chain : chains) {
    for (const Batch& batch : chain->batches_) {
      double excess = 0;
      for (size_t k = 0; k < all.log_sums.size(); ++k)
        excess += std::exp(batch.log_sums[k] - all.log_sums[k]) - static_cast<double>(batch.count) / count;
      squares += excess * excess;
    }
  }
  return Estimate::Entry{value, std::sqrt(squares * batches / (batches - 1)), batches - 1};
}

}  // namespace mcs
