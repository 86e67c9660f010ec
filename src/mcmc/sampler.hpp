// The driver of all MCMC: it starts the chains, advances them side by side, and keeps their draws.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "base/progress.hpp"
#include "mcmc/chain.hpp"
#include "mcmc/chain_log.hpp"

namespace mcs {

const OptionTable& sample_options();

class Sampler {
 public:
  Sampler(Target target, Stream& stream, const Options& options);

  // After an exception, a later call continues with the same bits.
  void advance(int64_t steps);
  bool finished() const;
  Draws draws() const;

 private:
  // What the driver knows of each chain.
  struct alignas(128) Progress {
    std::atomic<int64_t> done = 0;       // iterations that are complete, their draws kept
    std::optional<Transition> unlogged;  // a move whose draw is still to be kept
    bool begun = false;
    int64_t warmup_evaluations = 0;
    int64_t warmup_nans = 0;
  };

  void start(Chain& chain);
  void iterate(Chain& chain);
  bool take_turn(Chain& chain, int64_t until);
  void report_progress();
  int64_t slowest() const;
  int64_t total() const { return method_->warmup() + draws_ * thin_; }
  RunRecord record(size_t length) const;

  Target target_;
  Settings settings_;
  Monitor monitor_;
  int64_t draws_;
  int64_t thin_;
  std::unique_ptr<Method> method_;
  std::vector<Chain> chains_;
  std::vector<ChainLog> logs_;
  std::vector<Progress> progress_;
  int64_t reported_ = 0;
};

}  // namespace mcs
