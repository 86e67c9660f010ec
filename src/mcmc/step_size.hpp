// Tunes a step size toward a mean acceptance, by Robbins and Monro's iteration on its logarithm.
//
// Dual averaging keeps swinging the step widely and so ends well above its target. Here the gain dies away,
// and the late iterates are averaged.
#pragma once

#include <cmath>
#include <cstdint>

#include "base/archive.hpp"

namespace mcs {

class StepSizeTuner {
 public:
  // Returns the next step size to try.
  double update(double step_size, double acceptance, double target) {
    ++updates_;
    const auto age = static_cast<double>(updates_);
    const double log_step = std::log(step_size) + (acceptance - target) * 1.5 / std::pow(age + 1, 0.6);
    // Iterate k has a weight in proportion to k.
    mean_log_step_ += (log_step - mean_log_step_) * 2 / (age + 1);
    return std::exp(log_step);
  }

  double mean_log_step(double untuned) const { return updates_ > 0 ? mean_log_step_ : std::log(untuned); }
  void persist(Archive& archive) { archive(updates_, mean_log_step_); }

 private:
  int64_t updates_ = 0;
  double mean_log_step_ = 0;
};

}  // namespace mcs
