#include "smc/smc_pilot.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/log_sums.hpp"
#include "mcmc/curvature.hpp"
#include "smc/population.hpp"
#include "smc/smc_fit.hpp"
#include "smc/smc_reference.hpp"

namespace mcs {
namespace {

constexpr size_t kBlockSize = 64;
constexpr size_t kMostStages = 10'000;
constexpr double kStageEss = 0.75;  // so that a stage's fit serves for all of its stretch
constexpr double kForgotten = 0.3;  // a correlation

// Bisection in the logarithm, because the step may be of any magnitude.
double step_that_keeps(double share, std::span<const double> falls, double longest) {
  constexpr int kHalvings = 22;
  if (effective_share(falls, longest) >= share) return longest;
  double low = std::log(std::numeric_limits<double>::min());
  double high = std::log(longest);
  for (int halving = 0; halving < kHalvings; ++halving) {
    const double middle = (low + high) / 2;
    (effective_share(falls, std::exp(middle)) >= share ? low : high) = middle;
  }
  return std::exp(low);
}

// How well the particles remember their coordinates and log likelihood. Each is clamped to the central 98% of
// its first values, so that a heavy tail does not decide.
class Memory {
 public:
  Memory(std::span<const double> rows, const SmcRow& at)
      : at_(at), first_(at.dim + 1, rows.size() / at.width) {
    const size_t count = first_.columns();
    std::vector<double> sorted(count);
    for (size_t j = 0; j <= at_.dim; ++j) {
      for (size_t i = 0; i < count; ++i) sorted[i] = first_(j, i) = rows[i * at_.width + j];
      const auto quantile = [&](size_t rank) {
        std::ranges::nth_element(sorted, sorted.begin() + static_cast<std::ptrdiff_t>(rank));
        return sorted[rank];
      };
      low_.push_back(quantile(count / 100));
      high_.push_back(quantile(count - 1 - count / 100));
    }
  }

  // The log likelihood's is the last. One that is flat has nothing to forget.
  std::vector<double> correlations(std::span<const double> rows) const {
    std::vector<double> found;
    for (size_t j = 0; j <= at_.dim; ++j) {
      const double flat = j == at_.dim ? 0 : 1;
      found.push_back(low_[j] < high_[j] ? correlation(rows, j) : flat);
    }
    return found;
  }

 private:
  double correlation(std::span<const double> rows, size_t j) const {
    const auto score = [&](double x) { return std::clamp((x - low_[j]) / (high_[j] - low_[j]), 0.0, 1.0); };
    double a = 0, b = 0, aa = 0, bb = 0, ab = 0;
    for (size_t i = 0; i < first_.columns(); ++i) {
      const double then = score(first_(j, i));
      const double now = score(rows[i * at_.width + j]);
      a += then;
      b += now;
      aa += then * then;
      bb += now * now;
      ab += then * now;
    }
    const auto n = static_cast<double>(first_.columns());
    const double value = (n * ab - a * b) / std::sqrt((n * aa - a * a) * (n * bb - b * b));
    return std::isfinite(value) ? value : 0;
  }

  SmcRow at_;
  Matrix first_;
  std::vector<double> low_, high_;
};

// A dense fit needs points in proportion to the dimension, and a diagonal one does not.
size_t pilot_particles(const SmcRun& run) {
  const size_t wanted = run.dim() > kLargestDenseWalk ? 256 : std::max<size_t>(768, 50 * run.dim());
  const size_t given = run.settings().has("particles") ? run.settings().count("particles") : 0;
  return std::min(std::max(wanted, given), std::max<size_t>(128, static_cast<size_t>(run.remaining()) / 200));
}

void check_mixing(std::span<const SmcStage> stages, std::optional<double> lagging_at, SmcRun& run) {
  constexpr double kStuck = 0.7;
  const auto worst = std::ranges::max_element(stages, {}, &SmcStage::correlation);
  if (stages.empty() || worst->correlation <= kStuck) {
    if (!lagging_at) return;
    return run.warn(
        {WarningCode::not_converged,
         concat("At the exponent ", with_digits(*lagging_at, 3),
                ", some particles stayed put while most moved freely, so part of the target is hard to "
                "enter and the evidence may be too low. Look for a funnel, and reparameterise.")});
  }
  run.warn({WarningCode::not_converged,
            concat("The moves do not mix: at the exponent ", with_digits(worst->exponent, 3),
                   ", the particles' correlation with their parents was still ",
                   with_decimals(worst->correlation, 2), " after ", worst->moves,
                   " moves. Part of the target may have been missed, and the evidence may be too low. Look "
                   "for separate modes or a funnel, and reparameterise or raise \"particles\".")});
}

class Pilot {
 public:
  Pilot(SmcRun& run, std::vector<TMixture::Component> modes)
      : run_(&run),
        at_(run),
        population_({.particles = pilot_particles(run),
                     .width = at_.width,
                     .block_size = kBlockSize,
                     .ess_threshold = 1 - 1e-12,
                     .tracks_errors = false}),
        fitter_(at_.dim, std::move(modes)),
        hamiltonian_step_(std::pow(static_cast<double>(at_.dim), -0.25)) {
    kernel_.walk = {.step_size = at_.dim > kLargestDenseWalk ? Metropolis::natural_step(at_.dim) : 0.8,
                    .metric = {},
                    .independent_share = 0.5};
  }

  std::vector<SmcStage> run() {
    std::vector<SmcStage> stages;
    step([](SmcMover& mover, Stream& stream, std::span<double> rows) { mover.draw(stream, rows); });
    for (double exponent = 0; exponent < 1 && !stopped_; exponent = stages.back().exponent) {
      if (stages.size() == kMostStages) {
        fail(Fault::numerical, "after ", kMostStages, " steps the exponent is only ", exponent,
             "; the target may be improper, or \"step_ess\" too near 1");
      }
      stages.push_back(reweigh(exponent));
      fit(stages.back().exponent);
      step([](SmcMover&, Stream&, std::span<double>) {});  // only resamples
      mix(stages.back());
    }
    if (stopped_ && !stages.empty()) stages.pop_back();  // its moves were cut short
    check_mixing(stages, lagging_at_, *run_);
    if (stopped_) return {};
    if (auto warning = check_cover(run_->reference(), population_.particles(), at_.width))
      run_->warn(std::move(*warning));
    return stages;
  }

 private:
  SmcTally step(const std::function<void(SmcMover&, Stream&, std::span<double>)>& work) {
    run_->report("pilot", 0, kInfinity);
    const StreamFamily streams(run_->stream());
    // The step only resamples. The moves follow in place, so that ranks can share them.
    population_.step(
        run_->runner(), streams,
        [&](const ParticleBlock& block, Stream&, const double* previous, double* x, double* log_factors) {
          if (previous != nullptr) std::copy_n(previous, block.count * at_.width, x);
          std::fill_n(log_factors, block.count, 0.0);
        });
    const auto move = [&](size_t block, FreeDensity& density, SmcTally& own) {
      Stream stream = streams[block];
      SmcMover mover(*run_, density, own);
      work(mover, stream, population_.rows_of(block));
    };
    const SmcTally tally = run_->spread(population_.blocks(), move, [&](size_t block, Parcel& parcel) {
      parcel(population_.rows_of(block));
    });
    stopped_ = stopped_ || tally.unfinished > 0 || run_->remaining() < run_->budget() / 10;
    return tally;
  }

  // No step is short enough to spare a particle without likelihood, so those do not count.
  SmcStage reweigh(double exponent) {
    std::vector<double> falls;
    for (size_t i = 0; i < population_.size(); ++i) {
      const double log_likelihood = population_.particles()[i * at_.width + at_.log_likelihood];
      if (log_likelihood > -kInfinity) falls.push_back(log_likelihood);
    }
    if (falls.empty()) {
      fail(Fault::model, "the target is 0 or NaN at all ", population_.size(), " draws from the ",
           run_->reference().prior ? "prior" : "reference", "; raise \"particles\", or declare its bounds");
    }
    const double top = std::ranges::max(falls);
    for (double& fall : falls) fall -= top;
    const Settings& settings = run_->settings();
    const double share = settings.has("step_ess") ? settings.real("step_ess") : kStageEss;
    const double step = step_that_keeps(share, falls, 1 - exponent);
    population_.weigh(run_->runner(), [&](const ParticleBlock& block, const double* x, double* log_factors) {
      for (size_t i = 0; i < block.count; ++i)
        log_factors[i] = step * (x[i * at_.width + at_.log_likelihood] - top);
    });
    const double next = step == 1 - exponent ? 1 : std::max(exponent + step, std::nextafter(exponent, 1.0));
    return {next, std::sqrt(std::max(0.0, -std::log(effective_share(falls, step)))), {}};
  }

  void fit(double exponent) {
    Matrix points(0, at_.dim);
    std::vector<double> weights;
    for (size_t i = 0; i < population_.size(); ++i) {
      if (population_.weights().scaled()[i] == 0) continue;
      points.append_row(population_.particles().subspan(i * at_.width, at_.dim));
      weights.push_back(population_.weights().scaled()[i]);
    }
    fitter_.fit(points, weights, exponent, run_->stream(), kernel_.walk);
  }

  // Each kind of proposal gets a share in proportion to the correlation that it removes.
  void tune(const SmcTally& tally) {
    Stride& walk = kernel_.walk;
    independent_rate_ = tally.independent.mean(0);
    if (kernel_.hamiltonian_step > 0) {
      hamiltonian_step_ = std::clamp(hamiltonian_step_ * std::exp(tally.local.mean(0.75) - 0.75), 1e-3, 1.2);
      return;
    }
    const double best = walk.fit ? 0.4 : Metropolis::best_acceptance(at_.dim);
    const double rate = tally.local.mean(best);
    const double by_step = rate * walk.step_size * walk.step_size / 3;
    walk.independent_share = std::clamp(independent_rate_ / (independent_rate_ + by_step + 1e-9), 0.2, 0.85);
    walk.step_size = std::clamp(walk.step_size * std::exp(2 * (rate - best)), 1e-12, walk.fit ? 1.0 : 1e6);
  }

  // Moves the particles until they have forgotten their parents.
  void mix(SmcStage& stage) {
    // Below this acceptance of proposals from the fit, a trajectory does more for its evaluations.
    constexpr double kPoorFit = 0.25;
    // Earlier on, particles may lag in a tail of the prior, which is harmless: they were drawn there exactly.
    constexpr double kNearTarget = 0.7;
    const Memory memory(population_.particles(), at_);
    const bool hamiltonian = run_->has_gradient() && (!kernel_.walk.fit || independent_rate_ < kPoorFit);
    const auto most_moves = static_cast<int64_t>(hamiltonian ? 30 : 40 + 4 * at_.dim);
    const int64_t before = run_->spent();
    std::vector<double> correlations = {1};
    // The correlation that would be left if all particles took the fit's proposals alike.
    double unreplaced = 1;
    while (stage.correlation > kForgotten && stage.moves < most_moves && !stopped_) {
      kernel_.hamiltonian_step = hamiltonian ? hamiltonian_step_ : 0;
      const double offered = hamiltonian ? 1 : kernel_.walk.independent_share;
      tune(step([&](SmcMover& mover, Stream& stream, std::span<double> rows) {
        mover.move(kernel_, stage.exponent, stream, rows);
      }));
      ++stage.moves;
      correlations = memory.correlations(population_.particles());
      stage.correlation = std::ranges::max(correlations);
      unreplaced *= 1 - offered * independent_rate_;
      if (stage.exponent > kNearTarget && stage.moves >= 5 && unreplaced < 0.1 &&
          stage.correlation > kForgotten)
        lagging_at_ = stage.exponent;
      if (!hamiltonian && run_->has_gradient() && independent_rate_ < kPoorFit &&
          stage.correlation > kForgotten) {
        stage.moves = 0;
        return mix(stage);  // once at most, since it is Hamiltonian from here
      }
    }
    if (stopped_) return;
    const auto moves = static_cast<double>(stage.moves);
    const double mean = std::accumulate(correlations.begin(), correlations.end(), 0.0) /
                        static_cast<double>(correlations.size());
    const double decay = std::pow(std::clamp(std::max(mean, correlations.back()), 0.05, 0.7), 1 / moves);
    stage.relaxation_time = (1 + decay) / (1 - decay);
    stage.cost = std::max(
        1.0, static_cast<double>(run_->spent() - before) / moves / static_cast<double>(population_.size()));
    // The moved particles are twice as many in effect, which matters where a fit has many parameters.
    if (at_.dim * at_.dim > population_.size() / 4) fit(stage.exponent);
    stage.kernel = kernel_;
  }

  SmcRun* run_;
  SmcRow at_;
  Population population_;
  SmcFitter fitter_;
  SmcKernel kernel_;
  double hamiltonian_step_;
  double independent_rate_ = 1;
  // An exponent at which some particles stayed put while most moved freely.
  std::optional<double> lagging_at_;
  bool stopped_ = false;
};

}  // namespace

std::vector<SmcStage> run_pilot(SmcRun& run) {
  auto modes = fit_reference(run);
  return modes ? Pilot(run, std::move(*modes)).run() : std::vector<SmcStage>();
}

}  // namespace mcs
