// The bootstrap, guided and auxiliary particle filters.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "base/options.hpp"
#include "smc/filter_health.hpp"
#include "smc/population.hpp"
#include "smc/state_space.hpp"

namespace mcs {

// The keys "method", "particles" and "ess_threshold".
const OptionTable& filter_options();

struct FilterPlan {
  size_t particles;
  Resampling resampling;
  double ess_threshold;
  bool guided;
  bool looks_ahead;
  // Without them it gives no estimates, only the population's own numbers.
  bool tracks_errors = true;
};

// From the tables "filter" and "resample". Refuses a method for which the model lacks a callback.
FilterPlan filter_plan(const StateSpace& model, const Settings& settings);

class Filter {
 public:
  // Takes two words from `stream`.
  Filter(StateSpace model, std::span<const double> parameters, const FilterPlan& plan, Stream& stream);

  // Returns ln p(y | the earlier observations). If that is minus infinity, or a callback throws, the filter
  // is as it was.
  double try_step(BlockRunner& runner, std::span<const double> y);
  // Likewise, but minus infinity is an error.
  double step(BlockRunner& runner, std::span<const double> y);

  const StateSpace& model() const { return model_; }
  const Population& population() const { return population_; }

  // In filter_results.cpp. Only the first three may be called before the first step.
  double fact(std::string_view key) const;
  std::vector<Warning> warnings() const { return health_.warnings(population_); }
  Estimate log_likelihood() const;
  Estimate means() const;
  // The means and variances, appended.
  void add_moments(std::vector<Estimate::Entry>& means, std::vector<double>& variances) const;
  // `errors` may be empty.
  void quantiles(size_t coordinate, std::span<const double> p, std::span<double> out,
                 std::span<double> errors) const;
  void require_particles() const;
  // An estimate with no values yet, but this filter's facts and warnings.
  Estimate blank_estimate(std::string_view subject) const;

  // In filter_saving.cpp. `options` may repeat the saved ones, and set those of the table "run".
  std::vector<std::byte> to_bytes() const;
  static Filter from_bytes(const StateSpace& model, std::span<const std::byte> bytes, const Options& options);

 private:
  Facts facts() const;
  void persist(Archive& archive);

  StateSpace model_;
  std::vector<double> parameters_;
  FilterPlan plan_;
  Stream stream_;  // gives each step its family of streams
  Population population_;
  FilterHealth health_;
  int64_t observations_ = 0;
};

}  // namespace mcs
