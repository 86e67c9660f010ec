#include "integrate/vegas_map.hpp"

#include <algorithm>
#include <numeric>

namespace mcs {

bool VegasMap::is_identity() const {
  return std::ranges::all_of(axes_, [](const auto& pieces) { return pieces.empty(); });
}

void VegasMap::apply(Batch& batch) const {
  const size_t dim = axes_.size();
  const auto bins = static_cast<double>(bins_);
  for (size_t j = 0; j < dim; ++j) {
    if (axes_[j].empty()) continue;
    const Piece* pieces = axes_[j].data();
    double* x = &batch.points[j];
    for (double& weight : batch.weights) {
      const auto bin = static_cast<int64_t>(*x * bins);
      const double t = *x * bins - static_cast<double>(bin);
      const Piece& piece = pieces[bin];
      weight *= bins * (piece.a + t * (2 * piece.b + t * (3 * piece.c)));
      *x = std::min(std::max(piece.at(t), 0x1p-1000), 1 - 0x1p-53);
      x += dim;
    }
  }
}

void VegasMap::concentrate(size_t axis, std::span<const double> factors) {
  constexpr double kNarrowest = 1e-13;  // beside its place, so that rounding does not distort a bin
  const std::vector<Piece>& old = axes_[axis];
  const auto bins = static_cast<double>(bins_);
  const double share = std::reduce(factors.begin(), factors.end()) / bins;
  std::vector<double> knots(bins_ + 1, 1.0);
  knots[0] = 0;
  double before = 0;
  for (size_t knot = 1, bin = 0; knot < bins_; ++knot) {
    const double goal = share * static_cast<double>(knot);
    for (; bin + 1 < bins_ && before + factors[bin] <= goal; ++bin) before += factors[bin];
    const double t = std::min(1.0, (goal - before) / factors[bin]);
    knots[knot] = old.empty() ? (static_cast<double>(bin) + t) / bins : old[bin].at(t);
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
  std::vector<Piece> pieces;
  for (size_t bin = 0; bin < bins_; ++bin) {
    const double left = slopes[bin];
    const double right = slopes[bin + 1];
    pieces.push_back({knots[bin], left, 3 * widths[bin] - 2 * left - right, left + right - 2 * widths[bin]});
  }
  axes_[axis] = std::move(pieces);
}

}  // namespace mcs
