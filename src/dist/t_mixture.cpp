#include "dist/t_mixture.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "base/gamma_functions.hpp"
#include "base/log_sums.hpp"
#include "base/vector_ops.hpp"
#include "dist/families.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

void check(const TMixture::Component& c, size_t dim) {
  require_positive("a component's weight", c.weight);
  require(c.df >= 0.5 && c.df <= 1e6, "a component's df", c.df, "from 0.5 to 1e6");
  if (dim == 0 || c.centre.size() != dim || c.lower.rows() != dim || c.lower.columns() != dim)
    fail(Fault::argument, "the components of a mixture must have one dimension, of at least 1");
  if (!all_finite(c.centre) || !all_finite(c.lower.values()))
    fail(Fault::numerical, "a component's centre or scale is not finite");
  for (size_t j = 0; j < dim; ++j) require_positive("a component's scale", c.lower(j, j));
}

}  // namespace

TMixture::TMixture(std::vector<Component> components) : components_(std::move(components)) {
  if (components_.empty()) fail(Fault::argument, "a mixture needs a component");
  double total = 0;
  for (const Component& c : components_) {
    check(c, dim());
    total += c.weight;
  }
  const double half_dim = static_cast<double>(dim()) / 2;
  double cumulative = 0;
  for (const Component& c : components_) {
    const Triangular factor(c.lower);
    const double log_peak = log_gamma(c.df / 2 + half_dim) - log_gamma(c.df / 2) -
                            half_dim * std::log(c.df * std::numbers::pi) - factor.log_determinant();
    cumulative += c.weight;
    prepared_.push_back(
        {factor, factor.inverse(), cumulative / total, log_peak + std::log(c.weight / total)});
  }
}

void TMixture::draw(Stream& stream, std::span<double> out) const {
  for (size_t done = 0; done < out.size(); done += dim()) {
    const double u = draw_uniform(stream);
    size_t k = 0;
    while (k + 1 < prepared_.size() && u > prepared_[k].cumulative_share) ++k;
    double chi_squared = 0;
    family::ChiSquared{components_[k].df}.fill(stream, {&chi_squared, 1});
    const double stretch = std::sqrt(components_[k].df / std::max(chi_squared, 1e-200));
    const auto point = out.subspan(done, dim());
    for (double& z : point) z = stretch * draw_normal(stream);
    prepared_[k].factor.apply(point, components_[k].centre);
  }
}

void TMixture::squared_distances(size_t component, std::span<const double> x, std::span<double> scratch,
                                 std::span<double> out) const {
  const std::vector<double>& centre = components_[component].centre;
  const size_t size = centre.size();
  for (size_t i = 0; i < out.size(); ++i) {
    for (size_t j = 0; j < size; ++j) scratch[i * size + j] = x[i * size + j] - centre[j];
  }
  prepared_[component].inverse.apply(scratch.first(out.size() * size));
  for (size_t i = 0; i < out.size(); ++i) {
    const auto z = scratch.subspan(i * size, size);
    const double square = size < 12 ? std::inner_product(z.begin(), z.end(), z.begin(), 0.0) : dot(z, z);
    out[i] = std::isnan(square) ? kInfinity : square;
  }
}

double TMixture::log_term(size_t component, double squared_distance) const {
  const double df = components_[component].df;
  return prepared_[component].log_peak -
         (df + static_cast<double>(dim())) / 2 * std::log(1 + squared_distance / df);
}

double TMixture::log_density(std::span<const double> x, std::span<double> scratch) const {
  double top = -kInfinity;
  double sum = 1;  // of the terms over the top one
  for (size_t k = 0; k < prepared_.size(); ++k) {
    double square = 0;
    squared_distances(k, x, scratch, {&square, 1});
    const double term = log_term(k, square);
    if (term > top) {
      sum = k == 0 ? 1 : 1 + sum * std::exp(top - term);
      top = term;
    } else if (term > top - 40) {
      sum += std::exp(term - top);
    }
  }
  return sum > 1 ? top + std::log(sum) : top;
}

void TMixture::log_densities(std::span<const double> x, std::span<double> out) const {
  const size_t batch = std::min<size_t>(out.size(), 256);
  std::vector<double> scratch(batch * dim());
  std::vector<double> squares(batch);
  std::ranges::fill(out, -kInfinity);
  for (size_t done = 0; done < out.size(); done += batch) {
    squares.resize(std::min(batch, out.size() - done));
    for (size_t k = 0; k < prepared_.size(); ++k) {
      squared_distances(k, x.subspan(done * dim()), scratch, squares);
      for (size_t i = 0; i < squares.size(); ++i)
        out[done + i] = log_add(out[done + i], log_term(k, squares[i]));
    }
  }
}

}  // namespace mcs
