// One run of annealing, from hot to cold.
#pragma once

#include <optional>

#include "mcmc/anneal_walker.hpp"
#include "random/stream.hpp"

namespace mcs {

struct Cooling {
  std::optional<double> first, last;  // temperatures; the run finds those that are not given
  double polish_share;
};

struct AnnealOutcome {
  double energy = kInfinity;
  double first_temperature = kNaN;
  double last_temperature = kNaN;
  int64_t proposed = 0;
  int64_t accepted = 0;
  int64_t nans = 0;
  double drift = 0;
};

AnnealOutcome anneal_once(AnnealWalker& walker, Stream& stream, Allowance& allowance, const Cooling& cooling);

}  // namespace mcs
