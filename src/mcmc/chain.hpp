// One Markov chain, and the interface by which a method moves and tunes a set of them.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/block_runner.hpp"
#include "mcmc/kernel.hpp"
#include "model/free_density.hpp"
#include "results/run_record.hpp"

namespace mcs {

// Aligned so that chains on different threads share no cache line.
struct alignas(128) Chain {
  size_t index;
  Stream stream;
  FreeDensity density;
  Point point;
  int64_t iteration = 0;  // moves made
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

// The sampler calls `begin` and `move` for different chains at once, and the rest while all chains stand
// still.
class Method {
 public:
  virtual ~Method() = default;

  // Before the first move. If a callback throws here or in `move`, nothing but the stream has changed.
  virtual void begin(Chain& chain) = 0;
  // One iteration, with tuning during warm-up.
  virtual Transition move(Chain& chain) = 0;

  // The iteration at which all chains must next wait for `meet`, which may share what they have learnt.
  virtual std::optional<int64_t> next_meeting() const = 0;
  virtual void meet(std::span<Chain> chains) = 0;
  // The length of warm-up, which a meeting may change.
  virtual int64_t warmup() const = 0;

  // What is recorded with each draw besides its log density.
  struct Recorded {
    const char* key;
    double (*value)(const Transition&);
  };
  virtual std::span<const Recorded> recorded() const = 0;
  // Adds the method's name, tuning, facts and warnings.
  virtual void report(RunRecord& record) const = 0;
};

}  // namespace mcs
