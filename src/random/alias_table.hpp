// Walker's alias method: one word and one look-up for a draw from any finite distribution.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace mcs {

// The table has 2^b columns. A word's low b bits pick the column and its other bits the side. An entry packs
// the threshold above the alias, so that one comparison decides. Probabilities are multiples of 2^-63, and a
// weight of zero is never drawn.
class AliasTable {
 public:
  // The weights are finite, not negative and not all zero.
  explicit AliasTable(std::span<const double> weights);

  uint64_t operator()(uint64_t word) const {
    const uint64_t column = word & column_mask_;
    const uint64_t entry = entries_[column];
    return (word >> 1 | column_mask_) < entry ? column : entry & column_mask_;
  }

  const uint64_t* entries() const { return entries_.data(); }
  uint64_t column_mask() const { return column_mask_; }

 private:
  std::vector<uint64_t> entries_;
  uint64_t column_mask_;
};

}  // namespace mcs
