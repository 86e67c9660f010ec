// What the integration methods share: the budget, the streams, and blocks of points evaluated in parallel.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "base/cluster.hpp"
#include "integrate/problem.hpp"
#include "results/budget.hpp"

namespace mcs {

inline constexpr std::string_view kIntegrationAdvice =
    "Raise \"max_evaluations\", or change variables or use importance sampling to spread out the peak or the "
    "singularity.";

class Run {
 public:
  Run(const Problem& problem, const Settings& settings, Stream& stream);

  const Problem& problem() const { return problem_; }
  const Budget& budget() const { return budget_; }
  int64_t spent() const { return spent_; }
  int64_t remaining() const { return budget_.evaluations() - spent_ - held_back_; }
  // Leaves so many evaluations out of `remaining`, until the next call.
  void hold_back(int64_t evaluations) { held_back_ = evaluations; }
  bool interrupted() const { return monitor_.interruption() != Interruption::none; }
  // The most points in a block: a power of two that depends on the problem alone.
  size_t block_size() const { return block_size_; }
  // Streams for one stage, by block or by replicate. Each call gives new ones.
  StreamFamily new_streams() { return StreamFamily(source_); }

  struct Blocks {
    uint64_t count;
    // The points in a block, block_size() at most.
    std::function<size_t(uint64_t block)> size;
    // On any thread. The batch has its size, and weights of 1.
    std::function<void(uint64_t block, Batch& batch, std::span<double> values)> evaluate;
    // On the calling thread, in order.
    std::function<void(uint64_t block, std::span<const double> values, std::span<const double> jacobians)>
        consume;
    // An interruption is obeyed only after a multiple of this many blocks.
    uint64_t indivisible = 1;
  };
  // Returns false if the run has been interrupted, whether or not all blocks were done.
  bool run(const char* stage, const Blocks& blocks);

  // Adds the evaluations spent, and the warnings of the budget.
  Estimate finish(Estimate estimate);

 private:
  const Problem& problem_;
  Budget budget_;
  Monitor monitor_;
  Monitor::Running running_{monitor_};
  Cluster cluster_;
  BlockRunner runner_;
  Stream source_;
  size_t block_size_;
  int64_t spent_ = 0;
  int64_t held_back_ = 0;
  std::vector<Batch> batches_;  // by worker
  struct Evaluated {
    std::vector<double> values;
    std::vector<double> jacobians;
  };
  std::vector<Evaluated> wave_;  // by place in a wave
};

}  // namespace mcs
