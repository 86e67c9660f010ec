// Simulated annealing over any kind of state: the temperatures, the restarts and the verdict.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>

#include "base/options.hpp"
#include "mcmc/anneal_walker.hpp"
#include "random/stream.hpp"
#include "results/estimate.hpp"

namespace mcs {

const OptionTable& anneal_options();

struct AnnealProblem {
  int64_t default_evaluations;
  int64_t shortest_run;  // that is worth making, in evaluations
  double polish_share;   // of a run's evaluations
  std::function<std::unique_ptr<AnnealWalker>(size_t run, Stream&, Allowance&)> make_walker;
};

// `best` receives the best state, and is left alone if nothing was found or the call fails.
Estimate anneal(const AnnealProblem& problem, Stream& stream, const Settings& settings,
                std::span<std::byte> best);

}  // namespace mcs
