#include "mcmc/walk_method.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "mcmc/climb.hpp"
#include "mcmc/curvature.hpp"
#include "mcmc/improper.hpp"
#include "mcmc/metropolis.hpp"
#include "mcmc/slice.hpp"
#include "mcmc/tuned_method.hpp"

namespace mcs {
namespace {

class WalkMethod final : public TunedMethod {
 public:
  WalkMethod(KernelKind kind, const Settings& settings, size_t dim)
      : TunedMethod(kind, settings, dim), kind_(kind) {
    for (size_t c = 0; c < chains_; ++c) {
      kernels_.push_back(kind == KernelKind::slice
                             ? std::make_unique<Slice>(dim, settings.integer("max_steps"))
                             : make_kernel(kind, dim));
    }
  }

  void begin(Chain& chain) override { orient(chain, climbs_); }

  Transition move(Chain& chain) override {
    if (warmup_.needs_climb(chain.index)) orient(chain, true);
    return observed(chain, kernels_[chain.index]->move(chain.density, warmup_.stride(chain.index),
                                                       chain.stream, chain.point));
  }

  // The search for patches calls the user's density, which may break the meeting off. So nothing changes
  // until it ends, and the values that it has been given serve again the next time. The chains pay in turn.
  void meet(std::span<Chain> chains) override {
    if (!may_search()) return TunedMethod::meet(chains);
    Warmup after = warmup_;
    std::vector<std::pair<size_t, Point>> moved;
    after.meet([&](size_t c, const Point& point) { moved.emplace_back(c, point); });
    size_t asked = 0;
    const auto log_density = [&](std::span<const double> u) {
      if (asked == searched_.size()) searched_.push_back(chains[asked % chains.size()].density.value(u));
      return searched_[asked++];
    };
    if (!after.schedule().fitting()) after.patch_fit(log_density);
    searched_.clear();
    warmup_ = std::move(after);
    for (auto& [c, point] : moved) chains[c].point = std::move(point);
  }

  bool proposes() const override { return kind_ == KernelKind::adaptive || kind_ == KernelKind::random_walk; }
  std::span<const double> propose(Chain& chain) override {
    if (warmup_.needs_climb(chain.index)) orient(chain, true);
    return metropolis(chain).propose(warmup_.stride(chain.index), chain.stream, chain.point);
  }
  Transition settle(Chain& chain, double log_density) override {
    return observed(chain, metropolis(chain).settle(log_density, chain.stream, chain.point));
  }

  // Most of an autocorrelation time, which loses little and leaves room for tails that mix more slowly. Saved
  // runs depend on this rule.
  int64_t thinning() const override {
    if (kind_ != KernelKind::adaptive) return 1;
    return std::clamp<int64_t>(std::llround(0.8 * warmup_.moves_per_draw()), 1, 30 * warmup_.plan().pace);
  }

  void report(RunRecord& record) const override {
    TunedMethod::report(record);
    if (!warmup_.plan().tunes_metric || warmup_.plan().dim < 10) return;
    record.advice =
        "In this many dimensions a gradient helps a great deal; the method \"nuts\" can also take one "
        "numerically.";
  }

  void persist(Archive& archive) override {
    archive(warmup_);
    if (may_search()) archive(searched_);
  }
  void persist_chain(size_t chain, Archive& archive) override { warmup_.persist_chain(chain, archive); }

 private:
  bool may_search() const { return kind_ == KernelKind::adaptive && warmup_.awaits_fit(); }

  Metropolis& metropolis(const Chain& chain) { return static_cast<Metropolis&>(*kernels_[chain.index]); }

  // Climbs by numerical gradients, which is harmless if they are useless, and measures the curvature there.
  // It draws no random number, so it can stand even if the move after it is broken off.
  void orient(Chain& chain, bool climbs) {
    const Warmup::Plan& plan = warmup_.plan();
    Point point = chain.point;
    std::vector<double> scales(plan.dim, 1.0);
    if (climbs) {
      point.gradient.resize(plan.dim);
      if (chain.density.value_and_gradient(point.position, point.gradient) > -kInfinity) {
        if (chain.index == 0) refuse_plateau(chain.density, point);
        scales = climb(chain.density, point, scales_from_gradient(point));
      }
      point.gradient.clear();
    }
    Stride stride = given_;
    if (!stride.metric) {
      stride.metric = std::make_shared<const Metric>(
          keeps_unit_metric() ? Metric(std::vector(plan.dim, 1.0))
                              : curvature_metric(chain.density, point, scales, plan.walks_densely()));
    }
    warmup_.begin(chain.index, std::move(stride), std::move(scales));
    chain.point = std::move(point);
  }

  Transition observed(const Chain& chain, const Transition& transition) {
    if (!warmup_.schedule().closed()) {
      warmup_.observe(chain.index, chain.iteration + 1, chain.point, warmup_.stride(chain.index).step_size,
                      transition);
    }
    return transition;
  }

  KernelKind kind_;
  std::vector<std::unique_ptr<Kernel>> kernels_;
  std::vector<double> searched_;
};

}  // namespace

const OptionTable& slice_options() {
  static const OptionTable table{"sample.slice",
                                 {int_option("max_steps", Slice::kUsualMaxSteps, 1, 1e6,
                                             "The most widths that a slice is stepped out to.")}};
  return table;
}

std::unique_ptr<Method> make_walk_method(KernelKind kind, const Settings& settings, size_t dim) {
  return std::make_unique<WalkMethod>(kind, settings, dim);
}

}  // namespace mcs
