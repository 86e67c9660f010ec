// Slice samplers, which never reject.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "mcmc/kernel.hpp"

namespace mcs {

// Neal's (2003) stepping out and shrinkage, along each of the metric's axes in turn. The step size is the
// width of a step. "Acceptance" is the share of evaluations that stepped out rather than shrank, which is a
// half at a good width.
class Slice final : public Kernel {
 public:
  static constexpr double kNaturalStep = 3;
  static constexpr int64_t kUsualMaxSteps = 32;
  static constexpr double kBestAcceptance = 0.5;

  Slice(size_t dim, int64_t max_steps)
      : max_steps_(max_steps), axis_(dim), direction_(dim), trial_(dim), scratch_(2 * dim) {}

  Transition move(Density& density, const Stride& stride, Stream& stream, Point& point) override;

 private:
  int64_t max_steps_;
  std::vector<double> axis_;
  std::vector<double> direction_;
  std::vector<double> trial_;
  std::vector<double> scratch_;
  Point current_;
};

// One move of elliptical slice sampling (Murray, Adams and MacKay, 2010), for a normal about `centre` times a
// likelihood. `noise` is a draw of that normal less its centre, and point.log_density is the log likelihood.
Transition elliptical_slice(const std::function<double(std::span<const double>)>& log_likelihood,
                            std::span<const double> centre, std::span<const double> noise, Stream& stream,
                            Point& point);

// The same for any density, of which the normal with the centre and the shape of the stride's fit stands for
// the prior. It moves as Slice does until there is a fit.
class FittedEllipticalSlice final : public Kernel {
 public:
  explicit FittedEllipticalSlice(size_t dim)
      : before_fit_(dim, Slice::kUsualMaxSteps), noise_(dim), scratch_(dim) {}

  Transition move(Density& density, const Stride& stride, Stream& stream, Point& point) override;

 private:
  Slice before_fit_;
  std::vector<double> noise_;
  std::vector<double> scratch_;
  Point current_;
};

}  // namespace mcs
