// Evaluates a target on its own scale in whichever form is asked for, through whichever callback it has.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/archive.hpp"
#include "base/progress.hpp"
#include "model/target.hpp"

namespace mcs {

// Thrown in place of an evaluation that would exceed the limit.
struct Exhausted {};

// For one thread at a time. The results are the callbacks' own, NaN included.
class Evaluator {
 public:
  explicit Evaluator(const Target& target) : target_(&target) {}

  double log_density(std::span<const double> x);
  // For x[out.size()][dim].
  void log_densities(std::span<const double> x, std::span<double> out);
  // Only for a target with a gradient.
  double log_density(std::span<const double> x, std::span<double> gradient) {
    count(1);
    return target_->gradient(x.data(), gradient.data());
  }

  // From now on, an evaluation throws Interrupted if the monitor has stopped the run.
  void obey(Monitor& monitor) { monitor_ = &monitor; }

  const Target& target() const { return *target_; }
  int64_t evaluations() const { return evaluations_; }

  void limit_to(int64_t evaluations) { limit_ = evaluations; }
  // Accounts for evaluations that are about to be made, here or elsewhere.
  void count(int64_t points) {
    if (monitor_ != nullptr && monitor_->should_stop()) throw Interrupted();
    if (points > limit_ - evaluations_) throw Exhausted();
    evaluations_ += points;
  }
  void persist(Archive& archive) { archive(evaluations_); }

 private:
  int64_t limit_ = INT64_MAX;
  const Target* target_;
  Monitor* monitor_ = nullptr;
  std::vector<double> unused_gradient_;
  int64_t evaluations_ = 0;
};

}  // namespace mcs
