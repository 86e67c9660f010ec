// The methods whose points are evenly spread: Sobol's sequence, with and without a map, and grids.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <optional>

#include "integrate/map_check.hpp"
#include "integrate/map_learning.hpp"
#include "integrate/methods.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

// Fewer would leave the error itself too uncertain. More would waste the points' balance.
constexpr int64_t kFewestReplicates = 10;
constexpr int64_t kFewestPoints = 8;

Estimate sobol_through(Run& run, const VegasMap* map) {
  MapCheck check(run, map);
  const uint64_t length = std::bit_floor(static_cast<uint64_t>(run.remaining() / kFewestReplicates));
  const size_t count = run.remaining() / length;
  Replicates replicates(run, count, sobol_replicates(run, count, length), map);
  uint64_t points = std::min<uint64_t>(length, 64);
  while (replicates.extend("sampling", points) && points < length && !replicates.meets_tolerance())
    points *= 2;
  Estimate result = replicates.estimate(map != nullptr ? "By scrambled Sobol points through a learnt map"
                                                       : "By scrambled Sobol points");
  std::vector<double> largest;
  for (size_t k = 0; k < result.entries.size(); ++k)
    largest.push_back(replicates.all_points().largest_size(k));
  check.look(largest, result);
  return result;
}

// A map that lowers the variance of independent points can still spoil an integrand that was smooth, so
// unless its gain is large or nil, both ways are tried.
bool map_helps(Run& run, const LearntMap& learnt, std::optional<Estimate>& interrupted) {
  constexpr double kSureGain = 100;
  constexpr double kLeastGain = 1.1;
  constexpr int64_t kTrialReplicates = 16;
  if (learnt.map.is_identity() || !(learnt.gain > kLeastGain)) return false;
  const uint64_t length =
      std::bit_floor(std::min<uint64_t>(run.remaining() / (24 * kTrialReplicates), 1 << 14));
  if (learnt.gain > kSureGain || learnt.meets_tolerance || length < 16) return learnt.gain > 2;
  std::array<std::vector<Estimate::Entry>, 2> results;
  for (const bool mapped : {false, true}) {
    Replicates trial(run, kTrialReplicates, sobol_replicates(run, kTrialReplicates, length),
                     mapped ? &learnt.map : nullptr);
    if (!trial.extend("learning", length)) {
      interrupted = trial.estimate("A pilot run");
      return false;
    }
    // Without the map, a pilot that has missed a peak would look precise.
    if (!mapped && trial.all_points().rests_on_few_points(run.problem().outputs())) return true;
    results[mapped] = trial.entries();
  }
  double log_ratio = 0;
  for (size_t k = 0; k < results[0].size(); ++k) {
    if (results[1][k].std_error > 0) log_ratio += std::log(results[0][k].std_error / results[1][k].std_error);
  }
  return log_ratio > 0;
}

// Points 2 k and 2 k + 1 lie in cell k, at the replicate's offset and at its mirror image. That cancels the
// error of first order, as the midpoint does, and is unbiased as well.
PointSet shifted_grids(Run& run, size_t replicates, uint64_t side) {
  const size_t dim = run.problem().dim();
  std::vector<double> offsets(replicates * dim);
  Stream stream = run.new_streams()[0];
  fill_uniform(stream, 0, 1, offsets);
  return [=](size_t replicate, uint64_t first, std::span<double> u) {
    for (size_t i = 0; i < u.size() / dim; ++i) {
      uint64_t cell = (first + i) / 2;
      for (size_t j = 0; j < dim; ++j, cell /= side) {
        const double offset = offsets[replicate * dim + j];
        const double place = static_cast<double>(cell % side) + ((first + i) % 2 == 0 ? offset : 1 - offset);
        u[i * dim + j] = std::min(place / static_cast<double>(side), 1 - 0x1p-53);
      }
    }
  };
}

}  // namespace

Estimate integrate_sobol(Run& run) {
  run.budget().require_at_least(kFewestReplicates * kFewestPoints, "integration by Sobol points");
  return sobol_through(run, nullptr);
}

Estimate integrate_mapped_sobol(Run& run) {
  run.budget().require_at_least(kFewestReplicates * kFewestPoints, "integration by Sobol points");
  LearntMap learnt = learn_map(run);
  const bool helps = !learnt.interrupted && map_helps(run, learnt, learnt.interrupted);
  return learnt.interrupted ? *learnt.interrupted : sobol_through(run, helps ? &learnt.map : nullptr);
}

// Part of a grid is no estimate, so an interruption returns the last whole one. Each has about eight times
// the points of the one before.
Estimate integrate_grid(Run& run) {
  constexpr int64_t kFewestGrids = 16;
  const auto dim = static_cast<double>(run.problem().dim());
  run.budget().require_at_least(2 * kFewestGrids * std::llround(std::pow(2, dim)), "a grid");
  // A grid's error is a square of its offset, and so skewed that few grids would often understate it.
  const int64_t grids = std::clamp<int64_t>(run.remaining() / 256, kFewestGrids, 48);
  const auto side_for = [&](int64_t evaluations) {
    const int64_t cells = evaluations / (2 * grids);
    auto side = std::llround(std::pow(static_cast<double>(cells), 1 / dim));
    return std::pow(static_cast<long double>(side), dim) > cells ? side - 1 : side;
  };
  std::optional<Estimate> latest;
  for (int64_t goal = 2 * grids * static_cast<int64_t>(run.block_size() / 2);; goal *= 8) {
    const bool last = goal > run.remaining() / 9;
    const int64_t side =
        std::max<int64_t>(1, side_for(last && latest ? run.remaining() : std::min(goal, run.remaining())));
    const bool whole_budget = last && (latest || goal >= run.remaining() / 2);
    const uint64_t points = 2 * std::llround(std::pow(static_cast<long double>(side), dim));
    Replicates shifted(run, grids, shifted_grids(run, grids, side), nullptr);
    const bool goes_on = shifted.extend("sampling", points);
    if (shifted.length() == points)
      latest = shifted.estimate(concat("By regular grids of ", side, " cells a side"));
    if (!goes_on || whole_budget || shifted.meets_tolerance()) return *latest;
  }
}

}  // namespace mcs
