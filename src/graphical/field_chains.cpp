#include "graphical/field_chains.hpp"

#include <cmath>

#include "base/block_runner.hpp"
#include "base/series.hpp"
#include "graphical/field_checks.hpp"
#include "graphical/field_ladder.hpp"
#include "results/common_warnings.hpp"

namespace mcs {
namespace {

// The entries that a chain reads between looks at the clock.
constexpr double kRoundWork = 2e6;
constexpr int64_t kMostThin = 256;
constexpr int64_t kLeastRoundTrips = 10;

struct alignas(64) Chain {
  Stream stream;
  Stream user_stream;
  Replicas replicas;
  std::vector<double> scratch;
  std::vector<double> values;  // of the variables, for the user's statistics
  Visits visits{};
  int64_t unkept = 0;  // iterations since the last kept draw
  std::vector<State> states{};
  std::vector<double> log_densities{};
  std::vector<double> derived{};
};

class Run {
 public:
  Run(const LogGraph& graph, const Blocks& blocks, const Sweeper& sweeper, const Outlook& outlook,
      const ChainPlan& plan, const std::vector<std::vector<State>>& starts, Stream stream, Monitor& monitor)
      : graph_(graph),
        blocks_(blocks),
        sweeper_(sweeper),
        outlook_(outlook),
        plan_(plan),
        monitor_(monitor),
        runner_(std::min(plan.threads, starts.size())),
        ladder_(sweeper, plan.rungs),
        thin_(plan.thin.value_or(1)) {
    if (static_cast<double>(plan.draws) * static_cast<double>(thin_) > Visits::kMostIterations)
      fail(Fault::option, R"("draws" times "thin" must be at most )", Visits::kMostIterations);
    for (const uint32_t count : graph.states) firsts_.push_back(firsts_.back() + count);
    const StreamFamily streams(stream);
    for (size_t c = 0; c < starts.size(); ++c) {
      chains_.push_back({streams[2 * c], streams[2 * c + 1], ladder_.start(starts[c]),
                         std::vector<double>(sweeper.scratch_size()), std::vector<double>(starts[c].size())});
      if (plan.keeps_states)
        chains_.back().states.reserve(checked_product("draws * variables", plan.draws, starts[c].size()));
    }
  }

  void warm_up() {
    std::vector<Replicas*> all;
    for (Chain& chain : chains_) all.push_back(&chain.replicas);
    int64_t done = 0;
    for (const int64_t sixty_fourths : {1, 2, 4, 8, 16, 32, 48, 64}) {
      const int64_t end = plan_.warmup * sixty_fourths / 64;
      warmup_ +=
          advance("warm-up", done, end, plan_.warmup + static_cast<int64_t>(plan_.draws) * thin_, false);
      done = end;
      if (sixty_fourths < 64) ladder_.tune(all);
    }
    for (Replicas* replicas : all) replicas->round_trips = 0;
  }

  void sample() {
    for (int64_t done = warmup_;; thin_ *= 2) {
      const int64_t end = done + static_cast<int64_t>(plan_.draws - length()) * thin_;
      done += advance("sampling", done, end, end, true);
      assess();
      const auto more = static_cast<double>(static_cast<int64_t>(plan_.draws) * thin_);
      // No thinning can make fewer draws than the least ESS pass.
      const bool enough_draws = static_cast<double>(chains_.size() * plan_.draws) > kLeastEss;
      const bool may_help = plan_.tolerance || (enough_draws && thin_ < kMostThin);
      const bool can_grow = !plan_.thin && length() >= kLeastLengthForEss && !monitor_.should_stop() &&
                            may_help && 2 * more < Visits::kMostIterations &&
                            sweeps_ + more * sweeps_per_iteration() <= plan_.most_sweeps;
      if (!can_grow || !wants_more_) return monitor_.report("sampling", done, done);
      for (Chain& chain : chains_) {
        keep_every_second_row(chain.states, plan_.draws);
        keep_every_second_row(chain.log_densities, plan_.draws);
        keep_every_second_row(chain.derived, plan_.draws);
      }
    }
  }

  ChainResults results() &&;

 private:
  size_t length() const { return chains_[0].log_densities.size(); }
  double sweeps_per_iteration() const { return static_cast<double>(chains_.size() * ladder_.rungs()); }

  // The chains keep step, so that they have one length whenever the run is stopped. Returns the iterations.
  int64_t advance(const char* stage, int64_t from, int64_t end, int64_t total, bool keeps) {
    const auto round =
        1 + static_cast<int64_t>(kRoundWork / sweeper_.cost()) / std::ssize(chains_[0].replicas.rungs);
    int64_t done = from;
    while (done < end) {
      monitor_.report(stage, done, total);
      if (monitor_.should_stop()) break;
      const int64_t count =
          std::min(keeps && outlook_.statistics.compute ? std::min(round, 64 * thin_) : round, end - done);
      runner_.run(chains_.size(), [&](size_t c) {
        for (int64_t i = 0; i < count; ++i) {
          ladder_.step(chains_[c].replicas, chains_[c].stream, chains_[c].scratch);
          if (keeps) record(chains_[c]);
        }
      });
      done += count;
      sweeps_ += static_cast<double>(count) * sweeps_per_iteration();
    }
    return done - from;
  }

  void record(Chain& chain) const {
    const Replicas::Replica& top = chain.replicas.rungs.back();
    chain.visits.add(firsts_, top.x);
    if (++chain.unkept < thin_) return;
    chain.unkept = 0;
    chain.log_densities.push_back(top.score.log_product + sweeper_.log_scale());
    if (plan_.keeps_states) chain.states.insert(chain.states.end(), top.x.begin(), top.x.end());
    if (const size_t count = outlook_.statistics.names.size(); count > 0) {
      for (size_t v = 0; v < top.x.size(); ++v) chain.values[v] = outlook_.domains[v][top.x[v]];
      chain.derived.resize(chain.derived.size() + count);
      outlook_.statistics.compute(chain.user_stream, chain.values.data(),
                                  std::span(chain.derived).last(count));
    }
  }

  // One column of a table that each chain has, as values[chain][draw].
  std::vector<double> column(std::vector<double> Chain::*table, size_t index = 0, size_t width = 1) const {
    std::vector<double> values;
    for (const Chain& chain : chains_) {
      for (size_t i = index; i < (chain.*table).size(); i += width) values.push_back((chain.*table)[i]);
    }
    return values;
  }

  std::string describe(const Scope& group) const {
    return concat(outlook_.names[group[0]], " and ", group.size() - 1,
                  group.size() == 2 ? " other" : " others");
  }

  void assess();
  std::vector<bool> estimate_marginals(MixingChecks& checks);
  void check_round_trips();
  void check_tolerance();

  const LogGraph& graph_;
  const Blocks& blocks_;
  const Sweeper& sweeper_;
  const Outlook& outlook_;
  const ChainPlan& plan_;
  Monitor& monitor_;
  BlockRunner runner_;
  FieldLadder ladder_;
  int64_t thin_;
  std::vector<size_t> firsts_{0};
  std::vector<Chain> chains_;
  int64_t warmup_ = 0;
  double sweeps_ = 0;
  Estimate marginals_;
  bool wants_more_ = false;
};

// Returns which variables could have moved and never did.
std::vector<bool> Run::estimate_marginals(MixingChecks& checks) {
  std::vector<bool> constant(graph_.states.size());
  for (size_t v = 0; v < constant.size(); ++v) {
    const std::vector<State>& domain = outlook_.domains[v];
    const size_t first = marginals_.entries.size();
    marginals_.entries.resize(first + outlook_.states[v], {0, 0});
    if (domain.size() == 1) marginals_.entries[first + domain[0]].value = 1;
    for (size_t k = 0; domain.size() > 1 && k < domain.size(); ++k) {
      const size_t state = first + domain[k];
      marginals_.entries[state] = checks.marginal(firsts_[v] + k, [&] {
        return outlook_.labels.empty() ? concat(outlook_.names[v], " = ", domain[k]) : outlook_.labels[state];
      });
      if (marginals_.entries[state].value == 1) constant[v] = true;
    }
  }
  return constant;
}

void Run::assess() {
  marginals_ = {plan_.rungs == 1 ? "Marginal probabilities by Gibbs sampling"
                                 : "Marginal probabilities by tempering"};
  std::vector<const Visits*> visits;
  for (const Chain& chain : chains_) visits.push_back(&chain.visits);
  const Names& derived = outlook_.statistics.names;
  MixingChecks checks(visits, firsts_.back() - graph_.states.size() + 1 + derived.size());
  const std::vector<bool> constant = estimate_marginals(checks);
  checks.series({column(&Chain::log_densities), chains_.size()}, [] { return "the log density"; });
  for (size_t q = 0; q < derived.size(); ++q)
    checks.series({column(&Chain::derived, q, derived.size()), chains_.size()}, [&] { return derived[q]; });
  marginals_.warnings = checks.warnings(plan_.advice);
  marginals_.facts = {{"ess", checks.least_ess()}};

  if (plan_.rungs != 1) {
    check_round_trips();
  } else if (const Scope group = stuck_group(graph_, blocks_, constant, chains_[0].replicas.rungs[0].x);
             !group.empty()) {
    marginals_.warn(
        WarningCode::not_converged,
        concat("The chains may not have mixed: ", describe(group),
               " never moved, and may be holding each other in one of several modes. ", plan_.advice));
  }
  check_tolerance();
  wants_more_ = std::ranges::any_of(
      marginals_.warnings, [](const Warning& warning) { return warning.code != WarningCode::no_diagnostic; });
}

void Run::check_round_trips() {
  int64_t fewest = kLeastRoundTrips;
  for (const Chain& chain : chains_) fewest = std::min(fewest, chain.replicas.round_trips);
  if (fewest == kLeastRoundTrips) return;
  marginals_.warn(
      WarningCode::not_converged,
      concat("A chain made ", fewest, " round trips of its ", ladder_.rungs(), " temperatures, where ",
             kLeastRoundTrips, " are needed to trust the weights of the modes. ", plan_.advice));
}

void Run::check_tolerance() {
  if (!plan_.tolerance || monitor_.interruption() != Interruption::none) return;
  const Estimate::Entry worst = std::ranges::max(marginals_.entries, {}, &Estimate::Entry::std_error);
  if (!(worst.std_error > 0) || worst.half_width(0.95) <= *plan_.tolerance) return;
  add_warning(marginals_.warnings, tolerance_warning(worst.half_width(0.95) / *plan_.tolerance));
}

ChainResults Run::results() && {
  if (const Scope group = plan_.rungs == 1 ? blocks_.doubtful() : Scope(); !group.empty()) {
    marginals_.warn(
        WarningCode::reducible,
        concat("Zeros in the tables tie ", describe(group),
               ", which are not drawn as one block, so some combinations may be out of the chains' reach. ",
               plan_.advice));
  }
  warn_of_interruption(marginals_.warnings, monitor_.interruption(),
                       concat(length(), " of ", plan_.draws, " draws a chain"));
  marginals_.evaluations = static_cast<int64_t>(sweeps_);
  marginals_.labels = outlook_.labels;

  ChainResults out{chains_.size(), length(), {outlook_.names, {}}, {outlook_.statistics.names, {}}, {}};
  const size_t variables = graph_.states.size();
  out.parameters.values.reserve(chains_.size() * chains_[0].states.size());
  for (const Chain& chain : chains_) {
    for (size_t i = 0; i < chain.states.size(); ++i)
      out.parameters.values.push_back(outlook_.domains[i % variables][chain.states[i]]);
    out.derived.values.insert(out.derived.values.end(), chain.derived.begin(), chain.derived.end());
  }
  if (!plan_.keeps_states) {
    out.parameters = {Names("", 1), column(&Chain::log_densities)};
    out.parameters.names.set(0, 1, "log_density");
  }
  RunRecord& record = out.record;
  record.method = plan_.method;
  record.thin = thin_;
  record.free_scale = false;
  record.self_checked = true;
  record.traces = {{"log_density", column(&Chain::log_densities)}};
  const auto add_fact = [&](const char* key, Fact::Combine combine, auto of_chain) {
    record.facts.push_back(fact_of_chains(key, combine, out.chains, of_chain));
  };
  add_fact("evaluations", Fact::Combine::sum,
           [&](size_t) { return sweeps_ / static_cast<double>(out.chains); });
  add_fact("thin", Fact::Combine::largest, [&](size_t) { return thin_; });
  add_fact("warmup", Fact::Combine::largest, [&](size_t) { return warmup_; });
  if (plan_.rungs != 1) {
    add_fact("temperatures", Fact::Combine::largest, [&](size_t) { return ladder_.rungs(); });
    add_fact("round_trips", Fact::Combine::sum, [&](size_t c) { return chains_[c].replicas.round_trips; });
  }
  record.warnings = marginals_.warnings;
  record.estimates.emplace_back("marginals", std::move(marginals_));
  return out;
}

}  // namespace

ChainResults run_chains(const LogGraph& graph, const Blocks& blocks, const Sweeper& sweeper,
                        const Outlook& outlook, const ChainPlan& plan,
                        const std::vector<std::vector<State>>& starts, Stream stream, Monitor& monitor) {
  Run run(graph, blocks, sweeper, outlook, plan, starts, std::move(stream), monitor);
  run.warm_up();
  run.sample();
  return std::move(run).results();
}

}  // namespace mcs
