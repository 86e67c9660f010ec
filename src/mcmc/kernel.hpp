// The interface of every Markov move.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "mcmc/metric.hpp"
#include "model/density.hpp"
#include "random/stream.hpp"

namespace mcs {

struct Point {
  std::vector<double> position;
  std::vector<double> gradient;
  double log_density = 0;
};

// The size and shape of a kernel's moves.
struct Stride {
  double step_size = 1;
  std::shared_ptr<const Metric> metric;
};

// What one move did.
struct Transition {
  double acceptance = 0;  // what the step size is tuned by
  double step_size = 0;
  double energy = 0;
  int depth = 0;
  int64_t steps = 0;
  bool divergent = false;
  bool blocked = false;  // by a point of zero density
  bool depth_limited = false;
};

// A kernel holds settings and scratch space, and nothing that outlasts a move.
class Kernel {
 public:
  virtual ~Kernel() = default;

  // Leaves `density` invariant. If the density throws, `point` is as it was.
  virtual Transition move(Density& density, const Stride& stride, Stream& stream, Point& point) = 0;
};

}  // namespace mcs
