#include "graphical/inference.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "graphical/field_network.hpp"
#include "graphical/network_names.hpp"
#include "graphical/proposals.hpp"
#include "graphical/weighting.hpp"

namespace mcs {
namespace {

// The default budget, in plain draws of one variable: a few seconds.
constexpr double kUsualWork = 3e9;
constexpr int64_t kTrialSamples = 4096;

// One call's question and settings, and its answer.
class Query {
 public:
  Query(const Network& network, std::span<const int64_t> observed, Stream& stream, const Settings& settings)
      : network_(network),
        settings_(settings),
        evidence_(evidence_of(network, observed)),
        streams_(stream),
        monitor_(settings),
        running_(monitor_) {
    if (network.variables.empty()) fail(Fault::argument, "the network has no variables");
    if (settings.has("max_table_size")) bound_ = static_cast<double>(settings.integer("max_table_size"));
    reduction_ = reduce(network, evidence_);
  }

  // Returns the draws[count][variable], in the states of the reduction.
  std::vector<State> answer(bool wants_marginals, size_t count) {
    const bool informed = is_informed();
    bool exact = informed && wants_marginals && answer_exactly();
    if (exact && count == 0) return {};
    const Recipe recipe = informed ? informed_recipe() : plain_recipe();
    const bool even = !recipe.is_weighted();
    if (even && !wants_marginals) {
      describe("elimination", Estimate::Entry::exact(recipe.log_scale), 0, kInfinity);
      if (count == 0) return {};
      exact = true;
    }
    // With so many effective samples, resampling adds little to the draws' variance.
    const double least_ess = static_cast<double>(count) * (even ? 1 : 10);
    // A resampling costs about as much as 30 draws. A witness takes up to a ninth of the budget.
    const double usual = std::max({kUsualWork / (recipe.cost() + 30 * roughness_), 4 * least_ess, 1e5});
    int64_t most = settings_.has("max_evaluations") ? settings_.integer("max_evaluations") - trial_samples_
                                                    : static_cast<int64_t>(usual);
    if (most < 9 * kLeastSamples) witness_.reset();
    const int64_t reserve = witness_ ? most / 9 : 0;
    most -= reserve;
    const int64_t enough = std::max(kLeastSamples, static_cast<int64_t>(count + count / 32) + kLeastSamples);
    const Weighting::Goal goal{exact && even ? std::min(most, enough) : most, settings_.real("abs_tolerance"),
                               wants_marginals && !exact, least_ess};
    Weighting weighting(recipe, goal, StreamFamily(batch_streams_), settings_.count("threads"), monitor_);
    weighting.run("sampling");
    if (!weighting.sums().has_weight()) {
      fail(Fault::numerical, "none of ", weighting.samples(),
           " samples agreed with the evidence, so it is impossible or very rare. ", advice());
    }
    const bool outweighed = is_outweighed(weighting, goal, reserve);
    if (!exact) answer_from(weighting, wants_marginals);
    result_.marginals.warnings = weighting.warnings(advice());
    if (outweighed) {
      result_.marginals.warn(WarningCode::not_converged,
                             "A second proposal found explanations of the evidence that the first had "
                             "missed, so the errors are too small. Raise \"max_table_size\".");
    }
    result_.log_evidence.warnings = result_.marginals.warnings;
    if (count == 0) return {};
    if (weighting.sums().ess() < 0.99 * static_cast<double>(count)) {
      result_.marginals.warn(
          WarningCode::few_points,
          concat("The ", count, " draws repeat each other, since they come from ",
                 with_digits(weighting.sums().ess(), 3), " effective samples. Raise \"max_evaluations\"."));
    }
    return weighting.draws(count, streams_[2]);
  }

  // Returns the values[count][variable].
  std::vector<State> draw(size_t count) {
    std::vector<State> draws = answer(true, count);
    for (size_t i = 0; i < draws.size(); ++i)
      draws[i] = reduction_.domains[i % reduction_.domains.size()][draws[i]];
    return draws;
  }

  // The importance sampler gives the starts, and the log evidence with them.
  ChainResults gibbs(std::optional<size_t> count) {
    const std::vector<State> candidates = answer(false, kCandidateStarts);
    ChainResults chains =
        network_gibbs(network_, reduction_, candidates, count, settings_, streams_[3], monitor_);
    auto& estimates = chains.record.estimates;
    estimates[0].second.facts.insert(estimates[0].second.facts.end(),
                                     {{"exact", 0}, {"largest_table", largest_table_}});
    result_.marginals = estimates[0].second;
    estimates.emplace_back("log_evidence", result_.log_evidence);
    return chains;
  }

  Inference result() && { return std::move(result_); }

 private:
  bool is_informed() const {
    return settings_.text("method") == "auto" || settings_.text("method") == "gibbs";
  }

  const char* advice() const {
    return is_informed() ? R"(Raise "max_table_size" or "max_evaluations".)"
                         : R"(Use the method "auto", which knows the evidence.)";
  }

  bool answer_exactly() {
    const auto exact = exact_answer(reduction_, bound_, monitor_);
    if (!exact) return false;
    largest_table_ = exact->largest_table;
    describe("elimination", Estimate::Entry::exact(exact->log_sum), 0, kInfinity);
    set_marginals(
        [&](size_t v, size_t value, size_t) { return Estimate::Entry::exact(exact->marginals[v][value]); });
    return true;
  }

  Recipe informed_recipe() {
    const int64_t trials =
        settings_.has("max_evaluations")
            ? std::min(kTrialSamples, (settings_.integer("max_evaluations") - kLeastSamples) / 128 * 8)
            : kTrialSamples;
    InformedProposal proposal =
        informed_proposal(network_, reduction_, bound_, trials, streams_[1], monitor_);
    largest_table_ = proposal.largest_table;
    trial_samples_ = proposal.trial_samples;
    roughness_ = proposal.roughness;
    witness_ = std::move(proposal.witness);
    return std::move(proposal.recipe);
  }

  // These samplers know nothing of the states that the evidence rules out, so all states are put back.
  Recipe plain_recipe() {
    possible_ = reduction_.domains;
    for (size_t v = 0; v < evidence_.size(); ++v) {
      reduction_.domains[v].resize(network_.states[v]);
      std::iota(reduction_.domains[v].begin(), reduction_.domains[v].end(), State{0});
    }
    return forward_recipe(network_, evidence_, settings_.text("method") == "rejection");
  }

  // A run that ended quickly is the likeliest to have missed something, so its witness still gets some time.
  bool is_outweighed(const Weighting& weighting, Weighting::Goal goal, int64_t reserve) {
    if (!witness_ || monitor_.should_stop()) return false;
    goal.most_samples = std::min(
        reserve, std::max(weighting.samples() / 8, static_cast<int64_t>(kUsualWork / 30 / witness_->cost())));
    goal.most_samples = std::max(goal.most_samples, kLeastSamples);
    goal.least_ess = kInfinity;
    Weighting witness(*witness_, goal, StreamFamily(batch_streams_), settings_.count("threads"), monitor_);
    witness.run("checking");
    trial_samples_ += witness.samples();
    return weighting.is_outweighed_by(witness);
  }

  void answer_from(const Weighting& weighting, bool wants_marginals) {
    const BatchSums& sums = weighting.sums();
    std::string method = is_informed() ? "importance" : settings_.text("method");
    method = method == "likelihood_weighting" ? "likelihood weighting" : method + " sampling";
    describe(method, sums.log_normaliser(), weighting.samples() + trial_samples_, sums.ess());
    if (wants_marginals) set_marginals([&](size_t, size_t, size_t place) { return sums.marginal(place); });
  }

  void describe(const std::string& method, const Estimate::Entry& log_evidence, int64_t samples, double ess) {
    result_.marginals = {concat("Marginal probabilities by ", method)};
    result_.log_evidence = {concat("Log probability of the evidence by ", method), {log_evidence}};
    for (Estimate* estimate : {&result_.marginals, &result_.log_evidence}) {
      estimate->evaluations = samples;
      estimate->facts = {{"exact", samples == 0 ? 1 : 0}, {"ess", ess}, {"largest_table", largest_table_}};
    }
  }

  // From entry(variable, value, place), where the last two count only the states in the domains. A state that
  // is known to be impossible or certain has no error.
  template <class Entry>
  void set_marginals(Entry entry) {
    Estimate& marginals = result_.marginals;
    marginals.entries.assign(network_.state_count(), {0, 0});
    marginals.labels = state_labels(network_);
    size_t place = 0;
    for (size_t v = 0; v < evidence_.size(); ++v) {
      const Network::Variable& variable = network_.variables[v];
      const auto& domain = reduction_.domains[v];
      const auto& possible = possible_.empty() ? domain : possible_[v];
      for (size_t value = 0; value < domain.size(); ++value, ++place) {
        if (!std::ranges::binary_search(possible, domain[value])) continue;
        marginals.entries[variable.first_state + domain[value]] =
            possible.size() == 1 ? Estimate::Entry{1, 0} : entry(v, value, place);
      }
    }
  }

  const Network& network_;
  const Settings& settings_;
  Evidence evidence_;
  StreamFamily streams_;
  Stream batch_streams_ = streams_[0];
  Monitor monitor_;
  Monitor::Running running_;
  std::optional<double> bound_;
  Reduction reduction_;
  std::vector<std::vector<State>> possible_;  // where that is less than the domains
  double largest_table_ = 0;
  double roughness_ = 0;
  std::optional<Recipe> witness_;
  int64_t trial_samples_ = 0;
  Inference result_;
};

}  // namespace

const OptionTable& network_options() {
  static const OptionTable table{
      "network",
      {choice_option(
           "method", {"auto", "likelihood_weighting", "rejection", "gibbs"},
           "auto is exact where elimination is cheap, and otherwise samples from bounded elimination."),
       real_option("abs_tolerance", 0.0025, 0, kNoLimit,
                   "Sampling stops once the 95% interval of each marginal reaches no further than this, and "
                   "that of the log evidence five times this."),
       int_option("max_evaluations", kAutomatic, kLeastSamples, 1e18,
                  "The most samples. Unset, as many as take a few seconds."),
       int_option(
           "max_table_size", kAutomatic, 1, kLargestTable,
           "The most entries in a table of elimination. Unset, it is exact if that takes about a second."),
       int_option("max_block_size", kUsualBlockSize, 1, kLargestBlockSize,
                  "The most combinations of variables that the method gibbs draws together.")}};
  return table;
}

const OptionTable& network_sample_options() {
  static const OptionTable table{
      "network.sample",
      {int_option("draws", 4000, 1, 1e12, "The draws in all, which the four chains of gibbs share.")}};
  return table;
}

Inference infer(const Network& network, std::span<const int64_t> observed, bool wants_marginals,
                Stream& stream, const Options& options) {
  const Settings settings(options, {&network_options(), &run_options()});
  Query query(network, observed, stream, settings);
  if (wants_marginals && settings.text("method") == "gibbs") {
    query.gibbs(std::nullopt);
  } else {
    query.answer(wants_marginals, 0);
  }
  return std::move(query).result();
}

Draws sample_network(const Network& network, std::span<const int64_t> observed, Stream& stream,
                     const Options& options) {
  const Settings settings(options, {&network_options(), &network_sample_options(), &run_options()});
  Query query(network, observed, stream, settings);
  if (settings.text("method") == "gibbs") return query.gibbs(settings.count("draws")).draws();
  const std::vector<State> states = query.draw(settings.count("draws"));
  auto [marginals, log_evidence] = std::move(query).result();
  Columns columns{variable_names(network), {states.begin(), states.end()}};
  RunRecord record;
  record.method = settings.text("method") == "auto" ? "importance" : settings.text("method");
  record.free_scale = false;
  record.self_checked = true;
  record.facts = {{"evaluations", Fact::Combine::sum, {static_cast<double>(marginals.evaluations)}}};
  record.warnings = marginals.warnings;
  record.estimates = {{"marginals", std::move(marginals)}, {"log_evidence", std::move(log_evidence)}};
  return {1, settings.count("draws"), std::move(columns), {Names("derived", 0), {}}, std::move(record)};
}

}  // namespace mcs
