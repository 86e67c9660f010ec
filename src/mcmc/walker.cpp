#include "mcmc/walker.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "mcmc/metropolis.hpp"
#include "mcmc/nuts.hpp"
#include "mcmc/slice.hpp"

namespace mcs {
namespace {

Stride first_stride(const Warmup::Plan& plan, std::shared_ptr<const Metric> metric) {
  return {plan.has_gradient() ? 0.5 : plan.natural_step, std::move(metric)};
}

}  // namespace

Warmup::Plan plan_for(KernelKind kind, size_t dim, std::optional<int64_t> length) {
  Warmup::Plan plan{dim, length, 0.8, {std::nullopt, 64}};
  if (kind == KernelKind::nuts) return plan;
  const bool walks = kind == KernelKind::adaptive || kind == KernelKind::random_walk;
  plan.target_acceptance = walks ? Metropolis::best_acceptance(dim) : Slice::kBestAcceptance;
  plan.natural_step = walks ? Metropolis::natural_step(dim) : Slice::kNaturalStep;
  plan.pace = walks ? 3 + static_cast<int64_t>(dim) : 2;
  if (length) plan.pace = std::clamp<int64_t>(*length / 200, 1, plan.pace);
  if (kind == KernelKind::adaptive) plan.fit = Warmup::Fit::mixture;
  if (kind == KernelKind::elliptical_slice) plan.fit = Warmup::Fit::single;
  return plan;
}

std::unique_ptr<Kernel> make_kernel(KernelKind kind, size_t dim) {
  if (kind == KernelKind::nuts) return std::make_unique<Nuts>(dim, Nuts::Limits{10, 8, 0.1});
  if (kind == KernelKind::slice) return std::make_unique<Slice>(dim, Slice::kUsualMaxSteps);
  if (kind == KernelKind::elliptical_slice) return std::make_unique<FittedEllipticalSlice>(dim);
  return std::make_unique<Metropolis>(dim);
}

Walker::Walker(KernelKind kind, size_t dim, int64_t warmup, std::shared_ptr<const Metric> metric)
    : kernel_(make_kernel(kind, dim)),
      warmup_(plan_for(kind, dim, warmup), 1, first_stride(plan_for(kind, dim, warmup), std::move(metric))) {}

Transition Walker::move(Density& density, Stream& stream, Point& point) {
  if (!needs_gradient() || frozen_ || !(moves_ == 0 || warmup_.needs_search(0)) ||
      warmup_.schedule().closed()) {
    Transition transition = kernel_->move(density, stride(), stream, point);
    transition.step_size = stride().step_size;
    return transition;
  }
  Stride searched = stride();
  const double found = search_step_size(density, searched, point, stream);
  if (std::isfinite(found)) searched.step_size = found;
  Transition transition = kernel_->move(density, searched, stream, point);
  transition.step_size = searched.step_size;
  return transition;
}

void Walker::learn(const Point& point, const Transition& transition) {
  if (frozen_ || warmup_.schedule().closed()) return;
  warmup_.observe(0, ++moves_, point, transition.step_size, transition);
  if (moves_ == warmup_.schedule().next_meeting()) warmup_.meet();
}

void Walker::persist(Archive& archive) {
  archive(warmup_, moves_, frozen_);
  if (archive.loading()) warmup_.check_loaded(0, moves_);
}

}  // namespace mcs
