#include "mcmc/anneal_run.hpp"

#include <algorithm>
#include <vector>

#include "base/series.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

constexpr int64_t kStages = 100;

// A smaller change may be rounding, as when a move gives an equivalent state.
bool is_real_change(double change, double energy) { return std::abs(change) > 1e-13 * std::abs(energy); }

// The median change of energy along a walk that takes every usable move. On a plateau the walk goes on until
// it meets a change. NaN if it never does.
double find_temperature(AnnealWalker& walker, Allowance& allowance, int64_t reserve) {
  const int64_t enough_at = allowance.left() - std::clamp<int64_t>(allowance.left() / 50, 5, 200);
  std::vector<double> changes;
  while (allowance.left() > reserve && (allowance.left() > enough_at || changes.empty())) {
    const double change = walker.propose_gauge().energy - walker.energy();
    if (std::isfinite(change) && is_real_change(change, walker.energy())) changes.push_back(std::abs(change));
    walker.settle(change < kInfinity);
  }
  return changes.empty() ? kNaN : upper_median(changes);
}

// Metropolis moves at one temperature. Returns the mean chance that an uphill gauge move had.
double hold(AnnealWalker& walker, Stream& stream, Allowance& allowance, double temperature,
            int64_t until_left, AnnealOutcome& outcome) {
  double chances = 0;
  double rises = 0;
  while (allowance.left() > until_left) {
    const auto [energy, gauge] = walker.propose();
    const double rise = energy - walker.energy();
    const double chance = rise <= 0 ? 1 : std::exp(-rise / temperature);
    if (gauge && rise > 0 && rise < kInfinity && is_real_change(rise, energy)) {
      chances += chance;
      ++rises;
    }
    const bool accepted = rise <= 0 || draw_uniform(stream) < chance;
    walker.settle(accepted);
    ++outcome.proposed;
    outcome.accepted += accepted ? 1 : 0;
  }
  return rises > 0 ? chances / rises : 0;
}

// The chance of going uphill should fall geometrically over the run, to where a run would see only a few such
// moves. Cooling is fast while the chance is above that line and slow otherwise, so it needs no energy scale,
// and spans from 1 to 12 powers of ten whatever the chances do.
double cooling_factor(double uphill_chance, double share_done, int64_t moves) {
  constexpr double kFirstChance = 0.3;
  const double last_chance = std::min(0.01, 10 / static_cast<double>(moves));
  return uphill_chance > kFirstChance * std::pow(last_chance / kFirstChance, share_done) ? 0.75 : 0.975;
}

void cool(AnnealWalker& walker, Stream& stream, Allowance& allowance, const Cooling& cooling, int64_t reserve,
          AnnealOutcome& outcome) {
  double first = cooling.first ? *cooling.first : find_temperature(walker, allowance, reserve);
  if (cooling.last) first = std::max(first, *cooling.last);
  outcome.first_temperature = first;
  const int64_t moves = allowance.left() - reserve;
  const int64_t stages = std::min(kStages, moves);
  double temperature = first;
  for (int64_t stage = 0; stage < stages && allowance.left() > reserve; ++stage) {
    const double share_done =
        static_cast<double>(stage) / static_cast<double>(std::max<int64_t>(stages - 1, 1));
    if (cooling.last)
      temperature = first * std::exp(share_done * (std::log(*cooling.last) - std::log(first)));
    outcome.last_temperature = temperature;
    const int64_t length = (allowance.left() - reserve) / (stages - stage);
    if (length >= 100) walker.refresh();
    const int64_t until_left = std::max(reserve, allowance.left() - length);
    temperature *=
        cooling_factor(hold(walker, stream, allowance, temperature, until_left, outcome), share_done, moves);
  }
}

}  // namespace

AnnealOutcome anneal_once(AnnealWalker& walker, Stream& stream, Allowance& allowance,
                          const Cooling& cooling) {
  AnnealOutcome outcome;
  walker.start();
  // The last evaluation is for refresh_best.
  const auto reserve = 1 + static_cast<int64_t>(cooling.polish_share * static_cast<double>(allowance.left()));
  cool(walker, stream, allowance, cooling, reserve, outcome);
  if (cooling.polish_share > 0 && allowance.left() > 0) walker.polish();
  walker.refresh_best();
  outcome.energy = walker.best_energy();
  outcome.nans = allowance.nans();
  outcome.drift = walker.drift();
  return outcome;
}

}  // namespace mcs
