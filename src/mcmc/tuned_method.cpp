#include "mcmc/tuned_method.hpp"

#include "mcmc/improper.hpp"
#include "mcmc/metric_options.hpp"

namespace mcs {
namespace {

Stride given_stride(KernelKind kind, const Settings& settings, size_t dim) {
  const double natural = kind == KernelKind::nuts ? 1 : plan_for(kind, dim, std::nullopt).natural_step;
  if (kind == KernelKind::elliptical_slice) return {natural, nullptr};
  return {settings.has("step_size") ? settings.real("step_size") : natural, given_metric(settings, dim)};
}

Warmup::Plan given_plan(KernelKind kind, const Settings& settings, size_t dim, const Stride& given) {
  Warmup::Plan plan = plan_for(kind, dim, given_warmup(settings));
  plan.may_restart = !settings.has("init");
  if (kind == KernelKind::elliptical_slice) return plan;
  if (settings.has("target_acceptance")) plan.target_acceptance = settings.real("target_acceptance");
  plan.metric_choice = metric_choice(settings);
  plan.tunes_step_size = !settings.has("step_size");
  plan.tunes_metric = given.metric == nullptr;
  return plan;
}

}  // namespace

TunedMethod::TunedMethod(KernelKind kind, const Settings& settings, size_t dim)
    : chains_(settings.count("chains")),
      given_(given_stride(kind, settings, dim)),
      warmup_(given_plan(kind, settings, dim, given_), chains_, given_),
      climbs_(warmup_.schedule().length() > 0 || !settings.has("init")) {}

void TunedMethod::meet(std::span<Chain> chains) {
  if (warmup_.schedule().fitting()) refuse_plateau(chains[0].density, chains[0].point);
  warmup_.meet([&](size_t c, const Point& point) { chains[c].point = point; });
}

void TunedMethod::report(RunRecord& record) const {
  record.details = warmup_.stride(0).metric->description();
  record.dense_metric = warmup_.stride(0).metric->kind() == Metric::Kind::dense;
  for (size_t c = 0; c < chains_; ++c) record.tuning.push_back(as_options(warmup_.stride(c)));
  record.facts.push_back(
      fact_of_chains("restarts", Fact::Combine::sum, chains_, [&](size_t c) { return warmup_.restarts(c); }));
}

}  // namespace mcs
