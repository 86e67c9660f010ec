// The search for the largest ratio of target to proposal: Hooke and Jeeves's pattern search in free
// coordinates, from the best pilot draws and from the best of some probes far out in the tails.
#include <algorithm>
#include <cmath>

#include "base/checks.hpp"
#include "base/vector_ops.hpp"
#include "dist/envelope.hpp"
#include "dist/target_batch.hpp"
#include "model/transform.hpp"

namespace mcs {
namespace {

constexpr size_t kStarts = 8;
constexpr size_t kRandomRays = 16;
constexpr int kDoublings = 20;
constexpr int kMaxSweeps = 200;
constexpr double kFlatRatio = 1e-6;  // a change in the log ratio that is not worth a smaller step

struct Spot {
  std::vector<double> u;
  double log_ratio = -kInfinity;
  double log_target = -kInfinity;  // as a density of u
};

void keep_higher(Spot& best, const Spot& other) {
  if (other.log_ratio > best.log_ratio) best = other;
}

class BoundSearch {
 public:
  // A discrete proposal is searched on its own scale, in steps that are powers of two, to stay on its
  // lattice.
  BoundSearch(const Envelope& envelope, const Candidates& pilot)
      : envelope_(envelope),
        discrete_(envelope.proposal->traits().discrete),
        transform_(discrete_ ? Target(envelope.target.dim()) : envelope.target) {
    std::vector<double> x(envelope.target.dim());
    for (size_t i = 0; i < pilot.size(); ++i) {
      if (!envelope.target.admits(pilot.points.row(i))) continue;
      Spot spot{std::vector<double>(transform_.free_dim()), pilot.least_log_ratio(i)};
      transform_.unconstrain(pilot.points.row(i), spot.u);
      spot.log_target = pilot.log_target[i] + transform_.constrain(spot.u, x);
      peak_ = std::max(peak_, spot.log_target);
      keep_higher(origin_, spot);
      pilot_.push_back(std::move(spot));
    }
    for (size_t j = 0; j < transform_.free_dim(); ++j) spreads_.push_back(spread(j));
  }

  double run() {
    if (origin_.u.empty()) refuse("the proposal's density is infinite wherever the target is positive");
    Spot best = climb(probe_tails());
    for (size_t start = 0; start < kStarts; ++start) {
      Spot from;
      for (size_t i = start; i < pilot_.size(); i += kStarts) keep_higher(from, pilot_[i]);
      if (!from.u.empty()) keep_higher(best, climb(from));
    }
    if (best.log_ratio == kInfinity || runs_away(best)) {
      std::vector<double> x(envelope_.target.dim());
      transform_.constrain(best.u, x);
      refuse(concat("the ratio of target to proposal seems unbounded: its logarithm rises from ",
                    with_digits(origin_.log_ratio, 4), " among the pilot draws to ",
                    with_digits(best.log_ratio, 4), " at ", std::span<const double>(x)));
    }
    return best.log_ratio;
  }

 private:
  [[noreturn]] static void refuse(const std::string& what) {
    fail(Fault::model, what,
         "; use a proposal with heavier tails, such as a Student t or Cauchy, and with any pole that the "
         "target has");
  }

  // The power of two at or under the pilot's interquartile range.
  double spread(size_t j) const {
    std::vector<double> values;
    for (const Spot& spot : pilot_) values.push_back(spot.u[j]);
    std::ranges::sort(values);
    const double range = values[values.size() * 3 / 4] - values[values.size() / 4];
    return std::isnormal(range) ? std::ldexp(1.0, std::ilogb(range)) : 1;
  }

  Spot visit(std::vector<double> u) {
    Matrix x(1, envelope_.target.dim());
    const double log_jacobian = transform_.constrain(u, x.row(0));
    if (!envelope_.target.admits(x.row(0))) return {std::move(u)};
    const Candidates there = envelope_.evaluate(std::move(x));
    return {std::move(u), there.least_log_ratio(0), there.log_target[0] + log_jacobian};
  }

  Spot visit(const Spot& from, double distance, std::span<const double> direction) {
    std::vector<double> u = from.u;
    add_scaled(distance, direction, u);
    return visit(std::move(u));
  }

  static std::vector<double> between(const Spot& from, const Spot& to) {
    std::vector<double> direction = to.u;
    add_scaled(-1, from.u, direction);
    return direction;
  }

  // The ratio may fall away from the centre and rise again only beyond every pilot draw.
  Spot probe_tails() {
    Spot best = origin_;
    const auto probe = [&](std::span<const double> direction) {
      for (int k = 0; k <= kDoublings; ++k) {
        for (const double sign : {-1.0, 1.0})
          keep_higher(best, visit(origin_, std::ldexp(sign, k), direction));
      }
    };
    for (size_t j = 0; j < spreads_.size(); ++j) {
      std::vector<double> axis(spreads_.size());
      axis[j] = spreads_[j];
      probe(axis);
    }
    for (size_t i = 0; i < std::min(kRandomRays, pilot_.size()); ++i) probe(between(origin_, pilot_[i]));
    return best;
  }

  // Tries a step either way along one coordinate, and adapts its length. False once the ratio is flat there.
  bool explore(Spot& here, size_t j, double& step) {
    bool flat = true;
    for (const double sign : {1.0, -1.0}) {
      std::vector<double> u = here.u;
      u[j] += sign * step;
      Spot next = visit(std::move(u));
      flat = flat && std::abs(next.log_ratio - here.log_ratio) < kFlatRatio;
      if (next.log_ratio > here.log_ratio) {
        here = std::move(next);
        step *= 2 * sign;
        return !flat;
      }
    }
    step /= 4;
    return !flat && std::abs(step) > 1e-14 * spreads_[j];
  }

  Spot climb(Spot here) {
    std::vector<double> steps = spreads_;
    bool moving = true;
    for (int sweep = 0; sweep < kMaxSweeps && moving && here.log_ratio < kInfinity; ++sweep) {
      const Spot before = here;
      moving = false;
      for (size_t j = 0; j < steps.size(); ++j) moving |= explore(here, j, steps[j]);
      // The pattern move, which follows a ridge that lies across the axes.
      const std::vector<double> direction = between(before, here);
      for (int k = 0; k < kDoublings && here.log_ratio > before.log_ratio; ++k) {
        Spot next = visit(here, std::ldexp(1.0, k), direction);
        if (next.log_ratio <= here.log_ratio) break;
        here = std::move(next);
      }
    }
    return here;
  }

  // Whether the ratio is still rising far from the pilot, where the target has next to no mass. One that
  // levels off toward a limit does not, nor does the peak of a remote target.
  bool runs_away(const Spot& best) {
    std::vector<double> way = between(origin_, best);
    double distance = 0;
    for (size_t j = 0; j < way.size(); ++j) distance = std::max(distance, std::abs(way[j]) / spreads_[j]);
    if (distance < 8 || best.log_target > peak_ - 10) return false;
    for (double& part : way) {
      part /= std::sqrt(distance);
      if (discrete_) part = std::round(part);
    }
    return best.log_ratio > std::max(origin_.log_ratio, visit(origin_, 1, way).log_ratio) + 1;
  }

  const Envelope& envelope_;
  bool discrete_;
  Transform transform_;
  std::vector<Spot> pilot_;   // those inside the constraints
  Spot origin_;               // the best of them
  double peak_ = -kInfinity;  // their highest log_target
  std::vector<double> spreads_;
};

}  // namespace

double search_log_bound(const Envelope& envelope, const Candidates& pilot) {
  return BoundSearch(envelope, pilot).run();
}

}  // namespace mcs
