// A quantile function as increasing polynomials, and the distribution that it defines.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "random/stream.hpp"

namespace mcs::inversion {

class Integral;

// x = x0 + c[0] t + ... + c[4] t^5, as t goes from 0 at u0 to 1 at u1.
struct Piece {
  static constexpr size_t kDegree = 5;

  double u0;
  double u1;
  double x0;
  double x1;
  std::array<double, kDegree> c;

  double offset(double t) const { return t * (c[0] + t * (c[1] + t * (c[2] + t * (c[3] + t * c[4])))); }
  double slope(double t) const {
    return c[0] + t * (2 * c[1] + t * (3 * c[2] + t * (4 * c[3] + t * 5 * c[4])));
  }
  // The t of a point from x0 to x1.
  double position(double x) const;
};

// (0, 1) is cut into equal cells. Most are one piece, which a draw finds from its word's top bits alone.
class Table {
 public:
  static constexpr int kCellBits = 10;
  static constexpr size_t kCells = size_t{1} << kCellBits;
  // x0, then c. The x0 of a cell with several pieces is NaN.
  using Row = std::array<double, Piece::kDegree + 1>;

  // Aims at a u-error of `tolerance` against the integral.
  Table(const Integral& integral, double tolerance);

  double quantile(double u) const;
  double cdf(double x) const;
  double log_density(double x) const;
  // The quantiles of one uniform variate each.
  void fill(Stream& stream, std::span<double> out) const;

  const std::vector<Piece>& pieces() const { return pieces_; }
  const Row* rows() const { return rows_.data(); }
  double error() const { return error_; }
  // Where the error is greatest.
  double worst_x() const { return worst_x_; }

 private:
  void cover(const Integral& integral, Piece piece, double tolerance);

  std::vector<Piece> pieces_;
  std::vector<double> ends_;   // each piece's u1
  std::vector<size_t> first_;  // the first piece of each cell, and the number of pieces
  std::vector<Row> rows_;
  double error_ = 0;
  double worst_x_ = 0;
};

}  // namespace mcs::inversion
