#include "graphical/field_schedule.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/checks.hpp"
#include "base/log_sums.hpp"
#include "dist/resample.hpp"
#include "dist/weights.hpp"

namespace mcs {
namespace {

constexpr size_t kMostKnots = 10000;
constexpr double kMostForcedKnots = 64;

}  // namespace

std::vector<double> schedule_of(std::span<const double> knots, size_t steps) {
  std::vector<double> exponents(steps + 1, 1.0);
  for (size_t t = 0; t < steps; ++t) {
    const double place = static_cast<double>(t * (knots.size() - 1)) / static_cast<double>(steps);
    const auto k = static_cast<size_t>(place);
    exponents[t] =
        std::min(std::lerp(knots[k], knots[k + 1], place - std::floor(place)), std::nextafter(1.0, 0.0));
  }
  return exponents;
}

Knots find_knots(const Sweeper& sweeper, size_t count, Stream stream,
                 const std::function<bool(double)>& may_go_on) {
  std::vector particles(count, std::vector<State>(sweeper.variables()));
  for (auto& x : particles) sweeper.draw_flat(x, stream);
  std::vector<double> scratch(sweeper.scratch_size());
  std::vector<Score> scores(count);
  std::vector<double> gains(count);
  std::vector<int64_t> sources(count);
  Sweeper::Tables tables;
  std::vector<double> found{0};
  double sweeps = 0;
  // The pilot cannot feel entries that it has not met, so no step changes the odds within a table much.
  const double longest = 1 / std::clamp(sweeper.widest_range(), 1.0, kMostForcedKnots);
  while (found.size() < kMostKnots && may_go_on(sweeps)) {
    std::ranges::transform(particles, scores.begin(), [&](const auto& x) { return sweeper.score(x); });
    const Heat from = sweeper.heat(found.back());
    const auto bears = [&](double exponent) {
      const Heat to = sweeper.heat(exponent);
      std::ranges::transform(scores, gains.begin(),
                             [&](Score s) { return to.log_weight(s) - from.log_weight(s); });
      return effective_share(gains) >= kKnotEss;
    };
    // Particles that all violate something must not leap to the end, where none would have weight.
    if (1 - from.exponent <= longest && bears(1)) break;
    double step = std::min(longest, (1 - from.exponent) / 2);
    for (int shrinks = 0; !bears(from.exponent + step) && shrinks < 2000; ++shrinks) step *= 0.85;
    if (from.exponent + step >= 1) break;
    found.push_back(from.exponent + step);
    resample(stream, Resampling::systematic, weights_from_logs("weights", gains), sources);
    const auto parents = particles;
    sweeper.temper(found.back(), tables);
    for (size_t i = 0; i < count; ++i) {
      particles[i] = parents[sources[i]];
      sweeper.sweep(tables, particles[i], stream, scratch);
    }
    sweeps += static_cast<double>(count);
  }
  found.push_back(1);
  return {std::move(found), sweeps};
}

}  // namespace mcs
