#include "integrate/replicates.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <memory>
#include <utility>

#include "random/sobol.hpp"
#include "results/freedom.hpp"

namespace mcs {
namespace {

// At a pole or in a long tail, most of a replicate's error is in its one most extreme point. A few replicates
// seldom show how skewed that is, but the share of their variance that the largest values explain does. An
// exponential tail has a squared skewness of 4.
double squared_skewness_from_tail(const std::vector<double>& largest, const Moments& means, double length) {
  const auto replicates = static_cast<size_t>(means.count);
  if (largest.size() <= replicates || !(means.squares > 0)) return 0;
  const double threshold = largest[largest.size() - replicates - 1];
  long double squares = 0;
  for (const double size : std::span(largest).last(replicates))
    squares += std::pow((size - threshold) / static_cast<long double>(length), 2);
  const double share = std::min(1.0, static_cast<double>(squares / means.squares));
  return 4 * std::pow(share, 3) / static_cast<double>(replicates);
}

}  // namespace

PointSet sobol_replicates(Run& run, size_t replicates, uint64_t points) {
  const Sobol plain(run.problem().dim(), 64 - std::countl_zero(points));
  const StreamFamily streams = run.new_streams();
  auto scrambles = std::make_shared<std::vector<Sobol>>();
  for (size_t r = 0; r < replicates; ++r) scrambles->push_back(plain.scrambled(streams[r]));
  return [scrambles](size_t replicate, uint64_t first, std::span<double> u) {
    (*scrambles)[replicate].points(first, u);
  };
}

Replicates::Replicates(Run& run, size_t count, PointSet points, const VegasMap* map)
    : run_(run),
      count_(count),
      points_(std::move(points)),
      map_(map),
      parts_(count * run.problem().outputs()),
      all_(run.problem().outputs()) {}

bool Replicates::extend(const char* stage, uint64_t points, const Observer& observer) {
  const uint64_t start = length_;
  const uint64_t step = run_.block_size();
  const auto first_of = [&](uint64_t block) { return start + block / count_ * step; };
  const size_t outputs = all_points().outputs();
  return run_.run(
      stage, {(points - start + step - 1) / step * count_,
              [&](uint64_t block) { return std::min(step, points - first_of(block)); },
              [&](uint64_t block, Batch& batch, std::span<double> values) {
                points_(block % count_, first_of(block), batch.points);
                if (map_ != nullptr) map_->apply(batch);
                run_.problem().evaluate(batch, values);
              },
              [&](uint64_t block, std::span<const double> values, std::span<const double> jacobians) {
                all_.add(values, jacobians, std::span(parts_).subspan(block % count_ * outputs, outputs));
                length_ = first_of(block) + values.size() / outputs;
                if (observer) observer(block % count_, first_of(block), values);
              },
              count_});
}

std::vector<Estimate::Entry> Replicates::entries() const {
  std::vector<Estimate::Entry> entries;
  for (size_t k = 0; k < all_points().outputs(); ++k) {
    Moments means;
    for (size_t r = 0; r < count_; ++r) means.merge({1, parts_[r * all_points().outputs() + k].mean});
    const auto value = static_cast<double>(means.mean);
    const double sd = all_points().moments(k).sd();
    double error = means.sd() / std::sqrt(static_cast<double>(count_));
    // Across a step, every replicate may by chance count the same number of points, though not the exact
    // share.
    const double rounding = 0x1p-52 * (sd + std::abs(value));
    if (error <= rounding) error = 2 * sd / static_cast<double>(all_points().count());
    const double skew = std::max(
        means.squared_skewness_of_mean(),
        squared_skewness_from_tail(all_points().largest_sizes(k), means, static_cast<double>(length_)));
    entries.push_back({value, sd > 0 ? std::max(error, rounding) : 0,
                       freedom_under_skew(static_cast<double>(count_ - 1), skew)});
  }
  return entries;
}

bool Replicates::meets_tolerance() const {
  return run_.budget().has_tolerance() && !all_.rests_on_few_points() && run_.budget().is_met(entries());
}

Estimate Replicates::estimate(std::string title) const {
  Estimate result{std::move(title), entries()};
  result.facts = {{"mapped", map_ != nullptr}};
  all_.check(result);
  return result;
}

}  // namespace mcs
