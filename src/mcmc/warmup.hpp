// Tunes the strides of a set of chains, which share what they learn at fixed iterations.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "mcmc/patches.hpp"
#include "mcmc/schedule.hpp"
#include "mcmc/step_size.hpp"
#include "mcmc/window.hpp"

namespace mcs {

// Chains share estimates, never positions, so a second mode stays visible. The one exception is a chain that
// started at random and is trapped where there is no mass to speak of.
class Warmup {
 public:
  enum class Fit { none, single, mixture };
  struct Plan {
    size_t dim;
    std::optional<int64_t> length;
    double target_acceptance;
    MetricChoice metric_choice;
    bool tunes_step_size = true;
    bool tunes_metric = true;
    bool may_restart = false;
    // The rest is for a kernel without a gradient.
    double natural_step = 0;  // in a good metric
    int64_t pace = 1;         // its moves that do about as much as one with a gradient
    Fit fit = Fit::none;

    bool has_gradient() const { return natural_step == 0; }
    bool walks_densely() const;
  };

  // Each chain has `stride` until it begins; a null metric is the identity.
  Warmup(const Plan& plan, size_t chains, Stride stride);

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
  // Once closed, without a gradient: the moves for each effective draw of the slowest coordinate.
  double moves_per_draw() const { return moves_per_draw_; }

  void begin(size_t chain, Stride stride, std::vector<double> scales);
  // After each warm-up move, which reached `point` with `step_size`. `iteration` counts the moves, this one
  // included.
  void observe(size_t chain, int64_t iteration, const Point& point, double step_size,
               const Transition& transition);
  // `relocate` puts a trapped chain at a point.
  void meet(const std::function<void(size_t chain, const Point& point)>& relocate = {});

  // For a kernel with one step to a move: whether all the chains have reached a meeting that fits.
  bool awaits_fit() const;
  // After the last such meeting. It takes at most four evaluations for each iteration so far.
  void patch_fit(const LogDensity& log_density);

  void persist(Archive& archive);
  void persist_chain(size_t chain, Archive& archive);
  // A meeting relies on each chain's window being that of its number of moves.
  void check_loaded(size_t chain, int64_t moves) const;

 private:
  struct alignas(128) Learner {
    Stride stride;
    std::vector<double> scales{};  // the latest diagonal estimate
    StepSizeTuner tuner{};
    Window window{};
    // Since the last meeting.
    int64_t steps = 0;
    double independent_moves = 0;
    double independent_acceptance = 0;

    int64_t restarts = 0;
    bool needs_search = false;
    bool needs_climb = false;
    size_t group = 0;  // at the last meeting
  };
  using Group = std::vector<size_t>;

  void close();
  void form_groups();
  std::vector<Group> groups() const;
  std::vector<const Window*> windows_of(const Group& group) const;
  void fit_with_gradients(const Group& group);
  void fit_without_gradients(const Group& group);
  void share_tuning(const Group& group);
  bool is_trapped(size_t chain, size_t leader) const;
  bool has_settled(const Group& all, double steps_per_move) const;

  Plan plan_;
  Schedule schedule_;
  std::vector<Learner> learners_;
  bool antithetic_ = false;
  double moves_per_draw_ = 1;
  int64_t last_meeting_ = 0;
  double last_steps_per_move_ = 0;
};

}  // namespace mcs
