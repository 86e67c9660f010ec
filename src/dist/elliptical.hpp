// The multivariate normal and t.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "base/triangular.hpp"
#include "dist/dist.hpp"

namespace mcs {

// The factor of a user's matrix[dim][dim]. Refuses one that is not finite, symmetric and semidefinite.
Triangular checked_factor(std::string_view name, size_t dim, std::span<const double> matrix);

// The map z -> centre + L z. L's diagonal is not negative.
struct LocationScale {
  std::vector<double> centre;
  Triangular factor;

  static LocationScale of_normal(std::span<const double> mean, std::span<const double> covariance);
  static LocationScale of_t(std::span<const double> location, std::span<const double> scale);

  // Points out[n][dim]. A normal one takes dim words, and a t those of a gamma variate too.
  void fill_normal(Stream& stream, std::span<double> out) const;
  void fill_t(Stream& stream, double df, std::span<double> out) const;
};

// A distribution whose density depends on the distance from its centre alone. A singular one has none.
class Elliptical : public Dist {
 public:
  const LocationScale& shape() const { return shape_; }
  Interval support(size_t coordinate) const override;

  // out[i] = |L^-1 (x[i] - centre)|^2, which is infinite if x[i] is.
  void squared_distances(std::span<const double> x, std::span<double> out) const;

 protected:
  Elliptical(const char* name, LocationScale shape);
  // The log of (2 pi)^(-dim / 2) / det L.
  double log_normal_peak() const { return log_normal_peak_; }

 private:
  LocationScale shape_;
  std::optional<Triangular> inverse_;
  double log_normal_peak_ = 0;
};

class MultivariateNormal final : public Elliptical {
 public:
  explicit MultivariateNormal(LocationScale shape);
  // From the lower Cholesky factor of the covariance, unchecked.
  MultivariateNormal(std::vector<double> mean, Matrix lower)
      : MultivariateNormal({std::move(mean), Triangular(std::move(lower))}) {}

  void draw(Stream& stream, std::span<double> out) const override { shape().fill_normal(stream, out); }
  void log_density(std::span<const double> x, std::span<double> out) const override;
  void cdf(std::span<const double> x, std::span<double> out) const override;
  void quantile(std::span<const double> p, std::span<double> out) const override;
};

class MultivariateT final : public Elliptical {
 public:
  MultivariateT(double df, LocationScale shape);
  // From the lower Cholesky factor of the scale, unchecked.
  MultivariateT(double df, std::vector<double> location, Matrix lower)
      : MultivariateT(df, {std::move(location), Triangular(std::move(lower))}) {}

  double df() const { return df_; }
  void draw(Stream& stream, std::span<double> out) const override { shape().fill_t(stream, df_, out); }
  void log_density(std::span<const double> x, std::span<double> out) const override;
  void cdf(std::span<const double> x, std::span<double> out) const override;
  void quantile(std::span<const double> p, std::span<double> out) const override;

 private:
  double df_;
  double log_peak_;
};

}  // namespace mcs
