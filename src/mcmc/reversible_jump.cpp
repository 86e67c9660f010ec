// Warm-up starts with a pilot, in which each chain moves in every model and never jumps. After it nothing is
// tuned, and an iteration is one move within the present model and then, usually, one attempt to jump.
#include "mcmc/reversible_jump.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <utility>

#include "mcmc/reversible_jump_exits.hpp"
#include "mcmc/reversible_jump_results.hpp"
#include "mcmc/reversible_jump_site.hpp"
#include "mcmc/wide_copies.hpp"
#include "model/model_set.hpp"
#include "random/basic_variates.hpp"
#include "results/common_warnings.hpp"

namespace mcs {
namespace {

// Below 1, or a chain could alternate between two models for ever and thinning would see only one.
constexpr double kJumpChance = 0.9;
constexpr int64_t kLeastWarmupForFits = 100;

// One chain's state. Its sites refer to `counter`, so it never moves.
struct alignas(128) Lane {
  Evaluator* counter = nullptr;
  std::deque<ModelSite> sites;
  size_t model = 0;
  int64_t divergences = 0;
  std::vector<int64_t> warmup_nans;  // for each model
};

class ReversibleJump final : public Method {
 public:
  ReversibleJump(const Settings& settings, std::shared_ptr<const ModelSet> models)
      : models_(std::move(models)),
        exits_(*models_),
        fits_(models_->size()),
        lanes_(settings.count("chains")),
        visits_(lanes_.size(), ModelVisits(models_->size())) {
    const std::optional<int64_t> given = given_warmup(settings);
    for (size_t m = 0; m < models_->size(); ++m) {
      if (given && *given < kLeastWarmupForFits && needs_fit(m)) {
        fail(Fault::option, "option \"warmup\" is ", *given, "; a jump without a callback needs at least ",
             kLeastWarmupForFits, " to fit the models");
      }
      const int64_t length = given ? *given * 2 / 3 : ModelSite::usual_pilot_length((*models_)[m]);
      pilot_ = std::max(pilot_, length);
      for (Lane& lane : lanes_) {
        lane.sites.emplace_back((*models_)[m], lane.counter, length);
        lane.warmup_nans.push_back(0);
      }
      fits_[m].metric = std::make_shared<const Metric>(std::vector(lanes_[0].sites[m].density().dim(), 1.0));
    }
    warmup_ = given.value_or(pilot_ + pilot_ / 2);
    piloting_ = pilot_ > 0;
    climbs_ = warmup_ > 0 || !settings.has("init");
  }

  // Without `init` the chains are spread over the models, so that R-hat shows jumps that never succeed.
  void start(Chain& chain, std::span<const double> init, double radius) override {
    Lane& lane = lane_of(chain);
    const size_t last = models_->size() - 1;
    if (!init.empty() &&
        !(init[0] >= 0 && init[0] <= static_cast<double>(last) && init[0] == std::floor(init[0]))) {
      fail(Fault::option, "in option \"init\", the model is ", init[0],
           "; it must be a whole number from 0 to ", last);
    }
    lane.model = init.empty() ? chain.index * last / std::max<size_t>(lanes_.size() - 1, 1)
                              : static_cast<size_t>(init[0]);
    for (size_t m = 0; m <= last; ++m) {
      const bool given = !init.empty() && m == lane.model;
      const auto own = given ? init.subspan(1, (*models_)[m].dim()) : std::span<const double>();
      in_model(m, [&] { lane.sites[m].start(chain.stream, own, radius); });
    }
    chain.point.position.resize(chain.density.dim());
    publish(lane, chain);
  }

  void begin(Chain& chain) override {
    Lane& lane = lane_of(chain);
    std::vector<ModelSite::Bearings> found(lane.sites.size());
    for (size_t m = 0; m < found.size(); ++m)
      in_model(m, [&] { found[m] = lane.sites[m].find_bearings(climbs_); });
    for (size_t m = 0; m < found.size(); ++m) lane.sites[m].adopt(std::move(found[m]));
    publish(lane, chain);
  }

  Transition move(Chain& chain) override {
    Lane& lane = lane_of(chain);
    const Transition transition = piloting_ ? move_in_all(lane, chain) : move_and_jump(lane, chain);
    if (chain.iteration + 1 == warmup_) {
      for (size_t m = 0; m < lane.sites.size(); ++m)
        lane.warmup_nans[m] = lane.sites[m].density().nan_count();
    }
    publish(lane, chain);
    return transition;
  }

  std::optional<int64_t> next_meeting() const override {
    return piloting_ ? std::optional(pilot_) : std::nullopt;
  }

  // Each fit is to the pilots of all chains, so it covers every mode that one of them found.
  void meet(std::span<Chain> chains) override {
    constexpr double kEffectivePointsOfPilot = 100;
    for (size_t m = 0; m < models_->size(); ++m) {
      std::vector<double> points;
      for (Lane& lane : lanes_) {
        const std::vector<double> more = lane.sites[m].end_pilot();
        points.insert(points.end(), more.begin(), more.end());
      }
      if (!needs_fit(m)) continue;
      const size_t dim = fits_[m].metric->dim();
      const TMixtureFit settings{.most_effective_points =
                                     kEffectivePointsOfPilot * static_cast<double>(lanes_.size())};
      fits_[m].fit = std::make_shared<const TMixture>(with_wide_copies(
          fit_t_mixture(Matrix(points.size() / dim, dim, points), {}, settings, chains[0].stream)));
    }
    piloting_ = false;
  }

  int64_t warmup() const override { return warmup_; }

  void report(RunRecord& record) const override {
    record.details = concat(models_->size(), " models");
    for (const Target& model : *models_->targets) record.models.push_back(model.names);
    Estimate estimate = ModelVisits::probabilities(visits_);
    for (const Fact& fact : record.facts) {
      if (fact.key != "evaluations") continue;
      for (const double count : fact.values) estimate.evaluations += static_cast<int64_t>(count);
    }
    record.warnings.insert(record.warnings.end(), estimate.warnings.begin(), estimate.warnings.end());
    record.estimates.emplace_back("model_probabilities", std::move(estimate));
    record.add_count("model_changes", lanes_.size(), [&](size_t c) { return visits_[c].changes(); });
    report_divergences(record);
    report_nans(record);
  }

  void persist(Archive& archive) override {
    const std::vector<double> shape = shape_of_models();
    require_saved(archive.exchange(shape) == shape,
                  "it is for other models: their sizes, gradients, weights or jumps differ");
    archive(piloting_);
    for (size_t m = 0; m < fits_.size(); ++m) {
      archive(fits_[m]);
      require_saved(piloting_ || !needs_fit(m) || fits_[m].fit, "the fit to a model is missing");
    }
    for (Lane& lane : lanes_) persist_lane(lane, archive);
    for (ModelVisits& visits : visits_) archive(visits);
  }

  void persist_chain(size_t chain, Archive& archive) override {
    persist_lane(lanes_[chain], archive);
    archive(visits_[chain]);
  }

 private:
  Lane& lane_of(Chain& chain) {
    Lane& lane = lanes_[chain.index];
    lane.counter = &chain.density.evaluator();
    return lane;
  }

  bool needs_fit(size_t model) const { return exits_.needs_fit(model); }

  // The chain's point is the model's index, its parameters, and zeros.
  void publish(Lane& lane, Chain& chain) const {
    std::vector<double>& x = chain.point.position;
    std::ranges::fill(x, 0);
    x[0] = static_cast<double>(lane.model);
    ModelSite& site = lane.sites[lane.model];
    chain.point.log_density = models_->log_weights[lane.model] +
                              site.to_own(site.point, std::span(x).subspan(1, (*models_)[lane.model].dim()));
  }

  static Transition move_in_all(Lane& lane, Chain& chain) {
    std::vector<std::optional<ModelSite::Step>> steps(lane.sites.size());
    for (size_t m = 0; m < steps.size(); ++m) {
      if (lane.sites[m].in_pilot(chain.iteration))
        in_model(m, [&] { steps[m] = lane.sites[m].step(chain.stream); });
    }
    for (size_t m = 0; m < steps.size(); ++m) {
      if (auto& step = steps[m]) lane.sites[m].learn(chain.iteration, std::move(*step));
    }
    return {};
  }

  Transition move_and_jump(Lane& lane, Chain& chain) {
    ModelSite::Step step = lane.sites[lane.model].step(chain.stream);
    std::optional<Landing> landing;
    if (draw_uniform(chain.stream) < kJumpChance)
      landing = exits_.try_jump(lane.sites, fits_, lane.model, step.point, chain.stream);
    if (chain.iteration >= warmup_) {
      visits_[chain.index].add(landing ? landing->model : lane.model, landing.has_value());
      if (step.transition.divergent) ++lane.divergences;
    }
    // Nothing can fail from here on.
    if (landing) lane.model = landing->model;
    lane.sites[lane.model].point = std::move(landing ? landing->point : step.point);
    return step.transition;
  }

  std::vector<double> shape_of_models() const {
    std::vector<double> shape = models_->log_weights;
    const auto add = [&](auto... numbers) { (shape.push_back(static_cast<double>(numbers)), ...); };
    for (size_t m = 0; m < models_->size(); ++m) {
      const Target& model = (*models_)[m];
      add(model.dim(), model.blocks().size(), static_cast<bool>(model.gradient));
      for (size_t i = 0; i < model.dim(); ++i) add(model.lower(i), model.upper(i));
      for (const Block& block : model.blocks())
        add(block.kind == Block::Kind::simplex, block.first, block.count);
    }
    for (const Jump& jump : models_->jumps) add(jump.first, jump.second, static_cast<bool>(jump.proposer));
    return shape;
  }

  void report_divergences(RunRecord& record) const {
    const int64_t count =
        record.add_count("divergences", lanes_.size(), [&](size_t c) { return lanes_[c].divergences; });
    if (count == 0) return;
    record.warnings.push_back(
        {WarningCode::divergence,
         concat(count,
                " of the moves within models diverged after warm-up, so the draws may be biased. Sample "
                "each model alone to find where, and reparameterise it.")});
  }

  void report_nans(RunRecord& record) const {
    const auto fact = std::ranges::find(record.facts, "nan_evaluations", &Fact::key);
    std::string example;
    int64_t count = 0;
    for (size_t c = 0; c < lanes_.size(); ++c) {
      for (size_t m = 0; m < models_->size() && visits_[c].iterations() > 0; ++m) {
        const FreeDensity& density = lanes_[c].sites[m].density();
        const int64_t nans = density.nan_count() - lanes_[c].warmup_nans[m];
        if (nans > 0) example = concat(density.nan_point(), " in model ", m);
        if (fact != record.facts.end()) fact->values[c] += static_cast<double>(nans);
        count += nans;
      }
    }
    if (count == 0) return;
    record.warnings.push_back(nan_density_warning(concat(count, " points after warm-up"), example));
  }

  void persist_lane(Lane& lane, Archive& archive) const {
    archive(lane.model, lane.divergences);
    require_saved(lane.model < models_->size(), "a chain's model does not exist");
    for (size_t m = 0; m < lane.sites.size(); ++m) archive(lane.sites[m], lane.warmup_nans[m]);
  }

  std::shared_ptr<const ModelSet> models_;
  ModelExits exits_;
  std::vector<Stride> fits_;  // for each model; a Stride because that can save its fit
  std::vector<Lane> lanes_;
  std::vector<ModelVisits> visits_;
  int64_t pilot_ = 0;
  int64_t warmup_ = 0;
  bool piloting_ = false;
  bool climbs_ = true;
};

}  // namespace

std::unique_ptr<Method> make_reversible_jump_method(const Settings& settings, const FreeDensity& density) {
  const Target& target = density.target();
  if (!target.models)
    fail(Fault::option, "the method \"reversible_jump\" needs a target from mcs_target_from_models");
  if (target.density || target.gradient || target.batch_density || !Transform(target).is_identity())
    fail(Fault::argument,
         "a set of models takes no density or constraint of its own; give them to the models");
  return std::make_unique<ReversibleJump>(settings, target.models);
}

}  // namespace mcs
