// A sampler's options, and its construction.
#include <algorithm>
#include <utility>

#include "mcmc/improper.hpp"
#include "mcmc/sampler.hpp"
#include "model/outline.hpp"
#include "model/starting_point.hpp"

namespace mcs {
namespace {

std::vector<std::string_view> method_names() {
  std::vector<std::string_view> names = {"auto"};
  for (const MethodRow& row : methods()) names.push_back(row.name);
  return names;
}

std::vector<const OptionTable*> tables_of(const MethodRow& row) {
  std::vector<const OptionTable*> tables = {&sample_options()};
  tables.insert(tables.end(), row.tables.begin(), row.tables.end());
  tables.insert(tables.end(), {&cluster_options(), &run_options()});
  return tables;
}

}  // namespace

const OptionTable& sample_options() {
  static const OptionTable table{
      "sample",
      {choice_option("method", method_names(),
                     "The algorithm. auto is nuts with a gradient and adaptive without, unless a proposal, "
                     "blocks or models call for their own."),
       int_option("chains", 4, 1, 65536, "Chains, each from its own start."),
       int_option("warmup", kAutomatic, 0, 1e12,
                  "Tuning iterations of each chain. Unset, the method decides."),
       int_option("draws", 1000, 1, 1e12, "Draws that each chain keeps."),
       int_option("thin", kAutomatic, 1, 1e6,
                  "Iterations for each kept draw. Unset, 1, but the method adaptive tunes it."),
       real_option("min_ess", kAutomatic, 0, 1e12,
                   "Go on beyond \"draws\" until every bulk ESS is this large and no R-hat is warned of."),
       int_option("max_evaluations", kAutomatic, 1, 1e18,
                  "The most evaluations, shared equally by the chains. Unset, \"min_ess\" gives up at 50 "
                  "times the draws that it would take if they were independent."),
       reals_option(
           "init", -kNoLimit, kNoLimit,
           "Starting values on the parameters' own scale: one point for all chains, or one for each."),
       real_option(
           "init_radius", kDefaultStartRadius, 0, kNoLimit,
           "Random starts lie within this distance of 0 in each free coordinate, towards different corners."),
       text_option("checkpoint", "A file to which the sampler saves itself now and then, and when it stops."),
       real_option("checkpoint_seconds", 300.0, 0, 1e9, "The time between checkpoints."),
       text_option("output", "A CSV file that receives the draws as they come, instead of memory."),
       object_option("sink", "callback", "Likewise a callback, from mcs_options_set_sink.")}};
  return table;
}

Sampler::Sampler(Target target, Options options, const StreamFamily& streams, const MethodRow* row)
    : target_(std::move(target)),
      options_(std::move(options)),
      row_(row != nullptr ? *row : chosen_method(target_, options_)),
      settings_(options_, tables_of(row_)),
      cluster_(settings_),
      monitor_(settings_),
      outlet_(settings_, target_),
      draws_(settings_.integer("draws")),
      given_thin_(settings_.has("thin") ? settings_.integer("thin") : 0),
      progress_(settings_.count("chains")) {
  options_.values["method"] = std::string(row_.name);
  target_.check_complete(row_.needs_density);
  const size_t count = progress_.size();
  const size_t given = settings_.reals("init").size();
  if (settings_.has("init") && given != target_.dim() && given != count * target_.dim()) {
    fail(Fault::option, "option \"init\" has ", given, " values; it must have ", target_.dim(),
         " for all chains, or ", count * target_.dim(), " to give each of the ", count, " its own");
  }
  const FreeDensity density(target_, row_.own_scale(settings_));
  method_ = row_.make(settings_, density);
  // "min_ess" is judged on the draws that stay in memory.
  const size_t enough_rows =
      settings_.has("min_ess") ? 2 * static_cast<size_t>(settings_.real("min_ess")) / count : 0;
  const uint64_t signs = streams[uint64_t{1} << 32].next();
  for (size_t c = 0; c < count; ++c) {
    chains_.push_back({c, streams[2 * c], density, {}, 0, Corner{c, signs}});
    logs_.emplace_back(target_, method_->recorded(), streams[2 * c + 1], outlet_.is_used(), enough_rows);
  }
  if (settings_.has("checkpoint") && cluster_.rank() == 0) next_checkpoint_ = Clock::now();
}

Sampler::Sampler(Target target, Stream& stream, const Options& options, const MethodRow* row)
    : Sampler(std::move(target), options, StreamFamily(stream), row) {
  cluster_.require_alike(outline(target_), chains_[0].stream.clone().next());
  const Monitor::Running running(monitor_);
  const auto init = settings_.reals("init");
  const auto start = [&](size_t c) {
    Chain& chain = chains_[c];
    if (settings_.has("max_evaluations"))
      chain.density.evaluator().limit_to(settings_.integer("max_evaluations") / std::ssize(chains_));
    method_->start(chain, init.empty() ? init : init.subspan(c * target_.dim() % init.size(), target_.dim()),
                   settings_.real("init_radius"));
    if (c == 0) refuse_plateau(chain.density, chain.point);
    progress_[c].warmup_evaluations = chain.density.evaluations();
    progress_[c].warmup_nans = chain.density.nan_count();
  };
  try {
    BlockRunner runner(std::min(settings_.count("threads"), chains_.size()));
    cluster_.run(runner, monitor_, chains_.size(), start,
                 [&](size_t c, Parcel& parcel) { carry_chain(c, parcel); });
  } catch (const Exhausted&) {
    fail(Fault::option, "option \"max_evaluations\" is ", settings_.integer("max_evaluations"),
         ", too few even to start the chains");
  }
  in_step_ = true;
  impose_limits();
}

void Sampler::impose_limits() {
  for (Chain& chain : chains_) {
    chain.density.evaluator().obey(monitor_);
    if (settings_.has("max_evaluations"))
      chain.density.evaluator().limit_to(settings_.integer("max_evaluations") / std::ssize(chains_));
  }
}

}  // namespace mcs
