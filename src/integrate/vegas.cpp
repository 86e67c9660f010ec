// VEGAS with adaptive stratified sampling (Lepage, arXiv:2009.05112).
//
// The mapped cube is cut into equal cells, and each round gives more points to those that varied most in the
// rounds before. Unlike the original, the map is fixed first, and rounds are weighted by their size and not
// by their own variances, which would bias the result.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "integrate/map_check.hpp"
#include "integrate/map_learning.hpp"
#include "integrate/methods.hpp"
#include "random/basic_variates.hpp"
#include "results/freedom.hpp"

namespace mcs {
namespace {

class Strata {
 public:
  Strata(Run& run, const VegasMap& map, int64_t round_size)
      : run_(run),
        map_(map),
        outputs_(run.problem().outputs()),
        sides_(run.problem().dim(), 1),
        sums_(outputs_),
        variances_(outputs_),
        doubts_(outputs_),
        skews_(outputs_),
        worst_cell_(outputs_),
        largest_(outputs_),
        all_(outputs_) {
    // Axes are cut in turn, while a cell keeps four points on average.
    size_t cells = 1;
    for (size_t j = 0; cells / sides_[j] * (sides_[j] + 1) <= static_cast<size_t>(round_size / 4);
         j = (j + 1) % sides_.size()) {
      cells = cells / sides_[j] * (sides_[j] + 1);
      ++sides_[j];
    }
    spreads_.resize(cells);
    ends_.resize(cells);
  }

  // Returns false if the run has been interrupted. A round that was cut short is not used.
  bool round(int64_t points) {
    allocate(points);
    const uint64_t total = ends_.back();
    const uint64_t step = run_.block_size();
    const StreamFamily streams = run_.new_streams();
    const std::vector<long double> zeros(outputs_);
    const std::vector<Moments> empty(outputs_);
    Tally tally{empty, zeros, zeros, zeros, empty, zeros, zeros, zeros};
    const bool goes_on = run_.run(
        "sampling",
        {(total + step - 1) / step, [&](uint64_t block) { return std::min(step, total - block * step); },
         [&](uint64_t block, Batch& batch, std::span<double> values) {
           place(streams[block], block * step, batch.points);
           map_.apply(batch);
           run_.problem().evaluate(batch, values);
         },
         [&](uint64_t block, std::span<const double> values, std::span<const double> jacobians) {
           take(block * step, values, jacobians, tally);
         },
         used_ == 0 ? (total + step - 1) / step : 1});
    if (tally.cell < ends_.size()) return false;
    const long double weight = static_cast<long double>(total) / ends_.size();
    for (size_t k = 0; k < outputs_; ++k) {
      sums_[k] += weight * tally.sums[k];
      doubts_[k] += std::pow(weight, 4) * tally.doubts[k];
      skews_[k] += std::pow(weight, 3) * tally.skews[k];
      worst_cell_[k] = std::max(worst_cell_[k], weight * weight * tally.worst_cell[k]);
      variances_[k] += weight * weight * (tally.variances[k] + tally.hidden[k]);
    }
    used_ += total;
    return goes_on;
  }

  size_t cells() const { return ends_.size(); }
  const PointTally& all_points() const { return all_; }
  std::vector<Estimate::Entry> entries() const {
    std::vector<Estimate::Entry> result;
    for (size_t k = 0; k < outputs_; ++k) {
      // A few cells may hold most of the variance, as at a step (Welch and Satterthwaite).
      const long double freedom = doubts_[k] > 0 ? variances_[k] * variances_[k] / doubts_[k] : 1;
      const long double error = std::sqrt(variances_[k]);
      const double skew = error > 0 ? static_cast<double>(skews_[k] / std::pow(error, 3)) : 0;
      result.push_back({static_cast<double>(sums_[k] / used_), static_cast<double>(error / used_),
                        std::min(all_.values().mean(k).degrees_of_freedom,
                                 freedom_under_skew(static_cast<double>(freedom), skew * skew))});
    }
    return result;
  }
  std::span<const double> largest_sizes() const { return largest_; }

  // The cell that holds a pole gets so many points that their weights hide its tail from the usual check.
  void check(Estimate& estimate) const {
    constexpr double kLargestShare = 0.03;
    all_.check(estimate);
    if (std::ranges::count(estimate.warnings, WarningCode::heavy_tail, &Warning::code) > 0) return;
    for (size_t k = 0; k < outputs_; ++k) {
      if (worst_cell_[k] <= kLargestShare * variances_[k] || !all_.seems_to_have_a_pole(k)) continue;
      return estimate.warn(
          WarningCode::heavy_tail,
          concat(outputs_ == 1 ? std::string("The integrand") : concat("Output ", k),
                 " seems to have a pole, and one stratum holds much of the variance, so the error "
                 "may be too small. ",
                 kIntegrationAdvice));
    }
  }

 private:
  struct Tally {
    std::vector<Moments> in_cell;
    std::vector<long double> sums;
    std::vector<long double> variances;
    std::vector<long double> doubts;
    std::vector<Moments> previous;
    std::vector<long double> hidden;
    std::vector<long double> skews;
    std::vector<long double> worst_cell;
    size_t cell = 0;
  };

  // Two points for each cell, and the rest in proportion to sd^0.75, which damps the noise in the sds.
  void allocate(int64_t points) {
    std::vector<double> shares;
    for (const double spread : spreads_) shares.push_back(std::pow(spread, 0.375));
    if (std::ranges::max(shares) == 0) std::ranges::fill(shares, 1.0);
    std::partial_sum(shares.begin(), shares.end(), shares.begin());
    const auto spare = static_cast<double>(points - 2 * std::ssize(ends_));
    for (size_t cell = 0; cell < ends_.size(); ++cell)
      ends_[cell] = 2 * (cell + 1) + static_cast<uint64_t>(shares[cell] / shares.back() * spare);
  }

  void place(Stream stream, uint64_t first, std::span<double> u) const {
    fill_uniform(stream, 0, 1, u);
    size_t cell = std::ranges::upper_bound(ends_, first) - ends_.begin();
    for (size_t i = 0; i < u.size() / sides_.size(); ++i) {
      if (first + i == ends_[cell]) ++cell;
      auto digits = static_cast<uint32_t>(cell);
      for (size_t j = 0; j < sides_.size() && sides_[j] > 1; digits /= sides_[j++]) {
        double& x = u[i * sides_.size() + j];
        x = std::min((digits % sides_[j] + x) / sides_[j], 1 - 0x1p-53);
      }
    }
  }

  // The checks for heavy tails see each point with the weight that it has in the sum.
  void take(uint64_t first, std::span<const double> values, std::span<const double> jacobians, Tally& tally) {
    factors_.assign(jacobians.begin(), jacobians.end());
    factors_.resize(values.size() / outputs_, 1.0);
    weighted_.assign(values.begin(), values.end());
    for (size_t i = 0, n = values.size() / outputs_; i < n;) {
      const uint64_t end = ends_[tally.cell];
      const size_t count = std::min<uint64_t>(n - i, end - first - i);
      const auto size = static_cast<double>(end - (tally.cell == 0 ? 0 : ends_[tally.cell - 1]));
      for (double& x : std::span(weighted_).subspan(i * outputs_, count * outputs_)) x /= size;
      for (double& x : std::span(factors_).subspan(i, count)) x /= size;
      for (size_t at = i * outputs_; at < (i + count) * outputs_; ++at) {
        Moments& m = tally.in_cell[at % outputs_];
        const long double gap = values[at] - m.mean;
        const long double step = gap / ++m.count;
        m.mean += step;
        m.cubes += step * (gap * step * (m.count - 1) * (m.count - 2) - 3 * m.squares);
        largest_[at % outputs_] = std::max(largest_[at % outputs_], std::abs(values[at]));
        m.squares += gap * (values[at] - m.mean);
      }
      i += count;
      if (first + i == end) close_cell(tally);
    }
    all_.add(weighted_, factors_);
  }

  void close_cell(Tally& tally) {
    for (size_t k = 0; k < outputs_; ++k) {
      const Moments m = std::exchange(tally.in_cell[k], {});
      const long double variance = m.squares / (m.count - 1);
      tally.sums[k] += m.mean;
      tally.variances[k] += variance / m.count;
      tally.skews[k] += m.cubes / (m.count * m.count * m.count);
      tally.worst_cell[k] = std::max(tally.worst_cell[k], variance / m.count);
      tally.doubts[k] += variance * variance / (m.count * m.count * (m.count - 1));
      // A step between neighbours may cut off a sliver of either that no point has met. One such is allowed
      // for, which is nothing beside the variance of a smooth integrand.
      const Moments before = std::exchange(tally.previous[k], m);
      const long double sliver = (m.mean - before.mean) / std::max(m.count, before.count);
      if (tally.cell % sides_[0] != 0) tally.hidden[k] = std::max(tally.hidden[k], sliver * sliver);
      // Outputs count alike, whatever their units.
      const long double unit = all_.values().moments(k).squares > 0
                                   ? all_.values().moments(k).squares / all_.values().moments(k).count
                                   : variance;
      if (variance > 0) spreads_[tally.cell] += static_cast<double>(std::min(variance / unit, 1e6L));
    }
    ++tally.cell;
  }

  Run& run_;
  const VegasMap& map_;
  size_t outputs_;
  std::vector<uint32_t> sides_;
  std::vector<double> spreads_;  // each cell's variances so far, summed
  std::vector<uint64_t> ends_;   // of each cell's points in this round
  std::vector<long double> sums_;
  std::vector<long double> variances_;
  std::vector<long double> doubts_;      // half the variance of those variances
  std::vector<long double> skews_;       // the third central moments of the sums
  std::vector<long double> worst_cell_;  // the largest single term of each variance
  std::vector<double> largest_;          // sizes of values
  uint64_t used_ = 0;
  PointTally all_;
  std::vector<double> weighted_;
  std::vector<double> factors_;
};

}  // namespace

Estimate integrate_vegas(Run& run) {
  constexpr int64_t kLargestRound = 1 << 18;
  run.budget().require_at_least(1000, "VEGAS");
  const LearntMap learnt = learn_map(run);
  if (learnt.interrupted) return *learnt.interrupted;
  MapCheck map_check(run, &learnt.map);
  const int64_t rounds =
      std::max<int64_t>(run.budget().has_tolerance() ? 32 : 5, run.remaining() / kLargestRound + 1);
  const int64_t round_size = std::max(run.remaining() / rounds, std::min<int64_t>(run.remaining(), 400));
  Strata strata(run, learnt.map, round_size);
  const auto is_done = [&] {
    return !strata.all_points().rests_on_few_points() && run.budget().is_met(strata.entries());
  };
  while (strata.round(round_size) && run.remaining() >= round_size && !is_done()) {
  }
  Estimate result{concat("By VEGAS with ", strata.cells(), " strata"), strata.entries()};
  result.facts = {{"mapped", !learnt.map.is_identity()}};
  strata.check(result);
  map_check.look(strata.largest_sizes(), result);
  return result;
}

}  // namespace mcs
