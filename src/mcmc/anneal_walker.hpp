// What annealing needs of a kind of state, and the evaluations that one run may spend on it.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>

#include "base/checks.hpp"

namespace mcs {

class Allowance {
 public:
  // `after_each` is called after every evaluation, and returns true to end the run.
  Allowance(int64_t evaluations, std::function<bool()> after_each)
      : left_(evaluations), after_each_(std::move(after_each)) {}

  int64_t left() const { return left_; }
  int64_t nans() const { return nans_; }

  // Counts an evaluation, and gives its value with infinity for NaN. Nothing can improve on minus infinity.
  double spend(double value) {
    --left_;
    if (after_each_() || value == -kInfinity) left_ = 0;
    if (!std::isnan(value)) return value;
    ++nans_;
    return kInfinity;
  }

 private:
  int64_t left_;
  int64_t nans_ = 0;
  std::function<bool()> after_each_;
};

// One run's current state, a proposal and the best that it has evaluated. An unusable state has infinite
// energy. No method spends more than is left.
class AnnealWalker {
 public:
  struct Proposal {
    double energy;
    bool gauge;  // the move is not tuned to the temperature, so its acceptance tells how hot the walk is
  };

  virtual ~AnnealWalker() = default;

  // Looks for a usable state, for as long as the allowance lasts.
  virtual void start() = 0;
  // These two take one evaluation, which must be left.
  virtual Proposal propose() = 0;
  virtual Proposal propose_gauge() { return propose(); }
  virtual void settle(bool accepted) = 0;
  // Descends from the best state.
  virtual void polish() = 0;
  // For energies that are updated rather than computed: corrects that of the current state, or of the best.
  virtual void refresh() {}
  virtual void refresh_best() {}
  virtual std::span<const std::byte> best() const = 0;

  double energy() const { return energy_; }
  double best_energy() const { return best_energy_; }
  // The largest correction that rounding cannot explain.
  double drift() const { return drift_; }

 protected:
  double energy_ = kInfinity;
  double best_energy_ = kInfinity;
  double drift_ = 0;
};

}  // namespace mcs
