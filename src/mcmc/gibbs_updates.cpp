#include "mcmc/gibbs_updates.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/checks.hpp"
#include "base/vector_ops.hpp"
#include "mcmc/gibbs_coordinate.hpp"
#include "mcmc/walker.hpp"

namespace mcs {
namespace {

using Kind = GibbsBlock::Kind;

void gather(const GibbsBlock& block, std::span<const double> all, double* part) {
  for (const size_t i : block.parameters) *part++ = all[i];
}

void scatter(const GibbsBlock& block, const double* part, std::span<double> all) {
  for (const size_t i : block.parameters) all[i] = *part++;
}

class ConditionalUpdate final : public BlockUpdate {
 public:
  ConditionalUpdate(const GibbsBlock& block, const Target& target, Sweep& sweep)
      : block_(block),
        sweep_(sweep),
        values_(block.parameters.size()),
        constrained_together_(std::ranges::any_of(
            block.parameters, [&](size_t i) { return constraint_of(target, i) != nullptr; })) {}

  Transition move() override {
    gather(block_, sweep_.x, values_.data());
    if (!block_.draw(sweep_.chain->stream, sweep_.x, values_)) return {};
    scatter(block_, values_.data(), sweep_.x);
    const Target& target = sweep_.chain->density.target();
    const auto inside = [&](size_t i) {
      return sweep_.x[i] > target.lower(i) && sweep_.x[i] < target.upper(i);
    };
    if (!(constrained_together_ ? target.admits(sweep_.x) : std::ranges::all_of(block_.parameters, inside)))
      fail(Fault::model, "in the draw of ", block_.describe(), ", ", target.find_violation(sweep_.x));
    sweep_.known_log_density = kNaN;
    sweep_.last_draw = &block_;
    return {.acceptance = 1};
  }

 private:
  const GibbsBlock& block_;
  Sweep& sweep_;
  std::vector<double> values_;
  bool constrained_together_;
};

// The block is a small target of its own, whose callbacks ask the chain's density. It thereby has free
// coordinates, a Jacobian and finite differences as any target does.
class WalkerUpdate final : public BlockUpdate {
 public:
  WalkerUpdate(KernelKind kind, const GibbsBlock& block, const Target& target, Sweep& sweep, int64_t lessons)
      : block_(block),
        sweep_(sweep),
        part_(part_of(target)),
        density_(part_),
        transform_(part_),
        walker_(kind, density_.dim(), lessons),
        values_(part_.dim()) {
    point_.position.resize(density_.dim());
    point_.gradient.resize(walker_.needs_gradient() ? density_.dim() : 0);
  }

  Transition move() override {
    moved_ = false;
    gather(block_, sweep_.x, values_.data());
    before_ = values_;
    transform_.unconstrain(values_, point_.position);
    const double log_jacobian = transform_.constrain(point_.position, values_);
    point_.log_density = walker_.needs_gradient()
                             ? density_.value_and_gradient(point_.position, point_.gradient)
                             : sweep_.log_density() + log_jacobian;
    start_ = point_.position;
    if (std::isfinite(point_.log_density)) {
      transition_ = walker_.move(density_, sweep_.chain->stream, point_);
      moved_ = true;
    }
    if (point_.position == start_) {
      // The way to the free coordinates and back may round.
      scatter(block_, before_.data(), sweep_.x);
      if (!moved_) {
        sweep_.log_density();  // names a conditional that is to blame
        return {};
      }
      if (std::isnan(sweep_.known_log_density)) sweep_.known_log_density = point_.log_density - log_jacobian;
    } else {
      sweep_.known_log_density = point_.log_density - transform_.constrain(point_.position, values_);
      scatter(block_, values_.data(), sweep_.x);
    }
    // A slice move is never rejected: its "acceptance" only serves the tuning.
    return block_.kind == Kind::slice ? Transition{.acceptance = 1} : transition_;
  }

  void learn() override {
    if (moved_) walker_.learn(point_, transition_);
  }
  void freeze() override { walker_.freeze(); }
  void persist(Archive& archive) override { archive(walker_); }

 private:
  Target part_of(const Target& target) {
    Target part(block_.parameters.size());
    for (int64_t k = 0; k < std::ssize(block_.parameters); ++k) {
      const size_t i = block_.parameters[static_cast<size_t>(k)];
      part.set_bounds(k, target.lower(i), target.upper(i));
      if (const Block* constraint = constraint_of(target, i); constraint != nullptr && constraint->first == i)
        part.add_block(constraint->kind, k, static_cast<int64_t>(constraint->count));
    }
    part.density = [this](const double* values) {
      scatter(block_, values, sweep_.x);
      return sweep_.chain->density.value(sweep_.x);
    };
    if (target.gradient)
      part.gradient = [this](const double* values, double* gradient) {
        return with_gradient(values, gradient);
      };
    if (target.batch_density)
      part.batch_density = [this](size_t n, const double* values, double* out) {
        in_batch(values, {out, n});
      };
    return part;
  }

  // The gradient for other parameters, such as whole ones, need not exist.
  double with_gradient(const double* values, double* gradient) {
    FreeDensity& whole = sweep_.chain->density;
    scatter(block_, values, sweep_.x);
    scratch_.resize(sweep_.x.size());
    const double value = whole.evaluator().log_density(sweep_.x, scratch_);
    gather(block_, scratch_, gradient);
    if (value == -kInfinity ||
        (value < kInfinity && all_finite(std::span<const double>(gradient, part_.dim()))))
      return value;
    whole.value_and_gradient(sweep_.x, scratch_);  // so that the chain counts the point, and warns of it
    return -kInfinity;
  }

  void in_batch(const double* values, std::span<double> out) {
    scratch_.clear();
    for (size_t n = 0; n < out.size(); ++n) {
      scatter(block_, values + n * part_.dim(), sweep_.x);
      scratch_.insert(scratch_.end(), sweep_.x.begin(), sweep_.x.end());
    }
    sweep_.chain->density.values(scratch_, out);
  }

  const GibbsBlock& block_;
  Sweep& sweep_;
  Target part_;
  FreeDensity density_;
  Transform transform_;
  Walker walker_;
  Point point_;
  Transition transition_;
  bool moved_ = false;
  std::vector<double> values_;
  std::vector<double> before_;
  std::vector<double> start_;
  std::vector<double> scratch_;
};

// Moves one parameter after another on their own scale, and learns how far each tends to jump.
class CoordinateUpdate final : public BlockUpdate {
 public:
  CoordinateUpdate(const GibbsBlock& block, Sweep& sweep)
      : block_(block), sweep_(sweep), scales_(block.parameters.size(), 1.0), jumps_(scales_.size()) {}

  Transition move() override {
    for (size_t k = 0; k < scales_.size(); ++k) {
      const size_t i = block_.parameters[k];
      const double before = sweep_.x[i];
      (block_.kind == Kind::integer ? slice_whole : reject_adaptively)(block_, sweep_, i, scales_[k]);
      jumps_[k] = std::abs(sweep_.x[i] - before);
    }
    return {.acceptance = 1};
  }

  void learn() override {
    for (size_t k = 0; k < scales_.size(); ++k)
      scales_[k] = std::clamp(0.9 * scales_[k] + 0.1 * jumps_[k], 1e-300, 1e300);
  }

  void persist(Archive& archive) override {
    archive.exactly(scales_, jumps_.size());
    require_saved(std::ranges::all_of(scales_, [](double s) { return s > 0 && s < kInfinity; }),
                  "a block's scale is impossible");
  }

 private:
  const GibbsBlock& block_;
  Sweep& sweep_;
  std::vector<double> scales_;
  std::vector<double> jumps_;
};

}  // namespace

double Sweep::log_density() {
  if (!std::isnan(known_log_density)) return known_log_density;
  known_log_density = chain->density.value(x);
  if (known_log_density == -kInfinity) {
    fail(Fault::model, "the target's density is 0 or NaN at ", std::span<const double>(x),
         last_draw != nullptr ? ", after the draw of " + last_draw->describe() : std::string(),
         "; the conditionals must agree with the density");
  }
  return known_log_density;
}

double Sweep::log_density_at(size_t parameter, double value) {
  if (value == x[parameter]) return log_density();
  const double before = std::exchange(x[parameter], value);
  const double result = chain->density.value(x);
  x[parameter] = before;
  return result;
}

std::unique_ptr<BlockUpdate> make_block_update(const GibbsBlock& block, const Target& target, Sweep& sweep,
                                               int64_t lessons) {
  const auto walker = [&](KernelKind kind) {
    return std::make_unique<WalkerUpdate>(kind, block, target, sweep, lessons);
  };
  if (block.kind == Kind::conditional) return std::make_unique<ConditionalUpdate>(block, target, sweep);
  if (block.kind == Kind::slice) return walker(KernelKind::slice);
  if (block.kind == Kind::random_walk) return walker(KernelKind::random_walk);
  if (block.kind == Kind::adaptive) return walker(KernelKind::adaptive);
  if (block.kind == Kind::nuts) return walker(KernelKind::nuts);
  return std::make_unique<CoordinateUpdate>(block, sweep);
}

}  // namespace mcs
