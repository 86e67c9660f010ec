#include "integrate/importance_coverage.hpp"

#include <algorithm>
#include <cmath>

#include "dist/target_batch.hpp"

namespace mcs {

void check_proposal(const Target& target, const Dist& proposal) {
  if (proposal.dim() != target.dim())
    fail(Fault::argument, "the proposal has ", proposal.dim(), " dimensions; the target has ", target.dim());
  if (!proposal.traits().has_density)
    fail(Fault::unsupported, "the proposal (", proposal.traits().name, ") has no density to weigh by");
}

CoverageCheck::CoverageCheck(const ImportanceRun& run, const Dist& proposal) : highest_(proposal.dim()) {
  const Target& target = run.target();
  if (proposal.traits().discrete || !target.blocks().empty()) return;
  for (size_t j = 0; j < target.dim(); ++j) {
    const auto [lower, upper] = proposal.support(j);
    if (lower > target.lower(j)) edges_.push_back({j, lower});
    if (upper < target.upper(j)) edges_.push_back({j, upper});
  }
  edges_.resize(std::min(edges_.size(), static_cast<size_t>(run.remaining() / 10)));
}

void CoverageCheck::see(const WeightedBlock& block) {
  for (size_t i = 0; !edges_.empty() && i < block.log_densities.size(); ++i) {
    if (block.log_densities[i] <= height_) continue;
    height_ = block.log_densities[i];
    std::copy_n(&block.points[i * highest_.size()], highest_.size(), highest_.begin());
  }
}

std::optional<Warning> CoverageCheck::probe(ImportanceRun& run) const {
  // Beyond such a fall, a normal has a share of its mass that is small beside the error of the run.
  const double negligible = height_ - std::log(1e3 + static_cast<double>(run.spent())) / 2 - 3;
  for (const auto& [j, at] : edges_) {
    if (height_ == -kInfinity || run.interrupted()) break;
    std::vector<double> x = highest_;
    x[j] = at + 1e-3 * (at - x[j]) + std::copysign(1e-12 * at, at - x[j]);
    double log_density = 0;
    log_densities_within(run.target(), x, {&log_density, 1});
    run.spend("sampling", 1);
    if (log_density > negligible) {
      return Warning{WarningCode::few_points,
                     concat("The proposal has no points beyond ", at, " in ", run.target().describe(j),
                            ", where the target has mass, so the result is that of a truncated target. Use a "
                            "proposal that covers it, or set the target's bounds; for an integrand that is 0 "
                            "there, use the estimator \"unbiased\".")};
    }
  }
  return std::nullopt;
}

}  // namespace mcs
