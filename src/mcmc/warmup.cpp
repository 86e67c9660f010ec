#include "mcmc/warmup.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "mcmc/climb.hpp"

namespace mcs {

void Warmup::begin(size_t chain, Stride stride, std::vector<double> scales) {
  learners_[chain].stride = std::move(stride);
  learners_[chain].scales = std::move(scales);
}

void Warmup::observe(const Chain& chain, const Point& point, double step_size, const Transition& transition) {
  Learner& learner = learners_[chain.index];
  learner.window.add(chain.iteration + 1, point);
  learner.steps += transition.steps;
  learner.needs_search = false;
  learner.needs_climb = false;
  if (plan_.tunes_step_size) {
    learner.stride.step_size =
        learner.tuner.update(step_size, transition.acceptance, plan_.target_acceptance);
  }
}

void Warmup::meet(std::span<Chain> chains) {
  if (!schedule_.fitting()) return close();
  const std::vector<std::vector<size_t>> groups = form_groups();
  for (const auto& group : groups) {
    share_step_size(group);
    if (plan_.tunes_metric) fit(group);
  }
  double steps = 0;
  for (Learner& learner : learners_) {
    steps += static_cast<double>(std::exchange(learner.steps, 0));
    const double gain = learner.window[learner.window.size() - 1].log_density - learner.window[0].log_density;
    // Merely being below the other chains is no reason: in a funnel the highest is the least typical.
    learner.needs_climb = gain > worthwhile_gain(learner.scales.size());
  }
  const int64_t now = schedule_.next_meeting();
  const double steps_per_move =
      steps / static_cast<double>((now - std::exchange(last_meeting_, now)) * std::ssize(chains));
  if (schedule_.may_settle() && groups.size() == 1 && has_settled(steps_per_move)) schedule_.settle();
  last_steps_per_move_ = steps_per_move;
  for (size_t g = 1; g < groups.size(); ++g) restart_if_trapped(chains[groups[g][0]], groups[0][0]);
  schedule_.end_meeting();
}

void Warmup::close() {
  const auto last_stage = static_cast<size_t>(schedule_.next_meeting() - last_meeting_);
  std::vector<size_t> pool;
  for (size_t c = 0; c < learners_.size(); ++c) {
    if (learners_[c].in_step) {
      pool.push_back(c);
    } else {
      share_step_size({&c, 1});
    }
  }
  share_step_size(pool);
  antithetic_ = is_antithetic(windows_of(pool), last_stage);
  for (Learner& learner : learners_) learner.window.clear();
  schedule_.end_meeting();
}

// The chains whose log density is near that of the best one are the first group. Each other chain is on its
// own.
std::vector<std::vector<size_t>> Warmup::form_groups() {
  const auto best =
      std::ranges::max_element(learners_, {}, [](const Learner& l) { return l.window.level(); });
  // In a normal target the log density has a variance of dim / 2.
  const double normal_sd = std::sqrt(static_cast<double>(best->scales.size()) / 2);
  const double floor = best->window.level() - 5 - 5 * std::max(normal_sd, best->window.level_sd());
  std::vector<std::vector<size_t>> groups(1);
  for (size_t c = 0; c < learners_.size(); ++c) {
    learners_[c].in_step = !(learners_[c].window.level() < floor);
    (learners_[c].in_step ? groups[0] : groups.emplace_back()).push_back(c);
  }
  return groups;
}

std::vector<const Window*> Warmup::windows_of(std::span<const size_t> group) const {
  std::vector<const Window*> windows;
  for (const size_t c : group) windows.push_back(&learners_[c].window);
  return windows;
}

void Warmup::fit(std::span<const size_t> group) {
  const Deviations draws = deviations(windows_of(group));
  const std::vector<double> scales = fit_scales(draws, learners_[group[0]].scales);
  const auto metric = std::make_shared<const Metric>(fit_metric(draws, scales, plan_.metric_choice));
  for (const size_t c : group) {
    learners_[c].scales = scales;
    learners_[c].stride.metric = metric;
    learners_[c].needs_search = plan_.tunes_step_size;
  }
}

void Warmup::share_step_size(std::span<const size_t> group) {
  if (!plan_.tunes_step_size) return;
  double sum = 0;
  for (const size_t c : group) sum += std::exchange(learners_[c].tuner, {}).mean_log_step();
  for (const size_t c : group)
    learners_[c].stride.step_size = std::exp(sum / static_cast<double>(group.size()));
}

// The mass around a chain is about its density times the volume that it roams. A chain is moved only if that
// is negligible beside the leader's, by a margin that covers the error in the volume, and if it has stopped
// gaining.
bool Warmup::restart_if_trapped(Chain& chain, size_t leader) {
  constexpr int64_t kEarliest = 60;
  if (!plan_.may_restart || schedule_.next_meeting() < kEarliest) return false;
  Learner& learner = learners_[chain.index];
  const Learner& model = learners_[leader];
  const auto log_mass = [](const Learner& l) {
    return l.window.level() + l.stride.metric->log_determinant();
  };
  const double gap = model.window.level() - learner.window.level();
  const double gain = learner.window.level(learner.window.size() / 2) - learner.window.level();
  const double margin = 30 + static_cast<double>(learner.scales.size());
  if (!(gap > margin && log_mass(model) - log_mass(learner) > margin && gain < gap / 10)) return false;
  const int64_t restarts = learner.restarts + 1;
  learner = model;
  learner.restarts = restarts;
  chain.point = model.window[chain.index % model.window.size()];
  return true;
}

bool Warmup::has_settled(double steps_per_move) const {
  constexpr double kLargestDisagreement = 0.25;
  std::vector<size_t> all(learners_.size());
  std::iota(all.begin(), all.end(), size_t{0});
  const Metric& metric = *learners_[0].stride.metric;
  const size_t draws = learners_.size() * learners_[0].window.size();
  const bool still_gaining = steps_per_move < 0.75 * last_steps_per_move_;
  // A metric with many corrections gains a great deal once the draws outnumber the dimensions.
  const bool short_of_draws = plan_.tunes_metric &&
                              (metric.kind() == Metric::Kind::dense || 8 * metric.rank() > metric.dim()) &&
                              metric.dim() <= kLargestAutomaticDense && draws < 3 * metric.dim();
  return !still_gaining && !short_of_draws && disagreement(windows_of(all)) < kLargestDisagreement;
}

}  // namespace mcs
