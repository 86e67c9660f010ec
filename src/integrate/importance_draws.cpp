// Multinomial resampling of a stream of weighted points, in the memory of the draws alone.
//
// Copies of a point end up side by side. The autocorrelation then measures the sum of copies^2 (f - mean)^2,
// whose expectation is the variance of the resampling plus that of the importance sampling.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/log_sums.hpp"
#include "dist/resample.hpp"
#include "dist/weights.hpp"
#include "integrate/importance.hpp"
#include "integrate/importance_coverage.hpp"
#include "integrate/importance_proposal.hpp"
#include "integrate/importance_sums.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

// Each slot holds an independent choice, by weight, among all the points so far.
class Reservoir {
 public:
  Reservoir(size_t slots, size_t dim, Stream stream)
      : dim_(dim),
        stream_(std::move(stream)),
        points_(checked_product("draws * dim", slots, dim)),
        log_densities_(slots),
        origins_(slots) {}

  void add(const WeightedBlock& block) {
    const auto append = [](std::vector<double>& to, const std::vector<double>& from) {
      to.insert(to.end(), from.begin(), from.end());
    };
    append(waiting_.points, block.points);
    append(waiting_.log_densities, block.log_densities);
    append(waiting_.log_weights, block.log_weights);
    if (waiting_.log_weights.size() >= origins_.size()) flush();
  }

  // The draws and their log densities, in the order of sampling; none if no point had weight.
  std::pair<std::vector<double>, std::vector<double>> take() {
    flush();
    std::vector<size_t> order(log_total_ > -kInfinity ? origins_.size() : 0);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](size_t slot) { return origins_[slot]; });
    std::pair<std::vector<double>, std::vector<double>> result;
    for (const size_t slot : order) {
      for (size_t j = 0; j < dim_; ++j) result.first.push_back(points_[slot * dim_ + j]);
      result.second.push_back(log_densities_[slot]);
    }
    return result;
  }

 private:
  void flush() {
    const WeightedBlock block = std::exchange(waiting_, {});
    const int64_t first = std::exchange(seen_, seen_ + std::ssize(block.log_weights));
    const double top = block.log_weights.empty() ? -kInfinity : std::ranges::max(block.log_weights);
    if (top == -kInfinity) return;
    const std::vector<double> weights = weights_from_logs("log weights", block.log_weights);
    const double log_sum = top + std::log(std::accumulate(weights.begin(), weights.end(), 0.0));
    log_total_ = log_add(log_total_, log_sum);
    const double share = std::exp(log_sum - log_total_);
    std::vector<size_t> replaced;
    for (size_t slot = 0; slot < origins_.size(); ++slot) {
      if (draw_uniform(stream_) < share) replaced.push_back(slot);
    }
    // The choices come sorted, which is harmless: later replacements treat all slots alike.
    std::vector<int64_t> chosen(replaced.size());
    resample(stream_, Resampling::multinomial, weights, chosen);
    for (size_t k = 0; k < replaced.size(); ++k) {
      const auto i = static_cast<size_t>(chosen[k]);
      std::copy_n(&block.points[i * dim_], dim_, &points_[replaced[k] * dim_]);
      log_densities_[replaced[k]] = block.log_densities[i];
      origins_[replaced[k]] = first + chosen[k];
    }
  }

  size_t dim_;
  Stream stream_;
  std::vector<double> points_;
  std::vector<double> log_densities_;
  std::vector<int64_t> origins_;
  WeightedBlock waiting_;
  int64_t seen_ = 0;
  double log_total_ = -kInfinity;
};

Columns derived_at(const Target& target, std::span<const double> points, Stream stream) {
  const size_t count = target.derived_names.size();
  const size_t length = points.size() / target.dim();
  Columns columns{target.derived_names,
                  std::vector<double>(checked_product("draws * derived quantities", length, count))};
  for (size_t i = 0; target.derived && i < length; ++i)
    target.derived(stream, &points[i * target.dim()], std::span(columns.values).subspan(i * count, count));
  return columns;
}

}  // namespace

const OptionTable& importance_draws_options() {
  static const OptionTable table{"importance.resampled",
                                 {int_option("draws", 4000, 1, 1e12, "The number of resampled draws.")}};
  return table;
}

Draws importance_draws(const Target& target, SharedDist proposal, Stream& stream, const Options& options) {
  // With this many effective points a draw, the weights add about 5% to the draws' variance.
  constexpr double kAmple = 20;
  target.check_complete();
  const Settings settings(options, {&importance_draws_options(), &proposal_options(), &budget_options(),
                                    &cluster_options(), &run_options()});
  if (proposal) check_proposal(target, *proposal);
  ImportanceRun run(target, settings, stream);
  run.refuse_tolerance();
  const Integrand none{0, {}};
  if (!proposal) {
    run.budget().require_at_least(3 * least_fitting_evaluations(target), "fitting a proposal");
    proposal = fit_proposal(run, none, {run.remaining() / 3, settings.count("components"), 0});
  }
  const size_t length = settings.count("draws");
  Reservoir reservoir(length, target.dim(), run.new_stream());
  WeightedSums sums(0, {});
  CoverageCheck coverage(run, *proposal);
  Estimate weights;
  const int64_t total = run.remaining() - coverage.evaluations();
  for (int64_t done = 0; done < total;) {
    const int64_t count = std::min(total - done, std::max<int64_t>(2048, done / 1024 * 256));
    run.sample("sampling", *proposal, none, count, [&](const WeightedBlock& block) {
      sums.add(block.log_weights, {});
      coverage.see(block);
      reservoir.add(block);
    });
    done += count;
    weights = sums.log_ratio();
    const bool ample =
        weights.warnings.empty() && weights.fact("ess") >= kAmple * static_cast<double>(length);
    if (ample || run.interrupted()) break;
  }
  auto [points, log_densities] = reservoir.take();
  if (points.empty() && !run.interrupted()) {
    fail(Fault::model, "the target's density was zero or NaN at all ", total,
         " points; the proposal must cover the target");
  }

  if (const auto warning = coverage.probe(run)) weights.warn(warning->code, warning->text);
  for (const Warning& warning : proposal->warnings()) weights.warn(warning.code, warning.text);
  for (const Warning& warning : run.finish()) weights.warn(warning.code, warning.text);
  weights.evaluations = run.spent();
  run.budget().conclude(weights, run.interruption());
  const size_t kept = log_densities.size();
  RunRecord record;
  record.method = "importance";
  record.details = "resampled";
  record.advice =
      "These draws repeat the points of large weight: raise \"max_evaluations\", or use a closer proposal.";
  record.traces = {{"log_density", std::move(log_densities)}};
  record.facts = {{"evaluations", Fact::Combine::sum, {static_cast<double>(run.spent())}},
                  {"ess", Fact::Combine::sum, {weights.fact("ess")}},
                  {"pareto_k", Fact::Combine::largest, {weights.fact("pareto_k")}}};
  record.warnings = std::move(weights.warnings);
  Columns derived = derived_at(target, points, run.new_stream());
  return {1, kept, {target.names, std::move(points)}, std::move(derived), std::move(record)};
}

}  // namespace mcs
