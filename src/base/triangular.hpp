// Lower triangular factors of covariances, and their products with many points.
#pragma once

#include <optional>
#include <span>

#include "base/matrix.hpp"

namespace mcs {

// A lower triangular L with L L' = A, read from the lower triangle of a finite A. A coordinate that the
// earlier ones determine gets a column of zeros. None if A is indefinite by more than rounding explains.
std::optional<Matrix> semidefinite_cholesky(const Matrix& a);

// Unlike BLAS it starts no threads, and a point's bits do not depend on the others in its batch.
class Triangular {
 public:
  // What lies above the diagonal is ignored.
  explicit Triangular(Matrix lower);

  size_t dim() const { return columns_.rows(); }
  double operator()(size_t row, size_t column) const { return columns_(column, row); }
  bool singular() const;
  bool row_is_zero(size_t row) const;
  // These two need a positive diagonal.
  double log_determinant() const;
  Triangular inverse() const;

  // Replaces each of points[n][dim] by L x, plus `shift` unless that is empty.
  void apply(std::span<double> points, std::span<const double> shift = {}) const;

 private:
  Matrix columns_;  // L transposed
};

}  // namespace mcs
