#include "mcmc/proposal_method.hpp"

#include <cmath>
#include <utility>

#include "base/vector_ops.hpp"
#include "dist/dist.hpp"
#include "mcmc/slice.hpp"
#include "mcmc/walk_method.hpp"

namespace mcs {
namespace {

class UntunedMethod : public Method {
 public:
  // Random starts come from `origin`, unless it is null.
  UntunedMethod(const Settings& settings, SharedDist origin)
      : origin_(std::move(origin)), warmup_(given_warmup(settings).value_or(1000)) {}

  void start(Chain& chain, std::span<const double> init, double radius) override {
    constexpr int kTries = 1000;
    std::vector<double> x(chain.density.dim());
    for (int attempt = 0; attempt < kTries && origin_ && init.empty(); ++attempt) {
      origin_->draw(chain.stream, x);
      if (chain.density.value(x) > -kInfinity) init = x;
    }
    if (origin_ && init.empty())
      fail(Fault::model, "the target's density is 0 at all of ", kTries,
           " draws from the distribution that was given");
    Method::start(chain, init, radius);
  }

  int64_t warmup() const override { return warmup_; }
  void report(RunRecord& /*record*/) const override {}
  void persist_chain(size_t /*chain*/, Archive& /*archive*/) override {}
  void persist(Archive& /*archive*/) override {}

 protected:
  SharedDist origin_;

 private:
  int64_t warmup_;
};

class HastingsMethod final : public UntunedMethod {
 public:
  HastingsMethod(const Settings& settings, Proposer proposer, SharedDist origin)
      : UntunedMethod(settings, std::move(origin)),
        proposer_(std::move(proposer)),
        proposals_(settings.count("chains")),
        log_ratios_(proposals_.size()) {}

  Transition move(Chain& chain) override { return settle(chain, chain.density.value(propose(chain))); }

  bool proposes() const override { return true; }
  // No move is a proposal that is not finite, which no callback sees.
  std::span<const double> propose(Chain& chain) override {
    std::vector<double>& proposal = proposals_[chain.index] = chain.point.position;
    const std::optional<double> log_ratio = proposer_(chain.stream, chain.point.position, proposal);
    if (log_ratio && std::isnan(*log_ratio)) {
      fail(Fault::model, "the proposal's log ratio is NaN, from ",
           std::span<const double>(chain.point.position), " to ", std::span<const double>(proposal));
    }
    if (!log_ratio) proposal[0] = kNaN;
    log_ratios_[chain.index] = log_ratio.value_or(0);
    return proposal;
  }
  Transition settle(Chain& chain, double log_density) override {
    const auto [probability, accepted] =
        metropolis_test(log_density - chain.point.log_density + log_ratios_[chain.index], chain.stream);
    if (accepted) {
      std::swap(chain.point.position, proposals_[chain.index]);
      chain.point.log_density = log_density;
    }
    return {.acceptance = probability, .steps = 1};
  }

 private:
  Proposer proposer_;
  std::vector<std::vector<double>> proposals_;
  std::vector<double> log_ratios_;
};

class EllipticalMethod final : public UntunedMethod {
 public:
  EllipticalMethod(const Settings& settings, SharedDist prior)
      : UntunedMethod(settings, std::move(prior)), centre_(origin_->dim()) {
    const std::string& name = origin_->traits().name;
    if (name != "normal" && name != "multivariate normal")
      fail(Fault::option, "option \"prior\" is a ", name, " distribution; it must be normal");
    origin_->quantile(std::vector(centre_.size(), 0.5), centre_);
  }

  Transition move(Chain& chain) override {
    std::vector<double> noise(centre_.size());
    origin_->draw(chain.stream, noise);
    add_scaled(-1, centre_, noise);
    return elliptical_slice([&](std::span<const double> x) { return chain.density.value(x); }, centre_, noise,
                            chain.stream, chain.point);
  }

  void report(RunRecord& record) const override { record.has_prior = true; }

 private:
  std::vector<double> centre_;
};

}  // namespace

const OptionTable& hastings_options() {
  static const OptionTable table{
      "sample.metropolis_hastings",
      {object_option("proposal", "callback", "The proposal, from mcs_options_set_proposal.")}};
  return table;
}

const OptionTable& independence_options() {
  static const OptionTable table{
      "sample.independence",
      {object_option("proposal", "dist",
                     "What is proposed from. Its tails should be heavier than the target's.")}};
  return table;
}

const OptionTable& elliptical_options() {
  static const OptionTable table{"sample.elliptical_slice",
                                 {object_option("prior", "dist",
                                                "A normal prior; the target is then the likelihood alone. "
                                                "Unset, a normal is fitted to the target.")}};
  return table;
}

std::unique_ptr<Method> make_hastings_method(const Settings& settings, const FreeDensity& /*density*/) {
  return std::make_unique<HastingsMethod>(settings, *settings.object<Proposer>("proposal"), nullptr);
}

std::unique_ptr<Method> make_independence_method(const Settings& settings, const FreeDensity& density) {
  const SharedDist dist = dist_option(settings, "proposal", density.dim());
  if (!dist->traits().has_density)
    fail(Fault::option, "option \"proposal\" is a distribution without a density");
  const auto proposer = [dist](Stream& stream, std::span<const double> x,
                               std::span<double> proposal) -> std::optional<double> {
    double here = 0;
    double there = 0;
    dist->draw(stream, proposal);
    if (!all_finite(proposal)) return std::nullopt;
    dist->log_density(x, {&here, 1});
    dist->log_density(proposal, {&there, 1});
    return std::isfinite(there) ? std::optional(here - there) : std::nullopt;
  };
  return std::make_unique<HastingsMethod>(settings, proposer, dist);
}

std::unique_ptr<Method> make_elliptical_method(const Settings& settings, const FreeDensity& density) {
  if (!settings.has("prior")) return make_walk_method(KernelKind::elliptical_slice, settings, density.dim());
  return std::make_unique<EllipticalMethod>(settings, dist_option(settings, "prior", density.dim()));
}

}  // namespace mcs
