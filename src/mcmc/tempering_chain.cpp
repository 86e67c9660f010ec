#include "mcmc/tempering_chain.hpp"

#include <cmath>

namespace mcs {

void TemperingChain::populate(std::span<const Point> finds, std::span<const double> scales) {
  const size_t rungs = plan_->exponents.size();
  for (size_t k = 0; k < rungs; ++k) {
    replicas_.push_back({finds[(rungs - 1 - k) % finds.size()]});
    plan_->reference.complete(replicas_.back());
    if (k == 0) continue;
    // Along a path of normals the precisions add.
    const double exponent = plan_->exponents[k];
    std::vector<double> blend(scales.size());
    for (size_t i = 0; i < blend.size(); ++i)
      blend[i] = 1 / std::hypot(std::sqrt(exponent) / scales[i],
                                std::sqrt(1 - exponent) / plan_->reference.scales[i]);
    walkers_.push_back(plan_->walker(std::make_shared<const Metric>(std::move(blend))));
  }
  restart_tally();
}

void TemperingChain::respace(std::span<const double> old_exponents) {
  std::vector<Replica> replicas = {replicas_[0]};
  std::vector<Walker> walkers;
  size_t old = 1;
  for (const double exponent : std::span(plan_->exponents).subspan(1)) {
    while (old + 1 < old_exponents.size() &&
           exponent / old_exponents[old] > old_exponents[old + 1] / exponent)
      ++old;
    replicas.push_back(replicas_[old]);
    walkers.push_back(plan_->walker(walkers_[old - 1].stride().metric));
  }
  replicas_ = std::move(replicas);
  walkers_ = std::move(walkers);
  restart_tally();
}

void TemperingChain::restart_tally() {
  tally_ = {};
  tally_.rejections.resize(walkers_.size());
  tally_.cold_points = Matrix(0, plan_->dim);
  headings_.assign(replicas_.size(), Heading::nowhere);
}

Transition TemperingChain::move(Chain& chain, bool warming) {
  constexpr int64_t kColdPointsInRound = 512;
  moved_ = replicas_;
  explore(chain);
  jump(chain);
  if (!warming) {
    scratch_.resize(walkers_.size());
    for (size_t k = 0; k < walkers_.size(); ++k)
      scratch_[k] = (plan_->exponents[k + 1] - plan_->exponents[k]) * moved_[k].log_likelihood;
    tally_.stones.add(scratch_);
  }
  // No callback is called from here on, and after warm-up nothing is allocated.
  std::swap(replicas_, moved_);
  chain.point = replicas_.back().point;
  if (warming) {
    for (size_t s = 0; s < steps_.size(); ++s)
      walkers_[s / plan_->moves()].learn(steps_[s].point, steps_[s].transition);
    const int64_t spacing = 1 + (plan_->round_end - plan_->round_start - 1) / kColdPointsInRound;
    if (plan_->jumps > 0 && tally_.iterations % spacing == 0)
      tally_.cold_points.append_row(chain.point.position);
  }
  swap_neighbours(chain);
  ++tally_.iterations;
  return steps_.back().transition;
}

void TemperingChain::explore(Chain& chain) {
  plan_->reference.draw(chain.stream, moved_[0].point.position);
  plan_->reference.evaluate(chain.density, moved_[0]);
  steps_.resize(walkers_.size() * plan_->moves());
  for (size_t s = 0; s < steps_.size(); ++s) {
    const size_t rung = 1 + s / plan_->moves();
    auto& [point, transition] = steps_[s];
    density_.enter(chain.density, plan_->exponents[rung], moved_[rung], point);
    transition = walkers_[rung - 1].move(density_, chain.stream, point);
    density_.follow(point, moved_[rung]);
  }
}

// Independence moves of the coldest rung. Among the modes that warm-up has seen they do in one evaluation
// what takes the ladder a round trip.
void TemperingChain::jump(Chain& chain) {
  const TMixture* fit = plan_->jump.fit.get();
  if (fit == nullptr) return;
  scratch_.resize(plan_->dim);
  const auto log_weight = [&](const Replica& replica) {
    if (replica.log_likelihood == -kInfinity) return -kInfinity;
    return replica.log_reference + replica.log_likelihood -
           fit->log_density(replica.point.position, scratch_);
  };
  proposal_ = moved_.back();
  for (size_t k = 0; k < plan_->jumps; ++k) {
    fit->draw(chain.stream, proposal_.point.position);
    plan_->reference.evaluate(chain.density, proposal_);
    if (metropolis_test(log_weight(proposal_) - log_weight(moved_.back()), chain.stream).accepted)
      moved_.back() = proposal_;
  }
}

// Even and odd pairs take turns, so a point keeps its direction until a swap is refused. The rejection
// probability is known for the resting pairs too.
void TemperingChain::swap_neighbours(Chain& chain) {
  const auto log_ratio = [&](size_t k) {
    return (plan_->exponents[k + 1] - plan_->exponents[k]) *
           (replicas_[k].log_likelihood - replicas_[k + 1].log_likelihood);
  };
  const bool impossible = replicas_[0].log_likelihood == -kInfinity;
  tally_.impossible += impossible ? 1 : 0;
  for (size_t k = impossible ? 1 : 0; k < walkers_.size(); ++k)
    tally_.rejections[k] -= std::expm1(std::min(0.0, log_ratio(k)));
  for (auto k = static_cast<size_t>(chain.iteration % 2); k < walkers_.size(); k += 2) {
    if (!metropolis_test(log_ratio(k), chain.stream).accepted) continue;
    std::swap(replicas_[k], replicas_[k + 1]);
    std::swap(headings_[k], headings_[k + 1]);
  }
  if (headings_.back() == Heading::colder) headings_.back() = Heading::hotter;
  if (std::exchange(headings_[0], Heading::colder) == Heading::hotter) ++tally_.round_trips;
}

void TemperingChain::persist(Archive& archive) {
  const size_t rungs = plan_->exponents.size();
  archive(replicas_, headings_, tally_.iterations, tally_.round_trips, tally_.impossible, tally_.cold_points);
  require_saved(
      replicas_.size() == rungs && headings_.size() == rungs && tally_.cold_points.columns() == plan_->dim,
      "a ladder has the wrong size");
  for (const Replica& replica : replicas_) replica.point.check_loaded(plan_->dim, plan_->has_gradient());
  archive.exactly(tally_.rejections, rungs - 1);
  for (const double sum : tally_.rejections) {
    require_saved(sum >= 0 && sum <= static_cast<double>(tally_.iterations),
                  "a ladder's rejections do not match its iterations");
  }
  tally_.stones.persist(archive, rungs - 1);
  for (size_t k = 0; k + 1 < rungs; ++k) {
    if (k == walkers_.size()) walkers_.push_back(plan_->walker(nullptr));
    archive(walkers_[k]);
  }
}

}  // namespace mcs
