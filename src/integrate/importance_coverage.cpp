#include "integrate/importance_coverage.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "dist/target_batch.hpp"

namespace mcs {

void check_proposal(const Target& target, const Dist& proposal) {
  if (proposal.dim() != target.dim())
    fail(Fault::argument, "the proposal has ", proposal.dim(), " dimensions; the target has ", target.dim());
  if (!proposal.traits().has_density)
    fail(Fault::unsupported, "the proposal (", proposal.traits().name, ") has no density to weigh by");
}

CoverageCheck::CoverageCheck(const ImportanceRun& run, const Dist& proposal)
    : least_(proposal.dim(), kInfinity), most_(proposal.dim(), -kInfinity), highest_(proposal.dim()) {
  const Target& target = run.target();
  if (proposal.traits().discrete || !target.blocks().empty()) return;
  for (size_t j = 0; j < target.dim(); ++j) {
    const auto [lower, upper] = proposal.support(j);
    if (lower > target.lower(j)) edges_.push_back({j, lower});
    if (upper < target.upper(j)) edges_.push_back({j, upper});
    if (std::isinf(lower) && std::isinf(target.lower(j))) tails_.push_back({j, false});
    if (std::isinf(upper) && std::isinf(target.upper(j))) tails_.push_back({j, true});
  }
  edges_.resize(std::min(edges_.size(), static_cast<size_t>(run.remaining() / 10)));
  tails_.resize(std::min(tails_.size(), static_cast<size_t>(run.remaining() / 50)));
}

void CoverageCheck::see(const WeightedBlock& block) {
  const size_t dim = highest_.size();
  samples_ += static_cast<double>(block.log_densities.size());
  for (size_t i = 0; evaluations() > 0 && i < block.log_densities.size(); ++i) {
    const double* x = &block.points[i * dim];
    for (size_t j = 0; j < dim; ++j) {
      least_[j] = std::min(least_[j], x[j]);
      most_[j] = std::max(most_[j], x[j]);
    }
    if (block.log_densities[i] <= height_) continue;
    height_ = block.log_densities[i];
    std::copy_n(x, dim, highest_.begin());
  }
}

// The log density, less that of the highest point, where one coordinate of that point is changed.
double CoverageCheck::height_at(ImportanceRun& run, size_t coordinate, double value) const {
  std::vector<double> x = highest_;
  x[coordinate] = value;
  double log_density = 0;
  log_densities_within(run.target(), x, {&log_density, 1});
  run.spend("sampling", 1);
  return log_density - height_;
}

std::optional<Warning> CoverageCheck::probe_edge(ImportanceRun& run, Edge edge) const {
  const auto [j, at] = edge;
  // Beyond such a fall, a normal has a share of its mass that is small beside the error of the run.
  const double negligible = -std::log(1e3 + samples_) / 2 - 3;
  const double reach = at - highest_[j];
  if (!(height_at(run, j, at + 1e-3 * reach + std::copysign(1e-12 * at, reach)) > negligible))
    return std::nullopt;
  return Warning{WarningCode::few_points,
                 concat("The proposal has no points beyond ", at, " in ", run.target().describe(j),
                        ", where the target has mass, so the result is that of a truncated target. Use a "
                        "proposal that covers it, or set the target's bounds; for an integrand that is 0 "
                        "there, use the estimator \"unbiased\".")};
}

// A power law through the last sample's distance and twice that gives the mass beyond. The whole is taken to
// be that of a normal as wide as the samples, whose range is some 7 sds.
std::optional<Warning> CoverageCheck::probe_tail(ImportanceRun& run, Tail tail) const {
  const size_t j = tail.coordinate;
  const double last = tail.upper ? most_[j] : least_[j];
  const double reach = last - highest_[j];
  const double near = height_at(run, j, last);
  const double exponent = (near - height_at(run, j, last + reach)) / std::numbers::ln2;
  const double beyond = std::exp(near) * std::abs(reach) / (std::max(exponent, 1.2) - 1);
  const double share = beyond / (beyond + std::sqrt(2 * std::numbers::pi) * (most_[j] - least_[j]) / 7);
  if (!(share * std::sqrt(samples_) > 0.3 && share * samples_ > 10)) return std::nullopt;
  return Warning{WarningCode::heavy_tail,
                 concat("The target seems to have about ", with_digits(100 * share, 2),
                        "% of its mass beyond ", with_digits(last, 3), " in ", run.target().describe(j),
                        ", where no sample went. Use a proposal with heavier tails, such as Student's t.")};
}

std::optional<Warning> CoverageCheck::probe(ImportanceRun& run) const {
  std::optional<Warning> found;
  const auto goes_on = [&] { return !found && height_ > -kInfinity && !run.interrupted(); };
  for (size_t i = 0; i < edges_.size() && goes_on(); ++i) found = probe_edge(run, edges_[i]);
  for (size_t i = 0; i < tails_.size() && goes_on(); ++i) found = probe_tail(run, tails_[i]);
  return found;
}

}  // namespace mcs
