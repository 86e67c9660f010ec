// Dense matrices, and the products and factorisations that OpenBLAS does for them.
//
// The last bits of large operations depend on OpenBLAS's thread count, which belongs to the host.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace mcs {

// Stored by rows.
class Matrix {
 public:
  Matrix() = default;
  Matrix(size_t rows, size_t columns);
  Matrix(size_t rows, size_t columns, std::span<const double> values);

  size_t rows() const { return rows_; }
  size_t columns() const { return columns_; }
  double& operator()(size_t row, size_t column) { return values_[row * columns_ + column]; }
  double operator()(size_t row, size_t column) const { return values_[row * columns_ + column]; }
  std::span<double> row(size_t index) { return {data() + index * columns_, columns_}; }
  std::span<const double> row(size_t index) const { return {data() + index * columns_, columns_}; }
  double* data() { return values_.data(); }
  const double* data() const { return values_.data(); }
  const std::vector<double>& values() const { return values_; }

  void append_row(std::span<const double> values);
  Matrix transposed() const;

 private:
  size_t rows_ = 0;
  size_t columns_ = 0;
  std::vector<double> values_;
};

// The first entry below the diagonal that differs from its mirror image by more than rounding can explain.
std::optional<std::pair<size_t, size_t>> find_asymmetry(const Matrix& a);

Matrix product(const Matrix& a, const Matrix& b);             // A B
Matrix transposed_product(const Matrix& a, const Matrix& b);  // A' B
Matrix product_transposed(const Matrix& a, const Matrix& b);  // A B'

// The lower triangular L with L L' = A, read from A's lower triangle. None unless A is positive definite.
std::optional<Matrix> cholesky(Matrix a);

// B L^-1, for a lower triangular L.
Matrix divide_by_lower(Matrix b, const Matrix& lower);

struct Eigensystem {
  std::vector<double> values;  // ascending
  Matrix vectors;              // one in each row
};
// Of a symmetric matrix. None if it is not finite.
std::optional<Eigensystem> eigensystem(Matrix a);

// The absolute values of the eigenvalues of any square matrix, ascending. None if they cannot be found.
std::optional<std::vector<double>> eigenvalue_sizes(Matrix a);

// Orthonormal rows whose span holds those of A, which has no more rows than columns.
Matrix orthonormal_rows(Matrix a);

}  // namespace mcs
