#include "integrate/map_check.hpp"

#include <algorithm>
#include <cmath>

#include "integrate/replicates.hpp"

namespace mcs {
namespace {

// Where the Jacobian is larger, the check's points are denser than the map's.
constexpr double kStarved = 30;
constexpr size_t kParts = 256;

}  // namespace

// The part of the integrand at x that the map would make into more than the largest value of the run. `size`
// is the integrand in units of that value.
double MapCheck::missed_share(std::span<const double> x, double size) const {
  double bound = size;
  for (size_t j = 0; j < x.size(); ++j) bound *= bounds_[j * kParts + static_cast<size_t>(x[j] * kParts)];
  if (!(bound > 1 && size * map_->jacobian_at(x, 0) > 1)) return 0;
  const double jacobian = map_->jacobian_at(x, 12);
  return jacobian > kStarved ? std::max(0.0, 1 - 1 / (size * jacobian)) : 0;
}

MapCheck::MapCheck(Run& run, const VegasMap* map) : run_(run), map_(map) {
  if (map == nullptr) return;
  bounds_ = map->jacobian_bounds(kParts);
  double largest = 1;
  for (size_t first = 0; first < bounds_.size(); first += kParts)
    largest *= std::ranges::max(std::span(bounds_).subspan(first, kParts));
  if (largest < kStarved) return;
  held_ = std::min<int64_t>(run.remaining() / 8, 1 << 16);
  run.hold_back(held_);
}

void MapCheck::look(std::span<const double> largest, Estimate& estimate) {
  run_.hold_back(0);
  if (held_ == 0 || run_.interrupted()) return;
  const auto count = static_cast<uint64_t>(std::min(held_, std::max<int64_t>(run_.spent() / 6, 1024)));
  const size_t dim = run_.problem().dim();
  const uint64_t step = run_.block_size();
  const PointSet points = sobol_replicates(run_, 1, count);
  std::vector<double> missed(largest.size());
  run_.run("checking",
           {(count + step - 1) / step, [&](uint64_t block) { return std::min(step, count - block * step); },
            [&](uint64_t block, Batch& batch, std::span<double> values) {
              points(0, block * step, batch.points);
              const std::vector<double> x = batch.points;
              run_.problem().evaluate(batch, values);
              for (size_t at = 0; at < values.size(); ++at) {
                const size_t k = at % missed.size();
                values[at] *= missed_share(std::span(x).subspan(at / missed.size() * dim, dim),
                                           std::abs(values[at]) / largest[k]);
              }
            },
            [&](uint64_t /*block*/, std::span<const double> values, std::span<const double> /*jacobians*/) {
              for (size_t at = 0; at < values.size(); ++at)
                missed[at % missed.size()] += values[at] / static_cast<double>(count);
            }});
  for (size_t k = 0; k < missed.size(); ++k) {
    if (std::abs(missed[k]) <= estimate.entries[k].half_width(0.95)) continue;
    estimate.warn(
        WarningCode::few_points,
        concat(missed.size() == 1 ? std::string("The value") : concat("Value ", k), " lacks at least about ",
               with_digits(missed[k], 2),
               " from a region that the learnt map gives almost no points, such as a second peak. Split "
               "the box between the peaks, or use the method \"sobol\" with more evaluations."));
    return;
  }
}

}  // namespace mcs
