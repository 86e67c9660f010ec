#include "smc/particle_mcmc_workers.hpp"

#include <algorithm>

#include "base/acting_worker.hpp"
#include "base/block_runner.hpp"

namespace mcs {

size_t filter_threads(const Settings& settings) {
  return std::max<size_t>(1, settings.count("threads") / settings.count("chains"));
}

StateSpace numbered_from(size_t first, StateSpace model) {
  const auto renumber = [first](auto& callback) {
    if (first == 0 || !callback) return;
    callback = [first, inner = callback](auto&&... arguments) {
      const ActingAsWorker role(first + worker_index());
      inner(arguments...);
    };
  };
  renumber(model.draw);
  renumber(model.observation);
  renumber(model.guide);
  renumber(model.look_ahead);
  return model;
}

Target numbered_like_filters(Target prior, const Settings& settings) {
  const auto renumber = [threads = filter_threads(settings)](auto& callback) {
    if (threads == 1 || !callback) return;
    callback = [threads, inner = callback](auto&&... arguments) {
      const ActingAsWorker role(worker_index() * threads);
      return inner(arguments...);
    };
  };
  renumber(prior.density);
  renumber(prior.gradient);
  renumber(prior.batch_density);
  renumber(prior.derived);
  return prior;
}

}  // namespace mcs
