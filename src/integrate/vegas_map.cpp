#include "integrate/vegas_map.hpp"

#include <algorithm>
#include <numeric>

namespace mcs {

VegasMap::VegasMap(size_t dim, size_t bins) : bins_(bins), pieces_(dim * bins) {
  const double width = 1 / static_cast<double>(bins);
  for (size_t i = 0; i < pieces_.size(); ++i)
    pieces_[i] = {static_cast<double>(i % bins) * width, width, 0, 0};
}

double VegasMap::jacobian_at(std::span<const double> x, int steps) const {
  double jacobian = 1;
  for (size_t axis = 0; axis < x.size(); ++axis) {
    const auto pieces = std::span(pieces_).subspan(axis * bins_, bins_);
    const CubicPiece& piece = *std::prev(std::ranges::upper_bound(pieces, x[axis], {}, &CubicPiece::start));
    double low = 0;
    double high = 1;
    for (int step = 0; step < steps; ++step) {
      const double middle = (low + high) / 2;
      (piece.at(middle) <= x[axis] ? low : high) = middle;
    }
    jacobian *= (piece.at(high) - piece.at(low)) / (high - low) * static_cast<double>(bins_);
  }
  return jacobian;
}

std::vector<double> VegasMap::jacobian_bounds(size_t parts) const {
  std::vector<double> bounds(pieces_.size() / bins_ * parts);
  const auto part_of = [&](double x) {
    return std::min(parts - 1, static_cast<size_t>(x * static_cast<double>(parts)));
  };
  for (size_t i = 0; i < pieces_.size(); ++i) {
    const CubicPiece& piece = pieces_[i];
    for (size_t part = part_of(piece.start); part <= part_of(piece.at(1)); ++part) {
      double& bound = bounds[i / bins_ * parts + part];
      bound = std::max(bound, (piece.at(1) - piece.start) * static_cast<double>(bins_));
    }
  }
  return bounds;
}

void VegasMap::concentrate(size_t axis, std::span<const double> factors) {
  constexpr double kNarrowest = 1e-13;  // beside its place, so that rounding does not distort a bin
  const auto pieces = std::span(pieces_).subspan(axis * bins_, bins_);
  const auto bins = static_cast<double>(bins_);
  const double share = std::reduce(factors.begin(), factors.end()) / bins;
  std::vector<double> knots(bins_ + 1, 1.0);
  knots[0] = 0;
  double before = 0;
  for (size_t knot = 1, bin = 0; knot < bins_; ++knot) {
    const double goal = share * static_cast<double>(knot);
    for (; bin + 1 < bins_ && before + factors[bin] <= goal; ++bin) before += factors[bin];
    const double t = std::min(1.0, (goal - before) / factors[bin]);
    knots[knot] = pieces[bin].at(t);
  }
  std::vector<double> widths(bins_);
  for (size_t bin = 0; bin < bins_; ++bin) {
    widths[bin] = knots[bin + 1] - knots[bin];
    if (!(widths[bin] > kNarrowest * knots[bin + 1])) return;
  }

  // The harmonic mean of the neighbouring widths keeps each cubic monotone (Fritsch and Butland). At an end,
  // the slope is the one that makes the piece a parabola, or as near as stays safely positive.
  std::vector<double> slopes(bins_ + 1);
  for (size_t knot = 1; knot < bins_; ++knot) slopes[knot] = 2 / (1 / widths[knot - 1] + 1 / widths[knot]);
  slopes[0] = std::max(2 * widths[0] - slopes[1], widths[0] / 4);
  slopes[bins_] = std::max(2 * widths[bins_ - 1] - slopes[bins_ - 1], widths[bins_ - 1] / 4);
  for (size_t bin = 0; bin < bins_; ++bin) {
    const double left = slopes[bin];
    const double right = slopes[bin + 1];
    pieces[bin] = {knots[bin], left, 3 * widths[bin] - 2 * left - right, left + right - 2 * widths[bin]};
  }
  identity_ = false;
}

}  // namespace mcs
