// The No-U-Turn sampler (Hoffman and Gelman), with multinomial sampling along the trajectory (Betancourt,
// arXiv:1701.02434).
#pragma once

#include <vector>

#include "mcmc/integrator.hpp"
#include "mcmc/kernel.hpp"

namespace mcs {

class Nuts final : public Kernel {
 public:
  struct Limits {
    int depth;
    int halvings;
    double jitter;  // each move's step size is within this share of the tuned one
  };

  // All memory is allocated here.
  Nuts(size_t dim, const Limits& limits);
  // The depth cannot rise above that of the constructor.
  void set_limits(const Limits& limits) { limits_ = limits; }

  Transition move(Density& density, const Stride& stride, Stream& stream, Point& point) override;

 private:
  // What the U-turn test needs of consecutive states: the momenta at the ends, and the sum of them all.
  struct Span {
    explicit Span(size_t dim) : first(dim), last(dim), sum(dim) {}
    void begin_at(const std::vector<double>& momentum);
    // Appends `next`, which is spoiled. Returns false if the whole has turned back.
    bool join(Span& next);
    std::vector<double> first;
    std::vector<double> last;
    std::vector<double> sum;
  };
  // A state drawn from some states in proportion to their weights.
  struct Choice {
    Point point;
    double energy = 0;
    double weight = 0;  // of them all
  };

  bool build(int depth, Span& span);
  bool add_leaf();

  Limits limits_;
  Integrator integrator_;
  Phase head_;  // the end that is growing
  Phase tail_;
  Span tree_;
  std::vector<Span> subtrees_;  // one for each depth
  Choice from_tree_;
  Choice from_subtree_;

  // Of the move under way.
  Stream* stream_ = nullptr;
  double step_ = 0;
  double start_energy_ = 0;
  double unit_energy_ = 0;  // whose weight is 1
  double acceptance_sum_ = 0;
  int64_t leaves_ = 0;
  bool divergent_ = false;
};

}  // namespace mcs
