// A mixture of multivariate t distributions, as a proposal, and its fit to weighted points.
#pragma once

#include <span>
#include <vector>

#include "base/checks.hpp"
#include "base/triangular.hpp"
#include "random/stream.hpp"

namespace mcs {

class TMixture {
 public:
  struct Component {
    double weight;
    double df;
    std::vector<double> centre;
    Matrix lower;  // the Cholesky factor of the scale

    void widen(double factor) {
      for (double& x : std::span(lower.data(), lower.values().size())) x *= factor;
    }
  };

  // The weights need not sum to 1. Refuses anything that has no density.
  explicit TMixture(std::vector<Component> components);

  size_t dim() const { return components_[0].centre.size(); }
  // Exactly as given, so that they rebuild the mixture bit for bit.
  const std::vector<Component>& components() const { return components_; }

  // One point or many, out[n][dim]. It does not allocate, and a fill equals any split of it.
  void draw(Stream& stream, std::span<double> out) const;
  // At one point, without allocating. `scratch` has room for dim values.
  double log_density(std::span<const double> x, std::span<double> scratch) const;
  // For x[out.size()][dim].
  void log_densities(std::span<const double> x, std::span<double> out) const;

  // One component's squared distances from x[n][dim], and its weighted log density at such a distance.
  // `scratch` is as large as x.
  void squared_distances(size_t component, std::span<const double> x, std::span<double> scratch,
                         std::span<double> out) const;
  double log_term(size_t component, double squared_distance) const;

 private:
  struct Prepared {
    Triangular factor;
    Triangular inverse;
    double cumulative_share;
    double log_peak;  // with the component's share
  };
  std::vector<Component> components_;
  std::vector<Prepared> prepared_;
};

struct TMixtureFit {
  size_t most_components = 4;
  double df = 8;
  // A cap on the effective sample size, for points that depend on each other, as those of a chain do.
  double most_effective_points = kInfinity;
  int most_iterations = 20;
};

// Weighted EM for points[n][dim]; empty weights are equal ones. Repeated points count once, with their
// weights summed, and those that are not finite are ignored. The number of components maximises a penalised
// likelihood. Any usable point gives a proper mixture: a coordinate that never varies gets a thousandth of
// its size, or of 1 if it is 0, as its scale. Without one it throws Fault::numerical.
TMixture fit_t_mixture(const Matrix& points, std::span<const double> weights, const TMixtureFit& settings,
                       Stream& stream);

}  // namespace mcs
