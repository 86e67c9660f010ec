#include "smc/smc_run.hpp"

#include <algorithm>
#include <cmath>

#include "mcmc/tempering_survey.hpp"
#include "model/outline.hpp"
#include "results/common_warnings.hpp"
#include "smc/smc_sampler.hpp"

namespace mcs {
namespace {

Settings checked_settings(const Target& target, const Options& options, const OptionTable* own_table) {
  target.check_complete();
  std::vector<const OptionTable*> tables = {&smc_options(), &cluster_options(), &run_options()};
  if (own_table != nullptr) tables.push_back(own_table);
  Settings settings(options, tables);
  const auto is_set = [&](const char* key) { return settings.has(key); };
  if (std::ranges::count_if(std::vector{"exponents", "temperatures", "step_ess"}, is_set) > 1)
    fail(Fault::option, R"(only one of the options "exponents", "temperatures" and "step_ess" may be set)");
  const auto exponents = settings.reals("exponents");
  if (is_set("exponents") && (exponents.empty() || exponents.front() != 0 || exponents.back() != 1 ||
                              std::ranges::adjacent_find(exponents, std::greater_equal()) != exponents.end()))
    fail(Fault::option, "option \"exponents\" is ", exponents, "; it must rise strictly from 0 to 1");
  const size_t given = settings.reals("init").size();
  if (is_set("init") && is_set("prior"))
    fail(Fault::option, R"(option "init" cannot be used with "prior", from which the particles start)");
  if (is_set("init") && (given == 0 || given % target.dim() != 0))
    fail(Fault::option, "option \"init\" has ", given, " values; it must have ", target.dim(),
         " for each point");
  return settings;
}

}  // namespace

const OptionTable& smc_options() {
  static const OptionTable table{
      "smc",
      {object_option("prior", "dist", "The prior; the target is then the likelihood alone."),
       int_option("particles", kAutomatic, 2, 1e9,
                  "Particles in each population, 128 unless set; for AIS, the least number, 224 unless set."),
       real_option("abs_tolerance", 0.18, 0, kNoLimit,
                   "Go on until the 95% interval of the log evidence reaches no further than this."),
       int_option("max_evaluations", 20'000'000, 1, 1e18, "The most evaluations, the pilot's included."),
       closed(reals_option("exponents", 0, 1, "The likelihood's exponents, rising from 0 to 1.")),
       int_option("temperatures", kAutomatic, 2, 1e7,
                  "The number of exponents, both ends included. Unset, as many as the error calls for."),
       real_option("step_ess", kAutomatic, 0, 1,
                   "Space the exponents so that each step keeps this share of the ESS."),
       int_option("moves", kAutomatic, 0, 1e6,
                  "Moves of a particle at each exponent. Unset, the pilot decides."),
       reals_option("init", -kNoLimit, kNoLimit,
                    "Without a prior: one or more points from which modes are sought."),
       real_option(
           "reference_width", 1.0, 0, 1e12,
           "Without a prior: a factor on the reference's width, and so on how far modes are sought.")}};
  return table;
}

SmcRun::SmcRun(const Target& target, Stream& stream, const Options& options, const OptionTable* own_table)
    : settings_(checked_settings(target, options, own_table)),
      density_(target, settings_.has("prior")),
      reference_{prior_of(settings_, density_), std::vector(dim(), 0.0), std::vector(dim(), 1.0)},
      monitor_(settings_),
      running_(monitor_),
      runner_(settings_.count("threads")),
      stream_(StreamFamily(stream)[0]) {
  Cluster(settings_).require_alike(outline(target), stream_.clone().next());
  density_.evaluator().obey(monitor_);
  if (reference_.prior) warnings_ = reference_.prior->warnings();
}

SmcTally SmcRun::spread(size_t blocks, const Work& work, const Cluster::Carry& carry) {
  open(blocks);
  Cluster(settings_).run(
      runner_, monitor_, blocks, [&](size_t block) { meter(block, work); },
      [&](size_t block, Parcel& parcel) {
        parcel(tallies_[block], nan_points_.row(block));
        carry(block, parcel);
      });
  return close();
}

SmcTally SmcRun::on_every_rank(const Work& work) {
  open(1);
  meter(0, work);
  return close();
}

void SmcRun::open(size_t blocks) {
  tallies_.assign(blocks, {});
  nan_points_ = Matrix(blocks, target().dim());
}

void SmcRun::meter(size_t block, const Work& work) {
  FreeDensity density = density_;
  density.evaluator().limit_to(remaining() / std::ssize(tallies_));
  SmcTally tally;
  try {
    work(block, density, tally);
  } catch (const Interrupted&) {
    tally.unfinished = 1;
  } catch (const Exhausted&) {
    tally.unfinished = 1;
  }
  tally.evaluations = density.evaluations();
  tally.nans = density.nan_count();
  tallies_[block] = tally;
  std::ranges::copy(density.nan_point(), nan_points_.row(block).begin());
}

SmcTally SmcRun::close() {
  SmcTally total;
  for (size_t block = 0; block < tallies_.size(); ++block) {
    const SmcTally& tally = tallies_[block];
    total.evaluations += tally.evaluations;
    total.nans += tally.nans;
    total.unfinished += tally.unfinished;
    for (const auto rate : {&SmcTally::independent, &SmcTally::local}) {
      (total.*rate).sum += (tally.*rate).sum;
      (total.*rate).count += (tally.*rate).count;
    }
    if (tally.nans > 0) nan_point_.assign(nan_points_.row(block).begin(), nan_points_.row(block).end());
  }
  spent_ += total.evaluations;
  nans_ += total.nans;
  return total;
}

void SmcRun::report(const char* stage, double done, double total) {
  const auto reached = [&](double more) {
    return spent_ + static_cast<int64_t>(std::min(more, static_cast<double>(remaining())));
  };
  // Only `conclude` calls the work complete.
  monitor_.report(stage, reached(done), reached(total) + 1);
}

std::function<void(double)> SmcRun::progress_of(size_t block, size_t blocks, double cost) {
  return [=, this, reports = worker_index() == 0](double share) {
    if (reports)
      report("sampling", (static_cast<double>(block) + share) * cost, static_cast<double>(blocks) * cost);
  };
}

double SmcRun::shortfall(const Estimate::Entry& entry) const {
  if (!std::isfinite(entry.value) || !std::isfinite(entry.std_error)) return kInfinity;
  return entry.half_width(0.95) / settings_.real("abs_tolerance");
}

void SmcRun::conclude(Estimate& estimate) {
  estimate.evaluations = spent_;
  estimate.facts.emplace_back("nan_evaluations", static_cast<double>(nans_));
  const double ratio = shortfall(estimate.entries[0]);
  if (!warn_of_interruption(estimate.warnings, monitor_.interruption(), concat(spent_, " evaluations")) &&
      ratio > 1) {
    estimate.warn(WarningCode::tolerance,
                  concat("The budget of ", budget(), " evaluations ran out ",
                         std::isinf(ratio) ? "before the evidence and its error could be estimated"
                                           : concat("with a 95% interval ", with_digits(ratio, 3),
                                                    " times as wide as the tolerance"),
                         ". Raise \"max_evaluations\"."));
  }
  if (nans_ > 0)
    add_warning(estimate.warnings, nan_density_warning(concat(nans_, " points"), to_text(nan_point_)));
  for (const Warning& warning : warnings_) add_warning(estimate.warnings, warning);
  monitor_.report("sampling", spent_, spent_);
}

}  // namespace mcs
