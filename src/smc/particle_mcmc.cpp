#include "smc/particle_mcmc.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "mcmc/sampler.hpp"
#include "smc/particle_mcmc_method.hpp"
#include "smc/particle_mcmc_workers.hpp"

namespace mcs {
namespace {

// The table "sample" without "method", which here is the filter's.
const OptionTable& chain_options() {
  static const OptionTable table = [] {
    OptionTable copy = sample_options();
    std::erase_if(copy.rows, [](const OptionRow& row) { return row.key == "method"; });
    return copy;
  }();
  return table;
}

// Those that the sampler itself reads.
Options for_sampler(Options options) {
  const auto in = [](const OptionTable& table, std::string_view key) {
    return std::ranges::count(table.rows, key, &OptionRow::key) > 0;
  };
  std::erase_if(options.values, [&](const auto& entry) {
    return !in(chain_options(), entry.first) && !in(run_options(), entry.first);
  });
  return options;
}

}  // namespace

const OptionTable& particle_mcmc_options() {
  static const OptionTable table{
      "particle_mcmc",
      {int_option("max_particles", 10'000, 1, 1e12, "The most particles that warm-up may choose.")}};
  return table;
}

Draws particle_mcmc(const StateSpace& model, Target prior, std::span<const double> y, Stream& stream,
                    const Options& options) {
  for (const char* key : {"checkpoint", "checkpoint_seconds"}) {
    if (options.values.contains(key)) {
      fail(Fault::option, "option \"", key,
           R"(" is not for particle MCMC, which cannot be resumed; "output" keeps the draws as they come)");
    }
  }
  const Settings settings(options, {&chain_options(), &filter_options(), &particle_mcmc_options(),
                                    &resample_options(), &run_options()});
  if (prior.models) fail(Fault::argument, "prior is a set of models; it must be one density");
  if (prior.dim() != model.parameter_dim) {
    fail(Fault::argument, "prior has ", prior.dim(), " parameters, but the model has ", model.parameter_dim);
  }
  const MethodRow row{"particle_mcmc", {}, [&](const Settings& /*sampler's*/, const FreeDensity& density) {
                        return make_particle_method(model, y, settings, density.dim());
                      }};
  Sampler sampler(numbered_like_filters(std::move(prior), settings), stream, for_sampler(options), &row);
  sampler.advance(std::numeric_limits<int64_t>::max());
  return sampler.draws();
}

}  // namespace mcs
