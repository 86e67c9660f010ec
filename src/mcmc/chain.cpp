#include "mcmc/chain.hpp"

#include <array>

namespace mcs {

void Method::start(Chain& chain, std::span<const double> init, double radius) {
  Point& point = chain.point;
  point.gradient.resize(needs_gradient() ? chain.density.dim() : 0);
  point.position = init.empty()
                       ? random_start(chain.density, chain.stream, radius, point.gradient, chain.corner)
                       : given_start(chain.density, init, point.gradient);
  point.log_density = needs_gradient() ? chain.density.value_and_gradient(point.position, point.gradient)
                                       : chain.density.value(point.position);
}

std::span<const Method::Recorded> Method::recorded() const {
  static constexpr std::array<Recorded, 1> kAcceptance = {
      {{"acceptance", [](const Transition& t) { return t.acceptance; }}}};
  return kAcceptance;
}

std::optional<int64_t> given_warmup(const Settings& settings) {
  return settings.has("warmup") ? std::optional(settings.integer("warmup")) : std::nullopt;
}

}  // namespace mcs
