#include "dist/grid.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <functional>
#include <numeric>

#include "base/block_runner.hpp"
#include "base/checks.hpp"
#include "base/progress.hpp"
#include "dist/cells.hpp"
#include "dist/target_batch.hpp"
#include "dist/weights.hpp"

namespace mcs {
namespace {

constexpr size_t kBlockCells = 1024;

// The keys that mean something without a target.
const OptionTable& array_options() {
  static const OptionTable table{
      "dist.grid",
      {choice_option("placement", {"spread", "centres"},
                     "Draws are spread within cells, or are their centres."),
       int_option("max_cells", 50'000'000, 1, 1e12,
                  "A grid of more cells is refused. Building takes up to 80 bytes for each.")}};
  return table;
}

size_t count_cells(std::span<const double> sides, const Settings& settings) {
  const double count = std::accumulate(sides.begin(), sides.end(), 1.0, std::multiplies());
  if (count <= static_cast<double>(settings.integer("max_cells"))) return static_cast<size_t>(count);
  double digits = 0;
  for (const double side : sides) digits += std::log10(side);
  fail(Fault::argument, "the grid would have ",
       count < 1e15 ? with_decimals(count, 0) : "about 10^" + with_decimals(digits, 0), " cells in ",
       sides.size(), " dimensions, and option \"max_cells\" allows ", settings.integer("max_cells"),
       "; use fewer cells a side, or MCMC, whose cost does not multiply with each dimension");
}

std::vector<double> equal_edges(const std::string& name, Dist::Interval range, size_t cells) {
  if (!(range.lower < range.upper && std::isfinite(range.upper - range.lower))) {
    fail(Fault::argument, name, " runs from ", range.lower, " to ", range.upper,
         "; a grid needs finite bounds, in order and a finite distance apart");
  }
  std::vector<double> edges(cells + 1);
  for (size_t i = 0; i <= cells; ++i) {
    edges[i] = std::lerp(range.lower, range.upper, static_cast<double>(i) / static_cast<double>(cells));
  }
  for (size_t i = 0; i < cells; ++i) {
    if (const double centre = cell_centre(edges, i); centre <= edges[i] || centre >= edges[i + 1]) {
      fail(Fault::argument, name, " runs from ", range.lower, " to ", range.upper,
           ", which holds too few doubles for ", cells, " cells");
    }
  }
  return edges;
}

std::vector<double> cells_a_side(size_t dim, const Settings& settings) {
  if (!settings.has("cells")) {
    const double side = std::floor(std::pow(1e6, 1 / static_cast<double>(dim)) + 1e-6);
    return std::vector<double>(dim, std::clamp(side, 10.0, 1e4));
  }
  const auto given = settings.reals("cells");
  if (given.size() != 1 && given.size() != dim) {
    fail(Fault::option, "option \"cells\" has ", given.size(), " values; it must have 1 or ", dim);
  }
  std::vector<double> sides(dim);
  for (size_t j = 0; j < dim; ++j) {
    sides[j] = given[j % given.size()];
    if (sides[j] != std::floor(sides[j])) {
      fail(Fault::option, "option \"cells\" has ", sides[j], "; it must hold whole numbers");
    }
  }
  return sides;
}

// The members of an ordered block share their edges, so that no cell with mass crosses the constraint.
CellEdges edges_for(const Target& target, std::span<const double> sides) {
  std::vector<Dist::Interval> box(target.dim());
  for (size_t j = 0; j < box.size(); ++j) box[j] = {target.lower(j), target.upper(j)};
  for (const Block& block : target.blocks()) {
    if (block.kind == Block::Kind::simplex) {
      fail(Fault::unsupported, "a grid cannot hold the simplex from ", target.describe(block.first),
           "; leave its last member out of the target, or use rejection from a Dirichlet proposal");
    }
    for (size_t j = block.first; j < block.end(); ++j) {
      box[j] = {target.lower(block.first), target.upper(block.end() - 1)};
      if (sides[j] != sides[block.first]) {
        fail(Fault::option, "option \"cells\" must be the same throughout the ordered block from ",
             target.describe(block.first));
      }
    }
  }
  CellEdges edges;
  for (size_t j = 0; j < box.size(); ++j) {
    edges.push_back(equal_edges(target.describe(j), box[j], static_cast<size_t>(sides[j])));
  }
  return edges;
}

struct Tabulation {
  std::vector<double> weights;
  double log_scale;  // the log density where the weight is 1
  size_t nans;
};

// Fills the log densities of the cells from `first` on, and counts the NaNs.
size_t evaluate_cells(const Target& target, const CellEdges& edges, size_t first, std::span<double> out) {
  const size_t dim = edges.size();
  std::vector<double> centres(out.size() * dim);
  for (size_t i = 0; i < out.size(); ++i) {
    for (size_t j = 0, rest = first + i; j < dim; rest /= edges[j++].size() - 1) {
      centres[i * dim + j] = cell_centre(edges[j], rest % (edges[j].size() - 1));
    }
  }
  const size_t nans = log_densities_within(target, centres, out);
  if (const auto pole = std::ranges::find(out, kInfinity); pole != out.end()) {
    fail(Fault::model, "the density is infinite at the cell centre ",
         std::span<const double>(centres).subspan((pole - out.begin()) * dim, dim),
         "; change the bounds or the cells so that no centre falls there");
  }
  return nans;
}

Tabulation tabulate(const Target& target, const CellEdges& edges, size_t count, const Settings& settings) {
  std::vector<double> logs(count);
  std::atomic<size_t> nans = 0;
  std::atomic<int64_t> done = 0;
  Monitor monitor(settings);
  const Monitor::Running running(monitor);
  const size_t blocks = (count + kBlockCells - 1) / kBlockCells;
  BlockRunner(std::min(settings.count("threads"), blocks)).run(blocks, [&](size_t block) {
    if (monitor.should_stop()) {
      fail(Fault::stopped, monitor.interruption() == Interruption::cancelled ? "cancelled" : "out of time",
           " after ", done.load(), " of ", count, " cells, and part of a grid is no distribution");
    }
    const size_t first = block * kBlockCells;
    const auto part = std::span(logs).subspan(first, std::min(kBlockCells, count - first));
    nans += evaluate_cells(target, edges, first, part);
    const int64_t reached = done += std::ssize(part);
    if (worker_index() == 0 && reached < std::ssize(logs)) monitor.report("grid", reached, std::ssize(logs));
  });
  monitor.report("grid", done, done);
  const double largest = std::ranges::max(logs);
  if (largest == -kInfinity) {
    fail(Fault::model, "the density is zero or NaN at all ", count,
         " cell centres; narrow the bounds to where its mass lies, or use more cells");
  }
  return {weights_from_logs("log densities", logs), largest, nans};
}

class TargetGrid final : public CellDist {
 public:
  TargetGrid(const CellEdges& edges, const Tabulation& table, bool centres)
      : CellDist("grid", edges, table.weights, centres) {
    // The midpoint rule. The heaviest cell has weight 1, so the weights sum to the inverse of its mass.
    const double heaviest = std::ranges::max(masses());
    double log_normaliser = table.log_scale - std::log(heaviest);
    for (const auto& side : edges) {
      log_normaliser += std::log((side.back() - side.front()) / static_cast<double>(side.size() - 1));
    }
    facts_ = {{"log_evidence", log_normaliser}, {"cells", static_cast<double>(masses().size())}};
    if (table.nans > 0) warnings_.push_back(nan_points_warning(table.nans, masses().size()));
    if (heaviest > 0.25 && masses().size() >= 100) {
      warnings_.push_back(
          {WarningCode::tolerance,
           concat("One of the ", masses().size(), " cells holds ", with_decimals(100 * heaviest, 0),
                  "% of the mass, so the grid does not resolve the density. Narrow the bounds, "
                  "or use more cells.")});
    }
  }
};

}  // namespace

const OptionTable& grid_options() {
  static const OptionTable table = [] {
    OptionTable all = array_options();
    all.rows.push_back(choice_option("method", {"grid", "auto"}, "With a target: what selects the grid."));
    all.rows.push_back(
        reals_option("cells", 0, kNoLimit,
                     "With a target: cells a side, one number or one for each parameter. Unset, "
                     "about a million in all, with 10 to 10000 a side."));
    return all;
  }();
  return table;
}

SharedDist grid_from_target(const Target& target, const Options& options) {
  const Settings settings(options, {&grid_options(), &run_options()});
  target.check_complete();
  const std::vector<double> sides = cells_a_side(target.dim(), settings);
  const size_t count = count_cells(sides, settings);
  const CellEdges edges = edges_for(target, sides);
  return std::make_shared<TargetGrid>(edges, tabulate(target, edges, count, settings),
                                      settings.text("placement") == "centres");
}

size_t grid_size(std::span<const int64_t> cells, const Options& options) {
  std::vector<double> sides;
  for (const int64_t side : cells) {
    if (side < 1) require_count(concat("cells[", sides.size(), "]"), side, 1);
    sides.push_back(static_cast<double>(side));
  }
  return count_cells(sides, Settings(options, {&array_options()}));
}

SharedDist grid_from_weights(std::span<const double> lower, std::span<const double> upper,
                             std::span<const int64_t> cells, std::span<const double> weights,
                             const Options& options) {
  const Settings settings(options, {&array_options()});
  check_weights("weights", weights);
  CellEdges edges;
  for (size_t j = 0; j < cells.size(); ++j) {
    edges.push_back(equal_edges(concat("the side between lower[", j, "] and upper[", j, "]"),
                                {lower[j], upper[j]}, cells[j]));
  }
  // Cells are numbered with the first coordinate fastest, and the weights with the last.
  std::vector<double> by_cell(weights.size());
  for (size_t cell = 0; cell < by_cell.size(); ++cell) {
    size_t place = 0;
    for (size_t j = 0, rest = cell; j < cells.size(); rest /= cells[j++])
      place = place * cells[j] + rest % cells[j];
    by_cell[cell] = weights[place];
  }
  return std::make_shared<CellDist>("grid", std::move(edges), by_cell,
                                    settings.text("placement") == "centres");
}

SharedDist make_histogram(std::span<const double> edges, std::span<const double> weights) {
  require_finite("edges[0]", edges[0]);
  for (size_t i = 1; i < edges.size(); ++i) {
    if (!(edges[i] > edges[i - 1] && std::isfinite(edges[i] - edges[i - 1]))) {
      fail(Fault::argument, "edges[", i, "] is ", edges[i], "; it must be above ", edges[i - 1],
           ", the edge before it, by a finite distance");
    }
  }
  check_weights("weights", weights);
  return std::make_shared<CellDist>("histogram", CellEdges{{edges.begin(), edges.end()}}, weights, false);
}

}  // namespace mcs
