#include "base/matrix.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <utility>

#include "base/checks.hpp"
#include "base/vector_ops.hpp"

// The Fortran-style symbols, because GSL's slow library also exports the cblas_ ones. They see each of our
// matrices transposed. The trailing arguments are the lengths of the character arguments.
// NOLINTBEGIN(readability-identifier-naming)
extern "C" {
void dgemm_(const char*, const char*, const int*, const int*, const int*, const double*, const double*,
            const int*, const double*, const int*, const double*, double*, const int*, size_t, size_t);
void dtrsm_(const char*, const char*, const char*, const char*, const int*, const int*, const double*,
            const double*, const int*, double*, const int*, size_t, size_t, size_t, size_t);
void dpotrf_(const char*, const int*, double*, const int*, int*, size_t);
void dsyevd_(const char*, const char*, const int*, double*, const int*, double*, double*, const int*, int*,
             const int*, int*, size_t, size_t);
void dsbev_(const char*, const char*, const int*, const int*, double*, const int*, double*, double*,
            const int*, double*, int*, size_t, size_t);
void dgeev_(const char*, const char*, const int*, double*, const int*, double*, double*, double*, const int*,
            double*, const int*, double*, const int*, int*, size_t, size_t);
void dgeqrf_(const int*, const int*, double*, const int*, double*, double*, const int*, int*);
void dorgqr_(const int*, const int*, const int*, double*, const int*, const double*, double*, const int*,
             int*);
}
// NOLINTEND(readability-identifier-naming)

namespace mcs {
namespace {

constexpr double kOne = 1;
constexpr double kZero = 0;

int blas_size(size_t size) {
  if (size > INT_MAX) fail(Fault::memory, "a matrix operation of size ", size, " is too large for BLAS");
  return static_cast<int>(size);
}

Matrix multiply(const Matrix& a, bool transpose_a, const Matrix& b, bool transpose_b) {
  Matrix c(transpose_a ? a.columns() : a.rows(), transpose_b ? b.rows() : b.columns());
  const int m = blas_size(c.columns());
  const int n = blas_size(c.rows());
  const int k = blas_size(transpose_a ? a.rows() : a.columns());
  if (m == 0 || n == 0 || k == 0) return c;
  const int a_stride = blas_size(a.columns());
  const int b_stride = blas_size(b.columns());
  dgemm_(transpose_b ? "T" : "N", transpose_a ? "T" : "N", &m, &n, &k, &kOne, b.data(), &b_stride, a.data(),
         &a_stride, &kZero, c.data(), &m, 1, 1);
  return c;
}

// The general routine wakes OpenBLAS's threads at any size, and they then spin for a tenth of a second. The
// one for band matrices does not, and is as fast for small ones.
std::optional<Eigensystem> small_eigensystem(const Matrix& a) {
  const size_t size = a.rows();
  Matrix band(size, size);
  for (size_t i = 0; i < size; ++i) {
    for (size_t j = i; j < size; ++j) band(i, j - i) = a(j, i);
  }
  const int n = blas_size(size);
  const int width = n - 1;
  Eigensystem result{std::vector<double>(size), Matrix(size, size)};
  std::vector<double> work(3 * size);
  int info = 0;
  dsbev_("V", "L", &n, &width, band.data(), &n, result.values.data(), result.vectors.data(), &n, work.data(),
         &info, 1, 1);
  return info == 0 ? std::optional(std::move(result)) : std::nullopt;
}

}  // namespace

Matrix::Matrix(size_t rows, size_t columns)
    : rows_(rows), columns_(columns), values_(checked_product("a matrix's size", rows, columns)) {}

Matrix::Matrix(size_t rows, size_t columns, std::span<const double> values)
    : rows_(rows), columns_(columns), values_(values.begin(), values.end()) {}

void Matrix::append_row(std::span<const double> values) {
  values_.insert(values_.end(), values.begin(), values.end());
  ++rows_;
}

Matrix Matrix::transposed() const {
  Matrix result(columns_, rows_);
  for (size_t i = 0; i < rows_; ++i) {
    for (size_t j = 0; j < columns_; ++j) result(j, i) = (*this)(i, j);
  }
  return result;
}

std::optional<std::pair<size_t, size_t>> find_asymmetry(const Matrix& a) {
  for (size_t i = 0; i < a.rows(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      const double scale = std::sqrt(std::abs(a(i, i))) * std::sqrt(std::abs(a(j, j)));
      if (std::abs(a(i, j) - a(j, i)) > 1e-6 * scale) return std::pair{i, j};
    }
  }
  return std::nullopt;
}

Matrix product(const Matrix& a, const Matrix& b) { return multiply(a, false, b, false); }
Matrix transposed_product(const Matrix& a, const Matrix& b) { return multiply(a, true, b, false); }
Matrix product_transposed(const Matrix& a, const Matrix& b) { return multiply(a, false, b, true); }

std::optional<Matrix> cholesky(Matrix a) {
  if (!all_finite(a.values())) return std::nullopt;
  const int n = blas_size(a.rows());
  int info = 0;
  dpotrf_("U", &n, a.data(), &n, &info, 1);
  if (info != 0) return std::nullopt;
  for (size_t i = 0; i < a.rows(); ++i) std::ranges::fill(a.row(i).subspan(i + 1), 0.0);
  return a;
}

Matrix divide_by_lower(Matrix b, const Matrix& lower) {
  const int m = blas_size(b.columns());
  const int n = blas_size(b.rows());
  dtrsm_("L", "U", "N", "N", &m, &n, &kOne, lower.data(), &m, b.data(), &m, 1, 1, 1, 1);
  return b;
}

std::optional<Eigensystem> eigensystem(Matrix a) {
  if (!all_finite(a.values())) return std::nullopt;  // LAPACK would print a complaint
  const size_t size = a.rows();
  if (size <= 64) return small_eigensystem(a);
  const int n = blas_size(size);
  const int work_size = blas_size(1 + 70 * size + 2 * size * size);
  const int index_size = blas_size(3 + 5 * size);
  std::vector<double> values(size);
  std::vector<double> work(work_size);
  std::vector<int> indices(index_size);
  int info = 0;
  dsyevd_("V", "U", &n, a.data(), &n, values.data(), work.data(), &work_size, indices.data(), &index_size,
          &info, 1, 1);
  if (info != 0) return std::nullopt;
  return Eigensystem{std::move(values), std::move(a)};
}

std::optional<std::vector<double>> eigenvalue_sizes(Matrix a) {
  if (!all_finite(a.values())) return std::nullopt;
  const int n = blas_size(a.rows());
  const int work_size = blas_size(64 * a.rows());
  std::vector<double> sizes(a.rows());
  std::vector<double> imaginary(a.rows());
  std::vector<double> work(work_size);
  double no_vectors = 0;
  int info = 0;
  dgeev_("N", "N", &n, a.data(), &n, sizes.data(), imaginary.data(), &no_vectors, &n, &no_vectors, &n,
         work.data(), &work_size, &info, 1, 1);
  if (info != 0) return std::nullopt;
  for (size_t i = 0; i < sizes.size(); ++i) sizes[i] = std::hypot(sizes[i], imaginary[i]);
  std::ranges::sort(sizes);
  return sizes;
}

Matrix orthonormal_rows(Matrix a) {
  const int m = blas_size(a.columns());
  const int n = blas_size(a.rows());
  const int work_size = blas_size(64 * a.rows());
  std::vector<double> reflectors(a.rows());
  std::vector<double> work(work_size);
  int info = 0;  // only bad sizes can set it
  dgeqrf_(&m, &n, a.data(), &m, reflectors.data(), work.data(), &work_size, &info);
  dorgqr_(&m, &n, &n, a.data(), &m, reflectors.data(), work.data(), &work_size, &info);
  return a;
}

}  // namespace mcs
