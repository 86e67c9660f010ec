#include "mcmc/nuts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "random/basic_variates.hpp"

namespace mcs {

Nuts::Nuts(size_t dim, const Limits& limits)
    : HamiltonianKernel(limits),
      integrator_(dim),
      head_(dim),
      tail_(dim),
      tree_(dim),
      subtrees_(limits.depth, MomentumSpan(dim)),
      from_tree_{head_.point},
      from_subtree_{head_.point} {}

Transition Nuts::move(Density& density, const Stride& stride, Stream& stream, Point& point) {
  stream_ = &stream;
  step_ = jittered(stride.step_size, stream);
  integrator_.launch(density, *stride.metric, point, stream, head_);
  tail_ = head_;
  tree_.begin_at(head_.momentum);
  start_energy_ = unit_energy_ = from_tree_.energy = head_.energy;
  from_tree_.weight = 1;
  acceptance_sum_ = 0;
  leaves_ = 0;
  divergent_ = false;

  uint64_t turns = stream.next();
  bool moved = false;
  bool growing = true;
  int depth = 0;
  for (; growing && depth < limits_.depth; ++depth, turns >>= 1) {
    if ((turns & 1) != 0) {
      step_ = -step_;
      std::swap(head_, tail_);
      tree_.reverse();
    }
    from_subtree_.weight = 0;
    growing = build(depth, subtrees_[depth]);
    if (!growing) break;
    // Favouring the new half over the old carries the chain further, and is still exact.
    const double weight = from_tree_.weight + from_subtree_.weight;
    if (draw_uniform(stream) * from_tree_.weight < from_subtree_.weight) {
      std::swap(from_tree_, from_subtree_);
      moved = true;
    }
    from_tree_.weight = weight;
    growing = tree_.join(subtrees_[depth]);
  }
  if (moved) std::swap(point, from_tree_.point);
  return {acceptance_sum_ / static_cast<double>(leaves_),
          std::abs(step_),
          from_tree_.energy,
          depth,
          integrator_.steps(),
          divergent_,
          blocked_,
          growing};
}

// Adds 2^depth states beyond the head. Returns false if they must be discarded.
bool Nuts::build(int depth, MomentumSpan& span) {  // NOLINT(misc-no-recursion): bounded by the depth limit
  if (depth == 0) {
    if (!add_leaf()) return false;
    span.begin_at(head_.momentum);
    return true;
  }
  MomentumSpan& second_half = subtrees_[depth - 1];
  return build(depth - 1, span) && build(depth - 1, second_half) && span.join(second_half);
}

bool Nuts::add_leaf() {
  constexpr double kWeightRange = 300;  // in its logarithm
  ++leaves_;
  const Integrator::Outcome outcome = integrator_.advance(head_, step_, limits_.halvings);
  divergent_ =
      outcome == Integrator::Outcome::diverged || head_.energy - start_energy_ > Integrator::kDivergentError;
  blocked_ = outcome == Integrator::Outcome::blocked;
  if (divergent_ || blocked_ || outcome == Integrator::Outcome::irreversible) return false;

  if (unit_energy_ - head_.energy > kWeightRange) {
    const double shrink = std::exp(head_.energy - unit_energy_);
    from_tree_.weight *= shrink;
    from_subtree_.weight *= shrink;
    unit_energy_ = head_.energy;
  }
  const double weight = std::exp(unit_energy_ - head_.energy);
  // A step that had to be split counts as rejected, so that tuning keeps such steps rare.
  if (outcome == Integrator::Outcome::whole) {
    acceptance_sum_ +=
        std::min(1.0, unit_energy_ == start_energy_ ? weight : std::exp(start_energy_ - head_.energy));
  }
  from_subtree_.weight += weight;
  if (draw_uniform(*stream_) * from_subtree_.weight < weight) {
    from_subtree_.point = head_.point;
    from_subtree_.energy = head_.energy;
  }
  return true;
}

}  // namespace mcs
