// The Cholesky factor of a covariance that may be singular.
#include <algorithm>
#include <cmath>
#include <vector>

#include "base/triangular.hpp"
#include "base/vector_ops.hpp"

namespace mcs {
namespace {

// As shares of a coordinate's variance.
constexpr double kClearPivot = 1e-6;
constexpr double kRoundingPerRow = 1e-15;
constexpr double kToleratedResidual = 1e-8;
constexpr double kDetermined = 1e-18;

// LAPACK's routine would wake OpenBLAS's threads for matrices that take microseconds.
std::optional<Matrix> small_cholesky(const Matrix& a) {
  Matrix lower(a.rows(), a.rows());
  for (size_t j = 0; j < a.rows(); ++j) {
    const auto known = lower.row(j).first(j);
    const double pivot = a(j, j) - dot(known, known);
    if (!(pivot > 0)) return std::nullopt;
    lower(j, j) = std::sqrt(pivot);
    for (size_t i = j + 1; i < a.rows(); ++i)
      lower(i, j) = (a(i, j) - dot(lower.row(i).first(j), known)) / lower(j, j);
  }
  return lower;
}

std::optional<Matrix> clearly_definite_factor(const Matrix& a) {
  auto lower = a.rows() <= 200 ? small_cholesky(a) : cholesky(a);
  for (size_t i = 0; lower && i < a.rows(); ++i) {
    if (!((*lower)(i, i) * (*lower)(i, i) > kClearPivot * a(i, i))) return std::nullopt;
  }
  return lower;
}

// G with G G' = C and as few columns as C's rank, by Cholesky's method with the largest pivot first. Taken in
// their own order, tiny pivots would magnify rounding errors without bound.
std::optional<Matrix> pivoted_root(Matrix rest) {
  const size_t n = rest.rows();
  Matrix columns(0, n);
  std::vector<double> column(n);
  while (columns.rows() < n) {
    size_t pivot = 0;
    for (size_t i = 1; i < n; ++i) pivot = rest(i, i) > rest(pivot, pivot) ? i : pivot;
    if (!(rest(pivot, pivot) > kRoundingPerRow * static_cast<double>(n))) break;
    const double root = std::sqrt(rest(pivot, pivot));
    for (size_t i = 0; i < n; ++i) column[i] = rest(pivot, i) / root;
    for (size_t i = 0; i < n; ++i) add_scaled(-column[i], column, rest.row(i));
    columns.append_row(column);
  }
  const auto small = [](double value) { return std::abs(value) <= kToleratedResidual; };
  return std::ranges::all_of(rest.values(), small) ? std::optional(columns.transposed()) : std::nullopt;
}

// L of G = L Q, by Gram and Schmidt's method with each projection done twice.
Matrix lower_part(Matrix root) {
  Matrix lower(root.rows(), root.rows());
  std::vector<size_t> basis;
  for (size_t i = 0; i < root.rows(); ++i) {
    const auto row = root.row(i);
    for (int pass = 0; pass < 2; ++pass) {
      for (const size_t j : basis) {
        const double share = dot(row, root.row(j));
        add_scaled(-share, root.row(j), row);
        lower(i, j) += share;
      }
    }
    const double square = dot(row, row);
    if (square <= kDetermined) continue;
    lower(i, i) = std::sqrt(square);
    for (double& value : row) value /= lower(i, i);
    basis.push_back(i);
  }
  return lower;
}

}  // namespace

std::optional<Matrix> semidefinite_cholesky(const Matrix& a) {
  if (auto lower = clearly_definite_factor(a)) return lower;
  // Correlations make the thresholds independent of each coordinate's units.
  const size_t n = a.rows();
  std::vector<double> sd(n);
  Matrix correlation(n, n);
  for (size_t i = 0; i < n; ++i) {
    if (a(i, i) < 0) return std::nullopt;
    sd[i] = std::sqrt(a(i, i));
    for (size_t j = 0; j <= i; ++j)
      correlation(i, j) = correlation(j, i) = a(i, j) == 0 ? 0 : a(i, j) / sd[i] / sd[j];
  }
  auto root = pivoted_root(std::move(correlation));
  if (!root) return std::nullopt;
  Matrix lower = lower_part(std::move(*root));
  for (size_t i = 0; i < n; ++i) {
    for (double& value : lower.row(i)) value *= sd[i];
  }
  return lower;
}

}  // namespace mcs
