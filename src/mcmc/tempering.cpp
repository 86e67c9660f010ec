#include "mcmc/tempering.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/checks.hpp"
#include "mcmc/curvature.hpp"
#include "mcmc/tempering_chain.hpp"
#include "mcmc/tempering_ladder.hpp"
#include "mcmc/tempering_survey.hpp"

namespace mcs {
namespace {

constexpr int64_t kShortestRound = 8;
constexpr size_t kFirstRungs = 12;
constexpr double kMostAutomaticRungs = 100;
constexpr int64_t kLeastRoundTrips = 20;

TemperingPlan plan_of(const Settings& settings, const FreeDensity& density) {
  const size_t dim = density.dim();
  const std::vector ones(dim, 1.0);
  TemperingPlan plan{
      density.target().gradient && !settings.has("prior") ? KernelKind::nuts : KernelKind::adaptive,
      dim,
      dim <= kLargestDenseWalk ? settings.count("mixture_moves") : 0,
      {prior_of(settings, density), ones, ones}};
  plan.jump.metric = std::make_shared<const Metric>(ones);
  return plan;
}

// The first iteration is the survey. Rounds of doubling length follow, and the last of them, which is half
// of warm-up, tunes only the moves on the final ladder.
class Tempering final : public Method {
 public:
  Tempering(const Settings& settings, const FreeDensity& density)
      : plan_(plan_of(settings, density)),
        warmup_(given_warmup(settings).value_or(1024)),
        given_rungs_(settings.has("temperatures") ? settings.count("temperatures") : 0),
        width_(settings.real("reference_width")),
        surveys_(settings.count("chains")) {
    if (warmup_ < 2) fail(Fault::option, "option \"warmup\" is ", warmup_, "; tempering needs at least 2");
    for (size_t c = 0; c < surveys_.size(); ++c) ladders_.emplace_back(plan_);
  }

  bool needs_gradient() const override { return plan_.has_gradient(); }
  int64_t warmup() const override { return warmup_; }

  void start(Chain& chain, std::span<const double> init, double radius) override {
    constexpr int kTries = 10000;
    const TemperingReference& reference = plan_.reference;
    Replica replica{{std::vector<double>(plan_.dim), {}}};
    for (int attempt = 0; reference.prior && init.empty(); ++attempt) {
      if (attempt == kTries)
        fail(Fault::model, "the likelihood is 0 at all of ", kTries, " draws from the prior");
      reference.draw(chain.stream, replica.point.position);
      reference.evaluate(chain.density, replica);
      if (replica.log_likelihood > -kInfinity) init = replica.point.position;
    }
    if (reference.prior && reference.log_density(init) == -kInfinity)
      fail(Fault::option, "option \"init\" is ", init, ", where the prior's density is 0 or infinite");
    Method::start(chain, init, radius);
  }

  Transition move(Chain& chain) override {
    if (!plan_.exponents.empty()) return ladders_[chain.index].move(chain, !tuned_);
    surveys_[chain.index] = survey(chain, plan_.reference, width_);
    return {};
  }

  std::optional<int64_t> next_meeting() const override {
    return tuned_ ? std::nullopt : std::optional(plan_.round_end);
  }

  void meet(std::span<Chain> /*chains*/) override {
    fit_jumps();
    tuned_ = plan_.round_end == warmup_;
    if (tuned_) {
      for (TemperingChain& ladder : ladders_) ladder.restart_tally();
      return;
    }
    plan_.round_start = std::exchange(plan_.round_end, warmup_);
    while (plan_.round_end / 2 >= plan_.round_start + kShortestRound) plan_.round_end /= 2;
    plan_.exponents.empty() ? build_ladder() : tune_ladder();
  }

  void report(RunRecord& record) const override;

  void persist(Archive& archive) override {
    archive(tuned_, plan_.round_start, plan_.round_end, plan_.exponents, plan_.jump,
            plan_.reference.log_peak);
    archive.exactly(plan_.reference.centre, plan_.dim);
    archive.exactly(plan_.reference.scales, plan_.dim);
    const std::vector<double>& exponents = plan_.exponents;
    const auto is_above_hottest = [](double exponent) { return exponent > 0 && exponent <= 1; };
    require_saved(
        plan_.round_start < plan_.round_end && plan_.round_end <= warmup_ &&
            (exponents.empty() ? !tuned_ && plan_.round_end == 1
                               : exponents[0] == 0 && exponents.back() == 1 &&
                                     std::all_of(exponents.begin() + 1, exponents.end(), is_above_hottest)),
        "the ladder is impossible");
    for (size_t c = 0; c < ladders_.size(); ++c) persist_chain(c, archive);
  }

  void persist_chain(size_t chain, Archive& archive) override {
    if (!plan_.exponents.empty()) {
      archive(ladders_[chain]);
    } else if (archive.exchange(!surveys_[chain].finds.empty())) {
      archive(surveys_[chain]);
      surveys_[chain].check_loaded(plan_.dim, needs_gradient());
    }
  }

  void check_loaded(const Chain& chain) const override {
    require_saved(!plan_.exponents.empty() || chain.iteration == 0 || !surveys_[chain.index].finds.empty(),
                  "a chain's survey is missing");
  }

 private:
  // It starts where the likelihood begins to narrow the reference.
  void build_ladder() {
    cover(surveys_, width_, plan_.reference);
    double first = 0.1;
    for (size_t i = 0; i < plan_.dim; ++i)
      first = std::min(first, std::pow(surveys_[0].scales[i] / plan_.reference.scales[i], 2));
    plan_.exponents = geometric_ladder(first, given_rungs_ > 0 ? given_rungs_ : kFirstRungs);
    for (size_t c = 0; c < ladders_.size(); ++c) ladders_[c].populate(surveys_[c].finds, surveys_[c].scales);
  }

  // Round trips cost least at a rejection rate of about a half. Somewhat less serves the evidence better.
  void tune_ladder() {
    const std::vector<double> rates = rejection_rates();
    const double barrier = std::accumulate(rates.begin(), rates.end(), 0.0);
    const auto enough = static_cast<size_t>(std::fmin(std::ceil(2.5 * barrier) + 2, kMostAutomaticRungs));
    const std::vector<double> old = plan_.exponents;
    plan_.exponents =
        equalised_ladder(old, rates, given_rungs_ > 0 ? given_rungs_ : std::max<size_t>(enough, 3));
    for (TemperingChain& ladder : ladders_) ladder.respace(old);
  }

  // No spacing helps a draw that has no likelihood, so those do not count.
  std::vector<double> rejection_rates() const {
    std::vector<double> rates(plan_.exponents.size() - 1);
    for (size_t k = 0; k < rates.size(); ++k) {
      int64_t count = 0;
      for (const TemperingChain& ladder : ladders_) {
        rates[k] += ladder.tally().rejections[k];
        count += ladder.tally().iterations - (k == 0 ? ladder.tally().impossible : 0);
      }
      rates[k] /= static_cast<double>(std::max<int64_t>(count, 1));
    }
    return rates;
  }

  void fit_jumps() {
    Matrix points(0, plan_.dim);
    for (const TemperingChain& ladder : ladders_) {
      const Matrix& own = ladder.tally().cold_points;
      for (size_t row = 0; row < own.rows(); ++row) points.append_row(own.row(row));
    }
    if (points.rows() < 10 * plan_.dim) return;
    Stream stream(points.rows(), 0);
    const TMixtureFit settings{.df = 8 + static_cast<double>(plan_.dim)};
    plan_.jump.fit = std::make_shared<const TMixture>(fit_t_mixture(points, {}, settings, stream));
  }

  TemperingPlan plan_;
  int64_t warmup_;
  size_t given_rungs_;
  double width_;
  std::vector<Survey> surveys_;
  std::vector<TemperingChain> ladders_;
  bool tuned_ = false;
};

void Tempering::report(RunRecord& record) const {
  record.has_prior = plan_.reference.prior != nullptr;
  const auto add_fact = [&](const char* key, Fact::Combine combine, auto of_tally) {
    record.facts.push_back(fact_of_chains(key, combine, ladders_.size(),
                                          [&](size_t c) { return of_tally(ladders_[c].tally()); }));
  };
  using Tally = TemperingChain::Tally;
  add_fact("round_trips", Fact::Combine::sum, [](const Tally& t) { return t.round_trips; });
  add_fact("barrier", Fact::Combine::mean, [](const Tally& t) {
    return std::accumulate(t.rejections.begin(), t.rejections.end(), static_cast<double>(t.impossible)) /
           static_cast<double>(t.iterations);
  });
  add_fact("temperatures", Fact::Combine::largest, [&](const Tally&) { return plan_.exponents.size(); });
  record.details = concat(plan_.exponents.size(), " temperatures");
  if (!tuned_) return;

  int64_t round_trips = 0;
  std::vector<const SteppingStones*> stones;
  for (const TemperingChain& ladder : ladders_) {
    round_trips += ladder.tally().round_trips;
    stones.push_back(&ladder.tally().stones);
  }
  Estimate evidence{"Log evidence by stepping stones"};
  if (round_trips < kLeastRoundTrips) {
    const std::string text =
        concat("Only ", round_trips,
               " round trips were made between the reference and the target, and at least ", kLeastRoundTrips,
               " are needed to trust the weights of modes and the evidence. Raise \"draws\" or "
               "\"thin\", and keep \"temperatures\" above twice the barrier.");
    record.warnings.push_back({WarningCode::not_converged, text});
    evidence.warn(WarningCode::not_converged, text);
  }
  const auto entry = SteppingStones::log_evidence(stones);
  if (!entry) return;
  evidence.entries = {*entry};
  for (const double count : std::ranges::find(record.facts, "evaluations", &Fact::key)->values)
    evidence.evaluations += static_cast<int64_t>(count);
  evidence.arrays = {{"exponents", plan_.exponents}, {"rejection_rates", rejection_rates()}};
  record.estimates.emplace_back("log_evidence", std::move(evidence));
}

}  // namespace

const OptionTable& tempering_options() {
  static const OptionTable table{
      "sample.tempering",
      {int_option("temperatures", kAutomatic, 2, 1000,
                  "Rungs of each chain's ladder, both ends included. Unset, 2.5 times the barrier, plus 2."),
       object_option("prior", "dist", "The prior; the target is then the likelihood alone."),
       real_option("reference_width", 1.0, 0, 1e12,
                   "Without a prior: a factor on the reference's width, and so on how far modes are sought."),
       int_option("mixture_moves", 4, 0, 1000,
                  "Proposals in each iteration from a mixture fitted to the draws of warm-up.")}};
  return table;
}

std::unique_ptr<Method> make_tempering_method(const Settings& settings, const FreeDensity& density) {
  return std::make_unique<Tempering>(settings, density);
}

}  // namespace mcs
