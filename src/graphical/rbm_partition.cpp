// log Z of an RBM: by a sum over the smaller layer, or by annealed importance sampling (Neal; for RBMs,
// Salakhutdinov and Murray).
#include <algorithm>
#include <cmath>

#include "base/log_sums.hpp"
#include "graphical/partition_method.hpp"
#include "graphical/rbm_modes.hpp"
#include "integrate/importance_sums.hpp"
#include "results/common_warnings.hpp"

namespace mcs {
namespace {

constexpr size_t kFirstChains = 256;
constexpr size_t kMostEnumerated = 40;

Estimate enumerated(const Rbm& rbm, RbmRun& run) {
  if (const size_t units = std::min(rbm.visible, rbm.hidden); units > kMostEnumerated) {
    fail(Fault::unsupported, "the smaller layer has ", units, " units; the method \"exact\" allows ",
         kMostEnumerated);
  }
  const RbmStates states(rbm);
  std::vector<double> sums(states.blocks());
  run.run("enumerating", sums.size(), static_cast<double>(sums.size() * states.block_size()),
          [&](size_t block) {
            std::vector<double> logs(states.block_size());
            states.log_masses(block, logs.data());
            sums[block] = log_sum_exp(logs);
            run.advance(logs.size());
          });
  const bool whole = run.done() == static_cast<int64_t>(sums.size() * states.block_size());
  return {.title = "log Z by enumeration",
          .entries = {whole ? Estimate::Entry::exact(log_sum_exp(sums)) : Estimate::Entry{kNaN, kInfinity}},
          .facts = {{"exact", 1}}};
}

// Chains that were annealed along one path. The mean of their weights is unbiased for Z.
struct Round {
  RbmBase base;
  size_t steps;  // one fewer than the temperatures
  std::vector<double> log_weights{};
  std::vector<std::vector<double>> ends{};  // of the first chains: their last visible and hidden chances
  std::vector<double> states{};             // and their last visible states

  Estimate estimate() const {
    WeightedSums sums(0, {});
    sums.add(log_weights, {});
    return sums.log_ratio();
  }
};

class Annealer {
 public:
  Annealer(const Rbm& rbm, RbmRun& run, Stream& stream) : rbm_(rbm), run_(run), streams_(stream) {}

  // Only blocks that finish are added.
  void add_chains(const char* stage, size_t chains, Round& round) {
    std::vector<Round> parts(RbmChains::blocks_of(chains), {RbmBase(Rbm{}), 0});
    run_.run(stage, parts.size(), static_cast<double>(chains) * static_cast<double>(round.steps),
             [&](size_t block) {
               anneal(round, std::min(RbmChains::kBlock, chains - block * RbmChains::kBlock),
                      streams_[blocks_ + block], round.ends.size() + block * RbmChains::kBlock < kFirstChains,
                      parts[block]);
             });
    blocks_ += parts.size();
    for (const Round& part : parts) {
      round.log_weights.insert(round.log_weights.end(), part.log_weights.begin(), part.log_weights.end());
      round.ends.insert(round.ends.end(), part.ends.begin(), part.ends.end());
      round.states.insert(round.states.end(), part.states.begin(), part.states.end());
    }
  }

  // Independent units with the means at which a round ended. Half of the mass is spread evenly over the
  // chains, and a little over all states, so that no mode is shut out on the word of a few weights.
  RbmBase fitted_base(const Round& round) const {
    constexpr double kFloor = 0.01;
    const auto kept = std::span(round.log_weights).first(round.ends.size());
    const double log_total = log_sum_exp(kept);
    std::vector<double> means(rbm_.visible + rbm_.hidden);
    for (size_t i = 0; i < round.ends.size(); ++i) {
      const double share =
          (std::exp(round.log_weights[i] - log_total) + 1 / static_cast<double>(round.ends.size())) / 2;
      for (size_t unit = 0; unit < means.size(); ++unit) means[unit] += share * round.ends[i][unit];
    }
    RbmBase base(rbm_);
    for (size_t unit = 0; unit < means.size(); ++unit) {
      (unit < rbm_.visible ? base.visible[unit] : base.hidden[unit - rbm_.visible]) =
          std::log((means[unit] + kFloor) / (1 - means[unit] + kFloor));
    }
    return base;
  }

  // Chains at full strength look for a mode that the round never reached.
  void check_modes(const Round& round, double steps, Estimate& estimate) {
    const AnnealedSample sample{round.states, std::span(round.log_weights).first(round.ends.size()),
                                estimate.entries[0].value};
    const double mass = missed_mass(rbm_, sample, steps, run_, streams_[blocks_++]);
    if (mass == 0) return;
    estimate.warn(
        WarningCode::not_converged,
        concat("Chains from extreme starts settled in a mode that annealing did not reach, so log Z is too "
               "low, by about ",
               with_decimals(std::log1p(mass), 2),
               R"( or more. Use the method "exact" if a layer allows it, or raise "temperatures".)"));
  }

 private:
  void anneal(const Round& path, size_t count, Stream stream, bool keep_ends, Round& out) const {
    const RbmBase& base = path.base;
    RbmChains chains(rbm_, base, count, std::move(stream));
    std::vector<double> log_weights(count,
                                    softplus_sum(rbm_.visible, base.visible.data(), 0, base.visible.data()) +
                                        softplus_sum(rbm_.hidden, base.hidden.data(), 0, base.hidden.data()));
    for (size_t t = 1; t <= path.steps; ++t) {
      chains.draw_visible();
      chains.feed_hidden();
      chains.add_log_density(-1, log_weights.data());
      chains.set_beta(static_cast<double>(t) / static_cast<double>(path.steps));
      chains.add_log_density(1, log_weights.data());
      chains.draw_hidden();
      if (!run_.advance(count)) return;
    }
    out.log_weights = std::move(log_weights);
    for (size_t i = 0; keep_ends && i < count; ++i) {
      auto& end = out.ends.emplace_back(chains.visible_chances[i], chains.visible_chances[i] + rbm_.visible);
      end.insert(end.end(), chains.hidden_chances[i], chains.hidden_chances[i] + rbm_.hidden);
      out.states.insert(out.states.end(), chains.visible[i], chains.visible[i] + rbm_.visible);
    }
  }

  const Rbm& rbm_;
  RbmRun& run_;
  StreamFamily streams_;
  size_t blocks_ = 0;
};

Estimate judged(const Round& round) {
  Estimate estimate = round.estimate();
  const size_t chains = round.log_weights.size();
  estimate.title = "log Z by annealed importance sampling";
  estimate.arrays = {{"log_weights", round.log_weights}};
  estimate.facts.insert(estimate.facts.end(), {{"exact", 0},
                                               {"particles", static_cast<double>(chains)},
                                               {"temperatures", static_cast<double>(round.steps + 1)}});
  if (chains == 0) {
    estimate.entries = {{kNaN, kInfinity}};
    estimate.warnings.clear();
  }
  reword_for_annealing(estimate, chains, "chains",
                       R"(log Z and its error may be too small. Raise "temperatures" or "particles".)");
  return estimate;
}

// Chains that miss a mode give too low a value with a small error. But by Markov's inequality no round is
// likely to be much too high, so one that stands clearly above the last exposes it.
void compare(const std::vector<Estimate::Entry>& earlier, Estimate& estimate) {
  const Estimate::Entry last = estimate.entries[0];
  for (const Estimate::Entry& other : earlier) {
    if (!(other.value - last.value > 5 * std::hypot(other.std_error, last.std_error) + 0.01)) continue;
    estimate.warn(
        WarningCode::not_converged,
        concat("A shorter run gave ", with_decimals(other.value, 2), ", against ",
               with_decimals(last.value, 2),
               ", so the chains may have missed a mode. Raise \"temperatures\" and \"particles\"."));
    return;
  }
}

// A pilot from fair coins fits the base. Then the path is lengthened until the weights are nearly even, and
// chains are added until the tolerance is met.
Estimate annealed(const Rbm& rbm, const Settings& settings, RbmRun& run, Stream& stream) {
  const auto given = [&](const char* key, double otherwise) {
    return settings.has(key) ? static_cast<double>(settings.integer(key)) : otherwise;
  };
  const auto step_cost = static_cast<double>(rbm.weights.size() + 50 * (rbm.visible + rbm.hidden) + 2000);
  const double budget = given("max_evaluations", std::max(2e6, 8e10 / step_cost));
  const double tolerance = settings.real("abs_tolerance");
  const double chains = given("particles", kFirstChains);
  const double first_length =
      given("temperatures", 1 + std::clamp(std::floor(budget / (2 * chains)), 1.0, 1000.0)) - 1;
  const double pilot_length = std::min(1000.0, std::ceil(first_length / 2));
  const double pilot_chains = std::min<double>(chains, kFirstChains);
  const double least = chains * first_length + pilot_chains * pilot_length;
  if (settings.has("max_evaluations") && budget < least) {
    fail(Fault::option, "\"max_evaluations\" is ", budget, "; these chains and temperatures need ", least);
  }
  const double checking = std::min(
      {mode_search_steps(rbm), budget / 5, settings.has("max_evaluations") ? budget - least : budget});

  Annealer annealer(rbm, run, stream);
  Round round{RbmBase(rbm), static_cast<size_t>(pilot_length)};
  annealer.add_chains("pilot", static_cast<size_t>(pilot_chains), round);
  std::vector<Estimate::Entry> earlier;
  const auto running = [&] { return run.interruption() == Interruption::none; };
  const auto begin_round = [&](double length) {
    Round next{annealer.fitted_base(round), static_cast<size_t>(length)};
    annealer.add_chains("annealing", static_cast<size_t>(chains), next);
    if (!running() && 2 * next.log_weights.size() <= round.log_weights.size()) return;
    earlier.push_back(round.estimate().entries[0]);
    round = std::move(next);
  };
  if (running()) begin_round(first_length);

  constexpr int kMostRounds = 30;
  for (int i = 0; i < kMostRounds && running(); ++i) {
    const Estimate now = round.estimate();
    const double shortfall = std::pow(now.entries[0].half_width(0.95) / tolerance, 2);
    if (shortfall <= 1 && now.warnings.empty()) break;
    const auto length = static_cast<double>(round.steps);
    const auto count = static_cast<double>(round.log_weights.size());
    const double affordable = std::floor((budget - checking - static_cast<double>(run.done())) / length);
    const bool uneven = now.fact("ess") < 0.7 * count || !now.warnings.empty();
    if (!settings.has("temperatures") && (uneven || settings.has("particles")) && affordable >= 6 * chains) {
      begin_round(4 * length);
      continue;
    }
    const double more = std::min(affordable, std::ceil(count * std::clamp(1.2 * shortfall - 1, 0.5, 8.0)));
    if (settings.has("particles") || more < RbmChains::kBlock) break;
    annealer.add_chains("annealing", static_cast<size_t>(more), round);
  }

  Estimate estimate = judged(round);
  compare(earlier, estimate);
  if (running()) annealer.check_modes(round, checking, estimate);
  if (const double reached = running() ? estimate.entries[0].half_width(0.95) : 0; reached > tolerance) {
    estimate.warn(
        WarningCode::tolerance,
        concat("The 95% interval is +- ", with_decimals(reached, 3), ", where \"abs_tolerance\" is ",
               tolerance,
               ". Raise \"max_evaluations\", or \"particles\" and \"temperatures\" if they are set."));
  }
  return estimate;
}

}  // namespace

const OptionTable& rbm_partition_options() {
  static const OptionTable table{
      "rbm.log_partition",
      {choice_option(
           "method", {"auto", "exact", "ais"},
           "\"auto\" is exact where that takes a second or two: up to 25 units beside 64, or 21 beside 784. "
           "Any key below selects AIS."),
       real_option("abs_tolerance", 0.025, 0, kNoLimit, "AIS goes on until the 95% interval is within this."),
       int_option("max_evaluations", kAutomatic, 100, 1e18,
                  "The most Gibbs steps of all chains together. By default, some seconds' worth, and at "
                  "least 2 million."),
       int_option("particles", kAutomatic, 2, 1e8,
                  "Chains that are annealed. By default, from 256 up, as the tolerance needs."),
       int_option("temperatures", kAutomatic, 2, 1e9,
                  "Those of each chain, both ends included. By default, from 1,001 up, until the weights are "
                  "nearly even.")}};
  return table;
}

Estimate log_partition(const Rbm& rbm, Stream& stream, const Options& options) {
  const Settings settings(options, {&rbm_partition_options(), &run_options()});
  const std::string method =
      partition_method(settings, options, {"abs_tolerance", "max_evaluations", "particles", "temperatures"});
  RbmRun run(settings);
  Stream own = StreamFamily(stream)[0];
  const bool exact = method == "exact" || (method == "auto" && RbmStates::cost(rbm) <= 0x1p31);
  Estimate estimate = exact ? enumerated(rbm, run) : annealed(rbm, settings, run, own);
  estimate.evaluations = run.done();
  warn_of_interruption(estimate.warnings, run.interruption(),
                       concat(run.done(), exact ? " states" : " steps"));
  return estimate;
}

}  // namespace mcs
