// The Wishart distribution. A point is a whole matrix, and the density is over its lower triangle.
#pragma once

#include <optional>
#include <span>

#include "base/triangular.hpp"
#include "dist/dist.hpp"

namespace mcs {

class Wishart final : public Dist {
 public:
  Wishart(double df, size_t order, std::span<const double> scale);

  Interval support(size_t coordinate) const override;
  void draw(Stream& stream, std::span<double> out) const override;
  void log_density(std::span<const double> x, std::span<double> out) const override;
  void cdf(std::span<const double> x, std::span<double> out) const override;
  void quantile(std::span<const double> p, std::span<double> out) const override;

 private:
  double log_kernel(const Matrix& x) const;

  double df_;
  Triangular factor_;
  std::optional<Triangular> inverse_;
  double log_constant_ = 0;
};

}  // namespace mcs
