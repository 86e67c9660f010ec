// Importance sampling's estimates, errors and warnings, from its weighted sums.
#include <algorithm>
#include <cmath>
#include <limits>

#include "integrate/importance_sums.hpp"

namespace mcs {
namespace {

constexpr double kEnoughPoints = 20;
constexpr std::string_view kAdvice =
    "Take more samples, or use a proposal that is closer and has heavier tails. Without one, one is fitted; "
    "for a "
    "rare event, set \"aim\" to \"integrand\".";

// The terms whose sum is an estimate's error, by the sums of their squares and fourth powers.
struct Terms {
  long double squares;
  long double fourths;

  // About how many carry the variance.
  double carrying() const { return fourths > 0 ? static_cast<double>(squares * (squares / fourths)) : 0; }
  // The variance's own variance is that of a chi-squared with 2 n / (kurtosis - 1) degrees of freedom.
  double degrees_of_freedom(double n) const {
    const double points = carrying();
    return points > 0 ? std::min(n - 1, 2 * points / (1 - std::min(0.5, points / n))) : n - 1;
  }
};

// Terms that differ by no more than the rounding of log densities have no tail to judge.
Terms plain_terms(const Moments& m) {
  return m.squares > 1e-14L * m.count * m.mean * m.mean ? Terms{m.squares, m.fourths} : Terms{0, 0};
}

// The terms w (f - mean) of the delta method.
Terms ratio_terms(const Moments& by_w2, const Moments& by_w4, long double mean) {
  const long double gap = by_w4.mean - mean;
  return {by_w2.squares + by_w2.count * (by_w2.mean - mean) * (by_w2.mean - mean),
          by_w4.fourths + gap * (4 * by_w4.cubes + gap * (6 * by_w4.squares + by_w4.count * gap * gap))};
}

double effective_size(const Moments& w) {
  const long double square = w.count * w.mean * w.mean;
  return square > 0 ? static_cast<double>(w.count * square / (square + w.squares)) : 0;
}

struct Findings {
  bool few, heavy;
  Findings(const Terms& terms, double k, double n) {
    const double points = terms.carrying();
    few = n < kEnoughPoints || (points > 0 && points < std::min(kEnoughPoints, std::sqrt(n) / 3));
    // A variance that many points share is not made by a tail.
    heavy = points > 0 && points < std::min(2000.0, n / 20) && k > kInfiniteVariance && k < kInfinity;
  }
};

std::string few_points_text(std::string_view subject, double points, size_t count) {
  return concat(subject, " rests on about ", with_decimals(std::max(points, 1.0), 0), " of its ", count,
                " points, too few for its error to hold. ");
}

std::string heavy_tail_text(std::string_view subject, double k) {
  return concat(subject, " have a heavy tail (Pareto k ", with_decimals(k, 2),
                "), so their variance may be infinite and the error too small. ");
}

// Ends each warning with the advice, once.
Estimate advised(Estimate estimate) {
  for (Warning& warning : estimate.warnings) {
    for (size_t at = 0; (at = warning.text.find("  ", at)) != std::string::npos;) warning.text.erase(at, 1);
    warning.text += kAdvice;
  }
  return estimate;
}

}  // namespace

void WeightedSums::describe_weights(const Totals& totals, bool check, Estimate& estimate) const {
  estimate.facts = {{"ess", effective_size(totals.used.weights)}, {"pareto_k", totals.pareto_k}};
  if (positive_ == 0) {
    estimate.warn(WarningCode::few_points,
                  concat("Nothing was found: all ", count_, " points had weight 0. "));
  }
  if (positive_ == 0 || !check) return;
  const Terms terms = plain_terms(totals.raw.weights);
  const double ess = effective_size(totals.raw.weights);
  const Findings found(terms, totals.pareto_k, static_cast<double>(count_));
  if (found.few || ess < kEnoughPoints) {
    const double points = terms.carrying() > 0 ? std::min(ess, terms.carrying()) : ess;
    estimate.warn(WarningCode::few_points, few_points_text("The sum of the weights", points, count_));
  }
  if (found.heavy) estimate.warn(WarningCode::heavy_tail, heavy_tail_text("The weights", totals.pareto_k));
}

Estimate::Entry WeightedSums::entry(const Sums& sums, size_t output) const {
  const Output& o = sums.outputs[output];
  const auto n = static_cast<double>(count_);
  if (method_.unbiased) {
    const Moments& m = o.product;
    if (m.mean == 0 && m.squares == 0) return {0, count_ > 1 ? 0 : kInfinity, n - 1};
    const long double unit = std::exp(static_cast<long double>(shift_));
    const auto value = static_cast<double>(m.mean * unit);
    if (!std::isfinite(value) || (value == 0 && m.mean != 0)) {
      fail(Fault::numerical, "value ", output, " is beyond the range of a double, with log weights up to ",
           shift_,
           "; the estimator \"unbiased\" needs a normalised target, which \"self_normalised\" does not");
    }
    const double error =
        count_ > 1 ? static_cast<double>(std::sqrt(m.squares / (n - 1) / n) * unit) : kInfinity;
    return {value, error, plain_terms(m).degrees_of_freedom(n)};
  }
  if (o.by_w.count == 0) return {kNaN, kInfinity, 0};
  const Terms terms = ratio_terms(o.by_w2, o.by_w4, o.by_w.mean);
  // Bessel's correction, for the effective size.
  const double ess = effective_size(sums.weights);
  const double error =
      ess > 1 ? static_cast<double>(std::sqrt(terms.squares * ess / (ess - 1)) / o.by_w.count) : kInfinity;
  return {static_cast<double>(o.by_w.mean), error, terms.degrees_of_freedom(n)};
}

// The unbiased estimator is judged by w f alone: a proposal for a rare event has wild weights where f is 0.
Estimate WeightedSums::expectations() const {
  const Totals all = totals();
  Estimate result{.title = concat(method_.unbiased ? "Expectation by importance sampling"
                                                   : "Expectation by self-normalised importance sampling",
                                  method_.smoothed ? " with Pareto smoothing" : ""),
                  .arrays = {{"pareto_ks", {}}}};
  describe_weights(all, !method_.unbiased, result);
  bool said_few = false;
  bool said_heavy = false;
  for (size_t k = 0; k < outputs_; ++k) {
    const Output& o = all.raw.outputs[k];
    const double shape = product_k(k);
    result.entries.push_back(entry(all.used, k));
    result.arrays[0].second.push_back(shape);
    if (positive_ == 0) continue;
    const Terms terms =
        method_.unbiased ? plain_terms(o.product) : ratio_terms(o.by_w2, o.by_w4, o.by_w.mean);
    const Findings found(terms, shape, static_cast<double>(count_));
    const bool nothing = result.entries[k].value == 0 && terms.squares == 0;
    const std::string subject = outputs_ == 1 ? "The value" : concat("Value ", k);
    if ((found.few || nothing) && !said_few) {
      said_few = true;
      result.warn(WarningCode::few_points, nothing ? concat(subject, " is 0 because nothing was found: all ",
                                                            count_, " points gave 0. ")
                                                   : few_points_text(subject, terms.carrying(), count_));
    }
    if (found.heavy && !said_heavy) {
      said_heavy = true;
      result.warn(WarningCode::heavy_tail, heavy_tail_text(concat("The weights times output ", k), shape));
    }
  }
  return advised(std::move(result));
}

Estimate WeightedSums::log_ratio() const {
  const Totals all = totals();
  Estimate result{.title = "Log ratio of normalisers by importance sampling",
                  .entries = {{-kInfinity, kInfinity, 0}},
                  .arrays = {{"pareto_ks", {all.pareto_k}}}};
  describe_weights(all, true, result);
  if (const Moments& w = all.used.weights; w.mean > 0) {
    const auto n = static_cast<double>(count_);
    const double error =
        count_ > 1 ? static_cast<double>(std::sqrt(w.squares / (n - 1) / n) / w.mean) : kInfinity;
    const double rounding = 2 * std::numeric_limits<double>::epsilon() * (1 + std::abs(shift_));
    result.entries[0] = {shift_ + static_cast<double>(std::log(w.mean)), std::max(error, rounding),
                         plain_terms(w).degrees_of_freedom(n)};
  }
  return advised(std::move(result));
}

}  // namespace mcs
