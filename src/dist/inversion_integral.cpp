// Each panel interpolates the density at Chebyshev points, its ends among them, so that no jump can hide
// between panels. The last Chebyshev coefficients estimate its error.
#include "dist/inversion_integral.hpp"

#include <algorithm>

#include "base/checks.hpp"
#include "base/portable_math.hpp"
#include "dist/interpolation.hpp"
#include "dist/ordered_doubles.hpp"

namespace mcs::inversion {
namespace {

constexpr size_t kNodes = Panel::kNodes;
using Values = std::array<double, kNodes>;
// -cos(k pi / 12)
constexpr Values kChebyshev = {-1,
                               -0.9659258262890683,
                               -0.8660254037844386,
                               -0.7071067811865476,
                               -0.5,
                               -0.2588190451025208,
                               0,
                               0.2588190451025208,
                               0.5,
                               0.7071067811865476,
                               0.8660254037844386,
                               0.9659258262890683,
                               1};
constexpr size_t kMaxPanels = 40'000;
constexpr int kMaxRounds = 1200;
constexpr double kTailAccuracy = 1e-6;  // relative to the mass of the tail
constexpr double kLeastError = 1e-20;

void flatten(Panel& panel, double mass) {
  panel.mass = mass;
  panel.c = {mass / 2};
}

// For an interval with too few doubles for distinct nodes.
Panel narrow_panel(Point left, Point right) {
  Panel panel{left, right, std::max(left.log_f, right.log_f), 0, 0, {}, left, left, 0};
  if (panel.peak == -kInfinity) return panel;
  const double fall = std::abs(left.log_f - right.log_f);
  const double drop = -portable::expm1(-fall);
  flatten(panel, fall == 0 ? 1 : drop / fall);
  panel.error = drop / 2;
  return panel;
}

Panel make_panel(Curve& curve, Point left, Point right) {
  const double half = (right.x - left.x) / 2;
  if (half < 64 * spacing_at(std::max(-left.x, right.x))) return narrow_panel(left, right);
  Values x;
  Values log_f;
  for (size_t i = 0; i < kNodes; ++i) x[i] = left.x + half * (1 + kChebyshev[i]);
  x.back() = right.x;
  curve.at(std::span(x).subspan(1, kNodes - 2), std::span(log_f).subspan(1, kNodes - 2));
  log_f.front() = left.log_f;
  log_f.back() = right.log_f;
  Panel panel{left, right, std::ranges::max(log_f), 0, 0, {}, left, left, 0};
  if (panel.peak == -kInfinity) return panel;

  Values s;  // of the nodes as they were rounded
  Values f;
  for (size_t i = 0; i < kNodes; ++i) {
    s[i] = (x[i] - left.x) / half - 1;
    f[i] = portable::exp(log_f[i] - panel.peak);
  }
  const Values m = monomials(s, f);
  for (size_t i = 0; i < kNodes; ++i) panel.c[i] = m[i] / static_cast<double>(2 * (i + 1));
  panel.mass = panel.antiderivative(1) - panel.antiderivative(-1);
  panel.error = std::abs(m[12]) / 2048 + std::abs(m[11]) / 1024 + std::abs(m[10] + 3 * m[12]) / 512;
  // So poor a polynomial may be negative in places.
  if (panel.error > 0.01 * panel.mass) {
    flatten(panel, std::max(panel.mass, 1e-3));
    panel.error = std::max(panel.error, panel.mass);
  }

  double variation = 0;
  for (size_t i = 1; i < kNodes; ++i) variation += std::abs(f[i] - f[i - 1]);
  for (size_t i = 1; i < kNodes; ++i) {
    if (std::isinf(log_f[i]) != std::isinf(log_f[i - 1]) || std::abs(f[i] - f[i - 1]) > 0.8 * variation) {
      panel.before_jump = {x[i - 1], log_f[i - 1]};
      panel.after_jump = {x[i], log_f[i]};
    }
  }
  return panel;
}

// Narrows a jump to neighbouring doubles. False if it proves to be a slope.
bool locate_jump(Curve& curve, Point& before, Point& after) {
  const double size = std::abs(after.log_f - before.log_f);
  for (int step = 0; step < 64; ++step) {
    const double x = middle_double(before.x, after.x);
    if (x == before.x) break;
    const Point middle{x, curve.at(x)};
    const bool like_before =
        std::isinf(size) ? std::isinf(middle.log_f) == std::isinf(before.log_f)
                         : std::abs(middle.log_f - before.log_f) < std::abs(middle.log_f - after.log_f);
    (like_before ? before : after) = middle;
    if (std::abs(after.log_f - before.log_f) < size / 2) return false;
  }
  return true;
}

void split(Curve& curve, Panel panel, std::vector<Panel>& out) {
  if (panel.before_jump.x == panel.after_jump.x || !locate_jump(curve, panel.before_jump, panel.after_jump)) {
    const double x = std::midpoint(panel.left.x, panel.right.x);
    panel.before_jump = panel.after_jump = {x, curve.at(x)};
  }
  const std::array cuts = {panel.left, panel.before_jump, panel.after_jump, panel.right};
  for (size_t i = 0; i + 1 < cuts.size(); ++i) {
    if (cuts[i].x < cuts[i + 1].x) out.push_back(make_panel(curve, cuts[i], cuts[i + 1]));
  }
}

// Whether the error is no more than the rounding of the log density explains.
bool only_noise(const Panel& panel) {
  return panel.error <= 2 * spacing_at(panel.peak) + 1e-15 && panel.error < 1e-3;
}

}  // namespace

double Panel::antiderivative(double s) const {
  double sum = 0;
  for (size_t i = kNodes; i-- > 0;) sum = (sum + c[i]) * s;
  return sum;
}

Integral::Integral(Curve& curve, const Survey& survey, double tolerance) {
  for (size_t i = 0; i + 1 < survey.points.size(); ++i)
    panels_.push_back(make_panel(curve, survey.points[i], survey.points[i + 1]));
  weigh(survey);
  for (int round = 0; round < kMaxRounds && panels_.size() < kMaxPanels && refine(curve, tolerance); ++round)
    weigh(survey);
  for (const Panel& panel : panels_) edges_.push_back(panel.left.x);
}

void Integral::weigh(const Survey& survey) {
  // Heights and widths are compared apart, so that a large offset in the log density costs no digits.
  double peak = -kInfinity;
  double log_width = 0;
  for (Panel& panel : panels_) {
    panel.weight = portable::log(panel.width());
    if (!panel.empty() && panel.peak - peak > log_width - panel.weight) {
      peak = panel.peak;
      log_width = panel.weight;
    }
  }
  if (peak == -kInfinity) fail(Fault::model, "the target has no mass that doubles can resolve");
  const auto unit = [&](double log_f, double log_w) {
    return portable::exp((log_f - peak) + (log_w - log_width));
  };
  const double below = unit(survey.points.front().log_f, survey.log_reach_below);
  const double above = unit(survey.points.back().log_f, survey.log_reach_above);
  levels_.assign(1, below);
  for (Panel& panel : panels_) {
    panel.weight = unit(panel.peak, panel.weight);
    levels_.push_back(levels_.back() + panel.weight * panel.mass);
  }
  const double total = levels_.back() + above;
  for (double& level : levels_) level /= total;
  log_normaliser_ = peak + (log_width + portable::log(total));

  error_ = (std::max(below, above) + unit(survey.log_mass_at_pole, 0)) / total;
  error_ += 0x1p-52 * std::sqrt(static_cast<double>(panels_.size()));  // the rounding of the sums
  double noise = 0;                                                    // independent from panel to panel
  for (Panel& panel : panels_) {
    panel.weight /= total;
    const double error = panel.weight * panel.error;
    if (only_noise(panel)) {
      noise += error * error;
    } else {
      error_ += error;
    }
  }
  error_ += std::sqrt(noise);
}

bool Integral::refine(Curve& curve, double tolerance) {
  const double share = tolerance / static_cast<double>(panels_.size());
  std::vector<Panel> finer;
  finer.reserve(panels_.size());
  for (size_t i = 0; i < panels_.size(); ++i) {
    const Panel& panel = panels_[i];
    const double tail = std::min(levels_[i + 1], 1 - levels_[i] + 0x1p-53);
    const bool at_edge = std::isinf(panel.left.log_f) != std::isinf(panel.right.log_f);
    const double allowed =
        at_edge ? kLeastError : std::clamp(kTailAccuracy * tail, std::min(kLeastError, share), share);
    if (panel.weight * panel.error > allowed && !only_noise(panel) &&
        middle_double(panel.left.x, panel.right.x) != panel.left.x) {
      split(curve, panel, finer);
    } else {
      finer.push_back(panel);
    }
  }
  panels_.swap(finer);
  return panels_.size() > finer.size();
}

double Integral::cdf(double x, double offset) const {
  size_t i = std::max<ptrdiff_t>(std::ranges::upper_bound(edges_, x + offset) - edges_.begin(), 1) - 1;
  if (i > 0 && (x - edges_[i]) + offset < 0) --i;
  const Panel& panel = panels_[i];
  const double s = std::clamp(((x - panel.left.x) + offset) / panel.width() * 2 - 1, -1.0, 1.0);
  return levels_[i] + panel.weight * (panel.antiderivative(s) - panel.antiderivative(-1));
}

double Integral::quantile(double u) const {
  const size_t above = std::ranges::lower_bound(levels_, u) - levels_.begin();
  if (above == 0) return panels_.front().left.x;
  if (above == levels_.size()) return panels_.back().right.x;
  const Panel& panel = panels_[above - 1];
  const double wanted = (u - levels_[above - 1]) / panel.weight;
  const double start = panel.antiderivative(-1);
  // Newton's method, kept inside a bracket.
  double low = -1;
  double high = 1;
  double s = std::min(2 * wanted / panel.mass - 1, 1.0);
  for (int step = 0; step < 60; ++step) {
    const double excess = panel.antiderivative(s) - start - wanted;
    if (std::abs(excess) <= 0x1p-50 * panel.mass) break;
    (excess < 0 ? low : high) = s;
    double slope = 0;
    for (size_t i = kNodes; i-- > 0;) slope = slope * s + static_cast<double>(i + 1) * panel.c[i];
    s -= excess / slope;
    if (!(s > low && s < high)) s = (low + high) / 2;
  }
  return std::min(panel.left.x + (s + 1) / 2 * panel.width(), panel.right.x);
}

}  // namespace mcs::inversion
