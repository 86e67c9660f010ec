#include "dist/rejection.hpp"

#include <cmath>

#include "base/checks.hpp"
#include "dist/target_batch.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

// With a given bound, the pilot only looks for NaNs and for mass that the proposal misses.
constexpr size_t kCheckingPilot = 256;

bool has_mass(const Candidates& batch) { return std::ranges::max(batch.log_target) > -kInfinity; }

// Sampling stops at an acceptance, so accepted / trials would be too high on average. Haldane's estimate
// (accepted - 1) / (trials - 1) is unbiased. Its squared relative error is (1 - rate) / (accepted - 1), here
// with one more rejection counted, so that a run without any does not claim to be exact.
struct Yield {
  double acceptance, log_evidence, std_error;
};
Yield yield_of(size_t accepted, size_t trials, double log_bound) {
  if (accepted == 0) return {kNaN, kNaN, kInfinity};
  const auto k = static_cast<double>(accepted);
  const auto n = static_cast<double>(trials);
  if (accepted == 1) return {1 / n, log_bound - std::log(n), kInfinity};
  const double rate = (k - 1) / (n - 1);
  return {rate, log_bound + std::log(rate), std::sqrt((n - k + 1) / n / (k - 1))};
}

}  // namespace

const OptionTable& rejection_options() {
  static const OptionTable table{
      "dist.rejection",
      {real_option("log_bound", kAutomatic, -kNoLimit, kNoLimit,
                   "An upper bound on log target - log proposal. Unset, it is searched for."),
       int_option("pilot", 4096, 16, 1e8, "Proposals from which the search for a bound starts."),
       real_option("margin", 0.05, 0, kNoLimit,
                   "What is added to the largest log ratio that the search finds."),
       real_option("min_acceptance", 1e-5, 1e-12, 1,
                   "A call fails once its proposals outnumber (its draws so far + 10) / min_acceptance.")}};
  return table;
}

Rejection::Rejection(Target target, SharedDist proposal, Stream& stream, const Options& options)
    : Composite({.name = "rejection",
                 .dim = target.dim(),
                 .normalised = false,
                 .discrete = proposal->traits().discrete}),
      envelope_{std::move(target), std::move(proposal)} {
  const Settings settings(options, {&rejection_options()});
  envelope_.target.check_complete();
  const Traits& offered = envelope_.proposal->traits();
  if (offered.dim != dim()) {
    fail(Fault::argument, "proposal has dimension ", offered.dim, "; it must have the target's, ", dim());
  }
  if (!offered.has_density) {
    fail(Fault::unsupported, "proposal is a ", offered.name,
         " distribution without a density; rejection needs one");
  }
  adopt(*envelope_.proposal);
  min_acceptance_ = settings.real("min_acceptance");
  searched_ = !settings.has("log_bound");

  Stream own = StreamFamily(stream)[0];
  const Candidates pilot =
      searched_ ? run_pilot(own, settings.count("pilot")) : envelope_.propose(own, kCheckingPilot);
  check_coverage(envelope_, pilot);
  if (pilot.nans > 0) warnings_.push_back(nan_points_warning(pilot.nans, pilot.size()));
  log_bound_ =
      searched_ ? search_log_bound(envelope_, pilot) + settings.real("margin") : settings.real("log_bound");
  facts_ = {{"log_bound", log_bound_}};
}

// The first batch that finds the target.
Candidates Rejection::run_pilot(Stream& stream, size_t count) const {
  for (size_t trials = count;; trials += count) {
    Candidates batch = envelope_.propose(stream, count);
    if (has_mass(batch)) return batch;
    check_rate(0, trials, false);
  }
}

Dist::Interval Rejection::support(size_t coordinate) const {
  const Interval range = envelope_.proposal->support(coordinate);
  return {std::max(range.lower, envelope_.target.lower(coordinate)),
          std::min(range.upper, envelope_.target.upper(coordinate))};
}

void Rejection::log_density(std::span<const double> x, std::span<double> out) const {
  if (traits_.discrete) {  // only the proposal knows which points have mass
    std::ranges::copy(envelope_.evaluate(Matrix(out.size(), dim(), x)).log_target, out.begin());
  } else {
    log_densities_within(envelope_.target, x, out);
  }
}

size_t Rejection::draw_counting(Stream& stream, std::span<double> out) const {
  const size_t wanted = out.size() / dim();
  size_t accepted = 0;
  size_t trials = 0;
  bool found_mass = false;
  std::vector<double> thresholds;
  while (accepted < wanted) {
    check_rate(accepted, trials, found_mass);
    const size_t trials_each = (trials + accepted + 1) / (accepted + 1);
    const size_t most = batch_points(dim());
    const size_t count = std::min(most, std::min(most, wanted - accepted) * trials_each);
    const Candidates batch = envelope_.propose(stream, count);
    check_bound(batch);
    found_mass = found_mass || has_mass(batch);
    thresholds.resize(count);
    fill_exponential(stream, 1, thresholds);  // -ln u
    for (size_t i = 0; i < count && accepted < wanted; ++i, ++trials) {
      if (log_bound_ - batch.log_ratio(i) <= thresholds[i]) {
        std::ranges::copy(batch.points.row(i), &out[accepted++ * dim()]);
      }
    }
  }
  return trials;
}

Estimate Rejection::draw_and_integrate(Stream& stream, std::span<double> out) const {
  constexpr size_t kEnough = 20;
  const size_t draws = out.size() / dim();
  const size_t trials = draw_counting(stream, out);
  const Yield yield = yield_of(draws, trials, log_bound_);
  Estimate result{.title = "Log evidence from the acceptance rate",
                  .entries = {{yield.log_evidence, yield.std_error}},
                  .evaluations = static_cast<int64_t>(trials),
                  .warnings = warnings_,
                  .facts = {{"acceptance", yield.acceptance}}};
  if (draws < kEnough) {
    result.warn(WarningCode::few_points,
                concat("The value rests on ", draws, " draws, too few for its error to hold. Take more."));
  }
  return result;
}

void Rejection::check_bound(const Candidates& batch) const {
  constexpr double kRounding = 1e-10;
  size_t worst = 0;
  double highest = -kInfinity;
  for (size_t i = 0; i < batch.size(); ++i) {
    if (const double ratio = batch.least_log_ratio(i); ratio > highest) {
      highest = ratio;
      worst = i;
    }
  }
  if (highest <= log_bound_ + kRounding) return;
  fail(Fault::model, "the envelope is violated at ", batch.points.row(worst),
       ": log target - log proposal is ", batch.log_ratio(worst), ", above the bound ", log_bound_,
       searched_ ? " that the search found; raise option \"pilot\" or \"margin\", or set \"log_bound\""
                 : "; raise option \"log_bound\", or leave it unset to have it searched for",
       ". Earlier draws under this bound were not exact");
}

void Rejection::check_rate(size_t accepted, size_t trials, bool found_mass) const {
  if (static_cast<double>(trials) * min_acceptance_ <= static_cast<double>(accepted + 10)) return;
  if (!found_mass) {
    fail(Fault::model, "the target was zero, NaN or outside its constraints at all ", trials,
         " proposals; move the proposal to where the target's mass lies");
  }
  fail(Fault::model, "only ", accepted, " of ", trials, " proposals were accepted under the log bound ",
       log_bound_,
       "; use a proposal closer to the target or a tighter bound, or lower option \"min_acceptance\". The "
       "rate falls "
       "exponentially with the dimension, so beyond a few dimensions use MCMC");
}

}  // namespace mcs
