// A field's log Z by annealed importance sampling. Pilots fix the schedule and are then discarded, so the
// weights that count are independent, and their mean is unbiased for Z.
#include <cmath>

#include "base/block_runner.hpp"
#include "base/log_sums.hpp"
#include "graphical/field_chains.hpp"
#include "graphical/field_exact.hpp"
#include "graphical/field_methods.hpp"
#include "graphical/field_schedule.hpp"
#include "graphical/partition_method.hpp"
#include "integrate/importance_sums.hpp"
#include "results/common_warnings.hpp"

namespace mcs {
namespace {

constexpr size_t kGroup = 16;  // particles that share the tables of each temperature
constexpr size_t kPilotGroups = 4;
constexpr size_t kLeastGroups = 16;
constexpr size_t kRoundGroups = 16;
constexpr double kEnoughEss = 0.6;  // the share of effective particles with which a schedule will do
constexpr size_t kMostSteps = 1000000;
constexpr double kStepsForKnot = 2;

// The sweeps of one group on the shortest schedule that the settings allow.
double least_sweeps(const Settings& settings) {
  return static_cast<double>(kGroup *
                             (settings.has("temperatures") ? settings.count("temperatures") - 1 : 1));
}

// A sweep's, unless its share of tempering large tables is more.
double step_cost(const Sweeper& sweeper) {
  constexpr double kExponentialCost = 8;
  return std::max(sweeper.cost(), kExponentialCost * static_cast<double>(sweeper.entries()) / kGroup);
}

double budget_of(const Settings& settings, const Sweeper& sweeper) {
  const double least = least_sweeps(settings);
  if (!settings.has("max_evaluations"))
    return std::max({2 * kUsualSweepWork / step_cost(sweeper), 1e4, 1.5 * least});
  const int64_t budget = settings.integer("max_evaluations");
  if (budget < std::llround(least))
    fail(Fault::option, "\"max_evaluations\" is ", budget, "; these temperatures need ", std::llround(least));
  return static_cast<double>(budget);
}

class Annealing {
 public:
  Annealing(const Sweeper& sweeper, const Settings& settings, Stream& stream, Monitor& monitor)
      : sweeper_(sweeper),
        settings_(settings),
        monitor_(monitor),
        streams_(stream),
        runner_(std::min(settings.count("threads"), kRoundGroups)),
        budget_(budget_of(settings, sweeper)) {}

  Estimate run() {
    const std::vector<double> schedule = tuned_schedule(knots());
    const auto steps = static_cast<double>(schedule.size() - 1);
    const double tolerance = settings_.real("abs_tolerance");
    WeightedSums sums(0, {});
    size_t groups = 0;
    double shortfall = kInfinity;
    while (groups < kLeastGroups || shortfall > 1 || !sums.log_ratio().warnings.empty()) {
      const double room = std::floor((budget_ - sweeps_) / (kGroup * steps));
      const auto count = static_cast<size_t>(std::clamp<double>(room, 0, kRoundGroups));
      const std::vector<double> log_weights = run_groups("sampling", schedule, count);
      if (log_weights.empty()) break;
      sums.add(log_weights, {});
      lightest_ = std::min(lightest_, std::ranges::min(log_weights));
      heaviest_ = std::max(heaviest_, std::ranges::max(log_weights));
      groups += log_weights.size() / kGroup;
      const Estimate::Entry entry = sums.log_ratio().entries[0];
      shortfall = entry.value > -kInfinity ? entry.half_width(0.95) / tolerance : kInfinity;
    }
    monitor_.report("sampling", std::llround(sweeps_), std::llround(sweeps_));
    return judged(sums, groups * kGroup, steps, shortfall);
  }

 private:
  std::vector<double> knots() {
    constexpr size_t kCount = kPilotGroups * kGroup;
    const double allowance = std::min(budget_ / 4, budget_ - least_sweeps(settings_));
    Knots found = find_knots(sweeper_, kCount, streams_[next_stream_++], [&](double sweeps) {
      return sweeps + kCount <= allowance && !stopped("tuning", sweeps);
    });
    sweeps_ += found.sweeps;
    return std::move(found.exponents);
  }

  // The variance of a log weight falls as 1 / steps. Steps are added until a trial's weights are even enough,
  // or the budget would pay for too few particles.
  std::vector<double> tuned_schedule(const std::vector<double>& knots) {
    if (settings_.has("temperatures")) return schedule_of(knots, settings_.count("temperatures") - 1);
    const auto affordable = [&](double steps) {
      const double most = (budget_ - sweeps_) / ((kLeastGroups + kPilotGroups) * kGroup);
      return static_cast<size_t>(std::clamp<double>(std::min(steps, most), 1, kMostSteps));
    };
    const auto gaps = static_cast<double>(knots.size() - 1);
    // With sweeps that mixed perfectly, the variance would be gaps^2 (1 / kKnotEss - 1) / steps.
    size_t steps = affordable(gaps * std::max(kStepsForKnot, gaps / 2));
    while (affordable(2 * static_cast<double>(steps)) > steps) {
      const std::vector<double> log_weights = run_groups("tuning", schedule_of(knots, steps), kPilotGroups);
      if (log_weights.empty()) break;
      const double share = effective_share(log_weights);
      if (share >= kEnoughEss) break;
      const double factor = std::clamp(std::log(share) / std::log(kEnoughEss), 1.5, 4.0);
      steps = std::max(steps, affordable(factor * static_cast<double>(steps)));
    }
    return schedule_of(knots, steps);
  }

  // The log weights of the groups that were not interrupted.
  std::vector<double> run_groups(const char* stage, std::span<const double> schedule, size_t count) {
    std::vector<std::vector<double>> groups(count);
    const auto each = static_cast<double>(kGroup * (schedule.size() - 1));
    runner_.run(count, [&](size_t g) {
      groups[g] = anneal(schedule, streams_[next_stream_ + g], [&](size_t step) {
        return stopped(stage, static_cast<double>(g) * each + static_cast<double>(step * kGroup));
      });
    });
    next_stream_ += count;
    std::vector<double> log_weights;
    for (const auto& group : groups) log_weights.insert(log_weights.end(), group.begin(), group.end());
    sweeps_ += static_cast<double>(log_weights.size() * (schedule.size() - 1));
    return log_weights;
  }

  std::vector<double> anneal(std::span<const double> schedule, Stream stream,
                             const std::function<bool(size_t)>& should_stop) const {
    std::vector particles(kGroup, std::vector<State>(sweeper_.variables()));
    std::vector<double> log_weights(kGroup);
    std::vector<double> scratch(sweeper_.scratch_size());
    Sweeper::Tables tables;
    const auto between_looks = 1 + static_cast<size_t>(1e5 / step_cost(sweeper_));
    for (size_t t = 0; t + 1 < schedule.size(); ++t) {
      if (t % between_looks == 0 && should_stop(t)) return {};
      sweeper_.temper(schedule[t], tables);
      const Heat next = sweeper_.heat(schedule[t + 1]);
      for (size_t i = 0; i < kGroup; ++i) {
        if (t == 0) {
          sweeper_.draw_flat(particles[i], stream);
        } else {
          sweeper_.sweep(tables, particles[i], stream, scratch);
        }
        const Score score = sweeper_.score(particles[i]);
        log_weights[i] += next.log_weight(score) - tables.heat.log_weight(score);
      }
    }
    return log_weights;
  }

  bool stopped(const char* stage, double further_sweeps) {
    const int64_t done = std::llround(sweeps_ + further_sweeps);
    if (worker_index() == 0) monitor_.report(stage, done, std::max<int64_t>(std::llround(budget_), done + 1));
    return monitor_.should_stop();
  }

  Estimate judged(const WeightedSums& sums, size_t particles, double steps, double shortfall) const {
    Estimate result{
        "Log partition function by annealed importance sampling", {{kNaN, kNaN}}, std::llround(sweeps_)};
    const auto interruption = interruption_warning(monitor_.interruption(), concat(particles, " particles"));
    double ess = 0;
    if (particles > 0) {
      const Estimate ratio = sums.log_ratio();
      ess = ratio.fact("ess");
      if (ratio.entries[0].value == -kInfinity && !interruption) {
        fail(
            Fault::numerical, "none of ", particles,
            " particles ended in a combination that all the factors allow, so there is none or they are very "
            "rare. Raise \"max_evaluations\"");
      }
      result.entries = ratio.entries;
      result.entries[0].value += sweeper_.log_scale() + sweeper_.log_flat_sum();
      // What the sums over the factors and the variables may have lost to rounding.
      result.entries[0].std_error += 1e-16 * sweeper_.cost() * (1 + std::abs(result.entries[0].value));
      for (const Warning& warning : ratio.warnings) {
        result.warn(warning.code,
                    concat(warning.code == WarningCode::heavy_tail ? "The weights have a heavy tail"
                                                                   : "Few particles carry the weight",
                           " (", with_digits(ess, 3), " effective ones of ", particles,
                           "), so log Z may be too low and its error too small. Raise \"max_evaluations\"."));
      }
      if (sweeper_.widest_range() > 0 && heaviest_ - lightest_ <= 1e-12 * std::abs(heaviest_)) {
        result.warn(WarningCode::not_converged,
                    concat("All ", particles,
                           " particles have the same weight although the factors are not flat, so "
                           "they may have missed the combinations that matter, and the error says nothing. "
                           R"(Use the method "exact", or raise "temperatures".)"));
      }
    }
    result.facts = {{"exact", 0},
                    {"ess", ess},
                    {"temperatures", steps + 1},
                    {"particles", static_cast<double>(particles)}};
    if (interruption) {
      add_warning(result.warnings, *interruption);
    } else if (shortfall > 1) {
      add_warning(result.warnings, tolerance_warning(shortfall));
    }
    return result;
  }

  const Sweeper& sweeper_;
  const Settings& settings_;
  Monitor& monitor_;
  StreamFamily streams_;
  BlockRunner runner_;
  double budget_;
  double sweeps_ = 0;
  double lightest_ = kInfinity, heaviest_ = -kInfinity;  // of the log weights that count
  uint64_t next_stream_ = 0;
};

}  // namespace

const OptionTable& field_partition_options() {
  static const OptionTable table{
      "field.log_partition",
      {choice_option("method", {"auto", "exact", "ais"},
                     "auto is exact where elimination takes about a second, unless max_block_size or a key "
                     "below is set."),
       real_option("abs_tolerance", 0.02, 0, kNoLimit,
                   "Sampling stops once the 95% interval of log Z reaches no further than this."),
       int_option("max_evaluations", kAutomatic, 1000, 1e18,
                  "The most sweeps, those of tuning included. Unset, as many as take a few seconds."),
       int_option("temperatures", kAutomatic, 2, kMostSteps,
                  "Exponents of the schedule, both ends included. Unset, enough to make the weights even.")}};
  return table;
}

Estimate field_log_partition(const Field& field, Stream& stream, const Options& options) {
  const Settings settings(options, {&field_options(), &field_partition_options(), &run_options()});
  const std::string method = partition_method(
      settings, options, {"abs_tolerance", "max_evaluations", "temperatures", "max_block_size"});
  Monitor monitor(settings);
  const Monitor::Running running(monitor);
  const LogGraph graph = field.graph(settings.real("temperature"));
  if (method != "ais") {
    if (auto exact = exact_log_partition(graph, method == "exact", monitor)) return std::move(*exact);
  }
  const Sweeper sweeper(graph, Blocks(graph, field.blocks, settings.count("max_block_size"), true));
  return Annealing(sweeper, settings, stream, monitor).run();
}

}  // namespace mcs
