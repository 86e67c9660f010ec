// Metropolis-Hastings moves: a normal random walk in the metric, mixed with independent proposals from the
// stride's fit.
#pragma once

#include <span>
#include <vector>

#include "mcmc/kernel.hpp"

namespace mcs {

class Metropolis final : public Kernel {
 public:
  explicit Metropolis(size_t dim) : proposal_(dim), noise_(dim), scratch_(2 * dim) {}

  // For a normal target in a good metric (Roberts, Gelman and Gilks).
  static double natural_step(size_t dim);
  static double best_acceptance(size_t dim) { return 0.234 + 0.2 / static_cast<double>(dim); }

  Transition move(Density& density, const Stride& stride, Stream& stream, Point& point) override {
    return settle(density.value(propose(stride, stream, point)), stream, point);
  }

  // The two halves of a move, so that several chains' proposals can be evaluated together.
  std::span<const double> propose(const Stride& stride, Stream& stream, const Point& point);
  Transition settle(double log_density, Stream& stream, Point& point);

 private:
  std::vector<double> proposal_;
  std::vector<double> noise_;
  std::vector<double> scratch_;
  double log_hastings_ = 0;
  Transition transition_;
};

}  // namespace mcs
