// Where a chain settles, let q be independent visible units with its means, and p = f / Z with annealing's Z.
// The sum of min(p, q) over all states is the mean of min(1, p / q) under q, and also that of min(1, q / p)
// under annealing's weights. If the first is large and the second is not, annealing missed that place.
#include "graphical/rbm_modes.hpp"

#include <algorithm>
#include <cmath>

#include "base/vector_ops.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

constexpr size_t kCorners = 4;     // each layer all off and all on
constexpr size_t kSteps = 32;      // the second half is averaged
constexpr size_t kModeDraws = 32;  // from q
// A mode is missed if so many effective chains should have ended there, and under this share of them did.
constexpr double kLeastExpected = 10;
constexpr double kLeastSeen = 0.05;

// The starts from `first` on are the corners, and then each hidden unit alone. Fills means[start][visible].
bool settle(const Rbm& rbm, size_t first, Layer<double> means, Stream stream, RbmRun& run) {
  const RbmBase coins(rbm);
  RbmChains chains(rbm, coins, means.rows, std::move(stream));
  chains.set_beta(1);
  for (size_t i = 0; i < means.rows; ++i) {
    if (first + i == kCorners - 1) std::fill_n(chains.hidden[i], rbm.hidden, 1.0);
    if (first + i >= kCorners) chains.hidden[i][first + i - kCorners] = 1;
  }
  chains.draw_visible();
  for (size_t i = 0; first + i < 2 && i < means.rows; ++i)
    std::fill_n(chains.visible[i], rbm.visible, static_cast<double>(i));
  for (size_t step = 0; step < kSteps; ++step) {
    chains.feed_hidden();
    chains.draw_hidden();
    chains.draw_visible();
    for (size_t i = 0; 2 * step >= kSteps && i < means.rows; ++i)
      add_scaled(2.0 / kSteps, {chains.visible_chances[i], rbm.visible}, {means[i], rbm.visible});
    if (!run.advance(means.rows)) return false;
  }
  return true;
}

class Overlap {
 public:
  Overlap(const Rbm& rbm, const AnnealedSample& sample)
      : rbm_(rbm), sample_(sample), energies_(sample.log_weights.size()) {
    rbm.free_energy(sample.states, energies_.data());
    const double top = std::ranges::max(sample.log_weights);
    double total = 0;
    for (const double log_weight : sample.log_weights)
      total += weights_.emplace_back(std::exp(log_weight - top));
    for (double& weight : weights_) weight /= total;
  }

  double missed(std::span<const double> means, Stream& stream) const {
    constexpr double kEdge = 1e-12;
    const size_t width = means.size();
    std::vector<double> log_odds;
    double log_all_off = 0;
    for (const double mean : means) {
      const double chance = std::clamp(mean, kEdge, 1 - kEdge);
      log_odds.push_back(std::log(chance / (1 - chance)));
      log_all_off += std::log1p(-chance);
    }
    const auto log_q_over_p = [&](std::span<const double> states, std::span<const double> energies,
                                  size_t i) {
      return log_all_off + dot(states.subspan(i * width, width), log_odds) + energies[i] + sample_.log_z;
    };

    std::vector<double> draws(kModeDraws * width);
    for (size_t i = 0; i < draws.size(); ++i) draws[i] = draw_uniform(stream) < means[i % width] ? 1 : 0;
    std::vector<double> energies(kModeDraws);
    rbm_.free_energy(draws, energies.data());
    double mass = 0;
    double squares = 0;
    for (size_t i = 0; i < kModeDraws; ++i) {
      const double term = std::exp(std::min(0.0, -log_q_over_p(draws, energies, i)));
      mass += term / kModeDraws;
      squares += term * term / kModeDraws;
    }
    const double surely = mass - 3 * std::sqrt(std::max(0.0, squares - mass * mass) / (kModeDraws - 1));
    if (surely < kLeastExpected * dot(weights_, weights_)) return 0;

    double seen = 0;
    for (size_t i = 0; i < weights_.size(); ++i)
      seen += weights_[i] * std::exp(std::min(0.0, log_q_over_p(sample_.states, energies_, i)));
    return seen < kLeastSeen * surely ? mass : 0;
  }

 private:
  const Rbm& rbm_;
  const AnnealedSample& sample_;
  std::vector<double> energies_;
  std::vector<double> weights_;  // they sum to 1
};

}  // namespace

double mode_search_steps(const Rbm& rbm) {
  return static_cast<double>((kCorners + rbm.hidden) * (kSteps + kModeDraws));
}

double missed_mass(const Rbm& rbm, const AnnealedSample& sample, double steps, RbmRun& run, Stream stream) {
  const size_t starts = static_cast<size_t>(std::min(steps, mode_search_steps(rbm))) / (kSteps + kModeDraws);
  if (starts == 0) return 0;
  const Overlap overlap(rbm, sample);
  const StreamFamily streams(stream);
  std::vector<double> masses(starts);
  run.run("checking", RbmChains::blocks_of(starts), static_cast<double>(starts * (kSteps + kModeDraws)),
          [&](size_t block) {
            const size_t first = block * RbmChains::kBlock;
            const OwnedLayer<double> means(std::min(RbmChains::kBlock, starts - first), rbm.visible);
            if (!settle(rbm, first, means, streams[2 * block], run)) return;
            Stream picks = streams[2 * block + 1];
            for (size_t i = 0; i < means.rows; ++i) {
              masses[first + i] = overlap.missed({means[i], rbm.visible}, picks);
              if (!run.advance(kModeDraws)) return;
            }
          });
  return std::ranges::max(masses);
}

}  // namespace mcs
