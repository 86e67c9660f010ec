#include "mcmc/sampler.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/checks.hpp"
#include "mcmc/improper.hpp"
#include "results/verdict.hpp"

namespace mcs {
namespace {

// A turn is long enough that taking turns costs nothing, and short enough that the chains stay abreast.
constexpr int64_t kEvaluationsInTurn = 64;
// How many draws may wait for the outlet.
constexpr int64_t kDrawsInRound = 256;

}  // namespace

void Sampler::advance(int64_t steps, bool lasting) {
  const bool was_in_step = std::exchange(in_step_, false);
  failed_ = cluster_.is_shared();
  const auto work = [&] {
    require(steps >= 0, "steps", steps, "at least 0");
    cluster_.require_alike({}, 2 * static_cast<uint64_t>(steps) + (was_in_step ? 1 : 0));
    if (torn_) fall_back();
    if (!was_in_step && cluster_.is_shared()) fall_in_step();
    if (lasting) keep_fallback();
    take_steps(steps);
  };
  cluster_.call(options_, std::ref(work));
  in_step_ = true;
  failed_ = false;
}

void Sampler::take_steps(int64_t steps) {
  if (has_ended() || steps == 0) return;
  const Monitor::Running running(monitor_);
  try {
    run_to(slowest() + std::min(steps, kMaxElements));
  } catch (const Interrupted&) {
    // The unfinished iterations have been undone.
  } catch (const Exhausted&) {
    out_of_budget_ = true;
  } catch (const std::bad_alloc&) {
    note_lack_of_memory();
    throw;
  } catch (const Error& error) {
    try {
      if (next_checkpoint_ && error.fault() == Fault::stopped) checkpoint();
    } catch (const std::exception&) {
      if (!cluster_.is_shared()) throw;  // on a cluster the others have left with the first error
    }
    throw;
  }
  outlet_.deliver(logs_);
  if (next_checkpoint_ && has_ended()) checkpoint();
}

void Sampler::run_to(int64_t goal) {
  BlockRunner runner(std::min(settings_.count("threads"), chains_.size()));
  const bool together =
      target_.batch_density && method_->proposes() && runner.workers() == 1 && !cluster_.is_shared();
  const bool watched = settings_.progress() || settings_.integer("progress_bar") != 0;
  for (;;) {  // each pass reaches a meeting, a checkpoint, a delivery or the end
    if (method_->next_meeting() == slowest()) method_->meet(chains_);
    outlet_.deliver(logs_);
    if (slowest() >= total()) conclude();
    report_progress();
    int64_t until = std::min({goal, total(), method_->next_meeting().value_or(goal)});
    if (outlet_.is_used())
      until = std::min(until, std::max(slowest(), method_->warmup()) + kDrawsInRound * thin());
    if (slowest() >= until || monitor_.should_stop()) return;
    // The others go on until they too are spent, so that where the run ends does not depend on the threads.
    if (std::ranges::all_of(progress_, [&](const Progress& p) { return p.exhausted || p.done >= until; }))
      throw Exhausted();
    if (checkpoint_is_due()) checkpoint();
    const auto turn = [&](size_t c) {
      const bool more = together ? take_turn_together(until) : take_turn(chains_[c], until);
      if (watched && worker_index() == 0) report_progress();
      return more && !monitor_.should_stop() && !checkpoint_is_due();
    };
    if (cluster_.is_shared()) {
      run_stretch(runner, turn);
    } else {
      runner.run_in_turns(together ? 1 : chains_.size(), turn, [&] { report_progress(); });
    }
  }
}

bool Sampler::take_turn(Chain& chain, int64_t until) {
  Progress& progress = progress_[chain.index];
  const int64_t enough = chain.density.evaluations() + kEvaluationsInTurn;
  try {
    for (int64_t moves = 0; moves < kEvaluationsInTurn && chain.density.evaluations() < enough &&
                            progress.done < until && !progress.exhausted;
         ++moves) {
      if (!progress.unlogged) {
        begin(chain);
        undo_on_throw(chain.stream, [&] { progress.unlogged = method_->move(chain); });
        ++chain.iteration;
      }
      log_move(chain);
      if (stretch_is_over()) break;
    }
  } catch (const Exhausted&) {
    progress.exhausted = true;
  }
  return progress.done < until && !progress.exhausted;
}

// The slowest chains propose, and one call of the batch callback serves them all.
bool Sampler::take_turn_together(int64_t until) {
  std::vector<std::pair<Chain*, uint64_t>> movers;
  std::vector<double> points;
  std::vector<double> values;
  for (int64_t moves = 0; moves < kEvaluationsInTurn / 4 && slowest() < until; ++moves) {
    movers.clear();
    points.clear();
    const int64_t now = slowest();
    try {
      for (Chain& chain : chains_) {
        if (progress_[chain.index].done != now || progress_[chain.index].unlogged) continue;
        begin(chain);
        movers.emplace_back(&chain, chain.stream.position());
        chain.density.submit(method_->propose(chain), points);
      }
      values.resize(points.size() / target_.dim());
      if (!values.empty()) target_.batch_density(values.size(), points.data(), values.data());
    } catch (...) {
      for (const auto& [chain, position] : movers) chain->stream.seek(position);
      throw;
    }
    const double* value = values.data();
    for (const auto& [chain, position] : movers) {
      progress_[chain->index].unlogged = method_->settle(*chain, chain->density.collect(value));
      ++chain->iteration;
    }
    for (Chain& chain : chains_) {
      if (progress_[chain.index].unlogged) log_move(chain);
    }
  }
  return slowest() < until;
}

void Sampler::begin(Chain& chain) {
  Progress& progress = progress_[chain.index];
  refuse_runaway(chain.density, chain.point);
  if (progress.begun) return;
  undo_on_throw(chain.stream, [&] { method_->begin(chain); });
  progress.begun = true;
  progress.warmup_evaluations = chain.density.evaluations();
  progress.warmup_nans = chain.density.nan_count();
}

void Sampler::log_move(Chain& chain) {
  Progress& progress = progress_[chain.index];
  const int64_t after_warmup = chain.iteration - method_->warmup();
  if (after_warmup <= 0) {
    progress.warmup_evaluations = chain.density.evaluations();
    progress.warmup_nans = chain.density.nan_count();
  } else if (after_warmup % thin() == 0) {
    logs_[chain.index].keep(chain, *progress.unlogged);
  }
  progress.unlogged.reset();
  progress.done.store(chain.iteration, std::memory_order_relaxed);
}

// Lengthens the run if "min_ess" is not met. The steps are large, so that the looks are few and do not bias
// the ESS.
void Sampler::conclude() {
  short_of_ess_ = false;
  if (settings_.has("min_ess")) {
    const double wanted = settings_.real("min_ess");
    const Draws so_far = draws();
    double ess = kInfinity;
    for (const Diagnostics& found : checked_diagnostics(so_far))
      ess = found.defect == Defect::too_few ? 0 : std::fmin(ess, found.ess_bulk);
    const bool disagree = std::ranges::count(so_far.warnings(), WarningCode::rhat, &Warning::code) > 0;
    const double usual = std::max(static_cast<double>(settings_.integer("draws")),
                                  wanted / static_cast<double>(chains_.size()));
    // A sweep of the user's conditionals alone spends nothing of a budget.
    const bool has_budget = settings_.has("max_evaluations") &&
                            chains_[0].density.evaluations() > progress_[0].warmup_evaluations;
    const auto most = static_cast<int64_t>(has_budget ? 1e12 : std::min(50 * usual, 1e12));
    if (ess < wanted || disagree) {
      const double growth = std::clamp(1.05 * wanted / ess, disagree ? 1.5 : 1.1, 4.0);
      short_of_ess_ = draws_ >= most;
      if (!short_of_ess_) {
        draws_ = std::min<int64_t>(most, std::llround(std::ceil(growth * static_cast<double>(draws_))));
        return;
      }
    }
  }
  complete_ = true;
}

void Sampler::extend(int64_t draws) {
  if (torn_) fall_back();
  draws_ += static_cast<int64_t>(require_count("draws", draws, 0, 1'000'000'000'000 - draws_));
  fallback_.clear();  // which holds the old length
  complete_ = complete_ && draws == 0;
  monitor_.resume();
}

void Sampler::report_progress() {
  // Between exchanges a rank knows only how far its own chains have come.
  int64_t done = cluster_.own_count(chains_.size()) == 0 ? slowest() : kMaxElements;
  for (size_t k = 0; k < cluster_.own_count(chains_.size()); ++k)
    done = std::min(done, progress_[cluster_.own_block(k)].done.load(std::memory_order_relaxed));
  // The end is announced only once it is known to be the end.
  if (done == reported_ || (done >= total() && !complete_)) return;
  reported_ = done;
  monitor_.report(done <= method_->warmup() ? "warmup" : "sampling", done, total());
}

int64_t Sampler::slowest() const {
  int64_t least = kMaxElements;
  for (const Progress& progress : progress_)
    least = std::min(least, progress.done.load(std::memory_order_relaxed));
  return least;
}

}  // namespace mcs
