#include "mcmc/hamiltonian_method.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/checks.hpp"
#include "mcmc/climb.hpp"
#include "mcmc/hmc.hpp"
#include "mcmc/improper.hpp"
#include "mcmc/nuts.hpp"
#include "mcmc/tuned_method.hpp"
#include "model/gradient_check.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

constexpr std::array<Method::Recorded, 6> kRecorded = {{
    {"acceptance", [](const Transition& t) { return t.acceptance; }},
    {"step_size", [](const Transition& t) { return t.step_size; }},
    {"tree_depth", [](const Transition& t) { return static_cast<double>(t.depth); }},
    {"leapfrog_steps", [](const Transition& t) { return static_cast<double>(t.steps); }},
    {"divergent", [](const Transition& t) { return t.divergent ? 1.0 : 0.0; }},
    {"energy", [](const Transition& t) { return t.energy; }},
}};

double searched_step_size(Chain& chain, const Point& point, const Stride& guess) {
  const double step_size = search_step_size(chain.density, guess, point, chain.stream);
  if (std::isinf(step_size)) {
    refuse_improper(concat("the log density does not fall however far a chain steps from ",
                           chain.density.constrained(point.position)));
  }
  return step_size;
}

// On a well-whitened normal, a full trajectory often carries the chain half a period, to the mirror image of
// its start. That flatters the mean and does nothing for variances and tails. Where warm-up sees it, a share
// of the trajectories stop at this depth instead, whose typical jump of 2^(depth - 1) steps is nearest to a
// quarter of a period.
constexpr double kShortShare = 1.0 / 3;
int quarter_period_depth(double step_size) {
  const double depth = std::round(std::log2(std::numbers::pi / step_size));
  return depth > 1 ? static_cast<int>(std::min(depth, 30.0)) : 1;  // also if it is NaN
}

class HamiltonianMethod final : public TunedMethod {
 public:
  // Without a path length it is NUTS.
  HamiltonianMethod(const Settings& settings, size_t dim, std::optional<double> path_length)
      : TunedMethod(KernelKind::nuts, settings, dim),
        limits_{static_cast<int>(settings.integer("max_depth")),
                static_cast<int>(settings.integer("max_halvings")), settings.real("jitter")},
        shortens_(!path_length && warmup_.plan().tunes_step_size),
        movers_(chains_) {
    for (Mover& mover : movers_) {
      if (path_length) {
        mover.kernel = std::make_unique<Hmc>(dim, limits_, *path_length);
      } else {
        mover.kernel = std::make_unique<Nuts>(dim, limits_);
      }
    }
  }

  void begin(Chain& chain) override {
    if (chain.index == 0 && chain.density.target().gradient) {
      gradient_fault_ =
          spot_check_gradient(chain.density, chain.point.position, chain.point.gradient, chain.stream);
    }
    std::vector<double> scales = scales_from_gradient(chain.point);
    Point point = chain.point;
    if (climbs_) scales = climb(chain.density, point, std::move(scales));
    if (keeps_unit_metric()) std::ranges::fill(scales, 1.0);
    Stride stride = given_;
    if (!stride.metric) stride.metric = std::make_shared<const Metric>(scales);
    if (warmup_.plan().tunes_step_size) stride.step_size = searched_step_size(chain, point, stride);
    warmup_.begin(chain.index, std::move(stride), std::move(scales));
    chain.point = std::move(point);
  }

  Transition move(Chain& chain) override {
    Mover& mover = movers_[chain.index];
    if (!warmup_.schedule().closed()) return tuning_move(chain, *mover.kernel);
    const Stride& stride = warmup_.stride(chain.index);
    HamiltonianKernel::Limits limits = limits_;
    if (shortens_ && warmup_.antithetic() && draw_uniform(chain.stream) < kShortShare) {
      limits.depth = std::min(limits.depth, quarter_period_depth(stride.step_size));
    }
    mover.kernel->set_limits(limits);
    const Transition transition = mover.kernel->move(chain.density, stride, chain.stream, chain.point);
    ++mover.moves;
    mover.blocked += transition.blocked ? 1 : 0;
    mover.divergences += transition.divergent ? 1 : 0;
    mover.depth_limit_hits += transition.depth_limited && limits.depth == limits_.depth ? 1 : 0;
    return transition;
  }

  std::span<const Recorded> recorded() const override { return kRecorded; }

  void report(RunRecord& record) const override {
    TunedMethod::report(record);
    const int64_t divergences =
        record.add_count("divergences", chains_, [&](size_t c) { return movers_[c].divergences; });
    const int64_t hits =
        record.add_count("depth_limit_hits", chains_, [&](size_t c) { return movers_[c].depth_limit_hits; });
    int64_t moves = 0;
    int64_t blocked = 0;
    for (const Mover& mover : movers_) {
      moves += mover.moves;
      blocked += mover.blocked;
    }
    if (5 * blocked > moves) {
      record.advice =
          concat(100 * blocked / moves,
                 "% of the trajectories ended where the density is 0: declare such limits as bounds.");
    }
    warn(moves, divergences, hits, record.warnings);
  }

  void persist(Archive& archive) override {
    archive(warmup_, gradient_fault_);
    for (Mover& mover : movers_) archive(mover);
  }

  void persist_chain(size_t chain, Archive& archive) override {
    warmup_.persist_chain(chain, archive);
    archive(movers_[chain]);
    if (chain == 0) archive(gradient_fault_);
  }

 private:
  struct alignas(128) Mover {
    std::unique_ptr<HamiltonianKernel> kernel;
    // After warm-up.
    int64_t moves = 0;
    int64_t blocked = 0;
    int64_t divergences = 0;
    int64_t depth_limit_hits = 0;

    void persist(Archive& archive) {
      archive(moves, blocked, divergences, depth_limit_hits);
      require_saved(std::max({blocked, divergences, depth_limit_hits}) <= moves,
                    "a chain has more failed moves than moves");
    }
  };

  // While the metric and the step size are poor, long trajectories and split steps would be wasted.
  Transition tuning_move(Chain& chain, HamiltonianKernel& kernel) {
    HamiltonianKernel::Limits limits = limits_;
    const int meetings = warmup_.schedule().meetings_held();
    if (warmup_.schedule().fitting()) {
      limits.depth = std::min(limits.depth, 4 + 2 * meetings / 3);
      limits.halvings = std::min(limits.halvings, std::max(0, meetings - 3));
    }
    kernel.set_limits(limits);
    Stride stride = warmup_.stride(chain.index);
    Point point = chain.point;  // a copy, in case a callback throws
    if (warmup_.needs_climb(chain.index)) climb(chain.density, point, warmup_.scales(chain.index));
    if (warmup_.needs_search(chain.index)) {
      const double found = searched_step_size(chain, point, stride);
      if (found > 2 * stride.step_size || found < stride.step_size / 2) stride.step_size = found;
    }
    const Transition transition = kernel.move(chain.density, stride, chain.stream, point);
    warmup_.observe(chain.index, chain.iteration + 1, point, stride.step_size, transition);
    chain.point = std::move(point);
    return transition;
  }

  void warn(int64_t moves, int64_t divergences, int64_t depth_limit_hits,
            std::vector<Warning>& warnings) const {
    if (gradient_fault_) {
      warnings.push_back(
          {WarningCode::gradient,
           concat("The gradient seems wrong, which makes sampling slow: ", gradient_fault_->text,
                  ". Mend it until mcs_target_check_gradient passes.")});
    }
    if (divergences > 0) {
      warnings.push_back(
          {WarningCode::divergence,
           concat(divergences, " of ", moves,
                  " iterations diverged, so the chains may miss a region of "
                  "high curvature. Reparameterise (try the non-centred form of a hierarchical model), or "
                  "raise \"target_acceptance\" toward 0.99.")});
    }
    // A rare hit costs a little efficiency and biases nothing.
    if (100 * depth_limit_hits > moves) {
      warnings.push_back(
          {WarningCode::depth_limit,
           concat(depth_limit_hits, " of ", moves, " iterations reached the depth limit of ", limits_.depth,
                  ". Look for a wrong gradient, or for parameters that the model leaves undetermined or "
                  "improper; otherwise raise \"max_depth\".")});
    }
  }

  HamiltonianKernel::Limits limits_;
  bool shortens_;
  std::vector<Mover> movers_;
  std::optional<GradientFault> gradient_fault_;
};

}  // namespace

const OptionTable& hamiltonian_options() {
  static const OptionTable table{
      "sample.nuts",
      {closed(real_option("jitter", 0.1, 0, 0.9,
                          "The step size varies by up to this share from one iteration to the next.")),
       int_option("max_depth", 10, 1, 30, "A trajectory has at most 2^max_depth steps."),
       int_option("max_halvings", 8, 0, 20,
                  "A step with a large energy error is halved at most this many times. 0 gives the classic "
                  "leapfrog.")}};
  return table;
}

const OptionTable& hmc_options() {
  static const OptionTable table{
      "sample.hmc",
      {real_option(
          "path_length", 1.5, 0, kNoLimit,
          "Step size times steps, in sds if the metric is good. The table sample.nuts applies too.")}};
  return table;
}

std::unique_ptr<Method> make_nuts_method(const Settings& settings, const FreeDensity& density) {
  return std::make_unique<HamiltonianMethod>(settings, density.dim(), std::nullopt);
}

std::unique_ptr<Method> make_hmc_method(const Settings& settings, const FreeDensity& density) {
  return std::make_unique<HamiltonianMethod>(settings, density.dim(), settings.real("path_length"));
}

}  // namespace mcs
