#include "smc/smc_sampler.hpp"

#include <algorithm>
#include <cmath>

#include "smc/smc_plan.hpp"

namespace mcs {
namespace {

constexpr size_t kParticles = 128;
constexpr size_t kLeastDraws = 256;
// The variance of a population's log evidence that the plan aims at.
constexpr double kPopulationVariance = 0.04;
// Populations beyond these add to the evidence alone.
constexpr size_t kMostChains = 64;

struct Pooled {
  Estimate::Entry entry{kNaN, kNaN};
  double ess = 0;
};

// The log of the mean of the evidences, with its error by the delta method.
Pooled pool(std::span<const double> log_evidences) {
  if (log_evidences.empty()) return {};
  const double top = std::ranges::max(log_evidences);
  if (top == -kInfinity) return {};
  const auto count = static_cast<double>(log_evidences.size());
  double mean = 0;
  for (const double x : log_evidences) mean += std::exp(x - top) / count;
  double variance = 0;
  for (const double x : log_evidences) variance += std::pow(std::exp(x - top) / mean - 1, 2) / count;
  const double error = count > 1 ? std::sqrt(variance / (count - 1)) : kInfinity;
  return {{top + std::log(mean), error, std::max(1.0, count - 1)}, count / (1 + variance)};
}

class Populations {
 public:
  explicit Populations(SmcRun& run)
      : run_(&run),
        particles_(run.settings().has("particles") ? run.settings().count("particles") : kParticles),
        length_(run.settings().has("draws") ? run.settings().count("draws")
                                            : std::max(particles_, kLeastDraws)),
        least_(run.settings().count("chains")),
        derived_count_(run.target().derived_names.size()),
        plan_(run, kPopulationVariance * static_cast<double>(particles_),
              static_cast<double>(particles_) * static_cast<double>(least_)) {}

  Draws sample() {
    if (plan_.empty()) return result();
    const double cost = plan_.cost() * static_cast<double>(particles_) + static_cast<double>(final_moves()) *
                                                                             plan_.last_stage().cost *
                                                                             static_cast<double>(length_);
    size_t count = first_blocks(*run_, least_, cost);
    while (count > 0 && run_round(count, cost))
      count = further_blocks(*run_, log_evidences_.size(), run_->shortfall(pool(log_evidences_).entry), cost);
    return result();
  }

 private:
  // A draw is kept as its parameters, its derived quantities and its log density.
  size_t record_width() const { return run_->target().dim() + derived_count_ + 1; }
  // Twice what the pilot took to forget, so that copies of one particle end nearly independent.
  int64_t final_moves() const { return 2 * plan_.last_stage().moves; }

  // Returns whether every population ended.
  bool run_round(size_t count, double cost) {
    const size_t chain_size = checked_product("draws * quantities", length_, record_width());
    const size_t most_chains = std::max(kMostChains, least_);
    const size_t with_draws = std::min(count, most_chains - std::min(most_chains, chains_));
    std::vector<double> log_evidences(count, -kInfinity);
    std::vector<double> records(checked_product("populations * draws * quantities", with_draws, chain_size));
    const StreamFamily streams(run_->stream());
    const auto work = [&](size_t block, FreeDensity& density, SmcTally& tally) {
      const auto progress = run_->progress_of(block, count, cost);
      Stream stream = streams[block];
      SmcMover mover(*run_, density, tally);
      Population population({.particles = particles_,
                             .width = mover.row().width,
                             .block_size = particles_,
                             .tracks_errors = false});
      if (!plan_.carry(population, mover, stream, progress)) return;
      log_evidences[block] = population.log_normaliser();
      if (block >= with_draws) return;
      const std::vector<double> rows = final_rows(population, mover, stream, [&] { progress(1); });
      record(rows, mover.row(), density, stream, &records[block * chain_size]);
    };
    const SmcTally tally = run_->spread(count, work, [&](size_t block, Parcel& parcel) {
      parcel(log_evidences[block]);
      if (block < with_draws) parcel(std::span(records).subspan(block * chain_size, chain_size));
    });
    for (size_t block = 0; block < count; ++block) {
      if (!run_->finished(block)) continue;
      log_evidences_.push_back(log_evidences[block]);
      if (block < with_draws && log_evidences[block] > -kInfinity)
        keep(std::span(records).subspan(block * chain_size, chain_size));
    }
    return tally.unfinished == 0;
  }

  // Copies of a particle stay side by side, so the draws' autocorrelation sees what the moves leave of them.
  std::vector<double> final_rows(const Population& population, SmcMover& mover, Stream& stream,
                                 const std::function<void()>& progress) const {
    const size_t width = mover.row().width;
    std::vector<int64_t> parents(length_);
    resample(stream, Resampling::systematic, population.weights().scaled(), parents);
    std::vector<double> rows(checked_product("draws * the size of a particle", length_, width));
    for (size_t i = 0; i < length_; ++i)
      std::copy_n(&population.particles()[static_cast<size_t>(parents[i]) * width], width, &rows[i * width]);
    for (int64_t move = 0; move < final_moves(); ++move) {
      progress();
      mover.move(plan_.last_stage().kernel, 1, stream, rows);
    }
    return rows;
  }

  void record(std::span<const double> rows, const SmcRow& at, FreeDensity& density, Stream& stream,
              double* out) const {
    const Target& target = run_->target();
    for (size_t i = 0; i < length_; ++i, out += record_width()) {
      std::ranges::copy(density.constrained(rows.subspan(i * at.width, at.dim)), out);
      if (target.derived) target.derived(stream, out, {out + target.dim(), derived_count_});
      out[record_width() - 1] = rows[i * at.width + at.log_target];
    }
  }

  void keep(std::span<const double> records) {
    for (size_t i = 0; i < length_; ++i) {
      const double* first = &records[i * record_width()];
      const double* derived = first + run_->target().dim();
      parameters_.insert(parameters_.end(), first, derived);
      derived_.insert(derived_.end(), derived, derived + derived_count_);
      log_densities_.push_back(derived[derived_count_]);
    }
    ++chains_;
  }

  Estimate evidence() {
    const Pooled pooled = pool(log_evidences_);
    const auto count = static_cast<double>(log_evidences_.size());
    Estimate estimate{"Log evidence by sequential Monte Carlo", {pooled.entry}};
    estimate.facts = {{"chains", count}, {"particles", static_cast<double>(particles_)}};
    estimate.arrays = {{"log_evidences", log_evidences_}};
    plan_.describe(estimate);
    if (pooled.ess < count / 2) {
      estimate.warn(WarningCode::heavy_tail,
                    concat("The evidences of the ", log_evidences_.size(),
                           " populations are so unequal that they count as ", with_decimals(pooled.ess, 1),
                           ". The error may be understated, and the draws biased. Raise \"particles\"."));
    }
    run_->conclude(estimate);
    return estimate;
  }

  Draws result() {
    Estimate estimate = evidence();
    const size_t chains = std::max<size_t>(chains_, 1);
    RunRecord record;
    record.method = "smc";
    record.details = concat(static_cast<int64_t>(estimate.fact("temperatures")), " temperatures");
    record.advice = "Each chain is a population: raise \"particles\".";
    record.has_prior = static_cast<bool>(run_->reference().prior);
    record.free_scale = !record.has_prior;
    record.traces = {{"log_density", std::move(log_densities_)}};
    const auto add_fact = [&](const char* key, double value) {
      record.facts.push_back(
          fact_of_chains(key, Fact::Combine::largest, chains, [&](size_t) { return value; }));
    };
    add_fact("evaluations", static_cast<double>(estimate.evaluations));
    for (const char* key : {"warmup_evaluations", "nan_evaluations", "temperatures"})
      add_fact(key, estimate.fact(key));
    record.warnings = estimate.warnings;
    record.estimates.emplace_back("log_evidence", std::move(estimate));
    const Target& target = run_->target();
    return {chains,
            chains_ > 0 ? length_ : 0,
            {target.names, std::move(parameters_)},
            {target.derived_names, std::move(derived_)},
            std::move(record)};
  }

  SmcRun* run_;
  size_t particles_;
  size_t length_;
  size_t least_;
  size_t derived_count_;
  SmcPlan plan_;
  std::vector<double> log_evidences_;
  size_t chains_ = 0;
  std::vector<double> parameters_, derived_, log_densities_;
};

}  // namespace

const OptionTable& smc_population_options() {
  static const OptionTable table{
      "smc.populations",
      {int_option("chains", 16, 2, 65536, "The least number of independent populations, each a chain."),
       int_option("draws", kAutomatic, 1, 1e9,
                  "Draws that each chain keeps. Unset, as many as its particles, and at least 256.")}};
  return table;
}

Draws smc_sample(const Target& target, Stream& stream, const Options& options) {
  SmcRun run(target, stream, options, &smc_population_options());
  return Populations(run).sample();
}

}  // namespace mcs
