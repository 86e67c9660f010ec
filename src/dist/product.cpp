#include "dist/product.hpp"

#include "dist/composite.hpp"

namespace mcs {
namespace {

class Product final : public Composite {
 public:
  explicit Product(std::span<const SharedDist> factors)
      : Composite({.name = "product", .dim = 0, .has_quantile = true}) {
    for (const SharedDist& factor : factors) {
      // Flattened, so that a product that is built one factor at a time does not nest.
      if (const auto* product = dynamic_cast<const Product*>(factor.get())) {
        for (const Factor& inner : product->factors_) append(inner.dist);
      } else {
        append(factor);
      }
    }
  }

  Interval support(size_t coordinate) const override {
    const Factor& factor = *std::prev(std::ranges::upper_bound(factors_, coordinate, {}, &Factor::first));
    return factor.dist->support(coordinate - factor.first);
  }

  void draw(Stream& stream, std::span<double> out) const override {
    for_each_tile(out.size() / dim(), [&](const Factor& factor, size_t row, std::span<double> tile) {
      factor.dist->draw(stream, tile);
      scatter(factor, row, tile, out);
    });
  }

  void log_density(std::span<const double> x, std::span<double> out) const override {
    if (!traits_.has_density) return Dist::log_density(x, out);
    std::ranges::fill(out, 0.0);
    std::vector<double> values;
    for_each_tile(out.size(), [&](const Factor& factor, size_t row, std::span<double> tile) {
      gather(factor, row, x, tile);
      values.resize(tile.size() / factor.dist->dim());
      factor.dist->log_density(tile, values);
      for (size_t i = 0; i < values.size(); ++i) out[row + i] = add_log_densities(out[row + i], values[i]);
    });
  }

  void quantile(std::span<const double> p, std::span<double> out) const override {
    if (!traits_.has_quantile) return Dist::quantile(p, out);
    std::vector<double> values;
    for_each_tile(out.size() / dim(), [&](const Factor& factor, size_t row, std::span<double> tile) {
      gather(factor, row, p, tile);
      values.resize(tile.size());
      factor.dist->quantile(tile, values);
      scatter(factor, row, values, out);
    });
  }

 private:
  struct Factor {
    SharedDist dist;
    size_t first;  // coordinate
  };

  void append(const SharedDist& dist) {
    const Traits& own = dist->traits();
    factors_.push_back({dist, dim()});
    traits_.dim += own.dim;
    traits_.has_density &= own.has_density;
    traits_.normalised &= own.normalised;
    traits_.has_quantile &= own.has_quantile;
    traits_.discrete |= own.discrete;
    adopt(*dist);
  }

  // A tile is scratch space for one factor's coordinates in a batch of rows.
  template <class Work>
  void for_each_tile(size_t rows, Work work) const {
    const size_t batch = batch_points(dim());
    std::vector<double> tile;
    for (size_t row = 0; row < rows; row += batch) {
      for (const Factor& factor : factors_) {
        tile.resize(std::min(batch, rows - row) * factor.dist->dim());
        work(factor, row, std::span(tile));
      }
    }
  }

  void gather(const Factor& factor, size_t row, std::span<const double> points,
              std::span<double> tile) const {
    const size_t width = factor.dist->dim();
    for (size_t k = 0; k < tile.size(); ++row) {
      for (size_t j = 0; j < width; ++j) tile[k++] = points[row * dim() + factor.first + j];
    }
  }

  void scatter(const Factor& factor, size_t row, std::span<const double> tile,
               std::span<double> points) const {
    const size_t width = factor.dist->dim();
    for (size_t k = 0; k < tile.size(); ++row) {
      for (size_t j = 0; j < width; ++j) points[row * dim() + factor.first + j] = tile[k++];
    }
  }

  std::vector<Factor> factors_;
};

}  // namespace

SharedDist make_product(std::span<const SharedDist> factors) {
  return factors.size() == 1 ? factors[0] : std::make_shared<Product>(factors);
}

}  // namespace mcs
