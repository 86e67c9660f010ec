#include "smc/smc_plan.hpp"

#include <algorithm>
#include <cmath>

namespace mcs {
namespace {

constexpr double kMostSteps = 1e7;
// The cost of a trajectory varies, and a block that overruns its share of the budget is lost.
constexpr double kMargin = 1.15;

}  // namespace

SmcPlan::SmcPlan(SmcRun& run, double variance, double particles)
    : stages_(run_pilot(run)), pilot_evaluations_(run.spent()) {
  if (empty()) return;
  allot_steps(variance, 0.7 * static_cast<double>(run.remaining()) / particles);
  choose_exponents(run.settings());
  choose_moves(run.settings());
}

// Many short steps with one move each weigh every point that is paid for. With n of them, a stage adds
// length^2 time / n to the variance of a log weight, and the sum is least for n in proportion to its root.
void SmcPlan::allot_steps(double variance, double affordable) {
  const auto difficulty = [](const SmcStage& stage) {
    return stage.length * std::sqrt(stage.relaxation_time);
  };
  double total = 0;
  for (const SmcStage& stage : stages_) total += difficulty(stage);
  double cost = 0;
  places_ = {0};
  for (const SmcStage& stage : stages_) {
    const double to_forget = static_cast<double>(stage.moves) * std::min(1.0, stage.length);
    const double steps = std::max({difficulty(stage) * total / variance, to_forget, 1.0});
    places_.push_back(places_.back() + steps);
    cost += steps * stage.cost;
  }
  const double factor = std::min({1.0, affordable / cost, kMostSteps / places_.back()});
  for (double& place : places_) place *= factor;
}

// Exponents rise linearly within the first stage, and geometrically within the others.
double SmcPlan::exponent_at(double place) const {
  const auto k =
      static_cast<size_t>(std::upper_bound(places_.begin(), places_.end() - 1, place) - places_.begin()) - 1;
  const double share = (place - places_[k]) / (places_[k + 1] - places_[k]);
  if (k == 0) return share * stages_[0].exponent;
  return std::exp(std::lerp(std::log(stages_[k - 1].exponent), std::log(stages_[k].exponent), share));
}

double SmcPlan::place_of(double exponent) const {
  const auto k = static_cast<size_t>(std::ranges::lower_bound(stages_, exponent, {}, &SmcStage::exponent) -
                                     stages_.begin());
  const double end = stages_[k].exponent;
  const double start = k == 0 ? 0 : stages_[k - 1].exponent;
  const double share = k == 0 ? exponent / end : std::log(exponent / start) / std::log(end / start);
  return std::lerp(places_[k], places_[k + 1], share);
}

void SmcPlan::choose_exponents(const Settings& settings) {
  exponents_ = {0};
  if (settings.has("exponents")) {
    exponents_.assign(settings.reals("exponents").begin(), settings.reals("exponents").end());
  } else if (settings.has("step_ess")) {
    for (const SmcStage& stage : stages_) exponents_.push_back(stage.exponent);
  } else {
    const size_t steps = settings.has("temperatures") ? settings.count("temperatures") - 1
                                                      : static_cast<size_t>(std::ceil(places_.back()));
    for (size_t step = 1; step < steps; ++step) {
      const double exponent =
          exponent_at(places_.back() * static_cast<double>(step) / static_cast<double>(steps));
      if (exponent > exponents_.back() && exponent < 1) exponents_.push_back(exponent);
    }
    exponents_.push_back(1);
  }
}

// Each exponent takes the kernel of the stage ahead. One from behind would hold fast the very particles whose
// weights are rising, and give the evidence a heavy tail.
void SmcPlan::choose_moves(const Settings& settings) {
  rungs_ = {{0, 0}};
  size_t k = 0;
  for (size_t step = 1; step + 1 < exponents_.size(); ++step) {
    const double place = place_of(exponents_[step]);
    while (k + 1 < stages_.size() && place > places_[k + 1]) ++k;
    const int64_t deserved = std::llround(place - place_of(exponents_[step - 1]));
    const int64_t moves = settings.has("moves") ? settings.integer("moves")
                                                : std::clamp<int64_t>(deserved, 1, stages_[k].moves);
    rungs_.push_back({k, moves});
    cost_ += static_cast<double>(moves) * stages_[k].cost;
  }
}

// A particle is weighed for the next exponent where the moves at this one have left it.
bool SmcPlan::carry(Population& population, SmcMover& mover, Stream& stream,
                    const std::function<void(double)>& progress) const {
  BlockRunner alone(1);
  const size_t width = population.plan().width;
  for (size_t step = 0; step < rungs_.size(); ++step) {
    progress(static_cast<double>(step) / static_cast<double>(rungs_.size()));
    const auto advance = [&](const ParticleBlock& block, Stream& own, const double* previous, double* x,
                             double* log_factors) {
      const std::span rows(x, block.count * width);
      if (previous == nullptr) {
        mover.draw(own, rows);
      } else {
        std::copy_n(previous, rows.size(), x);
      }
      for (int64_t move = 0; move < rungs_[step].moves; ++move)
        mover.move(stages_[rungs_[step].stage].kernel, exponents_[step], own, rows);
      for (size_t i = 0; i < block.count; ++i)
        log_factors[i] =
            (exponents_[step + 1] - exponents_[step]) * x[i * width + mover.row().log_likelihood];
    };
    if (population.step(alone, StreamFamily(stream), advance) == -kInfinity) return false;
  }
  return true;
}

void SmcPlan::describe(Estimate& estimate) const {
  std::vector<double> moves;
  for (const Rung& rung : rungs_) moves.push_back(static_cast<double>(rung.moves));
  double length = 0;
  for (const SmcStage& stage : stages_) length += stage.length;
  estimate.facts.insert(estimate.facts.end(),
                        {{"temperatures", static_cast<double>(exponents_.size())},
                         {"thermodynamic_length", length},
                         {"warmup_evaluations", static_cast<double>(pilot_evaluations_)}});
  estimate.arrays.emplace_back("exponents", exponents_);
  estimate.arrays.emplace_back("moves", std::move(moves));
}

// A fifth more than would just do, so that the run seldom ends on an error that is small by chance.
size_t further_blocks(const SmcRun& run, size_t done, double shortfall, double cost) {
  constexpr double kLargestRound = 4096;
  if (shortfall <= 1 || run.interrupted()) return 0;
  const double wanted = static_cast<double>(done) * std::clamp(1.2 * shortfall * shortfall - 1, 0.5, 3.0);
  const double affordable = std::floor(static_cast<double>(run.remaining()) / (kMargin * cost));
  return static_cast<size_t>(std::min({std::ceil(wanted), affordable, kLargestRound}));
}

size_t first_blocks(const SmcRun& run, size_t wanted, double cost) {
  const double affordable = static_cast<double>(run.remaining()) / (kMargin * cost);
  return static_cast<size_t>(std::min(static_cast<double>(wanted), affordable));
}

}  // namespace mcs
