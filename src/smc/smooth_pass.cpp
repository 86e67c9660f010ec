// Given a path's state x at t + 1, its particle at t has the law w[i] p(x | particle i), which costs O(N) to
// normalise. The state's own parent is already a draw from that law, so a few Metropolis moves from there,
// proposed by w, keep it exact at a cost of O(1) (Dau and Chopin, arXiv:2207.00976).
#include "smc/smooth_pass.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/checks.hpp"
#include "random/alias_table.hpp"
#include "random/basic_variates.hpp"
#include "smc/moments.hpp"

namespace mcs {
namespace {

constexpr size_t kPathBlock = 1024;

// The filter after one step.
struct Generation {
  std::vector<double> x;
  std::vector<double> weights;
  std::vector<int64_t> parents;  // empty if each particle follows the one of its own number
};

// A block of paths at one time: which particle each is at, and a copy of that particle.
struct Paths {
  std::span<size_t> indices;
  std::span<double> x;
};

void gather(const Generation& from, std::span<const size_t> indices, std::span<double> out) {
  const size_t width = out.size() / indices.size();
  for (size_t i = 0; i < indices.size(); ++i) {
    for (size_t j = 0; j < width; ++j) out[i * width + j] = from.x[indices[i] * width + j];
  }
}

// Takes paths that are at `later` to `earlier`.
struct BackwardStep {
  const StateSpace& model;
  StateSpace::Time time;  // of `later`
  const Generation& earlier;
  const Generation& later;
  const AliasTable& by_weight;  // of `earlier`
  size_t moves;

  SmoothingPass::Counts operator()(Stream& stream, const Paths& paths) const {
    const size_t n = paths.indices.size();
    SmoothingPass::Counts counts;
    std::vector<double> previous(paths.x.size());
    const auto weigh = [&](std::span<const size_t> indices, std::span<double> logs) {
      gather(earlier, indices, previous);
      model.transition_density(time, n, previous.data(), paths.x.data(), logs.data());
      counts.evaluations += std::ssize(logs);
      for (double& value : logs) {
        if (std::isless(value, kInfinity)) continue;
        value = -kInfinity;
        ++counts.nans;
      }
    };
    if (!later.parents.empty()) {
      for (size_t& index : paths.indices) index = static_cast<size_t>(later.parents[index]);
    }
    std::vector<double> present(n);
    weigh(paths.indices, present);
    counts.orphans = std::ranges::count(present, -kInfinity) - counts.nans;

    std::vector<size_t> candidates(n);
    std::vector<double> proposed(n);
    std::vector<double> slack(n);  // minus the logarithm of a uniform number
    for (size_t move = 0; move < moves; ++move) {
      for (size_t& candidate : candidates) candidate = by_weight(stream.next());
      weigh(candidates, proposed);
      fill_exponential(stream, 1, slack);
      for (size_t i = 0; i < n; ++i) {
        const bool accepted = proposed[i] + slack[i] > present[i] && candidates[i] != paths.indices[i];
        present[i] = accepted ? proposed[i] : present[i];
        paths.indices[i] = accepted ? candidates[i] : paths.indices[i];
        counts.accepted += accepted ? 1 : 0;
      }
      counts.proposed += std::ssize(candidates);
    }
    gather(earlier, paths.indices, paths.x);
    return counts;
  }
};

// From the paths' states x[path][width] at time t.
void record(SmoothingPass& pass, size_t t, size_t width, std::span<const double> x) {
  const size_t paths = x.size() / width;
  const size_t path_size = pass.means.size();
  for (size_t j = 0; j < width; ++j) {
    // About the first value, so that a constant comes out exactly.
    double sum = 0;
    for (size_t i = 0; i < paths; ++i) sum += x[i * width + j] - x[j];
    const double mean = x[j] + sum / static_cast<double>(paths);
    require_finite_mean(static_cast<int64_t>(t), j, mean);
    double squares = 0;
    for (size_t i = 0; i < paths; ++i) squares += (x[i * width + j] - mean) * (x[i * width + j] - mean);
    pass.means[t * width + j] = mean;
    pass.variances[t * width + j] = squares / static_cast<double>(paths);
  }
  for (size_t i = 0; i < pass.paths.size() / path_size; ++i)
    std::copy_n(&x[i * width], width, &pass.paths[i * path_size + t * width]);
}

}  // namespace

SmoothingPass::Counts& SmoothingPass::Counts::operator+=(const Counts& other) {
  evaluations += other.evaluations;
  proposed += other.proposed;
  accepted += other.accepted;
  nans += other.nans;
  orphans += other.orphans;
  return *this;
}

SmoothingPass smoothing_pass(const StateSpace& model, std::span<const double> parameters,
                             std::span<const double> y, const SmoothingPlan& plan, size_t kept,
                             BlockRunner& runner, Stream stream, const std::function<void()>& after_step) {
  const size_t length = y.size() / model.observation_dim;
  const size_t width = model.state_dim;
  const auto seen = [&](size_t t) { return y.subspan(t * model.observation_dim, model.observation_dim); };
  SmoothingPass pass;
  pass.means.resize(checked_product("length * state_dim", length, width));
  pass.variances.resize(pass.means.size());
  pass.paths.resize(checked_product("paths * length * state_dim", kept, pass.means.size()));

  Filter filter(model, parameters, plan.filter, stream);
  const Population& population = filter.population();
  const auto copy = [](auto values) { return std::vector(values.begin(), values.end()); };
  std::vector<Generation> history;
  for (size_t t = 0; t < length; ++t) {
    filter.step(runner, seen(t));
    history.push_back(
        {copy(population.particles()), copy(population.weights().scaled()), copy(population.ancestors())});
    pass.counts.evaluations += is_missing(seen(t)) ? 0 : static_cast<int64_t>(population.size());
    after_step();
  }
  pass.warnings = filter.warnings();

  std::vector<size_t> indices(std::max(population.size(), kept));
  std::vector<double> x(checked_product("paths * state_dim", indices.size(), width));
  const AliasTable last(history.back().weights);
  for (size_t& index : indices) index = last(stream.next());
  gather(history.back(), indices, x);
  record(pass, length - 1, width, x);
  after_step();

  std::vector<SmoothingPass::Counts> counts((indices.size() + kPathBlock - 1) / kPathBlock);
  for (size_t t = length - 1; t > 0; --t) {
    const AliasTable by_weight(history[t - 1].weights);
    const StateSpace::Time time{parameters.data(), static_cast<int64_t>(t), seen(t).data()};
    const BackwardStep step{model, time, history[t - 1], history[t], by_weight, plan.moves};
    const StreamFamily streams(stream);
    runner.run(counts.size(), [&](size_t block) {
      const size_t first = block * kPathBlock;
      const size_t n = std::min(kPathBlock, indices.size() - first);
      Stream own = streams[block];
      counts[block] += step(own, {{&indices[first], n}, {&x[first * width], n * width}});
    });
    record(pass, t - 1, width, x);
    after_step();
  }
  for (const SmoothingPass::Counts& of_block : counts) pass.counts += of_block;
  return pass;
}

}  // namespace mcs
