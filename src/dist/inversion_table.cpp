// Newton interpolation of the inverse CDF, tested between its nodes, as in UNU.RAN's PINV. Unlike there,
// pieces halve a fixed grid of u, and each is proved to increase.
#include "dist/inversion_table.hpp"

#include <algorithm>

#include "base/checks.hpp"
#include "base/portable_math.hpp"
#include "dist/interpolation.hpp"
#include "dist/inversion_integral.hpp"
#include "dist/ordered_doubles.hpp"

namespace mcs::inversion {
namespace {

constexpr size_t kDegree = Piece::kDegree;
// (1 - cos(k pi / 5)) / 2, and the extremes of the error between them.
constexpr std::array<double, kDegree + 1> kLobattoNodes = {0, 0.0954915, 0.3454915, 0.6545085, 0.9045085, 1};
constexpr std::array kTests = {0.0, 0.04, 0.217, 0.5, 0.783, 0.96, 1.0};
constexpr double kLeastMass = 0x1p-49;
// Keeps the density close to the target's where the mass is less than the tolerance.
constexpr double kRelativeError = 1e-5;
constexpr size_t kMaxPieces = 200'000;

// Leaves the piece as it is unless the polynomial's slope is sure to be at least c[0] / 4.
void bend(const Integral& integral, Piece& piece) {
  const double width = piece.x1 - piece.x0;
  std::array<double, kDegree + 1> t = kLobattoNodes;
  for (size_t i = 1; i < kDegree; ++i)
    t[i] = (integral.cdf(piece.x0, kLobattoNodes[i] * width) - piece.u0) / (piece.u1 - piece.u0);
  const auto y = monomials(t, kLobattoNodes);
  double curvature = 0;
  for (size_t i = 2; i <= kDegree; ++i) curvature += static_cast<double>(i) * std::abs(y[i]);
  if (!(std::isfinite(curvature) && curvature <= 0.75 * y[1])) return;
  for (size_t i = 0; i < kDegree; ++i) piece.c[i] = y[i + 1] * width;
}

// The intervals between gaps of zero density, without the tails that no uniform variate reaches.
std::vector<Piece> stretches(const Integral& integral) {
  std::vector<Piece> all;
  const std::vector<Panel>& panels = integral.panels();
  for (size_t i = 0; i < panels.size(); ++i) {
    if (panels[i].empty()) continue;
    if (i == 0 || panels[i - 1].empty()) all.push_back({integral.level(i), 0, panels[i].left.x, 0, {}});
    all.back().u1 = integral.level(i + 1);
    all.back().x1 = panels[i].right.x;
  }
  std::erase_if(all, [](const Piece& piece) { return piece.u0 == piece.u1; });
  if (all.empty()) fail(Fault::model, "the target has no mass that doubles can resolve");
  all.front().u0 = 0;
  all.back().u1 = 1;
  all.front().x0 = std::clamp(integral.quantile(0x1p-56), all.front().x0, all.front().x1);
  all.back().x1 = std::clamp(integral.quantile(1), all.back().x0, all.back().x1);
  return all;
}

}  // namespace

double Piece::position(double x) const {
  double t = (x - x0) / (x1 - x0);
  for (int step = 0; step < 30; ++step) {
    const double change = (offset(t) - (x - x0)) / slope(t);
    t = std::clamp(t - change, 0.0, 1.0);
    if (std::abs(change) <= 1e-10 * t) break;
  }
  return t;
}

Table::Table(const Integral& integral, double tolerance) {
  for (Piece rest : stretches(integral)) {
    for (double cell = std::floor(rest.u0 * kCells) + 1; cell < rest.u1 * kCells; ++cell) {
      const double u = cell / kCells;
      const double x = std::clamp(integral.quantile(u), rest.x0, rest.x1);
      cover(integral, {rest.u0, u, rest.x0, x, {}}, tolerance);
      rest.u0 = u;
      rest.x0 = x;
    }
    cover(integral, rest, tolerance);
  }
  for (size_t i = 0; i < pieces_.size(); ++i) {
    const Piece& piece = pieces_[i];
    ends_.push_back(piece.u1);
    if (piece.u0 * kCells != static_cast<double>(first_.size())) continue;
    first_.push_back(i);
    const bool whole = piece.u1 * kCells == static_cast<double>(first_.size());
    rows_.push_back({whole ? piece.x0 : kNaN, piece.c[0], piece.c[1], piece.c[2], piece.c[3], piece.c[4]});
  }
  first_.push_back(pieces_.size());
}

// The depth is bounded, since each call halves the mass.
void Table::cover(const Integral& integral, Piece piece, double tolerance) {
  const double mass = piece.u1 - piece.u0;
  const double width = piece.x1 - piece.x0;
  const double spacing = std::min(spacing_at(piece.x0), spacing_at(piece.x1));
  piece.c = {width};
  if (width > 16 * spacing) bend(integral, piece);
  double error = 0;
  for (const double t : kTests)
    error = std::max(error, std::abs(integral.cdf(piece.x0, piece.offset(t)) - (piece.u0 + t * mass)));

  // The mass between neighbouring doubles, which no halving removes.
  const double grain = width > spacing ? mass * (spacing / width) : mass;
  const double allowed = std::max({std::min(tolerance, kRelativeError * mass), 0.75 * grain, kLeastMass / 4});
  if (error > allowed && mass > kLeastMass && width > spacing && pieces_.size() < kMaxPieces) {
    const double u = piece.u0 + mass / 2;
    const double x = std::clamp(integral.quantile(u), piece.x0, piece.x1);
    cover(integral, {piece.u0, u, piece.x0, x, {}}, tolerance);
    cover(integral, {u, piece.u1, x, piece.x1, {}}, tolerance);
    return;
  }
  // The tests may miss the error's peak by a little, and a draw is rounded to a double.
  error = 1.25 * error + (width > 0 ? grain * (spacing_at(std::max(-piece.x0, piece.x1)) / spacing) / 2 : 0);
  if (error > error_) {
    error_ = std::min(error, 1.0);
    worst_x_ = piece.x0;
  }
  pieces_.push_back(piece);
}

double Table::quantile(double u) const {
  if (u >= 1) return pieces_.back().x1;
  const auto cell = static_cast<size_t>(u * kCells);
  size_t i = first_[cell];
  for (size_t count = first_[cell + 1] - i; count > 1; count -= count / 2)
    i += ends_[i + count / 2 - 1] <= u ? count / 2 : 0;
  const Piece& piece = pieces_[i];
  // A step of 2^-44 in t outweighs the polynomial's rounding, so the result never decreases. In a whole cell,
  // the t of a uniform variate is on this grid already.
  const double t = ((u - piece.u0) / (piece.u1 - piece.u0) + 256) - 256;
  return std::min(piece.x0 + piece.offset(t), piece.x1);
}

double Table::cdf(double x) const {
  const auto piece = std::ranges::upper_bound(pieces_, x, {}, &Piece::x1);
  if (piece == pieces_.end()) return 1;
  if (x <= piece->x0) return piece->u0;
  return std::min(piece->u0 + piece->position(x) * (piece->u1 - piece->u0), piece->u1);
}

double Table::log_density(double x) const {
  const auto first = std::ranges::lower_bound(pieces_, x, {}, &Piece::x1);
  if (first == pieces_.end() || x < first->x0) return -kInfinity;
  // Pieces of no width hold mass that is finer than doubles. They take a neighbour's density.
  auto piece = first;
  while (piece != pieces_.end() && piece->x0 == piece->x1) ++piece;
  if (piece == pieces_.end() || piece->x0 > x)
    return portable::log((piece - 1)->u1 - first->u0) - portable::log(spacing_at(x));
  return portable::log(piece->u1 - piece->u0) - portable::log(piece->slope(piece->position(x)));
}

}  // namespace mcs::inversion
