#include "dist/composite.hpp"

#include <bit>
#include <cstdint>

#include "base/checks.hpp"

namespace mcs {
namespace {

constexpr size_t kMaxDepth = 200;
constexpr uint64_t kSign = uint64_t{1} << 63;

// Numbers the doubles in increasing order, so that 64 halvings find any of them.
uint64_t rank_of(double x) {
  const auto bits = std::bit_cast<uint64_t>(x);
  return (bits & kSign) != 0 ? kSign - (bits ^ kSign) : kSign + bits;
}

double with_rank(uint64_t rank) {
  return std::bit_cast<double>(rank < kSign ? (kSign - rank) | kSign : rank - kSign);
}

}  // namespace

void Composite::adopt(const Dist& part) {
  if (const auto* composite = dynamic_cast<const Composite*>(&part)) {
    depth_ = std::max(depth_, composite->depth_ + 1);
  }
  if (depth_ > kMaxDepth) {
    fail(Fault::argument, "this ", traits_.name, " would nest distributions more than ", kMaxDepth,
         " deep; combine many parts in one call instead");
  }
  for (const Warning& warning : part.warnings()) {
    if (std::ranges::count(warnings_, warning.text, &Warning::text) == 0) warnings_.push_back(warning);
  }
}

double add_log_densities(double a, double b) {
  return a == -kInfinity || b == -kInfinity ? -kInfinity : a + b;
}

void bisect_cdf(const Dist& dist, std::span<const double> p, std::span<const Dist::Interval> brackets,
                std::span<double> out) {
  const size_t n = p.size();
  std::vector<uint64_t> low(n);
  std::vector<uint64_t> high(n);
  for (size_t i = 0; i < n; ++i) {
    high[i] = rank_of(brackets[i].upper);
    low[i] = p[i] == 1 ? high[i] : rank_of(brackets[i].lower);  // a CDF rounds to 1 before the support ends
    if (p[i] == 0) high[i] = low[i];
  }
  std::vector<double> middles(n);
  std::vector<double> levels(n);
  for (int halving = 0; halving < 64 && low != high; ++halving) {
    for (size_t i = 0; i < n; ++i) middles[i] = with_rank(low[i] + (high[i] - low[i]) / 2);
    dist.cdf(middles, levels);
    for (size_t i = 0; i < n; ++i) {
      if (levels[i] >= p[i]) {
        high[i] = rank_of(middles[i]);
      } else {
        low[i] = std::min(rank_of(middles[i]) + 1, high[i]);
      }
    }
  }
  std::ranges::transform(high, out.begin(), with_rank);
}

}  // namespace mcs
