// Rejection from an envelope: one that adapts for a single draw, or one refined beforehand for many.
#include "dist/adaptive_rejection.hpp"

#include <algorithm>
#include <numeric>

#include "base/checks.hpp"
#include "base/portable_math.hpp"
#include "dist/adaptive_rejection_envelope.hpp"
#include "dist/ordered_doubles.hpp"
#include "model/evaluator.hpp"
#include "random/alias_table.hpp"
#include "random/words.hpp"

namespace mcs {
namespace {

using Knot = ConcaveEnvelope::Knot;
using Segment = ConcaveEnvelope::Segment;

[[noreturn]] void give_up(double x) {
  fail(Fault::numerical, "adaptive rejection refused ", kMaxTrials, " points in a row, the last at ", x,
       "; doubles may be too coarse for the density there");
}

// The point nearest to `start` that is well inside the range, unless it is inside already.
double inner_start(Dist::Interval range, double start, double scale) {
  if (start > range.lower && start < range.upper) return start;
  const double bound = start <= range.lower ? range.lower : range.upper;
  const double step = std::min(std::max(scale, 4 * spacing_at(bound)), range.upper / 2 - range.lower / 2);
  return start <= range.lower ? bound + step : bound - step;
}

std::vector<double> masses(const ConcaveEnvelope& envelope) {
  std::vector<double> all;
  for (const Segment& segment : envelope.segments()) all.push_back(segment.mass / envelope.mass());
  return all;
}

class AdaptiveRejection final : public Dist {
 public:
  AdaptiveRejection(Target target, ConcaveEnvelope envelope, double squeeze, int64_t evaluations)
      : Dist({.name = "adaptive rejection", .normalised = false}),
        target_(std::move(target)),
        envelope_(std::move(envelope)),
        choose_(masses(envelope_)) {
    facts_ = {{"squeeze", squeeze}, {"evaluations", static_cast<double>(evaluations)}};
    for (const Segment& segment : envelope_.segments()) {
      sure_.push_back(portable::exp(std::min(envelope_.log_squeeze(segment, segment.top),
                                             envelope_.log_squeeze(segment, segment.end))));
    }
  }

  Interval support(size_t /*coordinate*/) const override { return {target_.lower(0), target_.upper(0)}; }

  void draw(Stream& stream, std::span<double> out) const override {
    Evaluator evaluator(target_);
    for (double& x : out) x = draw_one(stream.next(), evaluator);
  }

  void log_density(std::span<const double> x, std::span<double> out) const override {
    Evaluator evaluator(target_);
    for (size_t i = 0; i < x.size(); ++i) {
      const double value = x[i] > target_.lower(0) && x[i] < target_.upper(0)
                               ? evaluator.log_density(x.subspan(i, 1))
                               : -kInfinity;
      if (std::isnan(value)) fail(Fault::model, "the log density is NaN at ", x[i]);
      out[i] = value;
    }
  }

 private:
  double draw_one(uint64_t word, Evaluator& evaluator) const {
    SideWords side(word);
    double x = 0;
    for (int trial = 0; trial < kMaxTrials; ++trial, word = side.next()) {
      const uint64_t k = choose_(word);
      const Segment& segment = envelope_.segments()[k];
      x = segment.point(side.uniform());
      const double u = side.uniform();
      if (!envelope_.contains(x)) continue;
      if (u < sure_[k]) return x;
      const double log_u = portable::log(u);
      if (log_u < envelope_.log_squeeze(segment, x)) return x;
      if (log_u < envelope_.log_ratio(segment, {x, evaluator.log_density({&x, 1}), kNaN})) return x;
    }
    give_up(x);
  }

  Target target_;
  ConcaveEnvelope envelope_;
  AliasTable choose_;
  std::vector<double> sure_;  // the least ratio of chord to envelope on each segment
};

}  // namespace

const OptionTable& adaptive_rejection_options() {
  static const OptionTable table{
      "dist.adaptive_rejection",
      {real_option("squeeze", 0.995, 0.4, 1,
                   "The envelope is refined until this share of trials needs no evaluation."),
       real_option("init", kAutomatic, -kNoLimit, kNoLimit,
                   "A guess at the mode; by default 0, or a point inside the bounds."),
       real_option("scale", 1.0, 0, kNoLimit, "A guess at the density's width.")}};
  return table;
}

SharedDist adaptive_rejection_from_target(const Target& target, const Options& options) {
  const Settings settings(options, {&adaptive_rejection_options()});
  const Dist::Interval range{target.lower(0), target.upper(0)};
  const double start = settings.has("init") ? settings.real("init") : 0;
  if (settings.has("init") && (start < range.lower || start > range.upper)) {
    fail(Fault::option, "option \"init\" is ", start, "; it must be within the target's bounds, ",
         range.lower, " and ", range.upper);
  }
  Evaluator evaluator(target);
  const ConcaveEnvelope::Function f = [&](double x) {
    Knot knot{x, 0, kNaN};
    knot.log_f =
        target.gradient ? evaluator.log_density({&x, 1}, {&knot.slope, 1}) : evaluator.log_density({&x, 1});
    return knot;
  };
  const double scale = settings.real("scale");
  ConcaveEnvelope envelope(f, range, inner_start(range, start, scale), scale);
  const double squeeze = envelope.refine(f, settings.real("squeeze"));
  return std::make_shared<AdaptiveRejection>(target, std::move(envelope), squeeze, evaluator.evaluations());
}

double draw_log_concave(const std::function<double(double)>& log_density, Dist::Interval range, double start,
                        double scale, Stream& stream) {
  const ConcaveEnvelope::Function f = [&](double x) { return Knot{x, log_density(x), kNaN}; };
  require_positive("scale", scale);
  ConcaveEnvelope envelope(f, range, inner_start(range, require_finite("start", start), scale), scale);
  double x = start;
  for (int trial = 0; trial < kMaxTrials; ++trial) {
    const Segment* segment = envelope.segments().data();
    double mass = to_uniform(stream.next()) * envelope.mass();
    for (; segment != &envelope.segments().back() && mass >= segment->mass; ++segment) mass -= segment->mass;
    x = segment->point(to_uniform(stream.next()));
    if (!envelope.contains(x)) continue;
    const double log_u = portable::log(to_uniform(stream.next()));
    if (log_u < envelope.log_squeeze(*segment, x)) return x;
    const Knot knot = f(x);
    if (log_u < envelope.log_ratio(*segment, knot)) return x;
    envelope.adapt(f, knot);
  }
  give_up(x);
}

}  // namespace mcs
