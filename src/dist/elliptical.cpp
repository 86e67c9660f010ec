#include "dist/elliptical.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

#include "base/checks.hpp"
#include "base/reentrant_gamma.hpp"
#include "base/special.hpp"
#include "base/vector_ops.hpp"
#include "dist/families.hpp"
#include "dist/family_dist.hpp"
#include "dist/point_fill.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

// Points are worked on in batches that stay in the nearest cache.
constexpr size_t kBatchValues = 2400;
size_t cached_points(size_t dim) { return 48 * std::max<size_t>(1, kBatchValues / 48 / dim); }

std::vector<double> checked_centre(std::string_view name, std::span<const double> centre) {
  const auto bad = std::ranges::find_if_not(centre, [](double value) { return std::isfinite(value); });
  if (bad != centre.end()) require_finite(concat(name, "[", bad - centre.begin(), "]"), *bad);
  return {centre.begin(), centre.end()};
}

// ln(Gamma(a + h) / (Gamma(a) a^h)). Stirling's series avoids the cancellation at large a.
double log_gamma_growth(double a, double h) {
  if (a > 1e3) return (a + h - 0.5) * std::log1p(h / a) - h - h / (12 * a * (a + h));
  int sign = 0;
  return lgamma_r(a + h, &sign) - lgamma_r(a, &sign) - h * std::log(a);
}

}  // namespace

Triangular checked_factor(std::string_view name, size_t dim, std::span<const double> matrix) {
  const auto entry = [&](size_t i, size_t j) { return concat(name, "[", i, "][", j, "]"); };
  const Matrix a(dim, dim, matrix);
  for (size_t i = 0; i < dim; ++i) {
    for (size_t j = 0; j < dim; ++j) {
      if (!std::isfinite(a(i, j))) require_finite(entry(i, j), a(i, j));
    }
    if (a(i, i) < 0) require_non_negative(entry(i, i), a(i, i));
  }
  if (const auto place = find_asymmetry(a)) {
    const auto [i, j] = *place;
    fail(Fault::argument, entry(i, j), " is ", a(i, j), " but ", entry(j, i), " is ", a(j, i),
         "; it must be symmetric");
  }
  auto lower = semidefinite_cholesky(a);
  if (!lower) fail(Fault::argument, name, " is indefinite; it must have no negative eigenvalue");
  return Triangular(std::move(*lower));
}

LocationScale LocationScale::of_normal(std::span<const double> mean, std::span<const double> covariance) {
  return {checked_centre("mean", mean), checked_factor("covariance", mean.size(), covariance)};
}

LocationScale LocationScale::of_t(std::span<const double> location, std::span<const double> scale) {
  return {checked_centre("location", location), checked_factor("scale", location.size(), scale)};
}

void LocationScale::fill_normal(Stream& stream, std::span<double> out) const {
  const size_t batch = cached_points(centre.size()) * centre.size();
  for (size_t done = 0; done < out.size(); done += batch) {
    const auto points = out.subspan(done, std::min(batch, out.size() - done));
    mcs::fill_normal(stream, 0, 1, points);
    factor.apply(points, centre);
  }
}

// The stretch comes after the product, where an overflow cannot meet a zero of L.
void LocationScale::fill_t(Stream& stream, double df, std::span<double> out) const {
  family::ChiSquared{df}.check();
  const size_t dim = centre.size();
  std::vector<double> stretches(std::min(cached_points(dim), out.size() / dim));
  for (size_t done = 0; done < out.size(); done += stretches.size() * dim) {
    stretches.resize(std::min(stretches.size(), (out.size() - done) / dim));
    const auto points = out.subspan(done, stretches.size() * dim);
    fill_t_parts(stream, df, points, stretches);
    factor.apply(points);
    for (size_t i = 0; i < stretches.size(); ++i) {
      for (size_t j = 0; j < dim; ++j) points[i * dim + j] = centre[j] + stretches[i] * points[i * dim + j];
    }
  }
}

Elliptical::Elliptical(const char* name, LocationScale shape)
    : Dist({.name = name, .dim = shape.centre.size(), .has_density = !shape.factor.singular()}),
      shape_(std::move(shape)) {
  if (!traits_.has_density) {
    traits_.name = "singular " + traits_.name;
    return;
  }
  inverse_ = shape_.factor.inverse();
  log_normal_peak_ =
      -0.5 * static_cast<double>(dim()) * std::log(2 * std::numbers::pi) - shape_.factor.log_determinant();
}

Dist::Interval Elliptical::support(size_t coordinate) const {
  const double centre = shape_.centre[coordinate];
  return shape_.factor.row_is_zero(coordinate) ? Interval{centre, centre} : Dist::support(coordinate);
}

void Elliptical::squared_distances(std::span<const double> x, std::span<double> out) const {
  if (!inverse_) return Dist::log_density(x, out);
  const size_t size = dim();
  const size_t batch = std::min(cached_points(size), out.size());
  std::array<double, kBatchValues> near;  // NOLINT(*-member-init): written before it is read
  std::vector<double> far(batch * size > near.size() ? batch * size : 0);
  double* z = far.empty() ? near.data() : far.data();
  for (size_t done = 0; done < out.size(); done += batch) {
    const size_t n = std::min(batch, out.size() - done);
    for (size_t i = 0; i < n; ++i) {
      for (size_t j = 0; j < size; ++j) z[i * size + j] = x[(done + i) * size + j] - shape_.centre[j];
    }
    inverse_->apply({z, n * size});
    for (size_t i = 0; i < n; ++i) {
      const std::span row(z + i * size, size);
      const double square =
          size < 12 ? std::inner_product(row.begin(), row.end(), row.begin(), 0.0) : dot(row, row);
      out[done + i] = std::isnan(square) ? kInfinity : square;
    }
  }
}

MultivariateNormal::MultivariateNormal(LocationScale shape)
    : Elliptical("multivariate normal", std::move(shape)) {
  traits_.has_quantile = true;
  traits_.has_cdf = dim() == 1;
}

void MultivariateNormal::cdf(std::span<const double> x, std::span<double> out) const {
  if (!traits_.has_cdf) return Dist::cdf(x, out);
  FamilyDist(family::Normal{shape().centre[0], shape().factor(0, 0)}).cdf(x, out);
}

void MultivariateNormal::log_density(std::span<const double> x, std::span<double> out) const {
  squared_distances(x, out);
  for (double& value : out) value = log_normal_peak() - value / 2;
}

// A level of 0 or 1 makes its own coordinate infinite. The later ones are conditioned on the nearest level
// inside.
void MultivariateNormal::quantile(std::span<const double> p, std::span<double> out) const {
  std::vector<std::pair<size_t, double>> ends;
  for (size_t i = 0; i < p.size(); ++i) {
    if (p[i] == 0 || p[i] == 1) ends.emplace_back(i, p[i] == 0 ? -kInfinity : kInfinity);
    out[i] = normal_quantile(std::clamp(p[i], 0x1p-1074, 1 - 0x1p-53));
  }
  shape().factor.apply(out, shape().centre);
  for (const auto& [i, end] : ends) {
    if (shape().factor(i % dim(), i % dim()) > 0) out[i] = end;
  }
}

MultivariateT::MultivariateT(double df, LocationScale shape)
    : Elliptical("multivariate t", std::move(shape)), df_(df), log_peak_(log_normal_peak()) {
  family::ChiSquared{df}.check();
  log_peak_ += log_gamma_growth(df / 2, static_cast<double>(dim()) / 2);
  traits_.has_cdf = traits_.has_quantile = dim() == 1 && traits_.has_density;
}

void MultivariateT::cdf(std::span<const double> x, std::span<double> out) const {
  if (!traits_.has_cdf) return Dist::cdf(x, out);
  FamilyDist(family::StudentT{df_, shape().centre[0], shape().factor(0, 0)}).cdf(x, out);
}

void MultivariateT::quantile(std::span<const double> p, std::span<double> out) const {
  if (!traits_.has_quantile) return Dist::quantile(p, out);
  FamilyDist(family::StudentT{df_, shape().centre[0], shape().factor(0, 0)}).quantile(p, out);
}

void MultivariateT::log_density(std::span<const double> x, std::span<double> out) const {
  squared_distances(x, out);
  const double power = (df_ + static_cast<double>(dim())) / 2;
  for (double& value : out) {
    const double ratio = value / df_;
    value = log_peak_ - power * (ratio < kInfinity ? std::log1p(ratio) : std::log(value) - std::log(df_));
  }
}

}  // namespace mcs
