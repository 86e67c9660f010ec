#include "random/alias_table.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace mcs {
namespace {

constexpr uint64_t kTotalMass = uint64_t{1} << 63;

// The weights as integers that sum to kTotalMass. What rounding leaves over, of either sign, goes to the
// largest.
std::vector<uint64_t> integer_masses(std::span<const double> weights, size_t columns) {
  const auto largest = std::ranges::max_element(weights);
  double sum = 0;
  double lost = 0;  // Kahan's compensation
  for (const double weight : weights) {
    const double term = weight / *largest - lost;
    const double next = sum + term;
    lost = (next - sum) - term;
    sum = next;
  }
  std::vector<uint64_t> masses(columns);
  std::ranges::transform(weights, masses.begin(), [&](double weight) {
    return static_cast<uint64_t>(weight / *largest / sum * 0x1p63);
  });
  masses[largest - weights.begin()] +=
      kTotalMass - std::accumulate(masses.begin(), masses.end(), uint64_t{0});
  return masses;
}

}  // namespace

// Vose's construction, which is exact in integers.
AliasTable::AliasTable(std::span<const double> weights)
    : entries_(integer_masses(weights, std::bit_ceil(weights.size()))), column_mask_(entries_.size() - 1) {
  const int column_bits = std::countr_zero(entries_.size());
  const uint64_t full = kTotalMass >> column_bits;
  // An entry holds its column's mass until the column is settled. The columns that are short of full are
  // stacked from the front of one array, and the others from its back.
  const size_t columns = entries_.size();
  std::array<size_t, 256> few;  // NOLINT(*-member-init): written before it is read
  std::vector<size_t> many(columns > few.size() ? columns : 0);
  size_t* stacks = many.empty() ? few.data() : many.data();
  size_t small = 0;
  size_t large = columns;
  for (size_t column = 0; column < columns; ++column) {
    const size_t is_short = entries_[column] < full ? 1 : 0;  // unpredictable, so there is no branch
    stacks[small] = stacks[large - 1] = column;
    small += is_short;
    large -= 1 - is_short;
  }
  while (small > 0) {
    const size_t column = stacks[--small];
    const size_t donor = stacks[large];
    entries_[donor] -= full - entries_[column];
    entries_[column] = entries_[column] << column_bits | donor;
    if (entries_[donor] < full) stacks[small++] = stacks[large++];
  }
  for (; large < columns; ++large) entries_[stacks[large]] = stacks[large];  // a full column is its own alias
}

}  // namespace mcs
