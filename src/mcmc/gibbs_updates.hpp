// The ways to update one block of a Gibbs sweep.
#pragma once

#include <memory>

#include "mcmc/chain.hpp"
#include "mcmc/gibbs_blocks.hpp"

namespace mcs {

// A chain's point in the course of a sweep. The chain takes it over only once the sweep is complete.
struct Sweep {
  Chain* chain = nullptr;
  std::vector<double> x;
  double known_log_density = 0;           // NaN until it is needed, after a draw that did not evaluate it
  const GibbsBlock* last_draw = nullptr;  // the block that made that draw

  // Refuses a point of no density.
  double log_density();
  // With one parameter at another value.
  double log_density_at(size_t parameter, double value);
};

// One block of one chain.
class BlockUpdate {
 public:
  virtual ~BlockUpdate() = default;

  // Changes the sweep, and nothing that a later move depends on.
  virtual Transition move() = 0;
  // After a complete sweep of warm-up in which it moved: learns from its latest move.
  virtual void learn() {}
  virtual void freeze() {}
  virtual void persist(Archive& /*archive*/) {}
};

// It keeps references to `block` and `sweep`, and expects to learn `lessons` times.
std::unique_ptr<BlockUpdate> make_block_update(const GibbsBlock& block, const Target& target, Sweep& sweep,
                                               int64_t lessons);

}  // namespace mcs
