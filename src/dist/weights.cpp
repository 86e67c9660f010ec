#include "dist/weights.hpp"

#include <algorithm>
#include <cmath>

#include "base/checks.hpp"
#include "base/portable_math.hpp"

namespace mcs {

void check_weights(std::string_view name, std::span<const double> weights) {
  const auto bad = std::ranges::find_if_not(weights, [](double w) { return std::isfinite(w) && w >= 0; });
  if (bad != weights.end()) require_non_negative(concat(name, "[", bad - weights.begin(), "]"), *bad);
  if (std::ranges::none_of(weights, [](double w) { return w > 0; })) {
    fail(Fault::argument, name, " are all zero; at least one must be positive");
  }
}

std::vector<double> weights_from_logs(std::string_view name, std::span<const double> log_weights) {
  double largest = -kInfinity;
  for (size_t i = 0; i < log_weights.size(); ++i) {
    if (!std::isless(log_weights[i], kInfinity)) {
      fail(Fault::argument, name, "[", i, "] is ", log_weights[i], "; it must be finite or minus infinity");
    }
    largest = std::max(largest, log_weights[i]);
  }
  if (largest == -kInfinity)
    fail(Fault::argument, name, " are all minus infinity; at least one must be finite");
  std::vector<double> weights(log_weights.size());
  std::ranges::transform(log_weights, weights.begin(), [&](double value) {
    return value - largest < -746 ? 0 : portable::exp(value - largest);
  });
  return weights;
}

std::vector<double> normalised(std::span<const double> weights) {
  const double largest = std::ranges::max(weights);
  std::vector<double> shares(weights.begin(), weights.end());
  double sum = 0;
  for (double& share : shares) sum += share /= largest;
  for (double& share : shares) share /= sum;
  return shares;
}

}  // namespace mcs
