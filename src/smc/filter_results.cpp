// What a filter tells of the state and of the likelihood.
#include <algorithm>
#include <cmath>

#include "base/checks.hpp"
#include "smc/filter.hpp"
#include "smc/moments.hpp"

namespace mcs {
namespace {

// The values of one coordinate in order, with their cumulative weights.
class WeightedOrder {
 public:
  WeightedOrder(const Population& population, size_t coordinate) {
    const auto weights = population.weights().scaled();
    for (size_t i = 0; i < weights.size(); ++i) {
      const double value = population.particles()[i * population.plan().width + coordinate];
      if (weights[i] == 0) continue;
      if (std::isnan(value)) fail(Fault::model, "coordinate ", coordinate, " of particle ", i, " is NaN");
      steps_.emplace_back(value, weights[i]);
    }
    std::ranges::sort(steps_);
    for (size_t i = 1; i < steps_.size(); ++i) steps_[i].second += steps_[i - 1].second;
  }

  double quantile(double p) const {
    const double level = std::min(p, 1.0) * steps_.back().second;
    return std::ranges::lower_bound(steps_, level, {}, &Step::second)->first;
  }

 private:
  using Step = std::pair<double, double>;
  std::vector<Step> steps_;
};

}  // namespace

Facts Filter::facts() const {
  const auto particles = static_cast<double>(population_.size());
  return {{"particles", particles},
          {"steps", static_cast<double>(population_.steps())},
          {"resamplings", static_cast<double>(population_.resamplings())},
          {"ess", population_.weights().ess()},
          {"least_ess", std::min(particles, health_.least_ess())},
          {"nan_weights", static_cast<double>(population_.nans())}};
}

double Filter::fact(std::string_view key) const {
  if (key == "evaluations") return static_cast<double>(observations_ * population_.size());
  return look_up(facts(), key, "a filter has no fact", {"evaluations"});
}

Estimate Filter::blank_estimate(std::string_view subject) const {
  const char* kind = plan_.guided ? "the guided filter" : "the bootstrap filter";
  if (plan_.looks_ahead) kind = "the auxiliary filter";
  Estimate estimate{
      concat(subject, " by ", plan_.ess_threshold == 0 ? "sequential importance sampling" : kind)};
  estimate.evaluations = observations_ * static_cast<int64_t>(population_.size());
  estimate.warnings = warnings();
  estimate.facts = facts();
  return estimate;
}

Estimate Filter::log_likelihood() const {
  // Beyond this the bias exceeds the error, and is no better known than the variance.
  constexpr double kLargestError = 2;
  Estimate estimate = blank_estimate("Log likelihood");
  estimate.entries = {population_.genealogy().log_normaliser(population_.log_normaliser())};
  if (const double error = estimate.entries[0].std_error; error > kLargestError && error < kInfinity) {
    estimate.warn(
        WarningCode::few_points,
        concat("With an error of ", with_digits(error, 2), ", the log likelihood is too low by about ",
               with_digits(error * error / 2, 2), ". Use ", with_decimals(std::ceil(error * error), 0),
               " times as many particles to bring the error to 1."));
  }
  return estimate;
}

void Filter::require_particles() const {
  if (population_.steps() == 0) fail(Fault::unsupported, "the filter has no particles until its first step");
}

void Filter::add_moments(std::vector<Estimate::Entry>& means, std::vector<double>& variances) const {
  require_particles();
  for (size_t j = 0; j < model_.state_dim; ++j) {
    const auto [mean, variance, deviations] = moments_of(population_, j);
    require_finite_mean(population_.steps() - 1, j, mean);
    means.push_back(population_.genealogy().mean(mean, deviations));
    variances.push_back(variance);
  }
}

Estimate Filter::means() const {
  Estimate estimate = blank_estimate("Filtered means");
  std::vector<double> variances;
  add_moments(estimate.entries, variances);
  estimate.arrays = {{"variances", std::move(variances)}};
  return estimate;
}

// The error of the share below a quantile, mapped through the quantile function.
void Filter::quantiles(size_t coordinate, std::span<const double> p, std::span<double> out,
                       std::span<double> errors) const {
  require_particles();
  const WeightedOrder order(population_, coordinate);
  const double* x = &population_.particles()[coordinate];
  for (size_t k = 0; k < p.size(); ++k) {
    const double level = p[k];
    const double value = out[k] = order.quantile(level);
    if (errors.empty()) continue;
    const auto below = [&](size_t i) { return x[i * model_.state_dim] <= value ? 1.0 : 0.0; };
    const double share = weighted_mean(population_, below);
    const auto deviations = family_sums(population_, [&](size_t i) { return below(i) - share; });
    const double reach = population_.genealogy().mean(share, deviations).half_width(0.95);
    // The particles say nothing of what lies beyond the outermost.
    const bool inside = std::min(level, 1 - level) * population_.weights().ess() >= 1 && reach < kInfinity;
    // There is no interval to allow for the error's own uncertainty, so the error does.
    errors[k] =
        inside ? (order.quantile(level + reach) - order.quantile(level - reach)) / (2 * 1.96) : kInfinity;
  }
}

}  // namespace mcs
