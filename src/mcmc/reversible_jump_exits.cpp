#include "mcmc/reversible_jump_exits.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "random/basic_variates.hpp"

namespace mcs {
namespace {

// Either way to propose fills the landing's point, and returns the log of the ratio of densities and
// proposals.
struct JumpAttempt {
  std::deque<ModelSite>& sites;
  size_t from;
  const Point& here;
  Stream& stream;
  Landing landing;

  double propose_by_user(const Jump& jump, const ModelSet& models) {
    std::vector<double> x(models[from].dim());
    const double log_here = sites[from].to_own(here, x);
    std::vector<double> y = x;
    y.resize(models[landing.model].dim());
    const std::optional<double> log_ratio = jump.proposer(stream, from, x, landing.model, y);
    if (!log_ratio) return -kInfinity;
    if (std::isnan(*log_ratio)) {
      fail(Fault::model, "the log ratio is NaN for the jump from ", std::span<const double>(x), " in model ",
           from, " to model ", landing.model);
    }
    ModelSite& site = sites[landing.model];
    auto position = site.to_free(y);
    if (!position) return -kInfinity;
    landing.point = site.evaluated(std::move(*position));
    if (landing.point.log_density == -kInfinity) return -kInfinity;
    return site.to_own(landing.point, y) - log_here + *log_ratio;
  }

  double propose_from_fit(const TMixture& back, const TMixture& forth) {
    std::vector<double> position(forth.dim());
    std::vector<double> scratch(std::max(back.dim(), forth.dim()));
    forth.draw(stream, position);
    landing.point = sites[landing.model].evaluated(std::move(position));
    if (landing.point.log_density == -kInfinity) return -kInfinity;
    const auto log_weight = [&](const TMixture& fit, const Point& at) {
      return at.log_density - fit.log_density(at.position, std::span(scratch).first(fit.dim()));
    };
    return log_weight(forth, landing.point) - log_weight(back, here);
  }
};

}  // namespace

ModelExits::ModelExits(const ModelSet& models)
    : models_(models), jumps_(models.connecting_jumps()), exits_(models.size()) {
  for (size_t j = 0; j < jumps_.size(); ++j) {
    exits_[jumps_[j].first].push_back(j);
    exits_[jumps_[j].second].push_back(j);
  }
}

bool ModelExits::needs_fit(size_t model) const {
  return std::ranges::any_of(exits_[model], [&](size_t j) { return !jumps_[j].proposer; });
}

// Each of a model's jumps is equally likely, so the chance of choosing the way back over that of choosing the
// way there is the number of jumps here over the number there.
std::optional<Landing> ModelExits::try_jump(std::deque<ModelSite>& sites, std::span<const Stride> fits,
                                            size_t from, const Point& here, Stream& stream) const {
  const auto exits = static_cast<double>(exits_[from].size());
  const Jump& jump =
      jumps_[exits_[from][static_cast<size_t>(std::min(draw_uniform(stream) * exits, exits - 1))]];
  const size_t to = jump.first == from ? jump.second : jump.first;
  JumpAttempt attempt{sites, from, here, stream, {to, {}}};
  const double log_ratio = jump.proposer ? attempt.propose_by_user(jump, models_)
                                         : attempt.propose_from_fit(*fits[from].fit, *fits[to].fit);
  const double log_choice = std::log(exits / static_cast<double>(exits_[to].size()));
  const double log_prior = models_.log_weights[to] - models_.log_weights[from];
  if (!metropolis_test(log_ratio + log_choice + log_prior, stream).accepted) return std::nullopt;
  return std::move(attempt.landing);
}

}  // namespace mcs
