#include "integrate/map_learning.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

namespace mcs {
namespace {

constexpr size_t kReplicates = 8;

// Two passes of a running sum over 2 reach + 1 bins, mirrored at the ends.
std::vector<double> smoothed(std::vector<double> values, size_t reach) {
  const auto n = static_cast<ptrdiff_t>(values.size());
  const auto r = static_cast<ptrdiff_t>(reach);
  std::vector<double> sums(values.size() + 2 * reach + 1);
  for (int pass = 0; pass < 2 && reach > 0; ++pass) {
    for (ptrdiff_t i = -r; i < n + r; ++i)
      sums[i + r + 1] = sums[i + r] + values[i < 0 ? -1 - i : i < n ? i : 2 * n - 1 - i];
    for (ptrdiff_t i = 0; i < n; ++i) values[i] = (sums[i + 2 * r + 1] - sums[i]);
  }
  return values;
}

// The variance is least when the density is multiplied by the root of the mean square in each bin. No bin is
// thinned much at once, since the pilot may have missed what is in it.
std::vector<double> density_factors(const std::vector<double>& squares, size_t reach) {
  constexpr double kLeastShare = 0.03;
  std::vector<double> factors = smoothed(squares, reach);
  for (double& factor : factors) factor = std::sqrt(std::max(factor, 0.0));
  const double mean = std::reduce(factors.begin(), factors.end()) / static_cast<double>(factors.size());
  const double least = mean > 0 ? kLeastShare * mean : 1;
  for (double& factor : factors) factor = std::max(factor, least);
  // Beside a step the density falls gradually, or the step would end up in a wide bin with a huge weight.
  constexpr double kSteepest = 0.7;
  for (size_t bin = 1; bin < factors.size(); ++bin)
    factors[bin] = std::max(factors[bin], kSteepest * factors[bin - 1]);
  for (size_t bin = factors.size() - 1; bin-- > 0;)
    factors[bin] = std::max(factors[bin], kSteepest * factors[bin + 1]);
  return factors;
}

// Each half of the pilot judges the factors from the other. That picks the smoothing, and leaves alone an
// axis on which the integrand does not depend.
std::optional<std::vector<double>> best_factors(const std::array<std::vector<double>, 2>& halves) {
  const size_t bins = halves[0].size();
  std::vector<double> both(bins);
  std::ranges::transform(halves[0], halves[1], both.begin(), std::plus());
  double least = std::reduce(both.begin(), both.end()) * (1 - 1e-5);
  std::optional<size_t> best;
  for (size_t reach = 0; reach <= bins / 4; reach = 3 * reach + 1) {
    double mean_square = 0;
    for (const size_t half : {0, 1}) {
      const std::vector<double> factors = density_factors(halves[1 - half], reach);
      const double mean = std::reduce(factors.begin(), factors.end()) / static_cast<double>(bins);
      for (size_t bin = 0; bin < bins; ++bin) mean_square += halves[half][bin] * (mean / factors[bin]);
    }
    if (mean_square < least) {
      least = mean_square;
      best = reach;
    }
  }
  return best ? std::optional(density_factors(both, *best)) : std::nullopt;
}

// Flattens the squares until enough points share them. A sharp peak is then approached in steps, instead of
// the map collapsing on the few points nearest to it.
void temper(std::vector<double>& squares) {
  const auto nonzero = static_cast<double>(squares.size() - std::ranges::count(squares, 0.0));
  const double enough = std::min(nonzero / 2, std::max(50.0, static_cast<double>(squares.size()) / 50));
  for (int step = 0; step < 12; ++step) {
    const double sum = std::reduce(squares.begin(), squares.end());
    if (sum * sum >= enough * std::inner_product(squares.begin(), squares.end(), squares.begin(), 0.0))
      return;
    for (double& x : squares) x = std::sqrt(x);
  }
}

class Pilot {
 public:
  Pilot(Run& run, const VegasMap& map, uint64_t length)
      : run_(run),
        length_(length),
        outputs_(run.problem().outputs()),
        points_(sobol_replicates(run, kReplicates, length)),
        replicates_(run, kReplicates, points_, &map),
        values_(kReplicates * length * outputs_) {}

  bool run() {
    return replicates_.extend("learning", length_,
                              [&](size_t replicate, uint64_t first, std::span<const double> values) {
                                std::ranges::copy(values, &values_[(replicate * length_ + first) * outputs_]);
                              });
  }
  const Replicates& replicates() const { return replicates_; }

  // Returns whether the map changed.
  bool refine(VegasMap& map) const {
    const size_t dim = run_.problem().dim();
    std::vector<double> squares(kReplicates * length_);
    for (size_t k = 0; k < outputs_; ++k) {
      const double size = root_mean_square(k);
      for (size_t i = 0; i < squares.size() && size > 0; ++i)
        squares[i] += std::pow(values_[i * outputs_ + k] / size, 2);
    }
    temper(squares);
    const std::vector<double> zeros(map.bins());
    std::vector<std::array<std::vector<double>, 2>> sums(dim, {zeros, zeros});
    each_batch([&](size_t first, Batch& batch) {
      const size_t half = first / length_ % 2;
      for (size_t j = 0; j < dim; ++j) {
        for (size_t i = 0; i < batch.weights.size(); ++i) {
          const auto bin = static_cast<size_t>(batch.points[i * dim + j] * static_cast<double>(map.bins()));
          sums[j][half][bin] += squares[first + i];
        }
      }
    });
    bool changed = false;
    for (size_t j = 0; j < dim; ++j) {
      // With fewer points than bins, a replicate has one point in each run of so many bins.
      const size_t run = std::max<size_t>(1, map.bins() / length_);
      for (std::vector<double>& half : sums[j]) {
        for (auto bin = half.begin(); bin != half.end() && run > 1; bin += static_cast<ptrdiff_t>(run)) {
          std::fill_n(bin, run, std::reduce(bin, bin + static_cast<ptrdiff_t>(run)));
        }
      }
      if (const auto factors = best_factors(sums[j])) {
        map.concentrate(j, *factors);
        changed = true;
      }
    }
    return changed;
  }

  // A value here is f J, so the mean of f^2 without the map is that of value^2 / J.
  double gain(const VegasMap& map) const {
    std::vector<double> sizes;
    for (size_t k = 0; k < outputs_; ++k) sizes.push_back(root_mean_square(k));
    std::vector<double> unmapped(outputs_);
    each_batch([&](size_t first, Batch& batch) {
      map.apply(batch);
      for (size_t i = 0; i < batch.weights.size(); ++i) {
        for (size_t k = 0; k < outputs_; ++k)
          unmapped[k] += std::pow(values_[(first + i) * outputs_ + k] / sizes[k], 2) / batch.weights[i];
      }
    });
    double log_gain = 0;
    for (size_t k = 0; k < outputs_; ++k) {
      const Moments& m = replicates_.all_points().moments(k);
      const auto before = static_cast<double>(unmapped[k] / m.count - std::pow(m.mean / sizes[k], 2));
      if (m.sd() > 0) log_gain += std::log(std::max(before, 1e-9) / std::pow(m.sd() / sizes[k], 2));
    }
    return std::exp(log_gain / static_cast<double>(outputs_));
  }

 private:
  double root_mean_square(size_t output) const {
    const Moments& m = replicates_.all_points().moments(output);
    return std::hypot(static_cast<double>(m.mean), m.sd());
  }

  // Makes the points again, which is cheaper than keeping them.
  template <class Visit>
  void each_batch(Visit visit) const {
    const size_t n = std::min<uint64_t>(run_.block_size(), length_);
    Batch batch{std::vector<double>(n * run_.problem().dim()), {}, {}, {}};
    for (size_t first = 0; first < kReplicates * length_; first += n) {
      batch.weights.assign(n, 1.0);
      points_(first / length_, first % length_, batch.points);
      visit(first, batch);
    }
  }

  Run& run_;
  uint64_t length_;
  size_t outputs_;
  PointSet points_;
  Replicates replicates_;
  std::vector<double> values_;  // [replicate][point][output]
};

}  // namespace

LearntMap learn_map(Run& run) {
  const Problem& problem = run.problem();
  // Pilots double in length every other time, so that a sharp peak gets many cheap steps and then a few
  // precise ones.
  const uint64_t longest =
      std::bit_floor(std::clamp<uint64_t>((uint64_t{1} << 19) / problem.outputs(), 32, 1 << 15));
  const uint64_t shortest =
      std::min(longest, std::bit_floor(std::clamp<uint64_t>(run.remaining() / 3000, 32, 1024)));
  const int64_t reserve =
      run.remaining() - std::min<int64_t>(run.remaining() / (run.remaining() < 100'000 ? 5 : 10), 1 << 21);
  LearntMap learnt{VegasMap(
      problem.dim(),
      std::clamp<size_t>(std::min(4 * shortest, std::bit_floor((1U << 16) / problem.dim())), 32, 512))};
  const auto length_of = [&](int pilot) { return std::min(longest, shortest << std::min(pilot / 2, 15)); };
  const auto affords = [&](int pilot) {
    return run.remaining() - static_cast<int64_t>(kReplicates * length_of(pilot)) >= reserve;
  };
  for (int number = 0, idle = 0; affords(number) && idle < 3; ++number) {
    Pilot pilot(run, learnt.map, length_of(number));
    if (!pilot.run()) {
      learnt.interrupted = pilot.replicates().estimate("A pilot run");
      break;
    }
    const bool found = !pilot.replicates().all_points().rests_on_few_points(problem.outputs());
    learnt.meets_tolerance = pilot.replicates().meets_tolerance();
    const bool last = learnt.meets_tolerance || !affords(number + 1) || idle == 2;
    if (last && !learnt.map.is_identity()) learnt.gain = pilot.gain(learnt.map);
    if (learnt.meets_tolerance) break;
    idle = pilot.refine(learnt.map) || !found ? 0 : idle + 1;
  }
  return learnt;
}

}  // namespace mcs
