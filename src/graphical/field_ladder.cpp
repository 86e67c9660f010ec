#include "graphical/field_ladder.hpp"

#include <cmath>
#include <numeric>

#include "base/checks.hpp"
#include "base/log_sums.hpp"
#include "mcmc/tempering_ladder.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

constexpr size_t kFirstRungs = 12;
constexpr double kFirstExponent = 0.01;
constexpr double kMostRungs = 256;

}  // namespace

FieldLadder::FieldLadder(const Sweeper& sweeper, size_t rungs)
    : sweeper_(sweeper), chooses_rungs_(rungs == 0) {
  place(rungs == 1 ? std::vector{1.0} : geometric_ladder(kFirstExponent, rungs == 0 ? kFirstRungs : rungs));
}

void FieldLadder::place(std::vector<double> exponents) {
  constexpr size_t kMostMegabytes = 4000;
  if (const size_t megabytes = exponents.size() * sweeper_.entries() / 125'000; megabytes > kMostMegabytes) {
    fail(Fault::memory, "the tables of ", exponents.size(), " rungs would take ", megabytes,
         " MB; they may take ", kMostMegabytes,
         R"(. Set fewer "temperatures", or use the method "block_gibbs")");
  }
  exponents_ = std::move(exponents);
  tables_.resize(exponents_.size());
  for (size_t k = 0; k < rungs(); ++k) sweeper_.temper(exponents_[k], tables_[k]);
}

Replicas FieldLadder::start(const std::vector<State>& x) const {
  return {std::vector(rungs(), Replicas::Replica{x, sweeper_.score(x)}), std::vector<double>(rungs() - 1)};
}

// The modes of an Ising or a Potts model are rotations of each other, so this Metropolis move crosses between
// them at once. Plain chains go without it: it would hide from their checks that they are otherwise stuck.
void FieldLadder::try_rotation(Replicas::Replica& replica, Stream& stream) const {
  const uint64_t choice = to_index(stream.next(), 4);
  if (choice >= 2) return;
  const Heat& heat = tables_.back().heat;
  sweeper_.rotate(replica.x, choice == 0);
  const Score score = sweeper_.score(replica.x);
  if (draw_exponential(stream) > heat.log_weight(replica.score) - heat.log_weight(score)) {
    replica.score = score;
  } else {
    sweeper_.rotate(replica.x, choice != 0);
  }
}

void FieldLadder::step(Replicas& chain, Stream& stream, std::span<double> scratch) const {
  for (size_t k = 0; k < rungs(); ++k) {
    Replicas::Replica& replica = chain.rungs[k];
    if (exponents_[k] == 0) {
      sweeper_.draw_flat(replica.x, stream);
      replica.rising = true;
    } else {
      sweeper_.sweep(tables_[k], replica.x, stream, scratch);
    }
    replica.score = sweeper_.score(replica.x);
  }
  if (rungs() > 1) try_rotation(chain.rungs.back(), stream);
  // The pairs whose turn it is not are measured first, before a swap has changed them.
  for (const bool swaps : {false, true}) {
    for (size_t k = (chain.iterations + (swaps ? 0 : 1)) % 2; k + 1 < rungs(); k += 2) {
      const auto gain = [&](const Replicas::Replica& replica) {
        return tables_[k + 1].heat.log_weight(replica.score) - tables_[k].heat.log_weight(replica.score);
      };
      const double log_ratio = gain(chain.rungs[k]) - gain(chain.rungs[k + 1]);
      const double acceptance = log_ratio >= 0 ? 1 : std::isnan(log_ratio) ? 0 : std::exp(log_ratio);
      chain.rejections[k] += 1 - acceptance;
      if (swaps && draw_uniform(stream) < acceptance) std::swap(chain.rungs[k], chain.rungs[k + 1]);
    }
  }
  if (std::exchange(chain.rungs.back().rising, false)) ++chain.round_trips;
  ++chain.iterations;
}

void FieldLadder::tune(std::span<Replicas* const> chains) {
  if (rungs() == 1 || chains[0]->iterations == 0) return;
  std::vector<double> rates(rungs() - 1);
  for (const Replicas* chain : chains) {
    for (size_t k = 0; k < rates.size(); ++k)
      rates[k] += chain->rejections[k] / static_cast<double>(chain->iterations * std::ssize(chains));
  }
  const double barrier = std::accumulate(rates.begin(), rates.end(), 0.0);
  const size_t count =
      chooses_rungs_ ? static_cast<size_t>(std::min(2.5 * barrier + 3, kMostRungs)) : rungs();
  std::vector<double> next = equalised_ladder(exponents_, rates, count);
  for (Replicas* chain : chains) {
    Replicas moved{{}, std::vector<double>(count - 1)};
    // A state from a colder rung has weight on a hotter one.
    for (const double exponent : next) {
      const auto colder = std::ranges::lower_bound(exponents_, exponent) - exponents_.begin();
      moved.rungs.push_back(chain->rungs[colder]);
      moved.rungs.back().rising = false;
    }
    *chain = std::move(moved);
  }
  place(std::move(next));
}

}  // namespace mcs
