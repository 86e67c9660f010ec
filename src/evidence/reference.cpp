#include "evidence/reference.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "model/transform.hpp"
#include "results/mixing.hpp"

namespace mcs {
namespace {

struct Moments {
  explicit Moments(Matrix points) : mean(points.columns()) {
    const auto n = static_cast<double>(points.rows());
    for (size_t i = 0; i < points.rows(); ++i) {
      for (size_t j = 0; j < mean.size(); ++j) mean[j] += points(i, j) / n;
    }
    const double unit = 1 / std::sqrt(n - 1);
    for (size_t i = 0; i < points.rows(); ++i) {
      for (size_t j = 0; j < mean.size(); ++j) points(i, j) = (points(i, j) - mean[j]) * unit;
    }
    covariance = transposed_product(points, points);
    // A chain may have stood still throughout these points, and then the range of all draws gives the scale.
    for (size_t j = 0; j < mean.size(); ++j) {
      if (covariance(j, j) < 1e-28) covariance(j, j) = 1;
    }
  }

  // The Cholesky factor once only this share of each correlation is kept. There is one for a share of 0.
  std::optional<Matrix> factor(double share) const {
    Matrix shrunk = covariance;
    for (size_t i = 0; i < mean.size(); ++i) {
      for (size_t j = 0; j < i; ++j) shrunk(i, j) *= share;
    }
    return cholesky(std::move(shrunk));
  }

  std::vector<double> mean;
  Matrix covariance;
};

// The share of the first fold's correlations that predicts the second fold best. Hurried, it keeps none.
double correlation_share(const Matrix& first, const Matrix& second, Monitor& monitor) {
  const Moments moments(first);
  std::vector<double> log_densities(second.rows());
  double best = 0;
  double best_score = -kInfinity;
  for (const double share : {0.0, 0.4, 0.7, 0.9, 0.99, 1.0}) {
    if (monitor.should_stop()) break;
    auto lower = moments.factor(share);
    if (!lower) break;
    MultivariateNormal(moments.mean, std::move(*lower)).log_density(second.values(), log_densities);
    const double score = mean_of(log_densities);
    if (!(score > best_score)) break;
    best = share;
    best_score = score;
  }
  return best;
}

MultivariateNormal fit(Matrix first, const Matrix& second, std::span<const double> origin,
                       std::span<const double> ranges, Monitor& monitor) {
  const double share = correlation_share(first, second, monitor);
  for (size_t i = 0; i < second.rows(); ++i) first.append_row(second.row(i));
  Moments moments(std::move(first));
  auto factor = moments.factor(share);
  Matrix lower = factor ? std::move(*factor) : moments.factor(0).value();
  for (size_t i = 0; i < ranges.size(); ++i) {
    moments.mean[i] = origin[i] + ranges[i] * moments.mean[i];
    for (size_t j = 0; j <= i; ++j) lower(i, j) *= ranges[i];
  }
  return {std::move(moments.mean), std::move(lower)};
}

// The farthest that each coordinate gets from the first point's.
std::vector<double> ranges_of(std::span<const double> points, size_t dim) {
  std::vector<double> ranges(dim);
  for (size_t first = 0; first < points.size(); first += dim) {
    for (size_t j = 0; j < dim; ++j) ranges[j] = std::max(ranges[j], std::abs(points[first + j] - points[j]));
  }
  return ranges;
}

}  // namespace

FoldedDraws::FoldedDraws(const Target& target, const Draws& draws, Monitor& monitor)
    : length_(draws.length()) {
  if (draws.dim() != target.dim())
    fail(Fault::argument, "draws has ", draws.dim(), " parameters, but the target has ", target.dim());
  const size_t count = draws.chains() * length_;
  if (count < kLeastDraws)
    fail(Fault::argument, "draws holds ", count, " draws; the evidence needs at least ", kLeastDraws);

  const std::span<const double> values = draws.parameters().values;
  const Transform transform(target);
  points_ = Matrix(count, transform.free_dim());
  for (size_t i = 0; i < count; ++i) {
    const auto x = values.subspan(i * target.dim(), target.dim());
    if (const std::string violation = target.find_violation(x); !violation.empty())
      fail(Fault::argument, "in ", describe(i), ", ", violation);
    transform.unconstrain(x, points_.row(i));
    if (!std::ranges::all_of(point(i), [](double u) { return std::abs(u) < 1e300; }))
      fail(Fault::argument, describe(i), " is ", to_text(x), ", which is too large to work with");
  }
  const std::vector<double> own_ranges = ranges_of(values, target.dim());
  if (const auto still = std::ranges::find(own_ranges, 0.0); still != own_ranges.end()) {
    fail(Fault::argument, target.describe(static_cast<size_t>(still - own_ranges.begin())),
         " is the same in all draws, so they cannot be of a density");
  }
  const std::vector<double> ranges = ranges_of(points_.values(), dim());
  if (std::ranges::min(ranges) < 1e-290)
    fail(Fault::argument, "the draws do not vary in every direction that the constraints allow");

  for (size_t k = 0; k < kFolds; ++k) {
    references_.push_back(fit(scaled_fold((k + 1) % kFolds, point(0), ranges),
                              scaled_fold((k + 2) % kFolds, point(0), ranges), point(0), ranges, monitor));
  }
}

// A fold is a stretch of every chain, or some whole chains if they are short, so that few draws are
// correlated with another fold.
size_t FoldedDraws::fold(size_t draw) const {
  const size_t period = length_ < kLeastDraws ? size() : length_;
  return draw % period * kFolds / period;
}

Matrix FoldedDraws::scaled_fold(size_t wanted, std::span<const double> origin,
                                std::span<const double> ranges) const {
  std::vector<double> values;
  for (size_t i = 0; i < size(); ++i) {
    if (fold(i) != wanted) continue;
    for (size_t j = 0; j < dim(); ++j) values.push_back((points_(i, j) - origin[j]) / ranges[j]);
  }
  return {values.size() / dim(), dim(), values};
}

std::string FoldedDraws::describe(size_t draw) const {
  return concat("draw ", draw % length_, " of chain ", draw / length_);
}

}  // namespace mcs
