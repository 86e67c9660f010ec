#include "dist/kde.hpp"

#include <cmath>
#include <numbers>

#include "base/checks.hpp"
#include "base/matrix.hpp"
#include "base/vector_ops.hpp"
#include "dist/composite.hpp"
#include "dist/kernel_sum.hpp"
#include "dist/weights.hpp"
#include "random/alias_table.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

// The lower Cholesky factor of the covariance, which is the sum of w (x - mean) (x - mean)' over 1 - sum of
// w^2.
Matrix covariance_factor(const Matrix& points, std::span<const double> shares) {
  const size_t dim = points.columns();
  if (points.rows() <= dim) {
    fail(Fault::argument, "points with positive weight number ", points.rows(),
         "; a covariance in dimension ", dim, " needs at least ", dim + 1);
  }
  // Measured from one of the points, so that a constant coordinate has a variance of exactly 0.
  Matrix deviations(points.rows(), dim);
  for (size_t i = 0; i < points.rows(); ++i) add_scaled(points.row(i), -1, points.row(0), deviations.row(i));
  std::vector<double> mean(dim);
  combine_rows(deviations.data(), shares, mean);
  // 1 - sum of w^2 as a sum over pairs, which does not cancel when one weight is nearly 1.
  double pairs = 0;
  double before = 0;
  for (const double share : shares) {
    pairs += 2 * share * before;
    before += share;
  }
  for (size_t i = 0; i < points.rows(); ++i) {
    const double scale = std::sqrt(shares[i] / pairs);
    for (size_t j = 0; j < dim; ++j) deviations(i, j) = (deviations(i, j) - mean[j]) * scale;
  }
  const Matrix covariance = transposed_product(deviations, deviations);
  for (size_t j = 0; j < dim; ++j) {
    if (!std::isnormal(covariance(j, j))) {
      fail(Fault::argument, "coordinate ", j, " of the points has variance ", covariance(j, j),
           "; leave it out if it is constant, or else rescale it");
    }
  }
  std::optional<Matrix> factor = cholesky(covariance);
  for (size_t j = 0; factor && j < dim; ++j) {
    if ((*factor)(j, j) < 1e-7 * std::sqrt(covariance(j, j))) factor.reset();
  }
  if (!factor) {
    fail(Fault::argument,
         "the points lie in a line or plane, so their covariance is singular; leave out the coordinates that "
         "follow from others");
  }
  return *factor;
}

class Kde final : public Dist {
 public:
  Kde(Matrix points, std::vector<double> shares, const Settings& settings)
      : Dist({.name = "kernel density",
              .dim = points.columns(),
              .has_quantile = points.columns() == 1,
              .has_cdf = points.columns() == 1}),
        points_(std::move(points)),
        shares_(std::move(shares)),
        table_(shares_),
        factor_(covariance_factor(points_, shares_)) {
    const double ess = 1 / dot(shares_, shares_);
    const double bandwidth = settings.has("bandwidth") ? settings.real("bandwidth")
                                                       : std::pow(ess, -1 / static_cast<double>(dim() + 4));
    facts_ = {{"bandwidth", bandwidth}, {"ess", ess}};
    Matrix identity(dim(), dim());
    for (size_t j = 0; j < dim(); ++j) {
      identity(j, j) = 1;
      for (double& entry : factor_.row(j)) entry *= bandwidth;
      log_constant_ -= std::log(factor_(j, j)) + std::log(2 * std::numbers::pi) / 2;
    }
    inverse_ = divide_by_lower(std::move(identity), factor_);
    place_kernels();
    if (!all_finite(factor_.values()) || !all_finite(centres_.values())) {
      fail(Fault::option, "option \"bandwidth\" is ", bandwidth,
           ", which puts the kernels' size beyond doubles");
    }
  }

  void draw(Stream& stream, std::span<double> out) const override {
    std::vector<double> noise(dim());
    for (size_t first = 0; first < out.size(); first += dim()) {
      const auto centre = points_.row(table_(stream.next()));
      const auto point = out.subspan(first, dim());
      for (double& value : noise) value = draw_normal(stream);
      project_on_rows(factor_.data(), noise, point);
      for (size_t j = 0; j < dim(); ++j) point[j] += centre[j];
    }
  }

  void log_density(std::span<const double> x, std::span<double> out) const override {
    std::vector<double> offset(dim());
    std::vector<double> z(dim());
    std::vector<double> scratch(log_shares_.size());
    for (size_t i = 0; i < out.size(); ++i) {
      whiten(x.subspan(i * dim(), dim()), offset, z);
      out[i] = all_finite(z) ? log_constant_ + log_kernel_sum(centres_, log_shares_, z, scratch) : -kInfinity;
    }
  }

  void cdf(std::span<const double> x, std::span<double> out) const override {
    if (dim() > 1) return Dist::cdf(x, out);
    const double scale = inverse_(0, 0) / std::numbers::sqrt2;
    std::ranges::transform(x, out.begin(), [&](double value) {
      double sum = 0;
      double total = 0;
      for (size_t k = 0; k < shares_.size(); ++k) {
        sum += shares_[k] * std::erfc((points_(k, 0) - value) * scale);
        total += shares_[k];
      }
      return sum / (2 * total);
    });
  }

  void quantile(std::span<const double> p, std::span<double> out) const override {
    if (dim() > 1) return Dist::quantile(p, out);
    bisect_cdf(*this, p, std::vector<Interval>(p.size(), support(0)), out);
  }

 private:
  // To coordinates in which every kernel is a standard normal.
  void whiten(std::span<const double> x, std::span<double> offset, std::span<double> z) const {
    add_scaled(x, -1, points_.row(0), offset);
    project_on_rows(inverse_.data(), offset, z);
  }

  void place_kernels() {
    const size_t padded = (shares_.size() + kKernelLanes - 1) / kKernelLanes * kKernelLanes;
    Matrix whitened(padded, dim());
    log_shares_.assign(padded, -kInfinity);
    std::vector<double> offset(dim());
    for (size_t k = 0; k < shares_.size(); ++k) {
      whiten(points_.row(k), offset, whitened.row(k));
      log_shares_[k] = std::log(shares_[k]);
    }
    centres_ = whitened.transposed();
  }

  Matrix points_;
  std::vector<double> shares_;
  AliasTable table_;
  Matrix factor_;  // of a kernel's covariance
  Matrix inverse_;
  Matrix centres_;  // whitened, one in each column
  std::vector<double> log_shares_;
  double log_constant_ = 0;
};

}  // namespace

const OptionTable& kde_options() {
  static const OptionTable table{
      "dist.kde",
      {real_option(
          "bandwidth", kAutomatic, 0, kNoLimit,
          "A kernel's standard deviation as a multiple of the points'. Unset, Scott's rule: the effective "
          "sample size to the power -1 / (dim + 4).")}};
  return table;
}

SharedDist make_kde(size_t dim, std::span<const double> points, std::span<const double> weights,
                    const Options& options) {
  const Settings settings(options, {&kde_options()});
  const auto bad = std::ranges::find_if_not(points, [](double x) { return std::isfinite(x); });
  if (bad != points.end()) {
    const size_t index = bad - points.begin();
    require_finite(concat("points[", index / dim, "][", index % dim, "]"), *bad);
  }
  const std::vector<double> equal(weights.empty() ? points.size() / dim : 0, 1.0);
  if (weights.empty()) weights = equal;
  check_weights("weights", weights);
  std::vector<double> shares = normalised(weights);
  Matrix kept(0, dim);
  for (size_t i = 0; i < shares.size(); ++i) {
    if (shares[i] > 0) kept.append_row(points.subspan(i * dim, dim));
  }
  std::erase(shares, 0.0);
  return std::make_shared<Kde>(std::move(kept), std::move(shares), settings);
}

}  // namespace mcs
