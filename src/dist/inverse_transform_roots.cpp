// A table brackets each root, and inverse quadratic interpolation closes in, with bisection as a safeguard.
#include "dist/inverse_transform_roots.hpp"

#include <algorithm>
#include <array>

#include "base/checks.hpp"
#include "dist/ordered_doubles.hpp"

namespace mcs {
namespace {

using Point = CdfRoots::Point;

constexpr double kNoise = 1e-12;  // a fall that rounding may explain
constexpr double kSpanError = 1e-9;
constexpr double kLeastTail = 0x1p-54;
constexpr size_t kMaxPoints = 8192;
constexpr int kFreeSteps = 8;  // after these, every second step bisects
constexpr int kMaxSteps = kFreeSteps + 2 * 66;

void check_order(Point a, Point b) {
  if (b.p < a.p - kNoise)
    fail(Fault::model, "the CDF decreases, from ", a.p, " at ", a.x, " to ", b.p, " at ", b.x);
}

// One root, with CDF(low) < p <= CDF(high).
struct Search {
  size_t index;
  double p;
  Point low;
  Point high;
  std::array<Point, 3> recent;  // the newest first
  double nudge;  // a step that leaves a root unless the CDF is flat there; 0 if any root will do
  int ties = 0;

  double next(int step) const {
    const double middle = middle_double(low.x, high.x);
    if (ties == 1 && high.x - nudge > low.x) return std::min(high.x - nudge, std::nextafter(high.x, low.x));
    if (ties > 0 || (step >= kFreeSteps && step % 2 == 0)) return middle;
    const auto& [a, b, c] = recent;
    const double slope = (b.x - a.x) / (b.p - a.p);
    const double bend = ((c.x - b.x) / (c.p - b.p) - slope) * ((p - b.p) / (c.p - a.p));
    for (const double rate : {slope + bend, slope, (high.x - low.x) / (high.p - low.p)}) {
      double x = a.x + (p - a.p) * rate;
      if (x == a.x) x = std::nextafter(x, a.p < p ? kInfinity : -kInfinity);
      if (x > low.x && x < high.x) return x;
    }
    return middle;
  }

  bool closed() const { return middle_double(low.x, high.x) == low.x; }

  // True once high.x is the answer.
  bool learn(Point point) {
    check_order(low, point);
    check_order(point, high);
    recent = {point, recent[0], recent[1]};
    if (point.p == p && nudge > 0) {
      ++ties;
    } else if (ties == 1 && point.p < p && high.x - point.x <= 2 * std::max(nudge, spacing_at(high.x))) {
      return true;
    } else if (ties == 0 && std::abs(point.p - p) <= (p < 0.5 ? spacing_at(p) : 0)) {
      high = point;
      return true;
    }
    (point.p < p ? low : high) = point;
    return closed();
  }
};

}  // namespace

CdfRoots::CdfRoots(Dist::Interval range, Elementwise cdf) : range_(range), cdf_(std::move(cdf)) {
  const double centre = std::clamp(0.0, range.lower, range.upper);
  table_.push_back(at(centre));
  walk_out(centre, range.lower);
  std::ranges::reverse(table_);
  walk_out(centre, range.upper);
  for (size_t i = 1; i < table_.size(); ++i) check_order(table_[i - 1], table_[i]);
  if (table_.front().p > kSpanError)
    fail(Fault::model, "the CDF is ", table_.front().p, " at ", table_.front().x, "; it must start from 0");
  if (table_.back().p < 1 - kSpanError)
    fail(Fault::model, "the CDF is ", table_.back().p, " at ", table_.back().x, "; it must rise to 1");
  for (int round = 0; round < 64 && table_.size() < kMaxPoints; ++round) {
    if (!subdivide()) break;
  }
  for (size_t i = 1; i < table_.size(); ++i) table_[i].p = std::max(table_[i].p, table_[i - 1].p);
}

void CdfRoots::evaluate(std::span<const double> x, std::span<double> out) const {
  cdf_(x, out);
  for (size_t i = 0; i < x.size(); ++i) {
    if (std::isnan(out[i])) fail(Fault::model, "the CDF is NaN at ", x[i]);
    if (out[i] < -kSpanError || out[i] > 1 + kSpanError)
      fail(Fault::model, "the CDF is ", out[i], " at ", x[i], "; it must be from 0 to 1");
    out[i] = std::clamp(out[i], 0.0, 1.0);
  }
}

Point CdfRoots::at(double x) const {
  Point point{x, 0};
  evaluate({&x, 1}, {&point.p, 1});
  return point;
}

// Goes no further into an open tail than draws will, since a formula may overflow there.
void CdfRoots::walk_out(double centre, double bound) {
  if (std::isfinite(bound)) {
    if (bound != centre) table_.push_back(at(bound));
    return;
  }
  for (double step = std::max(1.0, spacing_at(centre)); std::isfinite(centre + std::copysign(step, bound));
       step *= 2) {
    table_.push_back(at(centre + std::copysign(step, bound)));
    if ((bound < 0 ? table_.back().p : 1 - table_.back().p) <= kLeastTail) return;
  }
}

bool CdfRoots::subdivide() {
  std::vector<double> x;
  for (size_t i = 1; i < table_.size(); ++i) {
    const Point a = table_[i - 1];
    const Point b = table_[i];
    const double allowed = std::clamp(std::min(b.p, 1 - a.p) / 8, 1e-9, 1.0 / 512);
    const double middle = a.x == 0 || b.x == 0 ? (a.x + b.x) / 0x1p16 : middle_double(a.x, b.x);
    if (b.p - a.p > allowed && middle > a.x && middle < b.x) x.push_back(middle);
  }
  if (x.empty()) return false;
  std::vector<double> p(x.size());
  evaluate(x, p);
  for (size_t i = 0; i < x.size(); ++i) table_.push_back({x[i], p[i]});
  std::ranges::inplace_merge(table_, table_.end() - std::ssize(x), {}, &Point::x);
  for (size_t i = 1; i < table_.size(); ++i) check_order(table_[i - 1], table_[i]);
  return true;
}

void CdfRoots::solve(std::span<const double> p, std::span<double> out, Ties ties) const {
  std::vector<Search> open;
  open.reserve(p.size());
  for (size_t i = 0; i < p.size(); ++i) {
    const double level = std::min(p[i], table_.back().p);
    const size_t k = std::ranges::lower_bound(table_, level, {}, &Point::p) - table_.begin();
    if (p[i] == 0 || (k == 0 && std::isfinite(range_.lower))) {
      out[i] = range_.lower;
    } else if (p[i] == 1 && std::isinf(range_.upper)) {
      out[i] = range_.upper;
    } else if (k == 0 && table_[0].p > kLeastTail) {
      out[i] = table_[0].x;
    } else {
      const Point low = k == 0 ? Point{-kLargestDouble, 0} : table_[k - 1];
      const Point high = table_[k];
      const double nudge =
          ties == Ties::any ? 0 : (high.x - low.x) * (4 * spacing_at(level) / (high.p - low.p));
      const Search search{i,    level, low, high, {high, low, table_[std::min(k + 1, table_.size() - 1)]},
                          nudge};
      out[i] = high.x;
      if (!search.closed()) open.push_back(search);
    }
  }
  std::vector<double> x;
  std::vector<double> values;
  for (int step = 0; step < kMaxSteps && !open.empty(); ++step) {
    x.clear();
    for (const Search& search : open) x.push_back(search.next(step));
    values.resize(x.size());
    evaluate(x, values);
    size_t kept = 0;
    for (size_t i = 0; i < open.size(); ++i) {
      const bool done = open[i].learn({x[i], values[i]});
      out[open[i].index] = open[i].high.x;
      if (!done) open[kept++] = open[i];
    }
    open.resize(kept);
  }
}

}  // namespace mcs
