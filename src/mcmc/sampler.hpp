// The driver of all MCMC: it starts the chains, advances them side by side, and keeps their draws.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "base/cluster.hpp"
#include "base/progress.hpp"
#include "mcmc/chain_log.hpp"
#include "mcmc/methods.hpp"
#include "mcmc/outlet.hpp"

namespace mcs {

const OptionTable& sample_options();

class Sampler {
 public:
  // `row` is a method from outside `methods()`. It must outlive the sampler, which then cannot be loaded.
  Sampler(Target target, Stream& stream, const Options& options, const MethodRow* row = nullptr);
  // Continues a saved one. `options` may change what does not affect the chains.
  static Sampler from_bytes(const Target& target, std::span<const std::byte> bytes, const Options& options);

  // After an exception, a later call continues with the same bits. For that to hold when memory has run out,
  // the sampler must be `lasting`.
  void advance(int64_t steps, bool lasting = false);
  void extend(int64_t draws);
  // After a failure the ranks of a cluster may disagree on that, so all must advance again.
  bool finished() const { return has_ended() && !failed_; }
  Facts facts() const { return {{"complete", complete_}, {"iterations", slowest()}}; }
  Draws draws() const { return torn_ ? mended()->draws() : assemble(logs_, record()); }

  std::vector<std::byte> to_bytes() const;
  void save(std::string_view path) const;

 private:
  // What the driver knows of each chain.
  struct alignas(128) Progress {
    std::atomic<int64_t> done = 0;       // iterations that are complete, their draws kept
    std::optional<Transition> unlogged;  // a move whose draw is still to be kept
    bool begun = false;
    bool exhausted = false;  // its share of the budget
    int64_t warmup_evaluations = 0;
    int64_t warmup_nans = 0;
  };
  using Clock = std::chrono::steady_clock;

  // The chains have no points yet.
  Sampler(Target target, Options options, const StreamFamily& streams, const MethodRow* row = nullptr);
  Sampler(const Target& target, const Options& options, StateReader& reader, bool new_length);
  void impose_limits();

  // The loop, in sampler.cpp.
  bool has_ended() const {
    return complete_ || out_of_budget_ || monitor_.interruption() != Interruption::none;
  }
  void take_steps(int64_t steps);
  void run_to(int64_t goal);
  bool take_turn(Chain& chain, int64_t until);
  bool take_turn_together(int64_t until);
  void begin(Chain& chain);
  void log_move(Chain& chain);
  void conclude();
  void report_progress();
  void checkpoint();
  bool checkpoint_is_due() const { return next_checkpoint_ && Clock::now() >= *next_checkpoint_; }
  int64_t slowest() const;
  int64_t thin() const { return given_thin_ > 0 ? given_thin_ : method_->thinning(); }
  int64_t total() const { return method_->warmup() + draws_ * thin(); }

  // On a cluster, in sampler_ranks.cpp.
  void run_stretch(BlockRunner& runner, const std::function<bool(size_t)>& turn);
  bool stretch_is_over() const { return stretch_end_ && Clock::now() >= *stretch_end_; }
  void carry_chain(size_t c, Parcel& parcel);
  void fall_in_step();

  // After memory has run out in warm-up, in sampler_recovery.cpp.
  void renew_method();
  void keep_fallback();
  void note_lack_of_memory();
  void fall_back();
  std::unique_ptr<Sampler> mended() const;

  // The result, in sampler_record.cpp.
  RunRecord record() const;

  // Saving, in checkpoint.cpp.
  void persist(Archive& archive);
  void persist_chain(Chain& chain, Archive& archive, bool whole_log);

  Target target_;
  Options options_;  // with the method named
  const MethodRow& row_;
  Settings settings_;
  Cluster cluster_;
  Monitor monitor_;
  Outlet outlet_;
  int64_t draws_;
  int64_t given_thin_;
  std::unique_ptr<Method> method_;
  std::vector<Chain> chains_;
  std::vector<ChainLog> logs_;
  std::vector<Progress> progress_;
  bool complete_ = false;
  bool out_of_budget_ = false;
  bool short_of_ess_ = false;
  int64_t reported_ = 0;
  std::optional<Clock::time_point> next_checkpoint_;
  std::optional<Clock::time_point> stretch_end_;
  Clock::duration last_exchange_{};
  bool in_step_ = false;  // with the other ranks
  bool failed_ = false;   // in its last call, on a cluster
  std::vector<std::byte> fallback_;
  bool torn_ = false;  // the method is not to be used until it has fallen back
  int64_t torn_at_ = 0;
};

}  // namespace mcs
