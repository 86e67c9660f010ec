#include "mcmc/metric_fit.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/vector_ops.hpp"

namespace mcs {
namespace {

// Up to this dimension a dense metric costs next to nothing.
constexpr size_t kSmall = 50;

// Sums of squares and products of positions and gradients along one direction, or over several.
struct Spread {
  double position = 0;
  double gradient = 0;
  double cross = 0;

  double eigenvalue() const { return std::sqrt(position) / std::sqrt(gradient); }
  // The standard error of ln(eigenvalue) from n independent normal draws.
  double log_error(size_t n) const {
    return std::sqrt(std::max(0.0, 1 - cross / position * (cross / gradient)) / static_cast<double>(n));
  }
};

std::vector<Spread> column_spreads(const Deviations& draws) {
  std::vector<Spread> spreads(draws.positions.columns());
  for (size_t row = 0; row < draws.positions.rows(); ++row) {
    for (size_t i = 0; i < spreads.size(); ++i) {
      const double u = draws.positions(row, i);
      const double g = draws.gradients(row, i);
      spreads[i].position += u * u;
      spreads[i].gradient += g * g;
      spreads[i].cross += u * g;
    }
  }
  return spreads;
}

// `count` rows, evenly spaced from `begin` to `end`.
Deviations some_rows(const Deviations& draws, size_t begin, size_t end, size_t count) {
  Deviations part{Matrix(0, draws.positions.columns()), Matrix(0, draws.positions.columns())};
  for (size_t k = 0; k < count; ++k) {
    const size_t row = begin + k * (end - begin) / count;
    part.positions.append_row(draws.positions.row(row));
    part.gradients.append_row(draws.gradients.row(row));
  }
  return part;
}

Deviations in_basis(const Deviations& draws, const Matrix& basis) {
  return {product_transposed(draws.positions, basis), product_transposed(draws.gradients, basis)};
}

// The ridge keeps directions that no draw has tried at an eigenvalue of 1.
Matrix ridged_covariance(const Matrix& deviations) {
  Matrix covariance = transposed_product(deviations, deviations);
  const double ridge =
      1e-5 * static_cast<double>(deviations.rows()) + 1e-13 * dot(deviations.values(), deviations.values());
  for (size_t i = 0; i < covariance.rows(); ++i) covariance(i, i) += ridge;
  return covariance;
}

// F' diag(weights) F
Matrix weighted_square(Matrix rows, std::span<const double> weights) {
  for (size_t k = 0; k < rows.rows(); ++k) {
    for (double& x : rows.row(k)) x *= std::sqrt(weights[k]);
  }
  return transposed_product(rows, rows);
}

// With Cov(g) = R R', the solution is S = R'^-1 sqrt(R' Cov(u) R) R^-1.
std::optional<Eigensystem> solve_fisher(const Deviations& draws) {
  const auto root = cholesky(ridged_covariance(draws.gradients));
  if (!root) return std::nullopt;
  auto inner = eigensystem(transposed_product(*root, product(ridged_covariance(draws.positions), *root)));
  if (!inner) return std::nullopt;
  for (double& value : inner->values) value = std::sqrt(std::max(value, 1e-15 * inner->values.back()));
  return eigensystem(weighted_square(divide_by_lower(std::move(inner->vectors), *root), inner->values));
}

// The eigenvectors of S, within the span of the draws if that is not everything.
std::optional<Matrix> principal_directions(const Deviations& draws) {
  Matrix both = draws.positions;
  for (size_t row = 0; row < draws.gradients.rows(); ++row) both.append_row(draws.gradients.row(row));
  const bool spans_all = both.rows() >= both.columns();
  const Matrix basis = spans_all ? Matrix() : orthonormal_rows(std::move(both));
  auto solution = solve_fisher(spans_all ? draws : in_basis(draws, basis));
  if (!solution) return std::nullopt;
  return spans_all ? std::move(solution->vectors) : product(solution->vectors, basis);
}

std::optional<Metric> dense_metric(std::span<const double> scales, Matrix directions,
                                   std::span<const double> eigenvalues) {
  auto factor = cholesky(weighted_square(std::move(directions), eigenvalues));
  if (!factor) return std::nullopt;
  for (size_t i = 0; i < scales.size(); ++i) {
    for (double& x : factor->row(i)) x *= scales[i];
  }
  return Metric(std::move(*factor));
}

// Directions fitted to few draws look more extreme than they are. So they are found in the earlier draws, and
// their eigenvalues are measured in the later ones, where a direction that was only noise comes out ordinary.
struct Spectrum {
  Matrix directions;
  std::vector<double> eigenvalues;
  double bulk = 1;               // the eigenvalue of an ordinary direction
  std::vector<size_t> standing;  // the directions that stand out from the bulk, the furthest first
};

std::optional<Spectrum> measure_spectrum(const Deviations& draws, size_t most_rows) {
  const size_t n = draws.positions.rows();
  const size_t dim = draws.positions.columns();
  const size_t cut = n - n / 3;
  auto directions = principal_directions(some_rows(draws, 0, cut, std::min(cut, most_rows)));
  if (!directions) return std::nullopt;
  const Deviations later = some_rows(draws, cut, n, n - cut);
  const std::vector<Spread> spreads = column_spreads(in_basis(later, *directions));

  Spectrum spectrum{std::move(*directions), {}, 1, {}};
  for (const Spread& spread : spreads) {
    spectrum.eigenvalues.push_back(std::isnormal(spread.eigenvalue()) ? spread.eigenvalue() : 1);
  }
  std::vector<double> sorted = spectrum.eigenvalues;
  std::ranges::sort(sorted);
  spectrum.bulk = sorted[sorted.size() / 2];
  if (2 * spreads.size() < dim) {
    Spread rest{dot(later.positions.values(), later.positions.values()),
                dot(later.gradients.values(), later.gradients.values())};
    for (const Spread& spread : spreads) {
      rest.position -= spread.position;
      rest.gradient -= spread.gradient;
    }
    if (std::isnormal(rest.eigenvalue())) spectrum.bulk = rest.eigenvalue();
  }

  constexpr double kStandardErrors = 4;  // generous, since the draws are not independent
  // Where a correction is cheap, a small one is worth having.
  const double worthwhile = std::log(dim <= kSmall ? 1.2 : 2.0);
  const auto distance = [&](size_t k) { return std::abs(std::log(spectrum.eigenvalues[k] / spectrum.bulk)); };
  for (size_t k = 0; k < spreads.size(); ++k) {
    if (distance(k) > std::max(worthwhile, kStandardErrors * spreads[k].log_error(n - cut)))
      spectrum.standing.push_back(k);
  }
  std::ranges::stable_sort(spectrum.standing, std::greater(), distance);
  return spectrum;
}

Metric low_rank_metric(std::vector<double> scales, const Spectrum& spectrum, size_t max_rank) {
  for (double& scale : scales) scale *= std::sqrt(spectrum.bulk);
  std::vector<double> eigenvalues;
  Matrix eigenvectors(0, scales.size());
  for (const size_t k : std::span(spectrum.standing).first(std::min(max_rank, spectrum.standing.size()))) {
    eigenvalues.push_back(spectrum.eigenvalues[k] / spectrum.bulk);
    eigenvectors.append_row(spectrum.directions.row(k));
  }
  return {std::move(scales), std::move(eigenvalues), std::move(eigenvectors)};
}

Deviations whitened(Deviations draws, const Metric& metric) {
  std::vector<double> scratch(2 * metric.dim());
  for (size_t row = 0; row < draws.positions.rows(); ++row) {
    metric.whiten_position(draws.positions.row(row), scratch);
    metric.whiten_gradient(draws.gradients.row(row), draws.gradients.row(row), scratch);
  }
  return draws;
}

// For draws that are already whitened by the scales.
Metric fit_correction(const Deviations& draws, std::vector<double> scales, const MetricChoice& choice) {
  constexpr size_t kMostRowsForLowRank = 200;  // the cost is cubic in them
  constexpr size_t kRowsToSpare = 8;           // for each dimension
  const size_t dim = scales.size();
  const size_t n = draws.positions.rows();
  const bool dense_asked = choice.kind == Metric::Kind::dense;
  const bool affordable = dense_asked || dim <= kLargestAutomaticDense;
  const auto spectrum = measure_spectrum(draws, affordable ? n : kMostRowsForLowRank);
  if (!spectrum) return Metric(std::move(scales));

  const size_t rank = spectrum->standing.size();
  const bool dense_pays =
      affordable && rank > 0 && (dim <= kSmall || 3 * rank > dim || rank > choice.max_rank);
  if (spectrum->directions.rows() == dim && (choice.kind ? dense_asked : dense_pays)) {
    // With draws to spare, a fit to all of them is better than holding some back.
    auto whole = n >= kRowsToSpare * dim ? solve_fisher(draws) : std::nullopt;
    auto metric = whole ? dense_metric(scales, std::move(whole->vectors), whole->values)
                        : dense_metric(scales, spectrum->directions, spectrum->eigenvalues);
    if (metric) return std::move(*metric);
  }
  return rank == 0 ? Metric(std::move(scales))
                   : low_rank_metric(std::move(scales), *spectrum, choice.max_rank);
}

}  // namespace

std::vector<double> fit_scales(const Deviations& draws, std::span<const double> fallback) {
  std::vector<double> scales(fallback.begin(), fallback.end());
  const std::vector<Spread> spreads = column_spreads(draws);
  for (size_t i = 0; i < scales.size(); ++i) {
    // Where the gradient has not varied, the density is flat or exponential and the draws show only a lower
    // limit.
    const double sd = std::sqrt(spreads[i].position / static_cast<double>(draws.positions.rows()));
    const double scale = spreads[i].gradient > 0 ? std::sqrt(spreads[i].eigenvalue()) : sd;
    if (std::isnormal(scale)) scales[i] = scale;
  }
  return scales;
}

Metric fit_metric(const Deviations& draws, std::vector<double> scales, const MetricChoice& choice) {
  constexpr size_t kFewestRows = 12;
  if (choice.kind == Metric::Kind::diagonal || scales.size() == 1 || draws.positions.rows() < kFewestRows) {
    return Metric(std::move(scales));
  }
  Metric first = fit_correction(whitened(draws, Metric(scales)), scales, choice);
  if (first.kind() != Metric::Kind::low_rank) return first;
  // A strong direction inflates the variances of the coordinates that it touches, and so distorts the scales.
  // They are measured again with the correction taken out.
  std::vector<double> mended = fit_scales(whitened(draws, first), std::vector<double>(scales.size(), 1.0));
  multiply(scales, mended, mended);
  return fit_correction(whitened(draws, Metric(mended)), mended, choice);
}

}  // namespace mcs
