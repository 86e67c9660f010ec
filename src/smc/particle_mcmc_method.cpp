// Metropolis-Hastings with an unbiased estimate in place of the likelihood has the exact posterior as its
// law, provided that a point keeps the estimate with which it was accepted. Only warm-up departs from that.
#include "smc/particle_mcmc_method.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/text.hpp"
#include "base/vector_ops.hpp"
#include "mcmc/metropolis.hpp"
#include "model/starting_point.hpp"
#include "random/basic_variates.hpp"
#include "results/common_warnings.hpp"
#include "smc/particle_mcmc_warmup.hpp"
#include "smc/particle_mcmc_workers.hpp"

namespace mcs {
namespace {

using Stage = NoisyWarmup::Stage;

// With fewer, a step of the filter is hardly any faster.
constexpr size_t kFewestParticles = 32;

NoisyWarmup::Plan warmup_plan(const Settings& settings, size_t dim) {
  const bool fixed = settings.has("particles");
  const size_t most = settings.count(fixed ? "particles" : "max_particles");
  return {.dim = dim,
          .chains = settings.count("chains"),
          .length = given_warmup(settings),
          .fewest_particles = fixed ? most : std::min(most, kFewestParticles),
          .most_particles = most,
          .may_restart = !settings.has("init")};
}

class ParticleMethod final : public Method {
 public:
  ParticleMethod(const StateSpace& model, std::span<const double> y, const Settings& settings, size_t dim)
      : model_(model),
        y_(y),
        filter_(filter_plan(model, settings)),
        threads_(filter_threads(settings)),
        plan_(warmup_plan(settings, dim)),
        warmup_(plan_),
        states_(plan_.chains, State{Metropolis(dim)}) {
    filter_.tracks_errors = false;
  }

  void start(Chain& chain, std::span<const double> init, double radius) override;

  Transition move(Chain& chain) override {
    if (warmup_.stage() == Stage::over) return counted(chain, walk_or_leap(chain));
    probe(chain);
    const Transition transition = warmup_.stage() == Stage::search ? search(chain) : walk_or_leap(chain);
    warmup_.observe(chain, transition);
    return transition;
  }

  std::optional<int64_t> next_meeting() const override { return warmup_.next_meeting(); }
  void meet(std::span<Chain> chains) override { warmup_.meet(chains); }
  int64_t warmup() const override { return warmup_.length(); }
  int64_t thinning() const override { return warmup_.thinning(); }
  void report(RunRecord& record) const override;
  void persist(Archive& /*archive*/) override { fail(Fault::unsupported, "particle MCMC cannot be saved"); }
  void persist_chain(size_t /*chain*/, Archive& archive) override { persist(archive); }

 private:
  struct alignas(128) State {
    Metropolis kernel;
    size_t particles = 0;  // behind the present point's estimate
    size_t lost_at = 0;    // the step at which a filter last lost all its particles
    int64_t lost_nans = 0;
    // The rest is since warm-up.
    int64_t moves = 0;
    int64_t stay = 0;
    int64_t longest_stay = 0;
    int64_t nans = 0;
    std::vector<double> nan_point{};
  };

  double estimate(Chain& chain, std::span<const double> u, size_t particles);
  double estimate(Chain& chain, std::span<const double> u) { return estimate(chain, u, warmup_.particles()); }
  void probe(Chain& chain);
  Transition search(Chain& chain);
  Transition walk_or_leap(Chain& chain);
  Transition counted(const Chain& chain, const Transition& transition);
  void warn(RunRecord& record) const;

  const StateSpace& model_;
  std::span<const double> y_;
  FilterPlan filter_;
  size_t threads_;  // of each filter
  NoisyWarmup::Plan plan_;
  NoisyWarmup warmup_;
  std::vector<State> states_;
};

// Of the log posterior density at the free point u.
double ParticleMethod::estimate(Chain& chain, std::span<const double> u, size_t particles) {
  const double log_prior = chain.density.value(u);
  if (log_prior == -kInfinity) return log_prior;
  const auto parameters = chain.density.constrained(u);
  if (!all_finite(parameters)) return -kInfinity;

  State& state = states_[chain.index];
  FilterPlan plan = filter_;
  plan.particles = particles;
  Filter filter(numbered_from(worker_index() * threads_, model_), parameters, plan, chain.stream);
  const Population& population = filter.population();
  BlockRunner runner(std::min(threads_, population.blocks()));
  const size_t width = model_.observation_dim;
  for (size_t t = 0; t < y_.size() / width; ++t) {
    chain.density.evaluator().count(0);  // heeds the time limit
    const double increment = filter.try_step(runner, y_.subspan(t * width, width));
    if (population.latest_nans() > 0 && warmup_.stage() == Stage::over) {
      state.nans += population.latest_nans();
      state.nan_point.assign(parameters.begin(), parameters.end());
    }
    if (increment > -kInfinity) continue;
    state.lost_at = t;
    state.lost_nans = population.latest_nans();
    return increment;
  }
  return std::isfinite(population.log_normaliser()) ? log_prior + population.log_normaliser() : -kInfinity;
}

// Later tries range more widely, and have more particles.
void ParticleMethod::start(Chain& chain, std::span<const double> init, double radius) {
  const int tries = init.empty() ? 200 : 20;
  State& state = states_[chain.index];
  Point& point = chain.point;
  for (int attempt = 0; attempt < tries; ++attempt) {
    const double reach = radius * (1 + std::max(0, attempt - 20) / 20.0);
    point.position = init.empty() ? random_start(chain.density, chain.stream, reach, {})
                                  : given_start(chain.density, init, {});
    state.particles = std::min(plan_.most_particles, warmup_.particles() << (8 * attempt / tries));
    point.log_density = estimate(chain, point.position, state.particles);
    if (point.log_density > -kInfinity) return;
  }
  fail(Fault::model, "the filter lost all its particles in ", tries, " tries from ",
       init.empty() ? "random starting points" : "the point in option \"init\"", ", the last at step ",
       state.lost_at, " with the parameters ", chain.density.constrained(point.position),
       state.lost_nans > 0 ? concat(" (", state.lost_nans, " weights were NaN or infinite)") : "",
       "; check that observation and the model, or give a better \"init\" or more particles");
}

// Measures the noise now and then. Until the last round it also replaces the point's estimate, since a lucky
// one could hold a chain for the whole of warm-up.
void ParticleMethod::probe(Chain& chain) {
  State& state = states_[chain.index];
  const bool measures = chain.iteration % 6 == 0;
  const bool stale = std::exchange(state.particles, warmup_.particles()) != warmup_.particles();
  const bool replaces = stale || warmup_.stage() == Stage::search ||
                        (warmup_.stage() == Stage::fit && chain.iteration % 24 == 0);
  if (!measures && !replaces) return;
  const double fresh = estimate(chain, chain.point.position);
  if (measures) warmup_.observe_pair(chain.index, fresh, estimate(chain, chain.point.position));
  if (replaces && fresh > -kInfinity) chain.point.log_density = fresh;
}

Transition ParticleMethod::search(Chain& chain) {
  const size_t coordinate = static_cast<size_t>(chain.iteration) % plan_.dim;
  Point proposal = chain.point;
  proposal.position[coordinate] += warmup_.scale(chain.index, coordinate) * draw_normal(chain.stream);
  proposal.log_density = estimate(chain, proposal.position);
  const auto [probability, accepted] =
      metropolis_test(proposal.log_density - chain.point.log_density, chain.stream);
  if (accepted) chain.point = std::move(proposal);
  warmup_.rescale(chain.index, coordinate, probability);
  return {.acceptance = probability};
}

Transition ParticleMethod::walk_or_leap(Chain& chain) {
  State& state = states_[chain.index];
  // Some steps are short, for the parts of the posterior that are narrower than its covariance.
  Stride stride = warmup_.stride();
  if (draw_uniform(chain.stream) < 0.2) stride.step_size /= 3;
  const double before = chain.point.log_density;
  const double proposed = estimate(chain, state.kernel.propose(stride, chain.stream, chain.point));
  const Transition transition = state.kernel.settle(proposed, chain.stream, chain.point);
  const bool moved = proposed == before || chain.point.log_density != before;
  state.stay = moved && transition.acceptance > 0 ? 0 : state.stay + 1;
  return transition;
}

Transition ParticleMethod::counted(const Chain& chain, const Transition& transition) {
  State& state = states_[chain.index];
  state.longest_stay = std::max(state.longest_stay, std::min(state.stay, ++state.moves));
  return transition;
}

void ParticleMethod::report(RunRecord& record) const {
  const auto add_fact = [&](const char* key, Fact::Combine combine, auto of_chain) {
    record.facts.push_back(fact_of_chains(key, combine, states_.size(), of_chain));
  };
  add_fact("particles", Fact::Combine::largest, [&](size_t) { return warmup_.particles(); });
  add_fact("log_likelihood_sd", Fact::Combine::largest, [&](size_t) { return warmup_.noise(); });
  add_fact("longest_stay", Fact::Combine::largest, [&](size_t c) { return states_[c].longest_stay; });
  add_fact("nan_weights", Fact::Combine::sum, [&](size_t c) { return states_[c].nans; });
  add_fact("restarts", Fact::Combine::sum, [&](size_t c) { return warmup_.restarts(c); });
  record.details = concat(warmup_.particles(), " particles");
  if (!std::isnan(warmup_.noise()))
    record.details += concat(", log likelihood's sd ", with_digits(warmup_.noise(), 2));
  warn(record);
}

void ParticleMethod::warn(RunRecord& record) const {
  if (const auto worst = std::ranges::max_element(states_, {}, &State::nans); worst->nans > 0) {
    int64_t count = 0;
    for (const State& state : states_) count += state.nans;
    add_warning(
        record.warnings,
        {WarningCode::nan_density,
         concat("After warm-up, ", count, " log weights were NaN or plus infinity, as with the parameters ",
                std::span<const double>(worst->nan_point),
                ". Those weights were counted as zero. Mend the model there, or declare bounds.")});
  }
  const bool noisy = std::isgreater(warmup_.noise(), 1.7);
  if (noisy) {
    record.advice = concat("The log likelihood's estimate has an sd of ", with_digits(warmup_.noise(), 2),
                           ", where about 1 is best. Give the model a guide, or raise \"particles\" or, if "
                           "that is unset, \"max_particles\" and \"warmup\".");
  }
  const auto worst = std::ranges::max_element(states_, {}, &State::longest_stay);
  if (worst->longest_stay > std::max<int64_t>(100, worst->moves / 10)) {
    add_warning(
        record.warnings,
        {WarningCode::not_converged,
         concat("Chain ", worst - states_.begin() + 1, " stuck at one point for ", worst->longest_stay,
                " of its ", worst->moves, " iterations. ",
                noisy ? record.advice
                      : "The likelihood's estimate may be far noisier there than elsewhere. Set a larger "
                        "\"particles\", or lengthen \"warmup\".")});
  }
}

}  // namespace

std::unique_ptr<Method> make_particle_method(const StateSpace& model, std::span<const double> y,
                                             const Settings& settings, size_t dim) {
  return std::make_unique<ParticleMethod>(model, y, settings, dim);
}

}  // namespace mcs
