#include "mcmc/hmc.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/checks.hpp"

namespace mcs {

Transition Hmc::move(Density& density, const Stride& stride, Stream& stream, Point& point) {
  const double step = jittered(stride.step_size, stream);
  const double wanted = std::max(1.0, std::round(path_length_ / stride.step_size));
  const auto count = static_cast<int64_t>(std::min(wanted, std::ldexp(1.0, limits_.depth)));
  integrator_.launch(density, *stride.metric, point, stream, phase_);
  const double start_energy = phase_.energy;
  auto outcome = Integrator::Outcome::whole;
  int64_t split = 0;
  const auto goes_on = [&] {
    return outcome == Integrator::Outcome::whole || outcome == Integrator::Outcome::split;
  };
  for (int64_t made = 0; made < count && goes_on(); ++made) {
    outcome = integrator_.advance(phase_, step, limits_.halvings);
    split += outcome == Integrator::Outcome::split ? 1 : 0;
  }
  const auto [probability, accepted] =
      metropolis_test(goes_on() ? start_energy - phase_.energy : -kInfinity, stream);
  if (accepted) std::swap(point, phase_.point);
  // A step that had to be split counts as rejected, so that tuning keeps such steps rare.
  return {.acceptance = probability * static_cast<double>(count - split) / static_cast<double>(count),
          .step_size = step,
          .energy = accepted ? phase_.energy : start_energy,
          .steps = integrator_.steps(),
          .divergent = outcome == Integrator::Outcome::diverged ||
                       phase_.energy - start_energy > Integrator::kDivergentError,
          .blocked = outcome == Integrator::Outcome::blocked,
          .depth_limited = static_cast<double>(count) < wanted};
}

}  // namespace mcs
