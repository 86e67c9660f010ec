#include "dist/cells.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/checks.hpp"
#include "dist/weights.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

// The share of a cell's width by which a point may miss its centre, since users compute centres their own
// way.
constexpr double kCentreTolerance = 1e-9;

// The nearest cell, if x lies outside them all.
size_t cell_of(const std::vector<double>& edges, double x) {
  return std::upper_bound(edges.begin() + 1, edges.end() - 1, x) - edges.begin() - 1;
}

}  // namespace

CellDist::CellDist(std::string name, CellEdges edges, std::span<const double> weights, bool centres)
    : Dist({.name = std::move(name),
            .dim = edges.size(),
            .has_quantile = edges.size() == 1,
            .has_cdf = edges.size() == 1,
            .discrete = centres}),
      edges_(std::move(edges)),
      masses_(normalised(weights)),
      table_(weights) {
  find_support();
  if (dim() > 1) return;
  below_.resize(masses_.size() + 1);
  std::partial_sum(masses_.begin(), masses_.end(), below_.begin() + 1);
  const double total = below_.back();
  for (double& mass : below_) mass /= total;
}

void CellDist::find_support() {
  support_.assign(dim(), {kInfinity, -kInfinity});
  std::vector<size_t> index(dim());
  for (const double mass : masses_) {
    for (size_t j = 0; mass > 0 && j < dim(); ++j) {
      const double centre = cell_centre(edges_[j], index[j]);
      support_[j].lower = std::min(support_[j].lower, traits_.discrete ? centre : edges_[j][index[j]]);
      support_[j].upper = std::max(support_[j].upper, traits_.discrete ? centre : edges_[j][index[j] + 1]);
    }
    for (size_t j = 0; j < dim() && ++index[j] == edges_[j].size() - 1; ++j) index[j] = 0;
  }
}

void CellDist::draw(Stream& stream, std::span<double> out) const {
  for (size_t first = 0; first < out.size(); first += dim()) {
    uint64_t rest = table_(stream.next());
    for (size_t j = 0; j < dim(); ++j) {
      const std::vector<double>& edges = edges_[j];
      size_t cell = rest;
      if (j + 1 < dim()) {
        cell = rest % (edges.size() - 1);
        rest /= edges.size() - 1;
      }
      if (traits_.discrete) {
        out[first + j] = cell_centre(edges, cell);
      } else {
        const double x = edges[cell] + draw_uniform(stream) * (edges[cell + 1] - edges[cell]);
        out[first + j] = x < edges[cell + 1] ? x : std::nextafter(edges[cell + 1], -kInfinity);
      }
    }
  }
}

double CellDist::log_density_at(std::span<const double> x) const {
  size_t index = 0;
  double log_volume = 0;
  for (size_t j = dim(); j-- > 0;) {
    const std::vector<double>& edges = edges_[j];
    if (x[j] < edges.front() || x[j] > edges.back()) return -kInfinity;
    const size_t cell = cell_of(edges, x[j]);
    const double width = edges[cell + 1] - edges[cell];
    if (!traits_.discrete) {
      log_volume += std::log(width);
    } else if (std::abs(x[j] - cell_centre(edges, cell)) > kCentreTolerance * width) {
      return -kInfinity;
    }
    index = index * (edges.size() - 1) + cell;
  }
  return std::log(masses_[index]) - log_volume;
}

void CellDist::log_density(std::span<const double> x, std::span<double> out) const {
  for (size_t i = 0; i < out.size(); ++i) out[i] = log_density_at(x.subspan(i * dim(), dim()));
}

void CellDist::cdf(std::span<const double> x, std::span<double> out) const {
  if (dim() > 1) return Dist::cdf(x, out);
  const std::vector<double>& edges = edges_[0];
  std::ranges::transform(x, out.begin(), [&](double value) {
    const size_t cell = cell_of(edges, value);
    const double width = edges[cell + 1] - edges[cell];
    if (traits_.discrete) {
      return below_[value < cell_centre(edges, cell) - kCentreTolerance * width ? cell : cell + 1];
    }
    return std::lerp(below_[cell], below_[cell + 1], std::clamp((value - edges[cell]) / width, 0.0, 1.0));
  });
}

void CellDist::quantile(std::span<const double> p, std::span<double> out) const {
  if (dim() > 1) return Dist::quantile(p, out);
  const std::vector<double>& edges = edges_[0];
  std::ranges::transform(p, out.begin(), [&](double level) {
    if (level == 0) return support_[0].lower;
    if (level == 1) return support_[0].upper;
    const size_t cell = std::ranges::lower_bound(below_, level) - below_.begin() - 1;
    if (traits_.discrete) return cell_centre(edges, cell);
    return std::lerp(edges[cell], edges[cell + 1],
                     (level - below_[cell]) / (below_[cell + 1] - below_[cell]));
  });
}

}  // namespace mcs
