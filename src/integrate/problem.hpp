// An integral or an expectation, as the mean of a function over the unit cube.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "dist/dist.hpp"

namespace mcs {

// From x[n][dim] to values[n][outputs].
struct Integrand {
  size_t outputs;
  std::function<void(size_t n, const double* x, double* values)> function;

  // Refuses a value that is not finite, since dropping it would bias the answer.
  void evaluate(std::span<const double> x, std::span<double> values) const;
};

// Scratch space for one block of points.
struct Batch {
  std::vector<double> points;     // [n][dim]
  std::vector<double> weights;    // [n]
  std::vector<double> jacobians;  // [n], the part of the weights that is due to a map; empty without one
  std::vector<double> spare;
};

class Problem {
 public:
  // Checks the limits.
  Problem(std::span<const double> lower, std::span<const double> upper, Integrand integrand);
  Problem(SharedDist dist, Integrand integrand);

  size_t dim() const { return dim_; }
  size_t outputs() const { return integrand_.outputs; }
  // False for a distribution without a quantile, which can only be sampled.
  bool has_cube() const { return !dist_ || dist_->traits().has_quantile; }
  // True for a box without volume.
  bool is_empty() const { return empty_; }

  // Its sizes and limits as numbers.
  std::vector<double> outline() const;

  // From batch.points strictly inside the cube, which are overwritten, to the integrand times batch.weights
  // and the Jacobian.
  void evaluate(Batch& batch, std::span<double> values) const;
  // The same at independent random points.
  void sample(Stream& stream, Batch& batch, std::span<double> values) const;

 private:
  // x = origin + scale * t, where t is u, u / (1 - u) or (u - 1/2) / (u (1 - u)) for 0, 1 or 2 infinite
  // limits.
  struct Axis {
    double origin;
    double scale;
    double least;  // the range strictly inside the limits
    double most;
    int infinite_limits;
  };
  void leave_cube(Batch& batch) const;

  size_t dim_;
  Integrand integrand_;
  SharedDist dist_;
  std::vector<Axis> axes_;
  double volume_ = 1;  // of the finite axes
  bool empty_ = false;
};

}  // namespace mcs
