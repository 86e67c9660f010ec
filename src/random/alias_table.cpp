#include "random/alias_table.hpp"

#include <algorithm>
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
    : entries_(std::bit_ceil(weights.size())), column_mask_(entries_.size() - 1) {
  const int column_bits = std::countr_zero(entries_.size());
  const uint64_t full = kTotalMass >> column_bits;
  std::vector<uint64_t> masses = integer_masses(weights, entries_.size());
  std::vector<uint64_t> small;
  std::vector<uint64_t> large;
  for (uint64_t column = 0; column < entries_.size(); ++column) {
    entries_[column] = column;  // a full column is its own alias
    (masses[column] < full ? small : large).push_back(column);
  }
  while (!small.empty()) {
    const uint64_t column = small.back();
    const uint64_t donor = large.back();
    small.pop_back();
    entries_[column] = masses[column] << column_bits | donor;
    masses[donor] -= full - masses[column];
    if (masses[donor] < full) {
      large.pop_back();
      small.push_back(donor);
    }
  }
}

}  // namespace mcs
