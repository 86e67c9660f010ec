#include "dist/conditional.hpp"

#include "base/checks.hpp"
#include "dist/composite.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

// A list from the last variable back, which graphs share with those that extend them.
struct Variable {
  Variable(ConditionalLaw own, size_t index, std::shared_ptr<const Variable> before)
      : law(std::move(own)), coordinate(index), previous(std::move(before)) {}
  Variable(const Variable&) = delete;
  Variable& operator=(const Variable&) = delete;

  // In a loop, since recursion would overflow the stack. Each link dies while its predecessor is held here.
  ~Variable() {
    while (previous.use_count() == 1) {
      auto next = previous->previous;
      previous = std::move(next);
    }
  }

  void append_parents(std::span<const double> point, std::vector<double>& rows) const {
    for (const size_t parent : law.parents) rows.push_back(point[parent]);
  }

  ConditionalLaw law;
  size_t coordinate;
  std::shared_ptr<const Variable> previous;
};

class Graph final : public Composite {
 public:
  // `root` may be null.
  explicit Graph(SharedDist root)
      : Composite({.name = "conditional", .dim = 0, .has_quantile = true}), root_(std::move(root)) {
    if (!root_) return;
    traits_ = root_->traits();
    traits_.name = "conditional";
    traits_.has_cdf = false;
    adopt(*root_);
  }

  // Only while it is being built.
  void append(ConditionalLaw law) {
    traits_.has_density &= law.log_density != nullptr;
    traits_.has_quantile &= law.quantile != nullptr;
    last_ = std::make_shared<const Variable>(std::move(law), traits_.dim++, last_);
  }

  Interval support(size_t coordinate) const override {
    return coordinate < root_dim() ? root_->support(coordinate) : Dist::support(coordinate);
  }

  void draw(Stream& stream, std::span<double> out) const override {
    const auto variables = in_order();
    const size_t batch = batch_points(dim()) * dim();
    std::vector<double> rows;
    std::vector<double> values;
    for (size_t first = 0; first < out.size(); first += batch) {
      const auto points = out.subspan(first, std::min(batch, out.size() - first));
      const size_t n = points.size() / dim();
      values.resize(n * root_dim());
      if (root_) root_->draw(stream, values);
      store(values, 0, root_dim(), points);
      values.resize(n);
      for (const Variable* variable : variables) {
        const ConditionalLaw& law = variable->law;
        rows.clear();
        for (size_t i = 0; i < n; ++i) {
          variable->append_parents(points.subspan(i * dim()), rows);
          if (!law.draw) rows.push_back(draw_uniform(stream));
        }
        if (law.draw) {
          law.draw(stream, rows, values);
        } else {
          law.quantile(rows, values);
        }
        store(values, variable->coordinate, 1, points);
      }
    }
  }

  void log_density(std::span<const double> x, std::span<double> out) const override {
    if (!traits_.has_density) return Dist::log_density(x, out);
    std::ranges::fill(out, 0.0);
    if (root_) root_->log_density(root_columns(x), out);
    std::vector<size_t> possible;
    std::vector<double> rows;
    std::vector<double> values;
    for (const Variable* variable : in_order()) {
      // A callback never sees parents that are impossible, such as a negative scale.
      possible.clear();
      rows.clear();
      for (size_t i = 0; i < out.size(); ++i) {
        if (out[i] == -kInfinity) continue;
        possible.push_back(i);
        variable->append_parents(x.subspan(i * dim()), rows);
        rows.push_back(x[i * dim() + variable->coordinate]);
      }
      if (possible.empty()) return;
      values.resize(possible.size());
      variable->law.log_density(rows, values);
      for (size_t k = 0; k < possible.size(); ++k) {
        out[possible[k]] = add_log_densities(out[possible[k]], values[k]);
      }
    }
  }

  void quantile(std::span<const double> p, std::span<double> out) const override {
    if (!traits_.has_quantile) return Dist::quantile(p, out);
    const size_t n = p.size() / dim();
    if (n == 0) return;
    std::vector<double> values(n * root_dim());
    if (root_) root_->quantile(root_columns(p), values);
    store(values, 0, root_dim(), out);
    values.resize(n);
    std::vector<double> rows;
    for (const Variable* variable : in_order()) {
      rows.clear();
      for (size_t i = 0; i < n; ++i) {
        variable->append_parents(out.subspan(i * dim()), rows);
        rows.push_back(p[i * dim() + variable->coordinate]);
      }
      variable->law.quantile(rows, values);
      store(values, variable->coordinate, 1, out);
    }
  }

 private:
  size_t root_dim() const { return root_ ? root_->dim() : 0; }

  std::vector<const Variable*> in_order() const {
    std::vector<const Variable*> variables;
    for (const Variable* link = last_.get(); link != nullptr; link = link->previous.get()) {
      variables.push_back(link);
    }
    std::ranges::reverse(variables);
    return variables;
  }

  std::vector<double> root_columns(std::span<const double> points) const {
    std::vector<double> columns;
    for (size_t first = 0; first < points.size(); first += dim()) {
      for (const double value : points.subspan(first, root_dim())) columns.push_back(value);
    }
    return columns;
  }

  // Copies values[n][width] into the points' coordinates from `first` on.
  void store(std::span<const double> values, size_t first, size_t width, std::span<double> points) const {
    for (size_t k = 0; k < values.size(); first += dim()) {
      for (size_t j = 0; j < width; ++j) points[first + j] = values[k++];
    }
  }

  SharedDist root_;  // the first coordinates, if they are not conditionals
  std::shared_ptr<const Variable> last_;
};

}  // namespace

SharedDist add_conditional(const SharedDist& earlier, ConditionalLaw law) {
  const auto* shorter = dynamic_cast<const Graph*>(earlier.get());
  const auto graph =
      shorter != nullptr ? std::make_shared<Graph>(*shorter) : std::make_shared<Graph>(earlier);
  graph->append(std::move(law));
  return graph;
}

}  // namespace mcs
