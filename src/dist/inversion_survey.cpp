// Ladders of points at distances 2^k from each anchor (0, the bounds, the hints and the peaks) see every
// scale. A rung at distance d stands for a mass of about f d.
#include "dist/inversion_survey.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numbers>

#include "base/checks.hpp"
#include "base/portable_math.hpp"
#include "dist/ordered_doubles.hpp"

namespace mcs::inversion {
namespace {

constexpr double kNegligible = 50;  // in log mass: e^-50 is far below the resolution of a uniform variate
constexpr double kFlat = 0.01;      // in log density
constexpr double kLeastDecay = 1e-3;
constexpr double kAlwaysSearched = 0x1p40;
constexpr double kSquaresOverflow = 1e150;
constexpr int kOctaves = 2100;
constexpr size_t kPeaksInPass = 200;

[[noreturn]] void refuse_nan(double x) {
  fail(Fault::model, "the log density is NaN at ", x,
       "; set the target's bounds, or return minus infinity where the density is zero");
}

[[noreturn]] void refuse_improper(double toward) {
  fail(Fault::model, "the target is improper: its mass does not fall off toward ", toward,
       " within the range and precision of doubles");
}

double least_distance(double x) { return std::max(spacing_at(x), std::numeric_limits<double>::min()); }

class Surveyor {
 public:
  explicit Surveyor(Curve& curve) : curve_(curve), lower_(curve.lower()), upper_(curve.upper()) {}

  void explore(std::span<const double> hints) {
    for (const double hint : hints) close_in(hint, 2 * std::max(std::abs(hint), 1.0));
    const double unit = std::min(1.0, upper_ / 4 - lower_ / 4);
    std::vector<double> origins;
    for (const double x : {0.0, lower_, upper_}) {
      if (std::isfinite(x) && x >= lower_ && x <= upper_) origins.push_back(x);
    }
    scan(origins, -4, 12, 16);
    for (const double origin : origins) {
      const double start = std::max(unit, least_distance(origin));
      for (const double side : {-1.0, 1.0}) move_out(origin, side, start);
      close_in(origin, start);
    }
    if (best_ == -kInfinity) scan(origins, -20, 30, 512);
    for (int pass = 0; pass < 4; ++pass) climb_peaks();
  }

  Survey conclude() {
    const std::vector<Point> all = points();
    const auto log_mass = [&](size_t i, double log_f) {
      return log_f + portable::log(all[i + 1].x - all[i].x);
    };
    best_ = -kInfinity;
    for (size_t i = 0; i + 1 < all.size(); ++i)
      best_ = std::max(best_, log_mass(i, std::min(all[i].log_f, all[i + 1].log_f)));
    if (best_ == -kInfinity) {
      if (!nans_.empty()) refuse_nan(nans_.front());
      fail(Fault::model, "no interval of positive density was found among ", all.size(),
           " points; give a point inside one in the option \"hints\", or set the target's bounds");
    }
    size_t first = all.size();
    size_t last = 0;
    for (size_t i = 0; i + 1 < all.size(); ++i) {
      if (negligible(log_mass(i, std::max(all[i].log_f, all[i + 1].log_f)))) continue;
      first = std::min(first, i);
      last = i + 1;
    }
    // A density that vanishes suddenly so far out has overflowed, and its tail really goes on.
    if (lower_ == -kInfinity && all[first].x < -kSquaresOverflow && all[first].log_f == -kInfinity) ++first;
    if (upper_ == kInfinity && all[last].x > kSquaresOverflow && all[last].log_f == -kInfinity) --last;

    Survey result;
    result.points.assign(&all[first], &all[last] + 1);
    result.log_reach_below = log_reach(all[first], lower_);
    result.log_reach_above = log_reach(all[last], upper_);
    for (const double anchor : anchors_)
      result.log_mass_at_pole = std::max(result.log_mass_at_pole, log_mass_at_pole(anchor));
    const double width = std::min(all[last].x - all[first].x, kAlwaysSearched);
    for (const double x : nans_) {
      if (x > all[first].x - width && x < all[last].x + width) refuse_nan(x);
    }
    result.remote_nans = nans_;
    return result;
  }

 private:
  bool inside(double x) const { return x > lower_ && x < upper_; }
  bool negligible(double log_mass) const { return log_mass < best_ - kNegligible; }

  double look(double x) {
    const auto [place, fresh] = seen_.try_emplace(x, -kInfinity);
    if (fresh) {
      const double log_f = curve_.probe(x);
      if (std::isnan(log_f)) {
        nans_.push_back(x);
      } else {
        place->second = log_f;
      }
    }
    return place->second;
  }

  double rung(double x, double distance) {
    const double log_mass = look(x) + portable::log(distance);
    best_ = std::max(best_, log_mass);
    return log_mass;
  }

  std::vector<Point> points() const {
    std::vector<Point> all;
    all.reserve(seen_.size());
    for (const auto& [x, log_f] : seen_) all.push_back({x, log_f});
    return all;
  }

  // Closer points at everyday distances, for islands of mass toward which nothing slopes.
  void scan(std::span<const double> origins, int first_octave, int last_octave, int steps) {
    for (const double origin : origins) {
      for (int octave = first_octave; octave < last_octave; ++octave) {
        const double step = std::ldexp(1.0, octave) / steps;
        for (int k = steps; k < 2 * steps; ++k) {
          for (const double x : {origin - k * step, origin + k * step}) {
            if (inside(x)) rung(x, step);
          }
        }
      }
    }
    const double step = upper_ / (8 * steps) - lower_ / (8 * steps);
    for (int k = 1; k < 8 * steps; ++k) {
      if (inside(lower_ + k * step)) rung(lower_ + k * step, step);
    }
  }

  void move_out(double origin, double side, double start) {
    double before = -kInfinity;
    for (int octave = 0; octave < kOctaves; ++octave) {
      const double distance = std::ldexp(start, octave);
      if (!inside(origin + side * distance)) return;
      const double log_mass = rung(origin + side * distance, distance);
      if (distance > kAlwaysSearched && log_mass <= before && negligible(log_mass)) return;
      before = log_mass;
    }
  }

  void close_in(double anchor, double start) {
    anchors_.push_back(anchor);
    const double centre = inside(anchor) ? look(anchor) : -kInfinity;
    const double least = least_distance(std::nextafter(anchor, 0.0));
    for (const double side : {-1.0, 1.0}) {
      double before = -kInfinity;
      int flat_rungs = 0;
      for (int octave = 0; octave < kOctaves && flat_rungs < 3; ++octave) {
        const double distance = std::max(std::ldexp(start, -octave), least);
        if (const double x = anchor + side * distance; inside(x)) {
          const double log_mass = std::max(rung(x, distance), centre + portable::log(distance));
          flat_rungs = std::abs(look(x) - centre) < kFlat ? flat_rungs + 1 : 0;
          if (distance < start / kAlwaysSearched && log_mass <= before && negligible(log_mass)) break;
          before = log_mass;
        }
        if (distance == least) break;
      }
    }
  }

  // Golden-section search, until the top is flat or doubles run out.
  Point climb(Point left, Point top, Point right) {
    for (int step = 0; step < 300 && top.log_f - std::min(left.log_f, right.log_f) > kFlat; ++step) {
      const bool leftward = top.x - left.x > right.x - top.x;
      Point& far = leftward ? left : right;
      const double x = top.x + (2 - std::numbers::phi) * (far.x - top.x);
      if (x == top.x || x == far.x) break;
      const Point next{x, look(x)};
      if (next.log_f > top.log_f) {
        (leftward ? right : left) = top;
        top = next;
      } else {
        far = next;
      }
    }
    return top;
  }

  void climb_peaks() {
    const std::vector<Point> all = points();
    std::vector<size_t> peaks;
    for (size_t i = 1; i + 1 < all.size(); ++i) {
      const auto [low, high] = std::minmax(all[i - 1].log_f, all[i + 1].log_f);
      if (all[i].log_f >= high && all[i].log_f > low + kFlat) peaks.push_back(i);
    }
    std::ranges::stable_sort(peaks, std::greater(), [&](size_t i) { return all[i].log_f; });
    peaks.resize(std::min(peaks.size(), kPeaksInPass));
    for (const size_t i : peaks) {
      const Point top = climb(all[i - 1], all[i], all[i + 1]);
      const double width = all[i + 1].x - all[i - 1].x;
      if (!negligible(top.log_f + portable::log(width))) close_in(top.x, width);
    }
  }

  // The power a in mass ~ d^a, between the distances d and 2 d from the origin.
  double power(double origin, double offset) {
    return 1 + (look(origin + 2 * offset) - look(origin + offset)) / std::numbers::ln2;
  }

  // Continues the density beyond the last point as a power law.
  double log_reach(Point end, double bound) {
    const bool open = std::isinf(bound);
    const double distance = std::abs(open ? end.x : end.x - bound);
    if (negligible(end.log_f + portable::log(distance))) return -kInfinity;
    if (open ? distance < kSquaresOverflow : distance > 2 * least_distance(bound)) return -kInfinity;
    if (!open && !inside(bound + 2 * (end.x - bound))) return portable::log(distance);
    const double decay = open ? -power(0, end.x / 2) : power(bound, end.x - bound);
    if (!(decay > kLeastDecay)) refuse_improper(bound);
    return portable::log(distance) - portable::log(decay);
  }

  // Minus infinity unless the density rises to the anchor as a power law. Refuses one that has no integral.
  double log_mass_at_pole(double anchor) {
    constexpr double kSteps =
        0x1p14;  // far enough that it does not matter which double the pole is nearest to
    const double distance = kSteps * least_distance(anchor);
    double log_mass = -kInfinity;
    if (!inside(anchor) || negligible(look(anchor) + portable::log(distance))) return log_mass;
    for (const double offset : {-distance, distance}) {
      if (!inside(anchor + 4 * offset)) continue;
      const double a = power(anchor, offset);
      if (!(a < 1 - kFlat && std::abs(a - power(anchor, 2 * offset)) < kFlat)) continue;
      if (a < kLeastDecay) refuse_improper(anchor);
      log_mass = std::max(
          log_mass, look(anchor + offset) + portable::log(2 * distance / a) - a * portable::log(kSteps));
    }
    return log_mass;
  }

  Curve& curve_;
  double lower_;
  double upper_;
  std::map<double, double> seen_;
  std::vector<double> anchors_;
  std::vector<double> nans_;
  double best_ = -kInfinity;  // the greatest log mass so far
};

}  // namespace

double Curve::mended(double x, double log_f) {
  // The longer step leaves the range in which a square underflows.
  for (const double step : {least_distance(x), std::max(0x1p-500, 2 * spacing_at(x))}) {
    const double beside = x + step < upper() ? x + step : x - step;
    if (!(log_f < kInfinity) && beside > lower()) log_f = evaluator_.log_density({&beside, 1});
    if (x != 0) break;
  }
  if (log_f == kInfinity)
    fail(Fault::model, "the log density is infinite at and beside ", x, ", so the target is improper");
  return log_f;
}

double Curve::probe(double x) { return mended(x, evaluator_.log_density({&x, 1})); }

double Curve::at(double x) {
  double log_f = 0;
  at({&x, 1}, {&log_f, 1});
  return log_f;
}

void Curve::at(std::span<const double> x, std::span<double> out) {
  evaluator_.log_densities(x, out);
  for (size_t i = 0; i < x.size(); ++i) {
    if (!std::isfinite(out[i])) out[i] = mended(x[i], out[i]);
    if (std::isnan(out[i])) refuse_nan(x[i]);
  }
}

Survey survey(Curve& curve, std::span<const double> hints) {
  Surveyor surveyor(curve);
  surveyor.explore(hints);
  return surveyor.conclude();
}

}  // namespace mcs::inversion
