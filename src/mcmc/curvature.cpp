#include "mcmc/curvature.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/checks.hpp"
#include "base/vector_ops.hpp"

namespace mcs {
namespace {

class Probe {
 public:
  Probe(Density& density, const Point& point) : density_(density), point_(point), trial_(point.position) {}

  // 2 f(u) - f(u + v) - f(u - v), which is v' H v for a quadratic. Beside a wall it is taken from the open
  // side.
  double bend(std::span<const double> v) {
    const double ahead = fall(v, 1);
    const double behind = fall(v, -1);
    if (std::isinf(ahead) == std::isinf(behind)) return ahead + behind;
    return fall(v, std::isinf(ahead) ? -2 : 2) - 2 * std::min(ahead, behind);
  }

  // Rescales v until its bend is near that of one sd, and returns that bend.
  double calibrate(std::span<double> v) {
    constexpr int kTries = 12;
    double found = std::abs(bend(v));
    for (int attempt = 0; attempt < kTries && !(found > 0.2 && found < 2); ++attempt) {
      const double factor = std::isfinite(found) ? std::clamp(std::sqrt(0.6 / found), 1e-3, 30.0) : 0.1;
      for (double& x : v) x *= factor;
      found = std::abs(bend(v));
    }
    return std::isfinite(found) ? std::clamp(found, 0.2, 2.0) : 2;
  }

 private:
  double fall(std::span<const double> v, double steps) {
    add_scaled(point_.position, steps, v, trial_);
    return point_.log_density - density_.value(trial_);
  }

  Density& density_;
  const Point& point_;
  std::vector<double> trial_;
};

// Turns the rows of `axes` into directions of one sd that the Hessian leaves uncoupled. Returns whether they
// nearly were.
bool decouple(Probe& probe, Matrix& axes) {
  constexpr double kFlattest = 1e-3;  // less cannot be told from the terms beyond the quadratic
  const size_t dim = axes.rows();
  Matrix hessian(dim, dim);
  std::vector<double> both(dim);
  for (size_t i = 0; i < dim; ++i) {
    hessian(i, i) = probe.calibrate(axes.row(i));
    for (size_t j = 0; j < i; ++j) {
      add_scaled(axes.row(i), 1, axes.row(j), both);
      const double coupling = (probe.bend(both) - hessian(i, i) - hessian(j, j)) / 2;
      const double most = std::sqrt(hessian(i, i) * hessian(j, j));
      hessian(i, j) = hessian(j, i) = std::isfinite(coupling) ? std::clamp(coupling, -most, most) : 0;
    }
  }
  auto spectrum = eigensystem(std::move(hessian));
  if (!spectrum) return true;
  for (size_t k = 0; k < dim; ++k) {
    for (double& x : spectrum->vectors.row(k))
      x /= std::sqrt(std::max(std::abs(spectrum->values[k]), kFlattest));
  }
  axes = product(spectrum->vectors, axes);
  return spectrum->values.front() > 0.1;
}

}  // namespace

Metric curvature_metric(Density& density, const Point& point, std::vector<double> scales, bool dense) {
  constexpr int kPasses = 3;
  const size_t dim = scales.size();
  Probe probe(density, point);
  std::vector<double> axis(dim);
  for (size_t i = 0; i < dim; ++i) {
    axis[i] = scales[i];
    const double bend = probe.calibrate(axis);
    if (const double scale = std::exchange(axis[i], 0) / std::sqrt(bend); std::isnormal(scale))
      scales[i] = scale;
  }
  if (!dense || dim == 1) return Metric(std::move(scales));
  Matrix axes(dim, dim);
  for (size_t i = 0; i < dim; ++i) axes(i, i) = scales[i];
  for (int pass = 0; pass < kPasses && !decouple(probe, axes); ++pass) {
    if (pass + 1 < kPasses) continue;
    for (size_t i = 0; i < dim; ++i) probe.calibrate(axes.row(i));
  }
  auto factor = cholesky(transposed_product(axes, axes));
  return factor ? Metric(std::move(*factor)) : Metric(std::move(scales));
}

}  // namespace mcs
