// One chain of parallel tempering: a point on every rung, their moves, and their swaps.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "mcmc/chain.hpp"
#include "mcmc/tempering_path.hpp"
#include "mcmc/tempering_stones.hpp"
#include "mcmc/walker.hpp"

namespace mcs {

// What the chains share. It changes only when they meet.
struct TemperingPlan {
  KernelKind kind;
  size_t dim;
  size_t jumps;
  TemperingReference reference;
  std::vector<double> exponents{};  // empty until the survey is over
  Stride jump{};                    // only its fit is used
  int64_t round_start = 0;
  int64_t round_end = 1;

  bool has_gradient() const { return kind == KernelKind::nuts; }
  // A walk needs about `dim` moves to do what one with a gradient does.
  size_t moves() const { return has_gradient() ? 1 : std::max<size_t>(4, dim); }
  Walker walker(std::shared_ptr<const Metric> metric) const {
    return {kind, dim, (round_end - round_start) * static_cast<int64_t>(moves()), std::move(metric)};
  }
};

class alignas(128) TemperingChain {
 public:
  // Since the last meeting.
  struct Tally {
    int64_t iterations = 0;
    int64_t round_trips = 0;
    int64_t impossible = 0;          // draws from the reference that had no likelihood
    std::vector<double> rejections;  // of each rung's swap with the next, summed, those draws aside
    Matrix cold_points;              // some, during warm-up
    SteppingStones stones;           // after it
  };

  explicit TemperingChain(const TemperingPlan& plan) : plan_(&plan), density_(plan.reference) {}

  // For the plan's first ladder. `scales` are the target's.
  void populate(std::span<const Point> finds, std::span<const double> scales);
  // For a new ladder: each rung takes the point and the metric of the nearest old one.
  void respace(std::span<const double> old_exponents);
  void restart_tally();
  Transition move(Chain& chain, bool warming);

  const Tally& tally() const { return tally_; }
  void persist(Archive& archive);

 private:
  enum class Heading { nowhere, colder, hotter };
  struct Step {
    Point point;
    Transition transition;
  };

  void explore(Chain& chain);
  void jump(Chain& chain);
  void swap_neighbours(Chain& chain);

  const TemperingPlan* plan_;
  std::vector<Replica> replicas_;
  std::vector<Heading> headings_;
  std::vector<Walker> walkers_;  // for each rung but the hottest
  Tally tally_;
  // Scratch for an iteration that may yet be broken off.
  TemperedDensity density_;
  std::vector<Replica> moved_;
  std::vector<Step> steps_;
  Replica proposal_;
  std::vector<double> scratch_;
};

}  // namespace mcs
