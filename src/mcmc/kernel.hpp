// The interface of every Markov move.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "base/archive.hpp"
#include "dist/t_mixture.hpp"
#include "mcmc/metric.hpp"
#include "model/density.hpp"
#include "random/stream.hpp"

namespace mcs {

struct Point {
  std::vector<double> position;
  std::vector<double> gradient;  // empty for a kernel that needs none
  double log_density = 0;

  void persist(Archive& archive) { archive(position, gradient, log_density); }
  // Refuses a loaded point of another shape.
  void check_loaded(size_t dim, bool has_gradient) const;
};

// The size and shape of a kernel's moves.
struct Stride {
  double step_size = 1;
  std::shared_ptr<const Metric> metric;
  // A fit to the whole target, if there is one yet, and the share of moves that are proposed from it.
  std::shared_ptr<const TMixture> fit{};
  double independent_share = 0;

  // The metric must already have the right dimension.
  void persist(Archive& archive);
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
  bool independent = false;  // proposed from the fit, so it says nothing of the step size

  void persist(Archive& archive) {
    archive(acceptance, step_size, energy, depth, steps, divergent, blocked, depth_limited, independent);
  }
};

// A kernel holds settings and scratch space, and nothing that outlasts a move.
class Kernel {
 public:
  virtual ~Kernel() = default;

  // Leaves `density` invariant. If the density throws, `point` is as it was.
  virtual Transition move(Density& density, const Stride& stride, Stream& stream, Point& point) = 0;
};

// Metropolis's rule, which takes one word. A NaN ratio is a rejection.
struct Decision {
  double probability;
  bool accepted;
};
Decision metropolis_test(double log_ratio, Stream& stream);

void persist_stream(Archive& archive, Stream& stream);

}  // namespace mcs
