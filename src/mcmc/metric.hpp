// A metric as a change of variables u = L y, under which the target is close to a standard normal in y.
// The inverse metric is L L'.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/archive.hpp"
#include "base/matrix.hpp"

namespace mcs {

class Metric {
 public:
  enum class Kind { diagonal, low_rank, dense };

  // L = diag(scales)
  explicit Metric(std::vector<double> scales);
  // L = diag(scales) (I + U' (sqrt(eigenvalues) - 1) U), for orthonormal rows U. A product costs O(dim *
  // rank).
  Metric(std::vector<double> scales, std::vector<double> eigenvalues, Matrix eigenvectors);
  // From the lower triangular L.
  explicit Metric(Matrix factor);

  Kind kind() const { return kind_; }
  size_t dim() const { return scales_.size(); }
  size_t rank() const { return eigenvalues_.size(); }

  // to = from + step L y, where `to` may be `from`. Both products need `scratch` of 2 * dim.
  void move(std::span<const double> from, double step, std::span<const double> y, std::span<double> to,
            std::span<double> scratch) const;
  // out = L' gradient
  void whiten_gradient(std::span<const double> gradient, std::span<double> out,
                       std::span<double> scratch) const;

  // u = L^-1 u. Neither this nor a product in place is for a dense metric.
  void whiten_position(std::span<double> u, std::span<double> scratch) const;

  // For rows[n][dim]: each row u as L^-1 u.
  Matrix whitened_rows(Matrix rows) const;
  Matrix dense_factor() const;
  const std::vector<double>& scales() const { return scales_; }
  // This metric when saving, and the saved one, which must have the same dimension, when loading.
  Metric persisted(Archive& archive) const;

  double log_determinant() const;  // of L
  // The squared scales or, if dense, the whole of L L'.
  std::vector<double> inverse_metric() const;
  const std::vector<double>& eigenvalues() const { return eigenvalues_; }
  const Matrix& eigenvectors() const { return eigenvectors_; }
  std::string description() const;

 private:
  void stretch(std::span<double> y, std::span<double> scratch) const;

  Kind kind_;
  std::vector<double> scales_;  // if dense, the diagonal of L
  std::vector<double> eigenvalues_;
  std::vector<double> stretches_;  // sqrt(eigenvalues) - 1
  Matrix eigenvectors_;
  Matrix factor_;
  Matrix transposed_factor_;
};

}  // namespace mcs
