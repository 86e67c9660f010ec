#include "model/starting_point.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <string>

#include "base/checks.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

bool usable(FreeDensity& density, std::span<const double> u, std::span<double> gradient) {
  return (gradient.empty() ? density.value(u) : density.value_and_gradient(u, gradient)) > -kInfinity;
}

std::string why_unusable(FreeDensity& density, std::span<const double> u) {
  Evaluator& evaluator = density.evaluator();
  const Target& target = evaluator.target();
  const std::span<const double> x = density.constrained(u);
  if (std::string violation = target.find_violation(x); !violation.empty()) return violation;
  std::vector<double> gradient(x.size());
  const double log_density = target.gradient ? evaluator.log_density(x, gradient) : evaluator.log_density(x);
  if (!std::isfinite(log_density)) return concat("the log density is ", log_density, " at ", x);
  const auto bad = std::ranges::find_if_not(gradient, [](double g) { return std::isfinite(g); });
  if (bad == gradient.end()) return concat("the gradient overflows at ", x);
  return concat("the gradient for ", target.describe(bad - gradient.begin()), " is ", *bad, " at ", x);
}

// The signs of four starts are the rows of a Hadamard matrix, so each coordinate has two of either sign, and
// neighbouring coordinates take all four quadrants. In few dimensions a size has a density in proportion to
// itself. In many, the starts are far apart anyway, and going further out only strains warm-up.
void lean(std::span<double> point, double radius, Corner corner) {
  constexpr size_t kFew = 5;
  const uint64_t flips = std::rotl(corner.signs, static_cast<int>(corner.index / 4 * 7 % 64));
  for (size_t j = 0; j < point.size(); ++j) {
    const bool negative = (std::popcount(corner.index & (j % 3 + 1)) + (flips >> j % 64)) % 2 == 1;
    const double size = std::abs(point[j]) / radius;
    point[j] = (negative ? -radius : radius) * (point.size() <= kFew ? std::sqrt(size) : size);
  }
}

}  // namespace

std::vector<double> random_start(FreeDensity& density, Stream& stream, double radius,
                                 std::span<double> gradient, std::optional<Corner> corner) {
  constexpr int kPlainTries = 100;
  constexpr int kTries = 300;
  Transform transform(density.target());
  std::vector<double> free_point(transform.free_dim());
  std::vector<double> u(density.dim());
  std::vector<double> first;
  for (int attempt = 0; attempt < kTries; ++attempt) {
    // Later tries take turns to narrow and to widen the range, up to 10^4 times. Every other wide one is
    // positive.
    const double power = std::max(0.0, 4.0 * (attempt - kPlainTries) / (kTries - kPlainTries));
    const double reach = std::min(1e300, radius * std::pow(10.0, attempt % 2 == 0 ? -power : power));
    fill_uniform(stream, power > 0 && attempt % 4 >= 2 ? 0 : -reach, reach, free_point);
    if (corner && attempt == 0) lean(free_point, reach, *corner);
    if (density.transform().own_scale()) {
      transform.constrain(free_point, u);
    } else {
      u = free_point;
    }
    if (usable(density, u, gradient)) return u;
    if (attempt == 0) first = u;
  }
  fail(Fault::model, "none of ", kTries, " random starting points is usable; for instance, ",
       why_unusable(density, first), ". Declare the parameters' bounds, or give a starting point");
}

std::vector<double> given_start(FreeDensity& density, std::span<const double> x, std::span<double> gradient) {
  const std::string violation = density.evaluator().target().find_violation(x);
  if (!violation.empty()) fail(Fault::option, "in option \"init\", ", violation);
  std::vector<double> u(density.dim());
  density.transform().unconstrain(x, u);
  if (!usable(density, u, gradient)) {
    fail(Fault::model, "the point in option \"init\" is not usable: ", why_unusable(density, u));
  }
  return u;
}

}  // namespace mcs
