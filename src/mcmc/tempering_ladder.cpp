#include "mcmc/tempering_ladder.hpp"

#include <algorithm>
#include <cmath>

namespace mcs {
namespace {

constexpr double kLeastExponent = 1e-300;

}  // namespace

std::vector<double> geometric_ladder(double first, size_t rungs) {
  std::vector<double> exponents(rungs, 0.0);
  for (size_t k = 1; k + 1 < rungs; ++k) {
    exponents[k] = std::pow(std::max(first, kLeastExponent),
                            static_cast<double>(rungs - 1 - k) / static_cast<double>(rungs - 2));
  }
  exponents.back() = 1;
  return exponents;
}

// The cumulative rejection is inverted piece by piece, linearly in the exponent's logarithm. The first piece
// starts at 0, so it is a power law, which falls faster the nearer its rejection rate is to saturation.
std::vector<double> equalised_ladder(std::span<const double> exponents, std::span<const double> rejections,
                                     size_t rungs) {
  constexpr double kLeastRejection = 1e-3;
  std::vector<double> cumulative = {0};
  for (const double rate : rejections)
    cumulative.push_back(cumulative.back() + std::max(rate, kLeastRejection));
  std::vector<double> next(rungs, 0.0);
  size_t gap = 0;
  for (size_t k = 1; k + 1 < rungs; ++k) {
    const double wanted = cumulative.back() * static_cast<double>(k) / static_cast<double>(rungs - 1);
    while (gap + 1 < rejections.size() && cumulative[gap + 1] < wanted) ++gap;
    const double share = (wanted - cumulative[gap]) / (cumulative[gap + 1] - cumulative[gap]);
    const double exponent = gap == 0 ? exponents[1] * std::pow(share, 1 / std::max(1 - rejections[0], 0.05))
                                     : exponents[gap] * std::pow(exponents[gap + 1] / exponents[gap], share);
    next[k] = std::clamp(exponent, kLeastExponent, 1.0);
  }
  next.back() = 1;
  return next;
}

}  // namespace mcs
