#include "mcmc/anneal.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <thread>
#include <vector>

#include "base/block_runner.hpp"
#include "base/progress.hpp"
#include "mcmc/anneal_run.hpp"
#include "results/common_warnings.hpp"

namespace mcs {

const OptionTable& anneal_options() {
  static const OptionTable table{
      "anneal",
      {int_option("max_evaluations", kAutomatic, 0, 1e18,
                  "The most calls of the user's functions: by default 20,000 a dimension, or 1,000,000 for "
                  "the user's own states. 0 gives the start back."),
       reals_option("init", -kNoLimit, kNoLimit, "The point in the box at which the first run starts."),
       real_option("temperature", kAutomatic, 0, kNoLimit,
                   "At the start of each run. By default, the median change of energy in a short walk."),
       real_option("final_temperature", kAutomatic, 0, kNoLimit,
                   "Cool geometrically to this, instead of adaptively. If it equals \"temperature\", that "
                   "stays fixed."),
       int_option("restarts", kAutomatic, 0, 1e6,
                  "Runs after the first, all of one length. By default, runs double in length up to a "
                  "quarter of the evaluations."),
       int_option("polish", 1, 0, 1,
                  "1 ends each run with a descent from its best state, and in a box with basin hopping.")}};
  return table;
}

namespace {

// Short runs come first, so that an easy problem or an early stop still gets a cold answer. Three of the
// longest can confirm each other.
std::vector<int64_t> run_lengths(const Settings& settings, int64_t budget, int64_t shortest) {
  if (budget == 0) return {};
  if (settings.has("restarts") || budget / 4 < shortest) {
    const int64_t wanted = settings.has("restarts") ? settings.integer("restarts") + 1 : budget / shortest;
    const int64_t runs = std::clamp<int64_t>(wanted, 1, budget);
    std::vector<int64_t> lengths(runs, budget / runs);
    lengths.back() += budget % runs;
    return lengths;
  }
  std::vector<int64_t> lengths(3, budget / 4);
  int64_t left = budget - 3 * (budget / 4);
  for (; left / 2 >= shortest; left -= left / 2) lengths.push_back(left / 2);
  lengths.push_back(left);
  std::ranges::reverse(lengths);
  return lengths;
}

Cooling cooling_of(const Settings& settings, double polish_share) {
  Cooling cooling{{}, {}, settings.integer("polish") != 0 ? polish_share : 0};
  if (settings.has("temperature")) cooling.first = settings.real("temperature");
  if (settings.has("final_temperature")) cooling.last = settings.real("final_temperature");
  if (cooling.first && cooling.last && *cooling.last > *cooling.first) {
    fail(Fault::option, "option \"final_temperature\" is ", *cooling.last,
         "; it must be at most \"temperature\", which is ", *cooling.first);
  }
  return cooling;
}

struct Runs {
  std::vector<AnnealOutcome> outcomes;  // of those that began
  std::vector<std::byte> best;
  int64_t evaluations;
};

Runs make_runs(const AnnealProblem& problem, const std::vector<int64_t>& lengths, int64_t budget,
               Stream& parent, const Settings& settings, Monitor& monitor) {
  const Cooling cooling = cooling_of(settings, problem.polish_share);
  const StreamFamily streams(parent);
  const Monitor::Running running(monitor);
  std::atomic<int64_t> evaluations = 0;
  std::atomic<bool> failed = false;
  const auto caller = std::this_thread::get_id();
  const int64_t report_every = std::clamp<int64_t>(budget / 1000, 1, 1000);
  int64_t until_report = 1;
  const auto report = [&] { monitor.report("annealing", std::min(evaluations.load(), budget - 1), budget); };
  const auto after_each = [&] {
    evaluations.fetch_add(1, std::memory_order_relaxed);
    if (std::this_thread::get_id() == caller && --until_report == 0) {
      until_report = report_every;
      report();
    }
    return failed || monitor.should_stop();
  };

  std::vector<std::optional<AnnealOutcome>> outcomes(lengths.size());
  std::mutex mutex;
  std::pair<double, size_t> leader{kInfinity, 0};  // a tie goes to the earlier run
  Runs runs{};
  const auto make_run = [&](size_t run) {
    if (run > 0 && monitor.should_stop()) return;
    Stream stream = streams[run];
    Allowance allowance(lengths[run], after_each);
    const auto walker = problem.make_walker(run, stream, allowance);
    const AnnealOutcome outcome = anneal_once(*walker, stream, allowance, cooling);
    const std::scoped_lock lock(mutex);
    outcomes[run] = outcome;
    if (std::pair{outcome.energy, run} < leader) {
      leader = {outcome.energy, run};
      runs.best.assign(walker->best().begin(), walker->best().end());
    }
  };
  BlockRunner runner(std::clamp<size_t>(lengths.size(), 1, settings.count("threads")));
  const auto turn = [&](size_t run) {
    try {
      make_run(run);
    } catch (...) {
      failed = true;
      throw;
    }
    return false;
  };
  runner.run_in_turns(lengths.size(), turn, report);
  monitor.report("annealing", budget, budget);

  for (const auto& outcome : outcomes) {
    if (outcome) runs.outcomes.push_back(*outcome);
  }
  runs.evaluations = evaluations;
  return runs;
}

// Runs agree if they differ by rounding, or by far less than the coldest of them could tell apart.
int64_t count_agreeing(const std::vector<AnnealOutcome>& outcomes, double least) {
  double coldest = kNaN;
  for (const AnnealOutcome& outcome : outcomes) coldest = std::fmin(coldest, outcome.last_temperature);
  const double tolerance = std::fmax(1e-12 * std::abs(least), 1e-3 * coldest);
  return std::ranges::count_if(outcomes, [&](const AnnealOutcome& outcome) {
    return outcome.energy == least || (std::isfinite(least) && outcome.energy - least <= tolerance);
  });
}

Estimate summarise(const Runs& runs, Interruption interruption, bool wants_one_run) {
  AnnealOutcome all;
  std::vector<double> values;
  for (const AnnealOutcome& outcome : runs.outcomes) {
    values.push_back(outcome.energy);
    all.energy = std::min(all.energy, outcome.energy);
    if (std::isnan(all.first_temperature)) all.first_temperature = outcome.first_temperature;
    all.proposed += outcome.proposed;
    all.accepted += outcome.accepted;
    all.nans += outcome.nans;
    all.drift = std::max(all.drift, outcome.drift);
  }
  const bool found = all.energy < kInfinity;
  if (!found && runs.evaluations > 0 && interruption == Interruption::none) {
    fail(Fault::model, "none of ", runs.evaluations, " evaluations gave a usable value (", all.nans,
         " were NaN); start from a point where the function is finite");
  }
  const double least = found ? all.energy : kNaN;
  const int64_t agreeing = count_agreeing(runs.outcomes, least);

  Estimate estimate{"Least value by simulated annealing", {{least, kInfinity}}, runs.evaluations};
  estimate.labels = {"least"};
  estimate.facts = {{"temperature", all.first_temperature},
                    {"acceptance", static_cast<double>(all.accepted) / static_cast<double>(all.proposed)},
                    {"restarts", static_cast<double>(std::max<int64_t>(std::ssize(values) - 1, 0))},
                    {"agreeing_runs", static_cast<double>(agreeing)}};
  estimate.arrays = {{"run_values", values}};

  const bool finished =
      !warn_of_interruption(estimate.warnings, interruption, concat(runs.evaluations, " evaluations"));
  if (finished && values.size() > 1 && agreeing < 2) {
    estimate.warn(
        WarningCode::not_converged,
        concat("Only one of ", values.size(), " runs reached the least value, ", with_digits(least, 8),
               ", so a lower one may well exist. Raise \"max_evaluations\"."));
  } else if (finished && values.size() <= 1 && !(wants_one_run && found)) {
    estimate.warn(
        WarningCode::not_converged,
        "There were too few evaluations for a restart to confirm the result. Raise \"max_evaluations\".");
  }
  if (all.drift > 0) {
    estimate.warn(WarningCode::not_converged,
                  concat("The energy that the neighbour callback kept was up to ", with_digits(all.drift, 3),
                         " away from that of the energy callback. Check how it is updated."));
  }
  if (all.nans > 0) {
    estimate.warn(WarningCode::nan_density, concat(all.nans, " of ", runs.evaluations,
                                                   " evaluations gave NaN, and were rejected. Return "
                                                   "infinity where a state is meant to be unusable."));
  }
  return estimate;
}

}  // namespace

Estimate anneal(const AnnealProblem& problem, Stream& stream, const Settings& settings,
                std::span<std::byte> best) {
  const int64_t budget =
      settings.has("max_evaluations") ? settings.integer("max_evaluations") : problem.default_evaluations;
  Monitor monitor(settings);
  const Runs runs = make_runs(problem, run_lengths(settings, budget, problem.shortest_run), budget, stream,
                              settings, monitor);
  Estimate estimate =
      summarise(runs, monitor.interruption(), settings.has("restarts") && settings.integer("restarts") == 0);
  std::ranges::copy(runs.best, best.begin());
  return estimate;
}

}  // namespace mcs
