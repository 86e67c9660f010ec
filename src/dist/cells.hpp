// A box cut into cells, each with a mass: what grids and histograms have in common.
#pragma once

#include <vector>

#include "dist/dist.hpp"
#include "random/alias_table.hpp"

namespace mcs {

// The increasing edges of the cells along each coordinate. Cells are numbered with the first fastest.
using CellEdges = std::vector<std::vector<double>>;

inline double cell_centre(const std::vector<double>& edges, size_t cell) {
  return edges[cell] + (edges[cell + 1] - edges[cell]) / 2;
}

// A cell holds its lower edges, and the last along a coordinate its upper edge too.
class CellDist : public Dist {
 public:
  // The weights are checked. With `centres`, all of a cell's mass lies at its centre.
  CellDist(std::string name, CellEdges edges, std::span<const double> weights, bool centres);

  Interval support(size_t coordinate) const override { return support_[coordinate]; }
  void draw(Stream& stream, std::span<double> out) const override;
  void log_density(std::span<const double> x, std::span<double> out) const override;
  void cdf(std::span<const double> x, std::span<double> out) const override;
  void quantile(std::span<const double> p, std::span<double> out) const override;

 protected:
  const std::vector<double>& masses() const { return masses_; }

 private:
  void find_support();
  double log_density_at(std::span<const double> x) const;

  CellEdges edges_;
  std::vector<double> masses_;
  std::vector<double> below_;  // in one dimension, the mass below each edge
  std::vector<Interval> support_;
  AliasTable table_;
};

}  // namespace mcs
