#include "mcmc/reversible_jump_site.hpp"

#include <algorithm>
#include <utility>

#include "base/checks.hpp"
#include "mcmc/climb.hpp"
#include "mcmc/curvature.hpp"
#include "mcmc/improper.hpp"
#include "model/starting_point.hpp"

namespace mcs {
namespace {

Target counted(const Target& model, Evaluator* const& counter) {
  Target target = model;
  if (model.density) {
    target.density = [&model, &counter](const double* x) {
      counter->count(1);
      return model.density(x);
    };
  }
  if (model.gradient) {
    target.gradient = [&model, &counter](const double* x, double* gradient) {
      counter->count(1);
      return model.gradient(x, gradient);
    };
  }
  if (model.batch_density) {
    target.batch_density = [&model, &counter](size_t n, const double* x, double* values) {
      counter->count(static_cast<int64_t>(n));
      model.batch_density(n, x, values);
    };
  }
  return target;
}

}  // namespace

ModelSite::ModelSite(const Target& model, Evaluator* const& counter, int64_t pilot_length)
    : counted_(counted(model, counter)),
      density_(counted_),
      transform_(counted_),
      pilot_length_(pilot_length),
      walker_(kind(), density_.dim(), pilot_length) {}

int64_t ModelSite::usual_pilot_length(const Target& model) {
  return model.gradient ? 500 : 300 * (3 + static_cast<int64_t>(model.dim()));
}

void ModelSite::start(Stream& stream, std::span<const double> init, double radius) {
  std::vector<double> gradient(walker_.needs_gradient() ? density_.dim() : 0);
  point = evaluated(init.empty() ? random_start(density_, stream, radius, gradient)
                                 : given_start(density_, init, gradient));
}

ModelSite::Bearings ModelSite::find_bearings(bool climbs) {
  const size_t dim = density_.dim();
  Point top = point;
  std::vector<double> scales(dim, 1.0);
  top.gradient.resize(dim);
  if (climbs && density_.value_and_gradient(top.position, top.gradient) > -kInfinity) {
    refuse_plateau(density_, top);
    scales = climb(density_, top, scales_from_gradient(top));
  }
  top.gradient.resize(point.gradient.size());
  const bool dense = !walker_.needs_gradient() && dim <= kLargestDenseWalk;
  auto metric = std::make_shared<const Metric>(curvature_metric(density_, top, std::move(scales), dense));
  return {std::move(top), std::move(metric)};
}

void ModelSite::adopt(Bearings bearings) {
  walker_ = Walker(kind(), density_.dim(), pilot_length_, std::move(bearings.metric));
  point = std::move(bearings.point);
}

ModelSite::Step ModelSite::step(Stream& stream) {
  refuse_runaway(density_, point);
  Step next{point, {}};
  next.transition = walker_.move(density_, stream, next.point);
  return next;
}

void ModelSite::learn(int64_t iteration, Step step) {
  constexpr int64_t kPointsKept = 250;
  point = std::move(step.point);
  walker_.learn(point, step.transition);
  const int64_t half = pilot_length_ / 2;
  if (iteration >= half && iteration % std::max<int64_t>(1, half / kPointsKept) == 0)
    pilot_points_.insert(pilot_points_.end(), point.position.begin(), point.position.end());
}

std::vector<double> ModelSite::end_pilot() {
  walker_.freeze();
  return std::exchange(pilot_points_, {});
}

Point ModelSite::evaluated(std::vector<double> position) {
  Point at{std::move(position), std::vector<double>(walker_.needs_gradient() ? density_.dim() : 0)};
  at.log_density = walker_.needs_gradient() ? density_.value_and_gradient(at.position, at.gradient)
                                            : density_.value(at.position);
  return at;
}

std::optional<std::vector<double>> ModelSite::to_free(std::span<const double> x) const {
  if (!counted_.admits(x)) return std::nullopt;
  std::vector<double> position(density_.dim());
  transform_.unconstrain(x, position);
  return position;
}

double ModelSite::to_own(const Point& at, std::span<double> x) {
  return at.log_density - transform_.constrain(at.position, x);
}

void ModelSite::persist(Archive& archive) {
  archive(density_, point, walker_, pilot_points_);
  point.check_loaded(density_.dim(), walker_.needs_gradient());
  require_saved(pilot_points_.size() % density_.dim() == 0, "a pilot's points have the wrong size");
}

}  // namespace mcs
