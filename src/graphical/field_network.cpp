#include "graphical/field_network.hpp"

#include <cmath>
#include <numeric>

#include "graphical/network_names.hpp"

namespace mcs {
namespace {

constexpr size_t kChains = 4;
constexpr double kWarmup = 1000;
constexpr double kDraws = 1000;

LogGraph log_graph(FactorGraph source) {
  LogGraph graph(source.states);
  graph.log_scale = source.log_scale;
  for (Factor& factor : source.factors) {
    for (double& value : factor.values) value = std::log(value);
    graph.add({std::move(factor.scope), graph.tables.share(std::move(factor.values))});
  }
  return graph;
}

// Each is the candidate that differs most from the nearest of those before it, so that any mode that the
// importance sampler saw is likely to get a chain.
std::vector<std::vector<State>> far_apart(std::span<const State> candidates, size_t variables) {
  std::vector<std::vector<State>> starts;
  std::vector<size_t> distances(candidates.size() / variables, variables);
  while (starts.size() < kChains) {
    const auto row =
        candidates.subspan((std::ranges::max_element(distances) - distances.begin()) * variables, variables);
    starts.emplace_back(row.begin(), row.end());
    for (size_t i = 0; i < distances.size(); ++i) {
      size_t distance = 0;
      for (size_t v = 0; v < variables; ++v) distance += row[v] != candidates[i * variables + v] ? 1 : 0;
      distances[i] = std::min(distances[i], distance);
    }
  }
  return starts;
}

}  // namespace

ChainResults network_gibbs(const Network& network, const Reduction& reduction,
                           std::span<const State> candidates, std::optional<size_t> draws,
                           const Settings& settings, Stream stream, Monitor& monitor) {
  const LogGraph graph = log_graph(reduction.graph(true));
  const Blocks blocks(graph, {}, settings.count("max_block_size"), false);
  const Sweeper sweeper(graph, blocks);
  const double most = settings.has("max_evaluations")
                          ? static_cast<double>(settings.integer("max_evaluations"))
                          : std::max(2 * kUsualSweepWork / sweeper.cost(), 1e4);
  const double each = std::floor(most / kChains);
  const double warmup = std::min(kWarmup, std::floor(each / 4));
  const ChainPlan plan{.method = "gibbs",
                       .advice = R"(Use the method "auto", or raise "max_block_size" or "max_evaluations".)",
                       .warmup = std::llround(warmup),
                       .draws = draws ? (*draws + kChains - 1) / kChains
                                      : static_cast<size_t>(std::min(kDraws, each - warmup)),
                       .tolerance = draws ? std::nullopt : std::optional(settings.real("abs_tolerance")),
                       .most_sweeps = most,
                       .keeps_states = draws.has_value(),
                       .threads = settings.count("threads")};
  const Outlook outlook{variable_names(network), network.states, reduction.domains, state_labels(network)};
  return run_chains(graph, blocks, sweeper, outlook, plan, far_apart(candidates, network.variables.size()),
                    std::move(stream), monitor);
}

}  // namespace mcs
