#include "mcmc/metric.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/text.hpp"
#include "base/vector_ops.hpp"

namespace mcs {

Metric::Metric(std::vector<double> scales) : kind_(Kind::diagonal), scales_(std::move(scales)) {}

Metric::Metric(std::vector<double> scales, std::vector<double> eigenvalues, Matrix eigenvectors)
    : kind_(Kind::low_rank),
      scales_(std::move(scales)),
      eigenvalues_(std::move(eigenvalues)),
      eigenvectors_(std::move(eigenvectors)) {
  for (const double eigenvalue : eigenvalues_) stretches_.push_back(std::sqrt(eigenvalue) - 1);
}

Metric::Metric(Matrix factor)
    : kind_(Kind::dense), factor_(std::move(factor)), transposed_factor_(factor_.transposed()) {
  for (size_t i = 0; i < factor_.rows(); ++i) scales_.push_back(factor_(i, i));
}

void Metric::stretch(std::span<double> y, std::span<double> scratch) const {
  const auto weights = scratch.first(rank());
  project_on_rows(eigenvectors_.data(), y, weights);
  for (size_t k = 0; k < rank(); ++k) weights[k] *= stretches_[k];
  add_rows(eigenvectors_.data(), weights, y);
}

void Metric::move(std::span<const double> from, double step, std::span<const double> y, std::span<double> to,
                  std::span<double> scratch) const {
  const auto product = scratch.first(dim());
  if (kind_ == Kind::dense) {
    combine_rows(transposed_factor_.data(), y, product);
    return add_scaled(from, step, product, to);
  }
  if (kind_ == Kind::low_rank) {
    std::ranges::copy(y, product.begin());
    stretch(product, scratch.subspan(dim()));
    y = product;
  }
  multiply(scales_, y, product);
  add_scaled(from, step, product, to);
}

void Metric::whiten_gradient(std::span<const double> gradient, std::span<double> out,
                             std::span<double> scratch) const {
  if (kind_ == Kind::dense) return combine_rows(factor_.data(), gradient, out);
  multiply(scales_, gradient, out);
  if (kind_ == Kind::low_rank) stretch(out, scratch);
}

void Metric::whiten_position(std::span<double> u, std::span<double> scratch) const {
  for (size_t i = 0; i < dim(); ++i) u[i] /= scales_[i];
  const auto weights = scratch.first(rank());
  project_on_rows(eigenvectors_.data(), u, weights);
  for (size_t k = 0; k < rank(); ++k) weights[k] *= 1 / (1 + stretches_[k]) - 1;
  add_rows(eigenvectors_.data(), weights, u);
}

Matrix Metric::whitened_rows(Matrix rows) const {
  if (kind_ == Kind::dense)
    return product_transposed(rows, divide_by_lower(Metric(std::vector(dim(), 1.0)).dense_factor(), factor_));
  std::vector<double> scratch(2 * dim());
  for (size_t row = 0; row < rows.rows(); ++row) whiten_position(rows.row(row), scratch);
  return rows;
}

Matrix Metric::dense_factor() const {
  if (kind_ == Kind::dense) return factor_;
  Matrix columns(dim(), dim());
  std::vector<double> scratch(2 * dim());
  for (size_t i = 0; i < dim(); ++i) {
    std::vector<double> axis(dim());
    axis[i] = 1;
    move(columns.row(i), 1, axis, columns.row(i), scratch);
  }
  return kind_ == Kind::diagonal
             ? columns
             : cholesky(transposed_product(columns, columns)).value_or(Metric(scales_).dense_factor());
}

Metric Metric::persisted(Archive& archive) const {
  Metric copy = *this;
  archive(copy.kind_, copy.eigenvalues_, copy.eigenvectors_, copy.factor_);
  archive.exactly(copy.scales_, dim());
  if (copy.kind_ == Kind::diagonal) return Metric(std::move(copy.scales_));
  require_saved(copy.kind_ == Kind::dense || copy.kind_ == Kind::low_rank, "a metric is of no known kind");
  const Matrix& matrix = copy.kind_ == Kind::dense ? copy.factor_ : copy.eigenvectors_;
  require_saved(matrix.columns() == dim() && copy.rank() <= dim() &&
                    matrix.rows() == (copy.kind_ == Kind::dense ? dim() : copy.rank()),
                "a metric has the wrong size");
  if (copy.kind_ == Kind::dense) return Metric(std::move(copy.factor_));
  return {std::move(copy.scales_), std::move(copy.eigenvalues_), std::move(copy.eigenvectors_)};
}

double Metric::log_determinant() const {
  double sum = 0;
  for (const double scale : scales_) sum += std::log(scale);
  for (const double eigenvalue : eigenvalues_) sum += std::log(eigenvalue) / 2;
  return sum;
}

std::vector<double> Metric::inverse_metric() const {
  if (kind_ == Kind::dense) return product_transposed(factor_, factor_).values();
  std::vector<double> squares(dim());
  multiply(scales_, scales_, squares);
  return squares;
}

std::string Metric::description() const {
  if (kind_ == Kind::low_rank) return concat("low-rank metric (rank ", rank(), ")");
  return kind_ == Kind::dense ? "dense metric" : "diagonal metric";
}

}  // namespace mcs
