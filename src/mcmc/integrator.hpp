// Hamiltonian dynamics in the whitened coordinates of a metric, where the kinetic energy is |p|^2 / 2.
#pragma once

#include <cstdint>
#include <vector>

#include "mcmc/kernel.hpp"

namespace mcs {

struct Phase {
  explicit Phase(size_t dim)
      : point{std::vector<double>(dim), std::vector<double>(dim)}, momentum(dim), force(dim) {}

  Point point;
  std::vector<double> momentum;
  std::vector<double> force;  // the whitened gradient
  double energy = 0;
};

// The leapfrog integrator. A step whose energy error is large is made again in 2, 4, 8, ... parts, so that a
// trajectory passes where the curvature is high instead of diverging there. The dynamics stay reversible
// because such a step counts only if the way back needs as many parts (Bou-Rabee, Carpenter, Kleppe and Liu,
// arXiv:2506.18746). Unlike there, the tolerance is loose, and a smooth target pays nothing.
class Integrator {
 public:
  static constexpr double kDivergentError = 1000;

  enum class Outcome {
    whole,
    split,
    irreversible,
    blocked,  // by a point of zero density
    diverged,
  };

  explicit Integrator(size_t dim) : trial_(dim), way_back_(dim), scratch_(2 * dim) {}

  // Begins a trajectory at `point`, with a fresh momentum.
  void launch(Density& density, const Metric& metric, const Point& point, Stream& stream, Phase& phase);
  // Advances `phase` by a step, which may be negative, if the outcome is whole or split.
  Outcome advance(Phase& phase, double step, int max_halvings);
  // Leapfrog steps since the launch.
  int64_t steps() const { return steps_; }

 private:
  enum class Path { smooth, rough, blocked };
  Path follow(const Phase& from, double step, int halvings, double tolerance, Phase& to);
  bool leapfrog(const Phase& from, double step, Phase& to);

  Density* density_ = nullptr;
  const Metric* metric_ = nullptr;
  Phase trial_;
  Phase way_back_;
  std::vector<double> scratch_;
  int64_t steps_ = 0;
};

class HamiltonianKernel : public Kernel {
 public:
  struct Limits {
    int depth;  // a trajectory has 2^depth steps at most
    int halvings;
    double jitter;  // each move's step size is within this share of the tuned one
  };
  // The depth cannot rise above that of the constructor.
  void set_limits(const Limits& limits) { limits_ = limits; }

 protected:
  explicit HamiltonianKernel(const Limits& limits) : limits_(limits) {}
  double jittered(double step_size, Stream& stream) const;

  Limits limits_;
};

// A step size at which single steps from `point` are accepted about 80% of the time, to within a factor of
// two. It is infinite if no step is too large.
double search_step_size(Density& density, const Stride& guess, const Point& point, Stream& stream);

}  // namespace mcs
