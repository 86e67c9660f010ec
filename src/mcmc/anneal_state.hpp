// Annealing over the user's own states, which are bytes.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>

#include "base/options.hpp"
#include "random/stream.hpp"
#include "results/estimate.hpp"

namespace mcs {

// An unusable state has infinite energy.
struct AnnealStates {
  std::function<double(const std::byte* state)> energy;
  // Changes a state of the given energy, and gives the new energy. Empty if the move is refused.
  std::function<std::optional<double>(Stream&, std::byte* state, double energy)> neighbour;
};

// `state` holds the start, and receives the best.
Estimate anneal_state(const AnnealStates& space, std::span<std::byte> state, Stream& stream,
                      const Options& options);

}  // namespace mcs
