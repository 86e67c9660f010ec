// The evidence along a ladder of exponents, by stepping stones.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/archive.hpp"
#include "results/estimate.hpp"

namespace mcs {

// One chain's sums of likelihood^(next exponent - own exponent) on each rung, in a few long batches.
class SteppingStones {
 public:
  // The logarithms of one iteration's terms.
  void add(std::span<const double> log_terms);
  void persist(Archive& archive, size_t stones);

  // Empty until there are two batches.
  static std::optional<Estimate::Entry> log_evidence(std::span<const SteppingStones* const> chains);

 private:
  struct Batch {
    int64_t count = 0;
    std::vector<double> log_sums;

    void absorb(int64_t more, std::span<const double> log_terms);
    void persist(Archive& archive) { archive(count, log_sums); }
  };
  std::vector<Batch> batches_;
  int64_t batch_length_ = 1;
};

}  // namespace mcs
