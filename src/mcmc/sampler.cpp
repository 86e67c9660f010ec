#include "mcmc/sampler.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "base/checks.hpp"
#include "mcmc/improper.hpp"
#include "mcmc/nuts_method.hpp"
#include "model/starting_point.hpp"

namespace mcs {

const OptionTable& sample_options() {
  static const OptionTable table{
      "sample",
      {choice_option("method", {"auto", "nuts"}, "The algorithm."),
       int_option("chains", 4, 1, 65536, "Chains, each from its own start."),
       int_option("warmup", kAutomatic, 0, 1e12,
                  "Tuning iterations of each chain. Unset, warm-up ends when the tuning has settled."),
       int_option("draws", 1000, 1, 1e12, "Draws that each chain keeps."),
       int_option("thin", 1, 1, 1e6, "Iterations for each kept draw."),
       reals_option(
           "init", -kNoLimit, kNoLimit,
           "Starting values on the parameters' own scale: one point for all chains, or one for each."),
       real_option("init_radius", kDefaultStartRadius, 0, kNoLimit,
                   "Random starts are uniform within this distance of 0 in each free coordinate.")}};
  return table;
}

Sampler::Sampler(Target target, Stream& stream, const Options& options)
    : target_(std::move(target)),
      settings_(options, {&sample_options(), &nuts_options(), &run_options()}),
      monitor_(settings_),
      draws_(settings_.integer("draws")),
      thin_(settings_.integer("thin")),
      progress_(settings_.count("chains")) {
  const Monitor::Running running(monitor_);
  target_.check_complete();
  const size_t count = progress_.size();
  const size_t given = settings_.reals("init").size();
  if (settings_.has("init") && given != target_.dim() && given != count * target_.dim()) {
    fail(Fault::option, "option \"init\" has ", given, " values; it must have ", target_.dim(),
         " for all chains, or ", count * target_.dim(), " to give each of the ", count, " its own");
  }
  const FreeDensity density(target_);
  method_ = make_nuts_method(settings_, density.dim());
  const StreamFamily streams(stream);
  for (size_t c = 0; c < count; ++c) {
    chains_.push_back({c, streams[2 * c], density, {}});
    logs_.emplace_back(target_, method_->recorded(), streams[2 * c + 1]);
  }
  BlockRunner(std::min(settings_.count("threads"), count)).run(count, [&](size_t c) { start(chains_[c]); });
}

void Sampler::start(Chain& chain) {
  Point& point = chain.point;
  point.gradient.resize(chain.density.dim());
  if (const auto init = settings_.reals("init"); !init.empty()) {
    point.position =
        given_start(chain.density, init.subspan(chain.index * target_.dim() % init.size(), target_.dim()),
                    point.gradient);
  } else {
    point.position = random_start(chain.density, chain.stream, settings_.real("init_radius"), point.gradient);
  }
  point.log_density = chain.density.value_and_gradient(point.position, point.gradient);
  if (chain.index == 0) refuse_plateau(chain.density, point);
  chain.density.evaluator().obey(monitor_);
  progress_[chain.index].warmup_evaluations = chain.density.evaluations();
  progress_[chain.index].warmup_nans = chain.density.nan_count();
}

void Sampler::advance(int64_t steps) {
  if (finished() || steps == 0) return;
  const Monitor::Running running(monitor_);
  BlockRunner runner(std::min(settings_.count("threads"), chains_.size()));
  const int64_t goal = slowest() + std::min(steps, kMaxElements);
  try {
    for (;;) {  // each pass reaches the next meeting or the end
      if (method_->next_meeting() == slowest()) {
        if (slowest() < method_->warmup()) refuse_plateau(chains_[0].density, chains_[0].point);
        method_->meet(chains_);
      }
      report_progress();
      const int64_t until = std::min(goal, method_->next_meeting().value_or(total()));
      if (slowest() >= until || monitor_.should_stop()) return;
      runner.run_in_turns(
          chains_.size(), [&](size_t c) { return take_turn(chains_[c], until); }, [&] { report_progress(); });
    }
  } catch (const Interrupted&) {
    return;  // the unfinished iterations have been undone
  }
}

// A turn is long enough that taking turns costs nothing, and short enough that the chains stay abreast.
bool Sampler::take_turn(Chain& chain, int64_t until) {
  constexpr int64_t kEvaluationsInTurn = 64;
  const int64_t enough = chain.density.evaluations() + kEvaluationsInTurn;
  const auto may_go_on = [&] { return progress_[chain.index].done < until && !monitor_.should_stop(); };
  for (int64_t moves = 0; moves < kEvaluationsInTurn && chain.density.evaluations() < enough && may_go_on();
       ++moves) {
    iterate(chain);
  }
  if (worker_index() == 0) report_progress();
  return may_go_on();
}

void Sampler::iterate(Chain& chain) {
  Progress& progress = progress_[chain.index];
  ChainLog& log = logs_[chain.index];
  if (!progress.unlogged) {
    refuse_runaway(chain.density, chain.point);
    if (!progress.begun) {
      undo_on_throw(chain.stream, [&] { method_->begin(chain); });
      progress.begun = true;
      progress.warmup_evaluations = chain.density.evaluations();
      progress.warmup_nans = chain.density.nan_count();
    }
    undo_on_throw(chain.stream, [&] { progress.unlogged = method_->move(chain); });
    ++chain.iteration;
  }
  const int64_t after_warmup = chain.iteration - method_->warmup();
  if (after_warmup <= 0) {
    progress.warmup_evaluations = chain.density.evaluations();
    progress.warmup_nans = chain.density.nan_count();
  } else if (after_warmup % thin_ == 0) {
    // Memory grows with the run, since one that a time limit will end may ask for any number of draws.
    log.reserve(std::min<size_t>(draws_, std::max<size_t>(1024, std::bit_ceil(log.length() + 1))));
    log.keep(chain, *progress.unlogged);
  }
  progress.unlogged.reset();
  progress.done.store(chain.iteration, std::memory_order_relaxed);
}

void Sampler::report_progress() {
  const int64_t done = slowest();
  if (done == reported_) return;
  reported_ = done;
  monitor_.report(done <= method_->warmup() ? "warmup" : "sampling", done, total());
}

int64_t Sampler::slowest() const {
  int64_t least = kMaxElements;
  for (const Progress& progress : progress_)
    least = std::min(least, progress.done.load(std::memory_order_relaxed));
  return least;
}

bool Sampler::finished() const {
  return slowest() == total() || monitor_.interruption() != Interruption::none;
}

Draws Sampler::draws() const {
  const size_t length = std::ranges::min_element(logs_, {}, &ChainLog::length)->length();
  return assemble(logs_, length, record(length));
}

RunRecord Sampler::record(size_t length) const {
  RunRecord record;
  record.thin = thin_;
  const auto add_fact = [&](const char* key, Fact::Combine combine, auto of_chain) {
    record.facts.push_back(
        fact_of_chains(key, combine, chains_.size(), [&](size_t c) { return of_chain(chains_[c]); }));
  };
  const auto nans = [&](const Chain& c) { return c.density.nan_count() - progress_[c.index].warmup_nans; };
  add_fact("evaluations", Fact::Combine::sum, [](const Chain& c) { return c.density.evaluations(); });
  add_fact("warmup_evaluations", Fact::Combine::sum,
           [&](const Chain& c) { return progress_[c.index].warmup_evaluations; });
  add_fact("nan_evaluations", Fact::Combine::sum, nans);
  add_fact("warmup", Fact::Combine::largest,
           [&](const Chain& c) { return std::min(c.iteration, method_->warmup()); });

  const auto reached = concat(length, " of ", draws_, " draws a chain");
  if (auto warning = interruption_warning(monitor_.interruption(), reached);
      warning && std::cmp_less(length, draws_)) {
    record.warnings.push_back(std::move(*warning));
  }
  if (const auto worst = std::ranges::max_element(chains_, {}, nans); nans(*worst) > 0) {
    int64_t count = 0;
    for (const Chain& chain : chains_) count += nans(chain);
    record.warnings.push_back(
        {WarningCode::nan_density,
         concat("The log density or its gradient was NaN or infinite at ", count,
                " points after warm-up, such as ", worst->density.nan_point(),
                ". They were treated as having no probability. Mend the function there, or "
                "declare bounds.")});
  }
  method_->report(record);
  return record;
}

}  // namespace mcs
