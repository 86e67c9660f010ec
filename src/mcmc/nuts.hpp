// The No-U-Turn sampler (Hoffman and Gelman), with multinomial sampling along the trajectory (Betancourt,
// arXiv:1701.02434).
#pragma once

#include <vector>

#include "mcmc/integrator.hpp"
#include "mcmc/kernel.hpp"
#include "mcmc/u_turn.hpp"

namespace mcs {

class Nuts final : public HamiltonianKernel {
 public:
  // All memory is allocated here.
  Nuts(size_t dim, const Limits& limits);

  Transition move(Density& density, const Stride& stride, Stream& stream, Point& point) override;

 private:
  // A state drawn from some states in proportion to their weights.
  struct Choice {
    Point point;
    double energy = 0;
    double weight = 0;  // of them all
  };

  bool build(int depth, MomentumSpan& span);
  bool add_leaf();

  Integrator integrator_;
  Phase head_;  // the end that is growing
  Phase tail_;
  MomentumSpan tree_;
  std::vector<MomentumSpan> subtrees_;  // one for each depth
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
  bool blocked_ = false;
};

}  // namespace mcs
