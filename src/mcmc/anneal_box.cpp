#include "mcmc/anneal_box.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>
#include <vector>

#include "base/matrix.hpp"
#include "base/progress.hpp"
#include "mcmc/anneal.hpp"
#include "mcmc/anneal_polish.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

// Three moves. A wide one of one coordinate crosses barriers. A near one, whose scale follows the
// temperature, settles into a well. A joint one, along the difference of two recent states, follows valleys
// in any direction. Steps are in units of half the box's width, which cannot overflow.
class BoxWalker final : public AnnealWalker {
 public:
  BoxWalker(const BoxProblem& problem, std::span<const double> init, bool from_init, Stream& stream,
            Allowance& allowance)
      : problem_(problem),
        init_(init),
        from_init_(from_init),
        stream_(stream),
        allowance_(allowance),
        current_(problem.lower.begin(), problem.lower.end()),
        near_steps_(current_.size(), kWideStep),
        history_(std::min<size_t>(20 + 4 * current_.size(), 200), current_.size()) {
    for (size_t i = 0; i < current_.size(); ++i) {
      if (problem.lower[i] < problem.upper[i]) free_.push_back(i);
    }
    if (free_.empty()) free_.push_back(0);
  }

  // A restart falls back on the given start if the usable region is too small to hit.
  void start() override {
    const int64_t init_at = from_init_ ? 0 : std::min<int64_t>(100, allowance_.left() / 2);
    for (int64_t trial = 0; energy_ == kInfinity && allowance_.left() > 0; ++trial) {
      for (const size_t i : free_) current_[i] = anywhere(i);
      if (trial == init_at) std::ranges::copy(init_, current_.begin());
      energy_ = evaluate(current_);
    }
    proposal_ = current_;
  }

  Proposal propose() override {
    const double choice = draw_uniform(stream_);
    if (choice < 0.45) return propose_gauge();
    if (choice < 0.75 || remembered_ < 4) return move_one(Move::near);
    return move_all();
  }

  Proposal propose_gauge() override { return move_one(Move::wide); }

  void settle(bool accepted) override {
    // A step grows on success and shrinks on failure, which balance at an acceptance of 0.3 or of 0.2.
    if (move_ == Move::near) tune(near_steps_[coordinate_], accepted ? 0.35 : -0.15);
    if (move_ == Move::joint) tune(joint_step_, accepted ? 0.2 : -0.05);
    if (accepted) energy_ = proposal_energy_;
    std::vector<double>& stale = accepted ? current_ : proposal_;
    const std::vector<double>& kept = accepted ? proposal_ : current_;
    if (move_ == Move::joint) {
      stale = kept;
    } else {
      stale[coordinate_] = kept[coordinate_];
    }
    if (accepted && ++accepted_ % free_.size() == 0) {
      std::ranges::copy(current_, history_.row(remembered_++ % history_.rows()).begin());
    }
  }

  // What the descent leaves goes to basin hopping: jump from the best point, and descend again. That finds
  // neighbouring wells which lie off the axes, and are too narrow for a cold walk to hit.
  void polish() override {
    std::vector<double> scales(current_.size());
    for (const size_t i : free_) scales[i] = near_steps_[i] * half_width(i);
    const BoxProblem counted{problem_.lower, problem_.upper,
                             [&](std::span<const double> x) { return evaluate(x); }};
    polish_in_box(counted, allowance_, scales, best_, best_energy_, kInfinity);
    while (allowance_.left() > 0) {
      const double to_beat = best_energy_ - 1e-6 * std::abs(energy_ - best_energy_);
      const double reach = 0.5 * std::pow(0.01, draw_uniform(stream_));
      const double share = draw_uniform(stream_) < 0.5 ? 1 : 2 / static_cast<double>(free_.size());
      proposal_ = best_;
      for (const size_t i : free_) {
        if (draw_uniform(stream_) > share) continue;
        proposal_[i] = into_box(i, best_[i] + reach * draw_normal(stream_) * half_width(i));
      }
      const double value = evaluate(proposal_);
      if (std::isfinite(value)) polish_in_box(counted, allowance_, scales, proposal_, value, to_beat);
    }
  }

  std::span<const std::byte> best() const override { return std::as_bytes(std::span(best_)); }

 private:
  enum class Move { wide, near, joint };
  static constexpr double kWideStep = 0.25;

  static void tune(double& step, double change) { step = std::clamp(step * std::exp(change), 1e-30, 1.0); }

  double half_width(size_t i) const { return problem_.upper[i] / 2 - problem_.lower[i] / 2; }
  double cauchy() { return std::tan(std::numbers::pi * (draw_uniform(stream_) - 0.5)); }
  double anywhere(size_t i) { return std::lerp(problem_.lower[i], problem_.upper[i], draw_uniform(stream_)); }

  // Reflects once. A step that is longer still could have ended anywhere.
  double into_box(size_t i, double x) {
    const double lower = problem_.lower[i];
    const double upper = problem_.upper[i];
    if (x < lower) {
      x = lower + (lower - x);
    } else if (x > upper) {
      x = upper - (x - upper);
    }
    return x >= lower && x <= upper ? x : anywhere(i);
  }

  double evaluate(std::span<const double> x) {
    if (allowance_.left() == 0) return kInfinity;
    const double value = allowance_.spend(problem_.objective(x));
    if (value < best_energy_) {
      best_energy_ = value;
      best_.assign(x.begin(), x.end());
    }
    return value;
  }

  // Each kind of move takes the coordinates in turn, so that none waits long.
  Proposal move_one(Move move) {
    move_ = move;
    const bool wide = move == Move::wide;
    const size_t i = coordinate_ = free_[(wide ? wide_moves_ : near_moves_)++ % free_.size()];
    proposal_[i] = into_box(i, current_[i] + (wide ? kWideStep : near_steps_[i]) * cauchy() * half_width(i));
    proposal_energy_ = evaluate(proposal_);
    return {proposal_energy_, wide};
  }

  Proposal move_all() {
    move_ = Move::joint;
    const size_t count = std::min(remembered_, history_.rows());
    const size_t a = to_index(stream_.next(), count);
    const size_t b = (a + 1 + to_index(stream_.next(), count - 1)) % count;
    const double step = 2 * joint_step_ * cauchy();
    for (const size_t i : free_) {
      proposal_[i] = into_box(i, current_[i] + step * (history_(a, i) / 2 - history_(b, i) / 2));
    }
    proposal_energy_ = evaluate(proposal_);
    return {proposal_energy_, false};
  }

  const BoxProblem& problem_;
  std::span<const double> init_;
  bool from_init_;
  Stream& stream_;
  Allowance& allowance_;
  std::vector<size_t> free_;
  std::vector<double> current_, proposal_, best_, near_steps_;
  Matrix history_;  // a ring of recent states
  double joint_step_ = 0.5;
  double proposal_energy_ = kInfinity;
  Move move_ = Move::wide;
  size_t coordinate_ = 0;
  size_t wide_moves_ = 0, near_moves_ = 0, accepted_ = 0, remembered_ = 0;
};

// The given start, or else the centre of the box.
std::vector<double> checked_start(const BoxProblem& problem, const Settings& settings) {
  const auto init = settings.reals("init");
  std::vector<double> start(problem.lower.size());
  if (settings.has("init") && init.size() != start.size()) {
    fail(Fault::option, "option \"init\" has ", init.size(), " values; it must have ", start.size());
  }
  for (size_t i = 0; i < start.size(); ++i) {
    const double lower = require_finite(concat("lower[", i, "]"), problem.lower[i]);
    const double upper = require_finite(concat("upper[", i, "]"), problem.upper[i]);
    require(upper >= lower, concat("upper[", i, "]"), upper,
            concat("at least lower[", i, "], which is ", lower));
    start[i] = init.empty() ? std::midpoint(lower, upper) : init[i];
    if (start[i] < lower || start[i] > upper) {
      fail(Fault::option, "option \"init\" has ", start[i], " at index ", i, "; it must be from ", lower,
           " to ", upper);
    }
  }
  return start;
}

}  // namespace

Estimate anneal_box(const BoxProblem& problem, Stream& stream, const Options& options,
                    std::span<double> best) {
  const Settings settings(options, {&anneal_options(), &run_options()});
  std::vector<double> point = checked_start(problem, settings);
  const AnnealProblem runs{.default_evaluations = 20'000 * std::ssize(point),
                           .shortest_run = 300 * std::ssize(point),
                           .polish_share = 0.4,
                           .make_walker = [&](size_t run, Stream& own, Allowance& allowance) {
                             return std::make_unique<BoxWalker>(problem, settings.reals("init"), run == 0,
                                                                own, allowance);
                           }};
  Estimate estimate = anneal(runs, stream, settings, std::as_writable_bytes(std::span(point)));
  std::ranges::copy(point, best.begin());
  return estimate;
}

}  // namespace mcs
