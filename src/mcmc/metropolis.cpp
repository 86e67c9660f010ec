#include "mcmc/metropolis.hpp"

#include <cmath>
#include <utility>

#include "random/basic_variates.hpp"

namespace mcs {

double Metropolis::natural_step(size_t dim) { return 2.38 / std::sqrt(static_cast<double>(dim)); }

std::span<const double> Metropolis::propose(const Stride& stride, Stream& stream, const Point& point) {
  transition_ = {.step_size = stride.step_size,
                 .steps = 1,
                 .independent = stride.fit && draw_uniform(stream) < stride.independent_share};
  if (transition_.independent) {
    stride.fit->draw(stream, proposal_);
    log_hastings_ =
        stride.fit->log_density(point.position, noise_) - stride.fit->log_density(proposal_, noise_);
  } else {
    fill_normal(stream, 0, 1, noise_);
    stride.metric->move(point.position, stride.step_size, noise_, proposal_, scratch_);
    log_hastings_ = 0;
  }
  return proposal_;
}

Transition Metropolis::settle(double log_density, Stream& stream, Point& point) {
  const auto [probability, accepted] =
      metropolis_test(log_density - point.log_density + log_hastings_, stream);
  if (accepted) {
    std::swap(point.position, proposal_);
    point.log_density = log_density;
  }
  transition_.acceptance = probability;
  return transition_;
}

}  // namespace mcs
