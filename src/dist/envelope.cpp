#include "dist/envelope.hpp"

#include <algorithm>

#include "base/checks.hpp"
#include "dist/target_batch.hpp"

namespace mcs {

double Candidates::log_ratio(size_t i) const {
  return log_target[i] == -kInfinity || log_proposal[i] == kInfinity ? -kInfinity
                                                                     : log_target[i] - log_proposal[i];
}

double Candidates::least_log_ratio(size_t i) const {
  const double ratio = log_ratio(i);
  return std::isinf(ratio) ? ratio
                           : ratio - 1e-13 * std::abs(log_target[i]) - 1e-13 * std::abs(log_proposal[i]);
}

Candidates Envelope::evaluate(Matrix points) const {
  const size_t count = points.rows();
  Candidates result{std::move(points), std::vector<double>(count), std::vector<double>(count)};
  proposal->log_density(result.points.values(), result.log_proposal);
  // The target never sees what the proposal cannot give, such as a fraction in place of a count.
  std::vector<double> possible = result.points.values();
  for (size_t i = 0; i < count; ++i) {
    if (!(result.log_proposal[i] > -kInfinity)) possible[i * target.dim()] = kNaN;
  }
  result.nans = log_densities_within(target, possible, result.log_target);
  return result;
}

Candidates Envelope::propose(Stream& stream, size_t count) const {
  Matrix points(count, target.dim());
  proposal->draw(stream, {points.data(), points.values().size()});
  return evaluate(std::move(points));
}

void check_coverage(const Envelope& envelope, const Candidates& pilot) {
  // A density this far under the peak's, in logarithms, is too little to miss.
  constexpr double kNegligible = 20;
  const auto peak = std::ranges::max_element(pilot.log_target);
  if (envelope.proposal->traits().discrete || *peak == -kInfinity) return;
  const auto centre = pilot.points.row(peak - pilot.log_target.begin());
  std::vector<double> point(centre.begin(), centre.end());
  for (size_t j = 0; j < point.size(); ++j) {
    const auto [lower, upper] = envelope.proposal->support(j);
    for (const double end : {lower, upper}) {
      if (std::isinf(end)) continue;
      // A little way out, so that ends which differ from the target's by rounding pass.
      const double step = 1e-9 * (std::abs(end) + std::abs(centre[j] - end));
      point[j] = end == lower ? end - step : end + step;
      double beyond = 0;
      log_densities_within(envelope.target, point, {&beyond, 1});
      if (beyond > *peak - kNegligible) {
        fail(Fault::model, "the target has mass at ", std::span<const double>(point),
             ", but the proposal keeps ", envelope.target.describe(j), " from ", lower, " to ", upper,
             "; use a wider proposal, or give the target these bounds if it is meant to end there");
      }
    }
    point[j] = centre[j];
  }
}

}  // namespace mcs
