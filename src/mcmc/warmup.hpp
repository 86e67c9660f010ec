// Tunes the strides of a set of chains, which share what they learn at fixed iterations.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "mcmc/chain.hpp"
#include "mcmc/schedule.hpp"
#include "mcmc/step_size.hpp"
#include "mcmc/window.hpp"

namespace mcs {

// Chains share estimates, never positions, so a second mode stays visible. The one exception is a chain that
// started at random and is trapped where there is no mass to speak of.
class Warmup {
 public:
  struct Plan {
    std::optional<int64_t> length;
    double target_acceptance;
    MetricChoice metric_choice;
    bool tunes_step_size;
    bool tunes_metric;
    bool may_restart;
  };

  Warmup(const Plan& plan, size_t chains) : plan_(plan), schedule_(plan.length), learners_(chains) {}

  const Plan& plan() const { return plan_; }
  const Schedule& schedule() const { return schedule_; }
  const Stride& stride(size_t chain) const { return learners_[chain].stride; }
  int64_t restarts(size_t chain) const { return learners_[chain].restarts; }
  // Whether the chain's metric has changed so much that its step size should be searched for.
  bool needs_search(size_t chain) const { return learners_[chain].needs_search; }
  // Whether the chain seems to be still far below the typical set.
  bool needs_climb(size_t chain) const { return learners_[chain].needs_climb; }
  const std::vector<double>& scales(size_t chain) const { return learners_[chain].scales; }
  // Once closed: whether the tuned moves tend to land opposite their start in every coordinate.
  bool antithetic() const { return antithetic_; }

  void begin(size_t chain, Stride stride, std::vector<double> scales);
  // After each warm-up move, which reached `point` with `step_size`.
  void observe(const Chain& chain, const Point& point, double step_size, const Transition& transition);
  void meet(std::span<Chain> chains);

 private:
  struct alignas(128) Learner {
    Stride stride;
    std::vector<double> scales;  // the latest diagonal estimate
    StepSizeTuner tuner;
    Window window;
    int64_t steps = 0;  // since the last meeting
    int64_t restarts = 0;
    bool needs_search = false;
    bool needs_climb = false;
    bool in_step = true;  // with the best chain, at the last meeting
  };

  void close();
  std::vector<std::vector<size_t>> form_groups();
  std::vector<const Window*> windows_of(std::span<const size_t> group) const;
  void fit(std::span<const size_t> group);
  void share_step_size(std::span<const size_t> group);
  bool restart_if_trapped(Chain& chain, size_t leader);
  bool has_settled(double steps_per_move) const;

  Plan plan_;
  Schedule schedule_;
  std::vector<Learner> learners_;
  bool antithetic_ = false;
  int64_t last_meeting_ = 0;
  double last_steps_per_move_ = 0;
};

}  // namespace mcs
