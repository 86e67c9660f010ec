// One Markov chain, and the interface by which a method moves and tunes a set of them.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/options.hpp"
#include "mcmc/kernel.hpp"
#include "model/free_density.hpp"
#include "model/starting_point.hpp"
#include "results/run_record.hpp"

namespace mcs {

// Aligned so that chains on different threads share no cache line.
struct alignas(128) Chain {
  size_t index;
  Stream stream;
  // All the chain's evaluations go through this one's evaluator, which counts them and enforces the limits.
  FreeDensity density;
  Point point;
  int64_t iteration = 0;           // moves made
  std::optional<Corner> corner{};  // that its random start leans towards
};

// If `work` throws, the stream goes back to where it was.
template <class Work>
void undo_on_throw(Stream& stream, Work work) {
  const uint64_t position = stream.position();
  try {
    work();
  } catch (...) {
    stream.seek(position);
    throw;
  }
}

// The sampler calls `start`, `begin` and `move` for different chains at once, and the rest while all chains
// stand still.
class Method {
 public:
  virtual ~Method() = default;

  virtual bool needs_gradient() const { return false; }
  // Gives the chain its point: `init` or, if that is empty, a usable random one.
  virtual void start(Chain& chain, std::span<const double> init, double radius);
  // Before the first move. If a callback throws here or in `move`, nothing but the stream has changed.
  virtual void begin(Chain& /*chain*/) {}
  // One iteration, with tuning during warm-up.
  virtual Transition move(Chain& chain) = 0;

  // A move that evaluates one point may offer its two halves, so that a batch callback can serve all chains
  // at once.
  virtual bool proposes() const { return false; }
  virtual std::span<const double> propose(Chain& /*chain*/) { return {}; }
  virtual Transition settle(Chain& /*chain*/, double /*log_density*/) { return {}; }

  // The iteration at which all chains must next wait for `meet`, which may share what they have learnt.
  virtual std::optional<int64_t> next_meeting() const { return std::nullopt; }
  virtual void meet(std::span<Chain> /*chains*/) {}
  // The length of warm-up, and the thinning for a user who sets none. A meeting may change them until warm-up
  // ends.
  virtual int64_t warmup() const = 0;
  virtual int64_t thinning() const { return 1; }

  // What is recorded with each draw besides its log density.
  struct Recorded {
    const char* key;
    double (*value)(const Transition&);
  };
  virtual std::span<const Recorded> recorded() const;
  // Adds the method's tuning, facts and warnings.
  virtual void report(RunRecord& record) const = 0;

  // Everything that has changed since construction. It loads into a method built from the same settings.
  virtual void persist(Archive& archive) = 0;
  // The part of that which one chain's start and moves change.
  virtual void persist_chain(size_t chain, Archive& archive) = 0;
  // Once all is loaded: refuses a state that is not that of a chain which has come so far.
  virtual void check_loaded(const Chain& /*chain*/) const {}
};

// The option "warmup", if it is set.
std::optional<int64_t> given_warmup(const Settings& settings);

}  // namespace mcs
