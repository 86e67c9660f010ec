// Builds and refines the envelope of a log-concave density.
#include "dist/adaptive_rejection_envelope.hpp"

#include <algorithm>

#include "base/checks.hpp"
#include "base/portable_math.hpp"
#include "dist/ordered_doubles.hpp"

namespace mcs {
namespace {

// By concavity, no double can hold the mass beyond a point so far below the peak. Lines through such points
// would lose their digits.
constexpr double kAbyss = 1e4;
constexpr double kLoose = 3;  // an envelope so far above the peak is not worth drawing from
constexpr int kMaxSearchSteps = 5000;
constexpr size_t kMaxKnots = 2000;

// What rounding in the user's function may explain.
double slack(double log_f) { return 1e-7 + 1e-13 * std::abs(log_f); }

[[noreturn]] void refuse_shape(double x) {
  fail(Fault::model, "the density is not log-concave near ", x, "; the method \"inversion\" takes any shape");
}

void check_value(ConcaveEnvelope::Knot knot) {
  if (!(knot.log_f < kInfinity))
    fail(Fault::model, "the log density is ", std::isnan(knot.log_f) ? "NaN" : "infinite", " at ", knot.x);
}

// The mean of e^y as y goes from 0 down to `fall`.
double mean_exp(double fall, double shortfall) { return fall < -1e-100 ? shortfall / fall : 1; }

}  // namespace

double ConcaveEnvelope::Segment::point(double u) const {
  return shortfall < -1e-100 ? top + portable::log1p(u * shortfall) / slope : top + u * (end - top);
}

ConcaveEnvelope::ConcaveEnvelope(const Function& f, Dist::Interval range, double start, double scale)
    : range_(range), step_(scale) {
  knots_.reserve(16);
  segments_.reserve(32);
  find_mass(f, start);
  step_ = std::max(step_, 4 * spacing_at(knots_[0].x));
  for (const double x : {knots_[0].x - step_, knots_[0].x + step_}) {
    if (contains(x)) insert(f(x));
  }
  tighten(f);
}

void ConcaveEnvelope::find_mass(const Function& f, double start) {
  const auto found = [&](double x) {
    if (!contains(x)) return false;
    const Knot knot = f(x);
    check_value(knot);
    if (knot.log_f == -kInfinity) return false;
    tangents_ = !std::isnan(knot.slope);
    peak_ = knot.log_f;
    insert(knot);
    return true;
  };
  if (found(start)) return;
  for (int octave = 0; octave < 64; ++octave) {
    for (const double d : {std::ldexp(step_, octave), std::ldexp(step_, -octave - 1)}) {
      if (found(start + d) || found(start - d) || found(start + 1.5 * d) || found(start - 1.5 * d)) return;
    }
  }
  fail(Fault::model, "the density is zero at ", start,
       " and at every point tried around it; start where it is positive");
}

void ConcaveEnvelope::insert(Knot knot) {
  check_value(knot);
  const auto place = std::ranges::lower_bound(knots_, knot.x, {}, &Knot::x);
  if (place != knots_.end() && place->x == knot.x) return;
  if (knot.log_f == -kInfinity) {
    if (place != knots_.begin() && place != knots_.end()) refuse_shape(knot.x);
    (place == knots_.begin() ? range_.lower : range_.upper) = knot.x;
    return;
  }
  peak_ = std::max(peak_, knot.log_f);
  const size_t i = place - knots_.begin();
  knots_.insert(place, knot);
  check_around(i);
  const double floor = peak_ - kAbyss - 10 * slack(peak_);
  for (; knots_.back().log_f < floor; knots_.pop_back()) range_.upper = knots_.back().x;
  for (; knots_.front().log_f < floor; knots_.erase(knots_.begin())) range_.lower = knots_.front().x;
  if (tangents_ && knot.log_f >= floor && !std::isfinite(knot.slope))
    fail(Fault::model, "the derivative of the log density is ", knot.slope, " at ", knot.x);
}

void ConcaveEnvelope::check_around(size_t i) const {
  for (size_t k = std::max<size_t>(i, 2) - 1; k <= i + 1 && k + 1 < knots_.size(); ++k) {
    const Knot& a = knots_[k - 1];
    const Knot& b = knots_[k + 1];
    const double chord = std::lerp(a.log_f, b.log_f, (knots_[k].x - a.x) / (b.x - a.x));
    if (knots_[k].log_f < chord - slack(std::abs(a.log_f) + std::abs(b.log_f))) refuse_shape(knots_[k].x);
  }
  for (size_t k = std::max<size_t>(i, 1); tangents_ && k <= i + 1 && k < knots_.size(); ++k) {
    const Knot& a = knots_[k - 1];
    const Knot& b = knots_[k];
    const double rise = b.log_f - a.log_f;
    const double margin = slack(std::abs(a.log_f) + std::abs(b.log_f));
    if (a.slope * (b.x - a.x) < rise - margin || b.slope * (b.x - a.x) > rise + margin)
      fail(Fault::model, "the density is not log-concave, or its derivative is wrong, between ", a.x, " and ",
           b.x);
  }
}

double ConcaveEnvelope::chord_slope(size_t left) const {
  return (knots_[left + 1].log_f - knots_[left].log_f) / (knots_[left + 1].x - knots_[left].x);
}

Dist::Interval ConcaveEnvelope::interval(size_t i) const {
  return {i == 0 ? range_.lower : knots_[i - 1].x, i == knots_.size() ? range_.upper : knots_[i].x};
}

double ConcaveEnvelope::step_out(double side) {
  const double edge = (side < 0 ? knots_.front() : knots_.back()).x;
  step_ = std::max(2 * step_, 4 * spacing_at(edge));
  const double x = edge + side * step_;
  if (std::isinf(x)) fail(Fault::model, "the target is improper: its density does not fall toward ", x);
  return x;
}

// Where the envelope most needs a knot; NaN once it is fit to draw from.
double ConcaveEnvelope::next_point() {
  const size_t n = knots_.size();
  const bool few = n < (tangents_ ? 2 : 3);
  const double span = knots_.back().x - knots_.front().x;
  // An open tail must fall steeply enough for its draws to land nearby.
  if (std::isinf(range_.lower) && (few || !((tangents_ ? knots_[0].slope : chord_slope(0)) * span > 0.5)))
    return step_out(-1);
  if (std::isinf(range_.upper) &&
      (few || !((tangents_ ? knots_[n - 1].slope : chord_slope(n - 2)) * span < -0.5)))
    return step_out(1);
  if (few) {
    Dist::Interval widest = interval(0);
    for (size_t i = 1; i <= n; ++i) {
      if (const auto next = interval(i); next.upper - next.lower > widest.upper - widest.lower) widest = next;
    }
    return std::midpoint(widest.lower, widest.upper);
  }
  build();
  const Segment& highest = *std::ranges::max_element(segments_, {}, &Segment::height);
  if (highest.height < kLoose) return kNaN;
  const auto [left, right] = interval(highest.interval);
  return std::clamp(highest.top, std::lerp(left, right, 0.25), std::lerp(left, right, 0.75));
}

void ConcaveEnvelope::tighten(const Function& f) {
  for (int step = 0; step < kMaxSearchSteps; ++step) {
    const double x = next_point();
    if (std::isnan(x)) return;
    if (!contains(x) || std::ranges::binary_search(knots_, x, {}, &Knot::x)) break;
    insert(f(x));
  }
  fail(Fault::numerical, "doubles cannot resolve the density near ", knots_[knots_.size() / 2].x,
       "; shift the variable, or drop large constants from the log density");
}

void ConcaveEnvelope::add_segment(size_t interval, double left, double right, const Knot& through,
                                  double slope) {
  if (!(left < right)) return;
  const double top = slope > 0 ? right : left;
  const double height = (through.log_f - peak_) + slope * (top - through.x);
  const double fall = -std::abs(slope) * (right - left);
  const double shortfall = fall < -40 ? -1 : portable::expm1(fall);
  const double length = fall < -40 ? 1 / std::abs(slope) : (right - left) * mean_exp(fall, shortfall);
  segments_.push_back(
      {top, slope > 0 ? left : right, height, slope, shortfall, portable::exp(height) * length, interval});
  mass_ += segments_.back().mass;
}

void ConcaveEnvelope::build() {
  segments_.clear();
  mass_ = 0;
  const size_t n = knots_.size();
  add_segment(0, range_.lower, knots_[0].x, knots_[0], tangents_ ? knots_[0].slope : chord_slope(0));
  for (size_t i = 1; i < n; ++i) {
    const Knot& a = knots_[i - 1];
    const Knot& b = knots_[i];
    const double from_a = tangents_ ? a.slope : (i > 1 ? chord_slope(i - 2) : kNaN);
    const double from_b = tangents_ ? b.slope : (i + 1 < n ? chord_slope(i) : kNaN);
    // Each line is a bound on the whole interval, so rounding in the crossing does no harm.
    double crossing = std::isnan(from_b) ? b.x : a.x;
    if (from_a > from_b)
      crossing =
          std::clamp(a.x + (b.x - a.x) * ((chord_slope(i - 1) - from_b) / (from_a - from_b)), a.x, b.x);
    add_segment(i, a.x, crossing, a, from_a);
    add_segment(i, crossing, b.x, b, from_b);
  }
  add_segment(n, knots_[n - 1].x, range_.upper, knots_[n - 1],
              tangents_ ? knots_[n - 1].slope : chord_slope(n - 2));
}

void ConcaveEnvelope::adapt(const Function& f, Knot knot) {
  const auto [left, right] =
      interval(std::ranges::lower_bound(knots_, knot.x, {}, &Knot::x) - knots_.begin());
  // The slope of a very short chord is mostly rounding.
  const bool crowded =
      std::isfinite(right - left) && std::min(knot.x - left, right - knot.x) < 1e-4 * (right - left);
  const double middle = std::midpoint(left, right);
  insert(crowded && contains(middle) ? f(middle) : knot);
  tighten(f);
}

double ConcaveEnvelope::refine(const Function& f, double share) {
  // A look well into each open tail, for a second mode or a slow decay.
  for (int step = 0; step < 8; ++step) {
    if (std::isinf(range_.lower) && knots_.front().log_f > peak_ - 40)
      insert(f(2 * knots_.front().x - knots_.back().x));
    if (std::isinf(range_.upper) && knots_.back().log_f > peak_ - 40)
      insert(f(2 * knots_.back().x - knots_.front().x));
  }
  for (int round = 0;; ++round) {
    tighten(f);
    std::vector<double> excess(knots_.size() + 1);
    for (const Segment& segment : segments_) excess[segment.interval] += segment.mass;
    double squeezed = 0;
    for (size_t i = 1; i < knots_.size(); ++i) {
      const auto [low, high] = std::minmax(knots_[i - 1].log_f, knots_[i].log_f);
      const double mass = portable::exp(high - peak_) * (knots_[i].x - knots_[i - 1].x) *
                          mean_exp(low - high, portable::expm1(low - high));
      excess[i] -= mass;
      squeezed += mass;
    }
    if (squeezed >= share * mass_ || knots_.size() >= kMaxKnots || round == 200)
      return std::min(squeezed / mass_, 1.0);
    std::vector<double> points;
    for (size_t i = 0; i < excess.size(); ++i) {
      if (excess[i] * static_cast<double>(excess.size()) < mass_ - squeezed) continue;
      const auto [left, right] = interval(i);
      points.push_back(std::isfinite(right - left)
                           ? std::midpoint(left, right)
                           : (i == 0 ? segments_.front() : segments_.back()).point(0.75));
    }
    for (const double x : points) {
      if (contains(x)) insert(f(x));
    }
  }
}

double ConcaveEnvelope::log_squeeze(const Segment& segment, double x) const {
  if (segment.interval == 0 || segment.interval == knots_.size()) return -kInfinity;
  const Knot& a = knots_[segment.interval - 1];
  return (a.log_f - peak_) + chord_slope(segment.interval - 1) * (x - a.x) - segment.at(x);
}

double ConcaveEnvelope::log_ratio(const Segment& segment, Knot knot) const {
  check_value(knot);
  const double ratio = (knot.log_f - peak_) - segment.at(knot.x);
  // An extended chord magnifies rounding.
  const double margin = 1e3 * slack(peak_);
  if (ratio > margin || ratio < log_squeeze(segment, knot.x) - margin) refuse_shape(knot.x);
  return ratio;
}

}  // namespace mcs
