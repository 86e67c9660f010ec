#include "integrate/importance_free_mixture.hpp"

#include <cmath>

#include "dist/target_batch.hpp"

namespace mcs {

FreeMixture::FreeMixture(const Target& target, TMixture mixture,
                         std::vector<std::pair<std::string_view, double>> facts,
                         std::vector<Warning> warnings)
    : Dist({.name = "fitted proposal", .dim = target.dim()}),
      constraints_(target),
      transform_(target),
      mixture_(std::move(mixture)) {
  constraints_.density = nullptr;
  constraints_.gradient = nullptr;
  constraints_.batch_density = nullptr;
  constraints_.derived = nullptr;
  facts_ = std::move(facts);
  warnings_ = std::move(warnings);
}

Dist::Interval FreeMixture::support(size_t coordinate) const {
  return {constraints_.lower(coordinate), constraints_.upper(coordinate)};
}

// A point so far out that it overflows is pulled in until it does not, where a target has no mass either.
void FreeMixture::draw(Stream& stream, std::span<double> out) const {
  if (transform_.is_identity()) return mixture_.draw(stream, out);
  Transform transform = transform_;
  std::vector<double> u(mixture_.dim());
  for (size_t done = 0; done < out.size(); done += dim()) {
    mixture_.draw(stream, u);
    for (int trial = 0; trial < 1100 && !std::isfinite(transform.constrain(u, out.subspan(done, dim())));
         ++trial) {
      for (double& coordinate : u) coordinate /= 2;
    }
  }
}

void FreeMixture::log_density(std::span<const double> x, std::span<double> out) const {
  if (transform_.is_identity()) return mixture_.log_densities(x, out);
  Transform transform = transform_;
  std::vector<double> u(out.size() * mixture_.dim());
  std::vector<double> log_jacobians(out.size(), kInfinity);
  std::vector<double> again(dim());
  for (size_t i = 0; i < out.size(); ++i) {
    const auto point = x.subspan(i * dim(), dim());
    if (!constraints_.admits(point)) continue;
    const auto free_point = std::span(u).subspan(i * mixture_.dim(), mixture_.dim());
    transform.unconstrain(point, free_point);
    // If rounding takes the point outside on its way back, it is on the very edge, and gets no weight.
    log_jacobians[i] = transform.constrain(free_point, again);
  }
  mixture_.log_densities(u, out);
  for (size_t i = 0; i < out.size(); ++i) {
    out[i] = std::isfinite(log_jacobians[i]) ? out[i] - log_jacobians[i] : -log_jacobians[i];
  }
}

}  // namespace mcs
