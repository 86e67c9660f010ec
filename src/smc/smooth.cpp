// All the paths of a pass share the error of its filter, so only independent passes can show that error.
#include "smc/smooth.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/progress.hpp"
#include "base/special.hpp"
#include "base/text.hpp"
#include "results/common_warnings.hpp"
#include "results/thresholds.hpp"
#include "smc/smooth_pass.hpp"

namespace mcs {
namespace {

constexpr double kLeastAcceptance = 0.02;
// A pass's mean is biased by about sd / its ESS, which is then no longer small beside the error.
constexpr double kLeastEssOfPass = 8;

// The usual size of the largest of so many estimates of a variance, over that variance.
double largest_by_chance(double freedom, size_t estimates) {
  return mean_square_quantile(freedom, -normal_quantile(1 / static_cast<double>(estimates + 1)));
}

// The passes so far, by Welford's updates.
class Pool {
 public:
  void add(const SmoothingPass& pass) {
    const auto count = static_cast<double>(++passes_);
    moments_.resize(pass.means.size());
    for (size_t i = 0; i < moments_.size(); ++i) {
      Moments& m = moments_[i];
      const double gap = pass.means[i] - m.mean;
      m.mean += gap / count;
      m.squares += gap * (pass.means[i] - m.mean);
      m.within += (pass.variances[i] - m.within) / count;
    }
    paths_.insert(paths_.end(), pass.paths.begin(), pass.paths.end());
    counts_ += pass.counts;
    for (const Warning& warning : pass.warnings) {
      if (std::ranges::count(warnings_, warning.code, &Warning::code) == 0)
        warnings_.push_back({warning.code, concat("In the filter of pass ", passes_, ": ", warning.text)});
    }
  }

  size_t passes() const { return passes_; }
  Estimate estimate(size_t particles, size_t width) &&;

 private:
  struct Moments {
    double mean = 0;
    double squares = 0;  // of the passes' means about it
    double within = 0;   // the mean of their variances
  };
  void warn_of_moves(Estimate& estimate) const;
  double acceptance() const {
    return counts_.proposed > 0
               ? static_cast<double>(counts_.accepted) / static_cast<double>(counts_.proposed)
               : kNaN;
  }

  size_t passes_ = 0;
  std::vector<Moments> moments_;
  std::vector<double> paths_;
  std::vector<Warning> warnings_;
  SmoothingPass::Counts counts_;
};

void Pool::warn_of_moves(Estimate& estimate) const {
  if (counts_.nans > 0) {
    estimate.warn(WarningCode::nan_density,
                  concat("The log transition density was NaN or plus infinity ", counts_.nans,
                         " times, and counted as minus infinity. Mend the model there."));
  }
  if (counts_.orphans > 0) {
    estimate.warn(WarningCode::not_converged,
                  concat("The transition density was zero for ", counts_.orphans,
                         " moves that the filter had made. Check that it matches the transition."));
  }
  if (std::isless(acceptance(), kLeastAcceptance)) {
    estimate.warn(WarningCode::collapse,
                  concat("Only ", with_digits(100 * acceptance(), 2),
                         "% of the backward moves were accepted, so the paths may share a few early states. "
                         "The transition is narrow beside the filter's spread: raise \"backward_moves\"."));
  }
}

Estimate Pool::estimate(size_t particles, size_t width) && {
  const auto count = static_cast<double>(passes_);
  Estimate result{"Smoothed means by backward sampling"};
  result.evaluations = counts_.evaluations;
  result.warnings = std::move(warnings_);
  warn_of_moves(result);

  std::vector<double> variances;
  double least_ess = count * static_cast<double>(particles);
  size_t worst = 0;
  for (const Moments& m : moments_) {
    const double between = passes_ > 1 ? m.squares / (count - 1) : 0;
    // A pass's variance is about its own mean, and so lacks the variance of that.
    const double variance = m.within + between;
    if (between > 0 && count * variance / between < least_ess) {
      least_ess = count * variance / between;
      worst = variances.size();
    }
    variances.push_back(variance);
    result.entries.push_back({m.mean, passes_ > 1 ? std::sqrt(between / count) : kInfinity, count - 1});
  }
  if (passes_ > 1 && least_ess * largest_by_chance(count - 1, moments_.size()) < kLeastEssOfPass * count) {
    result.warn(
        WarningCode::few_points,
        concat("At step ", worst / width, ", coordinate ", worst % width, " rests on about ",
               with_digits(least_ess / count, 2),
               " effective paths in each pass, so its bias may exceed its error. Use more particles."));
  }
  const size_t paths = moments_.empty() ? 0 : paths_.size() / moments_.size();
  result.facts = {{"particles", count * static_cast<double>(particles)},
                  {"passes", count},
                  {"paths", static_cast<double>(paths)},
                  {"acceptance", acceptance()},
                  {"least_ess", passes_ > 1 ? least_ess : kNaN}};
  result.arrays.emplace_back("variances", std::move(variances));
  result.arrays.emplace_back("paths", std::move(paths_));
  return result;
}

}  // namespace

const OptionTable& smooth_options() {
  static const OptionTable table{
      "smooth",
      {int_option("passes", 8, 2, 1e6,
                  "Independent passes, which share the particles. More give steadier errors and need less "
                  "memory, but add bias."),
       int_option("backward_moves", 2, 1, 1e6, "Metropolis moves of each path at each step."),
       int_option("paths", 100, 0, 1e12, "Paths that are returned. The means use one for each particle.")}};
  return table;
}

Estimate smooth_series(const StateSpace& model, std::span<const double> parameters, std::span<const double> y,
                       Stream& stream, const Options& options) {
  const Settings settings(options,
                          {&filter_options(), &smooth_options(), &resample_options(), &run_options()});
  if (!model.transition_density) {
    fail(Fault::unsupported,
         "smoothing needs the model's transition density; see mcs_state_space_set_transition_density");
  }
  const size_t passes = settings.count("passes");
  const auto share = [&](size_t total, size_t pass) { return (total + passes - 1 - pass) / passes; };
  SmoothingPlan plan{filter_plan(model, settings), settings.count("backward_moves")};
  plan.filter.particles = share(plan.filter.particles, 0);
  const auto steps =
      static_cast<int64_t>(checked_product("passes * length", 2 * passes, y.size() / model.observation_dim));

  const StreamFamily streams(stream);
  BlockRunner runner(std::min(settings.count("threads"), 1 + plan.filter.particles / 1024));
  Monitor monitor(settings);
  const Monitor::Running running(monitor);
  int64_t done = 0;
  const auto after_step = [&] {
    monitor.report("smoothing", ++done, steps);
    const bool ends_pass = done % (steps / static_cast<int64_t>(passes)) == 0;
    if (!ends_pass && monitor.should_stop()) throw Interrupted();
  };
  Pool pool;
  try {
    for (size_t pass = 0; pass < passes && !monitor.should_stop(); ++pass) {
      pool.add(smoothing_pass(model, parameters, y, plan, share(settings.count("paths"), pass), runner,
                              streams[pass], after_step));
    }
  } catch (const Interrupted&) {
    // The passes that are whole still count.
  }
  const size_t made = pool.passes();
  Estimate result = std::move(pool).estimate(plan.filter.particles, model.state_dim);
  if (made < passes)
    warn_of_interruption(result.warnings, monitor.interruption(), concat(made, " of ", passes, " passes"));
  return result;
}

}  // namespace mcs
