// Hamiltonian Monte Carlo with a fixed path length (Duane, Kennedy, Pendleton and Roweth).
#pragma once

#include "mcmc/integrator.hpp"

namespace mcs {

class Hmc final : public HamiltonianKernel {
 public:
  // The length is in the metric's units, in which a normal target has a period of 2 pi.
  Hmc(size_t dim, const Limits& limits, double path_length)
      : HamiltonianKernel(limits), path_length_(path_length), integrator_(dim), phase_(dim) {}

  Transition move(Density& density, const Stride& stride, Stream& stream, Point& point) override;

 private:
  double path_length_;
  Integrator integrator_;
  Phase phase_;
};

}  // namespace mcs
