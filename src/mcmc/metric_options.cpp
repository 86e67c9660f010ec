#include "mcmc/metric_options.hpp"

#include <cmath>
#include <utility>

#include "base/error.hpp"

namespace mcs {
namespace {

Metric given_dense(const Matrix& inverse_metric) {
  if (const auto at = find_asymmetry(inverse_metric)) {
    fail(Fault::option, "option \"inverse_metric\" is not symmetric at row ", at->first, ", column ",
         at->second);
  }
  auto factor = cholesky(inverse_metric);
  if (!factor) fail(Fault::option, "option \"inverse_metric\" is not positive definite");
  return Metric(std::move(*factor));
}

Metric given_low_rank(std::vector<double> scales, std::span<const double> values,
                      std::span<const double> vectors) {
  const size_t dim = scales.size();
  if (values.size() > dim || vectors.size() != values.size() * dim) {
    fail(Fault::option, "option \"metric_eigenvectors\" has ", vectors.size(), " values; it must have ", dim,
         " for each of the ", values.size(), " in \"metric_eigenvalues\", of which there may be ", dim,
         " at most");
  }
  Matrix rows(values.size(), dim, vectors);
  const Matrix products = product_transposed(rows, rows);
  for (size_t i = 0; i < rows.rows(); ++i) {
    for (size_t j = 0; j <= i; ++j) {
      if (!(std::abs(products(i, j) - (i == j ? 1 : 0)) < 1e-4)) {
        fail(Fault::option, "option \"metric_eigenvectors\" is not orthonormal: vectors ", j, " and ", i,
             " have the product ", products(i, j));
      }
    }
  }
  return {std::move(scales), {values.begin(), values.end()}, std::move(rows)};
}

Metric read_metric(const Settings& settings, size_t dim) {
  const auto values = settings.reals("inverse_metric");
  const auto eigenvalues = settings.reals("metric_eigenvalues");
  const auto eigenvectors = settings.reals("metric_eigenvectors");
  const bool corrected = !eigenvalues.empty() || !eigenvectors.empty();
  if (values.size() != dim) {
    if (values.size() == dim * dim && !corrected) return given_dense(Matrix(dim, dim, values));
    fail(Fault::option, "option \"inverse_metric\" has ", values.size(), " values; the target has ", dim,
         " free coordinates, so it must have ", dim,
         corrected ? " to go with eigenvectors" : concat(" or ", dim * dim));
  }
  std::vector<double> scales;
  for (const double variance : values) {
    if (variance <= 0) {
      fail(Fault::option, "option \"inverse_metric\" has ", variance, " at index ", scales.size(),
           "; it must be positive");
    }
    scales.push_back(std::sqrt(variance));
  }
  return corrected ? given_low_rank(std::move(scales), eigenvalues, eigenvectors) : Metric(std::move(scales));
}

}  // namespace

const OptionTable& stride_options() {
  static const OptionTable table{
      "sample.tuning",
      {real_option("target_acceptance", kAutomatic, 0, 1,
                   "The mean acceptance that the step size is tuned to. Unset, 0.8 with a gradient, and 0.23 "
                   "to 0.44 for a random walk."),
       real_option("step_size", kAutomatic, 0, kNoLimit,
                   "A step size to keep instead of tuning one, in the metric's units."),
       choice_option("metric", {"auto", "diagonal", "low_rank", "dense", "identity"},
                     "The kind of metric to tune. Without a gradient, low_rank means dense."),
       int_option("max_rank", 64, 1, kNoLimit, "The most directions that a low-rank metric corrects."),
       reals_option("inverse_metric", -kNoLimit, kNoLimit,
                    "A metric to keep instead of tuning one: the variances of the free coordinates, or their "
                    "covariance matrix."),
       reals_option("metric_eigenvalues", 0, kNoLimit,
                    "With a diagonal \"inverse_metric\": the variances along \"metric_eigenvectors\" once "
                    "the coordinates are scaled by it."),
       reals_option("metric_eigenvectors", -kNoLimit, kNoLimit,
                    "One orthonormal vector for each eigenvalue, one after another.")}};
  return table;
}

std::shared_ptr<const Metric> given_metric(const Settings& settings, size_t dim) {
  const std::string& kind = settings.text("metric");
  if (!settings.has("inverse_metric") && !settings.has("metric_eigenvalues") &&
      !settings.has("metric_eigenvectors")) {
    return kind == "identity" ? std::make_shared<const Metric>(std::vector<double>(dim, 1.0)) : nullptr;
  }
  auto metric = std::make_shared<const Metric>(read_metric(settings, dim));
  if (kind != "auto" && metric_choice(settings).kind != metric->kind()) {
    fail(Fault::option, "option \"metric\" is \"", kind, "\", but \"inverse_metric\" gives a ",
         metric->description());
  }
  return metric;
}

MetricChoice metric_choice(const Settings& settings) {
  const std::string& kind = settings.text("metric");
  MetricChoice choice{std::nullopt, settings.count("max_rank")};
  if (kind == "diagonal") choice.kind = Metric::Kind::diagonal;
  if (kind == "low_rank") choice.kind = Metric::Kind::low_rank;
  if (kind == "dense") choice.kind = Metric::Kind::dense;
  return choice;
}

Tuning as_options(const Stride& stride) {
  return {{"step_size", {stride.step_size}},
          {"inverse_metric", stride.metric->inverse_metric()},
          {"metric_eigenvalues", stride.metric->eigenvalues()},
          {"metric_eigenvectors", stride.metric->eigenvectors().values()}};
}

}  // namespace mcs
