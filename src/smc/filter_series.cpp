#include "smc/filter_series.hpp"

#include <algorithm>
#include <utility>

#include "base/progress.hpp"
#include "results/common_warnings.hpp"

namespace mcs {

const OptionTable& series_options() {
  static const OptionTable table{
      "filter.series",
      {closed(reals_option("probabilities", 0, 1,
                           "Those at which each step's quantiles are wanted. They cost a sort a step."))}};
  return table;
}

FilteredSeries filter_series(const StateSpace& model, std::span<const double> parameters,
                             std::span<const double> y, bool wants_means, Stream& stream,
                             const Options& options) {
  const Settings settings(options,
                          {&filter_options(), &series_options(), &resample_options(), &run_options()});
  const auto p = settings.reals("probabilities");
  Filter filter(model, parameters, filter_plan(model, settings), stream);
  BlockRunner runner(std::min(settings.count("threads"), filter.population().blocks()));
  Monitor monitor(settings);
  const Monitor::Running running(monitor);

  const size_t length = y.size() / model.observation_dim;
  std::vector<Estimate::Entry> means;
  std::vector<double> variances;
  std::vector<double> quantiles;
  std::vector<double> increments;
  std::vector<double> ess;
  for (size_t t = 0; t < length && !monitor.should_stop(); ++t) {
    increments.push_back(filter.step(runner, y.subspan(t * model.observation_dim, model.observation_dim)));
    ess.push_back(filter.population().weights().ess());
    if (wants_means) filter.add_moments(means, variances);
    for (size_t j = 0; wants_means && !p.empty() && j < model.state_dim; ++j) {
      quantiles.resize(quantiles.size() + p.size());
      filter.quantiles(j, p, std::span(quantiles).last(p.size()), {});
    }
    monitor.report("filtering", std::ssize(ess), static_cast<int64_t>(length));
  }

  FilteredSeries result{filter.blank_estimate("Filtered means"), filter.log_likelihood()};
  if (ess.size() < length) {
    for (Estimate* estimate : {&result.means, &result.log_likelihood})
      warn_of_interruption(estimate->warnings, monitor.interruption(),
                           concat(ess.size(), " of ", length, " steps"));
  }
  result.means.entries = std::move(means);
  result.means.arrays = {{"variances", std::move(variances)}};
  if (!p.empty()) result.means.arrays.emplace_back("quantiles", std::move(quantiles));
  result.log_likelihood.arrays = {{"increments", std::move(increments)}, {"ess", std::move(ess)}};
  return result;
}

}  // namespace mcs
