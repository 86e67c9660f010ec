// Annealed importance sampling: particles that follow the plan independently, and are never resampled.
#include <algorithm>
#include <cmath>

#include "integrate/importance_sums.hpp"
#include "results/common_warnings.hpp"
#include "smc/smc_plan.hpp"
#include "smc/smc_sampler.hpp"

namespace mcs {
namespace {

constexpr size_t kAnnealedParticles = 224;
constexpr size_t kAnnealedBlock = 32;
// The cost of a given error is (e^v - 1) / v times the least possible, where v is this variance.
constexpr double kLogWeightVariance = 0.35;

// Adds the weights of the blocks that ended, and returns their number.
size_t run_round(SmcRun& run, const SmcPlan& plan, size_t blocks, WeightedSums& sums) {
  const double cost = plan.cost() * kAnnealedBlock;
  std::vector<double> log_weights(blocks * kAnnealedBlock, -kInfinity);
  const StreamFamily streams(run.stream());
  const auto work = [&](size_t block, FreeDensity& density, SmcTally& tally) {
    Stream stream = streams[block];
    SmcMover mover(run, density, tally);
    Population population({.particles = kAnnealedBlock,
                           .width = mover.row().width,
                           .block_size = kAnnealedBlock,
                           .ess_threshold = 0,
                           .tracks_errors = false});
    if (!plan.carry(population, mover, stream, run.progress_of(block, blocks, cost))) return;
    const double log_sum = population.log_normaliser() + std::log(static_cast<double>(kAnnealedBlock));
    for (size_t i = 0; i < kAnnealedBlock; ++i)
      log_weights[block * kAnnealedBlock + i] = log_sum + population.weights().log_share(i);
  };
  const auto own = [&](size_t block) {
    return std::span(log_weights).subspan(block * kAnnealedBlock, kAnnealedBlock);
  };
  const auto unfinished = static_cast<size_t>(
      run.spread(blocks, work, [&](size_t block, Parcel& parcel) { parcel(own(block)); }).unfinished);
  for (size_t block = 0; block < blocks; ++block) {
    if (run.finished(block)) sums.add(own(block), {});
  }
  return blocks - unfinished;
}

Estimate judged(const WeightedSums& sums, size_t particles) {
  Estimate estimate = sums.log_ratio();
  estimate.title = "Log evidence by annealed importance sampling";
  estimate.facts.emplace_back("particles", static_cast<double>(particles));
  estimate.arrays.clear();
  if (particles == 0) {
    estimate.entries = {{kNaN, kNaN}};
    estimate.warnings.clear();
  }
  reword_for_annealing(
      estimate, particles, "particles",
      R"(the error may be too small. Raise "temperatures" or "moves", or use the SMC sampler.)");
  return estimate;
}

}  // namespace

Estimate annealed_importance(const Target& target, Stream& stream, const Options& options) {
  SmcRun run(target, stream, options, nullptr);
  const size_t least =
      run.settings().has("particles") ? run.settings().count("particles") : kAnnealedParticles;
  const SmcPlan plan(run, kLogWeightVariance, static_cast<double>(least));
  const double cost = plan.cost() * kAnnealedBlock;
  WeightedSums sums(0, {});
  Estimate estimate = judged(sums, 0);
  size_t done = 0;
  size_t blocks = plan.empty() ? 0 : first_blocks(run, (least + kAnnealedBlock - 1) / kAnnealedBlock, cost);
  while (blocks > 0) {
    const size_t ended = run_round(run, plan, blocks, sums);
    done += ended;
    estimate = judged(sums, done * kAnnealedBlock);
    blocks = ended < blocks ? 0 : further_blocks(run, done, run.shortfall(estimate.entries[0]), cost);
  }
  plan.describe(estimate);
  run.conclude(estimate);
  return estimate;
}

}  // namespace mcs
