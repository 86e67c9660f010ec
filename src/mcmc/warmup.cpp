#include "mcmc/warmup.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "mcmc/climb.hpp"
#include "mcmc/curvature.hpp"
#include "mcmc/walk_fit.hpp"

namespace mcs {

bool Warmup::Plan::walks_densely() const {
  return metric_choice.kind ? metric_choice.kind != Metric::Kind::diagonal : dim <= kLargestDenseWalk;
}

Warmup::Warmup(const Plan& plan, size_t chains, Stride stride)
    : plan_(plan), schedule_(plan.length, plan.pace) {
  const std::vector<double> ones(plan.dim, 1.0);
  if (!stride.metric) stride.metric = std::make_shared<const Metric>(ones);
  learners_.assign(
      chains,
      {stride, ones, {}, Window(plan.has_gradient() ? 0 : 20 * std::min(plan.dim, kLargestDenseWalk))});
}

void Warmup::begin(size_t chain, Stride stride, std::vector<double> scales) {
  learners_[chain].stride = std::move(stride);
  learners_[chain].scales = std::move(scales);
  learners_[chain].needs_climb = false;
}

void Warmup::observe(size_t chain, int64_t iteration, const Point& point, double step_size,
                     const Transition& transition) {
  Learner& learner = learners_[chain];
  learner.window.add(iteration, point);
  learner.steps += transition.steps;
  learner.needs_search = false;
  learner.needs_climb = false;
  if (transition.independent) {
    ++learner.independent_moves;
    learner.independent_acceptance += transition.acceptance;
  } else if (plan_.tunes_step_size) {
    learner.stride.step_size =
        learner.tuner.update(step_size, transition.acceptance, plan_.target_acceptance);
  }
}

void Warmup::meet(const std::function<void(size_t, const Point&)>& relocate) {
  if (!schedule_.fitting()) return close();
  form_groups();
  const std::vector<Group> all = groups();
  for (const Group& group : all) {
    share_tuning(group);
    plan_.has_gradient() ? fit_with_gradients(group) : fit_without_gradients(group);
  }
  double steps = 0;
  for (Learner& learner : learners_) {
    steps += static_cast<double>(std::exchange(learner.steps, 0));
    // Merely being below the other chains is no reason: in a funnel the highest is the least typical.
    const double gain = learner.window[learner.window.size() - 1].log_density - learner.window[0].log_density;
    learner.needs_climb = gain > worthwhile_gain(plan_.dim);
  }
  const int64_t now = schedule_.next_meeting();
  const double steps_per_move =
      steps / static_cast<double>((now - std::exchange(last_meeting_, now)) * std::ssize(learners_));
  if (schedule_.may_settle() && all.size() == 1 && has_settled(all[0], steps_per_move)) schedule_.settle();
  last_steps_per_move_ = steps_per_move;

  const size_t leader = all[0][0];
  for (size_t c = 0; c < learners_.size(); ++c) {
    if (learners_[c].group == 0 || !is_trapped(c, leader)) continue;
    const int64_t restarts = learners_[c].restarts + 1;
    learners_[c] = learners_[leader];
    learners_[c].restarts = restarts;
    relocate(c, learners_[c].window[c % learners_[c].window.size()]);
  }
  schedule_.end_meeting();
}

// Chains that are apart get no patches, which could join their modes and so hide from R-hat that there are
// more.
void Warmup::patch_fit(const LogDensity& log_density) {
  const std::vector<Group> all = groups();
  const Stride& stride = learners_[0].stride;
  if (all.size() > 1 || !stride.fit) return;
  const auto fit = std::make_shared<const TMixture>(
      with_patches(*stride.fit, windows_of(all[0]), *stride.metric, log_density, 4 * last_meeting_));
  for (Learner& learner : learners_) learner.stride.fit = fit;
}

bool Warmup::awaits_fit() const {
  const auto has_arrived = [&](const Learner& l) {
    return l.steps == schedule_.next_meeting() - last_meeting_;
  };
  return !schedule_.closed() && schedule_.fitting() && std::ranges::all_of(learners_, has_arrived);
}

void Warmup::close() {
  const std::vector<Group> all = groups();
  for (const Group& group : all) share_tuning(group);
  const std::vector<const Window*> windows = windows_of(all[0]);
  const size_t count = windows[0]->count_after(last_meeting_);
  if (plan_.has_gradient()) {
    antithetic_ = is_antithetic(windows, count);
  } else {
    const int64_t moves =
        std::min(schedule_.next_meeting() - last_meeting_, (schedule_.next_meeting() + 1) / 2);
    moves_per_draw_ =
        static_cast<double>(moves * std::ssize(windows)) / effective_draws(windows, count).least;
  }
  for (Learner& learner : learners_) learner.window.clear();
  schedule_.end_meeting();
}

// Group 0 is the best chain and those whose log density is near its. Without a gradient they must also be
// near it in space, because their fit would otherwise carry them between modes that R-hat should show. The
// rest are on their own.
void Warmup::form_groups() {
  const Learner& best =
      *std::ranges::max_element(learners_, {}, [](const Learner& l) { return l.window.level(); });
  // In a normal target the log density has a variance of dim / 2.
  const double normal_sd = std::sqrt(static_cast<double>(plan_.dim) / 2);
  const double floor = best.window.level() - 5 - 5 * std::max(normal_sd, best.window.level_sd());
  size_t others = 0;
  for (Learner& learner : learners_) {
    const bool near = !(learner.window.level() < floor) &&
                      (plan_.has_gradient() || overlap(best.window, learner.window, *best.stride.metric));
    learner.group = near || &learner == &best ? 0 : ++others;
  }
}

std::vector<Warmup::Group> Warmup::groups() const {
  std::vector<Group> all(learners_.size());
  for (size_t c = 0; c < learners_.size(); ++c) all[learners_[c].group].push_back(c);
  std::erase(all, Group());
  return all;
}

std::vector<const Window*> Warmup::windows_of(const Group& group) const {
  std::vector<const Window*> windows;
  for (const size_t c : group) windows.push_back(&learners_[c].window);
  return windows;
}

void Warmup::fit_with_gradients(const Group& group) {
  if (!plan_.tunes_metric) return;
  const Deviations draws = deviations(windows_of(group));
  const std::vector<double> scales = fit_scales(draws, learners_[group[0]].scales);
  const auto metric = std::make_shared<const Metric>(fit_metric(draws, scales, plan_.metric_choice));
  for (const size_t c : group) {
    learners_[c].scales = scales;
    learners_[c].stride.metric = metric;
    learners_[c].needs_search = plan_.tunes_step_size;
  }
}

// The tuned step size says by how much the present metric is too large or too small.
void Warmup::fit_without_gradients(const Group& group) {
  const std::vector<const Window*> windows = windows_of(group);
  const size_t best = *std::ranges::max_element(group, {}, [&](size_t c) {
    return learners_[c].stride.metric->log_determinant() + learners_[c].window.level();
  });
  Stride stride = learners_[best].stride;
  if (plan_.tunes_metric) {
    const double scale = plan_.tunes_step_size ? stride.step_size / plan_.natural_step : 1;
    stride.metric =
        std::make_shared<const Metric>(fit_covariance(windows, *stride.metric, scale, plan_.walks_densely()));
    if (plan_.tunes_step_size) stride.step_size = plan_.natural_step;
  }
  if (plan_.fit != Fit::none && plan_.walks_densely()) {
    if (!stride.fit) stride.independent_share = 0.5;
    stride.fit = fit_proposal(windows, *stride.metric, plan_.fit == Fit::mixture, stride.fit);
  }
  for (const size_t c : group) learners_[c].stride = stride;
}

void Warmup::share_tuning(const Group& group) {
  double log_steps = 0;
  double moves = 0;
  double accepted = 0;
  for (const size_t c : group) {
    Learner& learner = learners_[c];
    log_steps += std::exchange(learner.tuner, {}).mean_log_step(learner.stride.step_size);
    moves += std::exchange(learner.independent_moves, 0);
    accepted += std::exchange(learner.independent_acceptance, 0);
  }
  // The effective draws that each kind of move gives decide its share. Walking is never given up, since it
  // frees a chain from a place that the fit rarely proposes.
  const double by_fit = std::pow(accepted / (2 * moves - accepted), 2);
  const double by_walk = std::pow(0.3 / static_cast<double>(plan_.dim), 2);
  for (const size_t c : group) {
    Stride& stride = learners_[c].stride;
    if (plan_.tunes_step_size) stride.step_size = std::exp(log_steps / static_cast<double>(group.size()));
    if (moves > 0) stride.independent_share = std::clamp(by_fit / (by_fit + by_walk), 0.1, 0.8);
  }
}

// The mass around a chain is about its density times the volume that it roams. A chain is trapped only if
// that is negligible beside the leader's, by a margin that covers the error in the volume, and if it has
// stopped gaining.
bool Warmup::is_trapped(size_t chain, size_t leader) const {
  constexpr int kMeetingsFirst = 6;
  if (!plan_.may_restart || schedule_.meetings_held() < kMeetingsFirst) return false;
  const Learner& learner = learners_[chain];
  const Learner& model = learners_[leader];
  const auto log_mass = [](const Learner& l) {
    return l.window.level() + l.stride.metric->log_determinant();
  };
  const double gap = model.window.level() - learner.window.level();
  const double gain = learner.window.level(learner.window.size() / 2) - learner.window.level();
  const double margin = 30 + static_cast<double>(plan_.dim);
  return gap > margin && log_mass(model) - log_mass(learner) > margin && gain < gap / 10;
}

bool Warmup::has_settled(const Group& all, double steps_per_move) const {
  constexpr double kLargestDisagreement = 0.25;
  const std::vector<const Window*> windows = windows_of(all);
  if (!(disagreement(windows) < kLargestDisagreement)) return false;
  if (!plan_.has_gradient()) {
    double wanted = plan_.fit == Fit::none ? 0 : 100 + 20 * static_cast<double>(plan_.dim);
    // A mixture has more to learn, above all in its outer components.
    if (const auto& fit = learners_[0].stride.fit; fit && fit->components().size() > 1) wanted *= 2;
    return !plan_.walks_densely() || effective_draws(windows, windows[0]->size()).typical >= wanted;
  }
  const Metric& metric = *learners_[0].stride.metric;
  const bool still_gaining = steps_per_move < 0.75 * last_steps_per_move_;
  // A metric with many corrections gains a great deal once the draws outnumber the dimensions.
  const bool short_of_draws =
      plan_.tunes_metric && (metric.kind() == Metric::Kind::dense || 8 * metric.rank() > plan_.dim) &&
      plan_.dim <= kLargestAutomaticDense && windows.size() * windows[0]->size() < 3 * plan_.dim;
  return !still_gaining && !short_of_draws;
}

void Warmup::persist(Archive& archive) {
  archive(schedule_, antithetic_, moves_per_draw_, last_meeting_, last_steps_per_move_);
  require_saved(last_meeting_ <= schedule_.next_meeting(), "the warm-up's last meeting is after its next");
  for (size_t chain = 0; chain < learners_.size(); ++chain) persist_chain(chain, archive);
}

void Warmup::persist_chain(size_t chain, Archive& archive) {
  Learner& l = learners_[chain];
  archive(l.stride, l.tuner, l.steps, l.independent_moves, l.independent_acceptance, l.restarts,
          l.needs_search, l.needs_climb, l.group);
  archive.exactly(l.scales, plan_.dim);
  l.window.persist(archive, plan_.dim, plan_.has_gradient());
  require_saved(l.group < learners_.size(), "a chain's group does not exist");
}

void Warmup::check_loaded(size_t chain, int64_t moves) const {
  require_saved(schedule_.closed() || learners_[chain].window.is_of(moves),
                "a chain's warm-up draws do not match its iterations");
}

}  // namespace mcs
