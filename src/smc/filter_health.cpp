#include "smc/filter_health.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "smc/moments.hpp"

namespace mcs {
namespace {

constexpr size_t kFewParticles = 50;
// The errors are too small if the families explain more than this share of a variance when they wear thin.
constexpr double kLongMemory = 0.5;

// Below this ESS the largest weights are too few to tell how much larger the next would be.
double collapse_level(size_t particles) {
  return std::min(200.0, std::sqrt(static_cast<double>(particles)) / 2);
}

}  // namespace

void FilterHealth::observe(const Population& population) {
  const int64_t step = population.steps() - 1;
  const double ess = population.narrowest_ess();
  const bool founded = !population.ancestors().empty() && population.genealogy().just_founded();
  for (size_t j = 0; founded && j < memories_.size(); ++j) {
    const auto [mean, variance, deviations] = moments_of(population, j);
    if (!(std::sqrt(variance) > 1e-12 * std::abs(mean) && variance < kInfinity)) continue;
    memories_[j].sum += population.genealogy().variance_between(deviations) / variance;
    ++memories_[j].count;
  }
  if (ess < least_ess_) {
    least_ess_ = ess;
    worst_step_ = step;
  }
  if (ess < collapse_level(population.size()) && collapses_++ == 0) first_collapse_ = step;
  if (first_nan_ < 0 && population.nans() > 0) first_nan_ = step;
}

std::vector<Warning> FilterHealth::warnings(const Population& population) const {
  std::vector<Warning> found;
  if (first_nan_ >= 0) {
    found.push_back(
        {WarningCode::nan_density, concat("The log weight was NaN or plus infinity for ", population.nans(),
                                          " particles, first at step ", first_nan_,
                                          ". Their weights were counted as zero. Mend the model there.")});
  }
  if (collapses_ > 0) {
    found.push_back({WarningCode::collapse,
                     concat("The weights collapsed at step ", first_collapse_,
                            collapses_ > 1 ? concat(" and at ", collapses_ - 1, " later ones") : "",
                            ": the ESS fell to ", with_digits(least_ess_, 3), " of ", population.size(),
                            " at step ", worst_step_, ". The errors may be too small. ",
                            population.plan().ess_threshold < 0.1
                                ? "Raise \"ess_threshold\", so that the particles are resampled."
                                : "Check that observation, or use more particles, a guide, or heavier tails "
                                  "in the model.")});
  }
  if (population.steps() == 0) return found;
  if (population.size() < kFewParticles) {
    found.push_back({WarningCode::few_points,
                     concat("With only ", population.size(), " particles the errors cannot be trusted. Use ",
                            kFewParticles, " or more.")});
    return found;
  }
  const auto slow =
      std::ranges::find_if(memories_, [](const Memory& m) { return m.sum > kLongMemory * m.count; });
  if (slow != memories_.end()) {
    found.push_back(
        {WarningCode::few_points,
         concat("Coordinate ", slow - memories_.begin(),
                " of the state changes so slowly that it rests on a few distant ancestors, and the errors "
                "may be too small. Use more particles or, if it is a constant, make it a parameter and use "
                "particle MCMC.")});
  }
  return found;
}

void FilterHealth::persist(Archive& archive) {
  const size_t state_dim = memories_.size();
  archive(least_ess_, worst_step_, collapses_, first_collapse_);
  archive.any_integer(first_nan_);
  archive(memories_);
  require_saved(memories_.size() == state_dim, "the filter's record is impossible");
}

}  // namespace mcs
