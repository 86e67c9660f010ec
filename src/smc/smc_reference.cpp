#include "smc/smc_reference.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "base/vector_ops.hpp"
#include "mcmc/climb.hpp"
#include "mcmc/curvature.hpp"
#include "mcmc/improper.hpp"
#include "mcmc/tempering_survey.hpp"
#include "model/starting_point.hpp"

namespace mcs {
namespace {

using Component = TMixture::Component;

// A step met an interruption or the end of the budget.
struct Unfinished {};

void require_finished(const SmcTally& tally) {
  if (tally.unfinished > 0) throw Unfinished();
}

// For a step too serial to be shared.
void in_series(SmcRun& run, const std::function<void(FreeDensity&)>& work) {
  require_finished(run.on_every_rank([&](size_t, FreeDensity& density, SmcTally&) { work(density); }));
}

// The log density at points[n][dim].
std::vector<double> values_at(SmcRun& run, std::span<const double> points) {
  constexpr size_t kProbeBlock = 64;
  std::vector<double> values(points.size() / run.dim());
  const auto own = [&](size_t block) {
    return std::span(values).subspan(block * kProbeBlock,
                                     std::min(kProbeBlock, values.size() - block * kProbeBlock));
  };
  const auto work = [&](size_t block, FreeDensity& density, SmcTally&) {
    density.values(points.subspan(block * kProbeBlock * run.dim(), own(block).size() * run.dim()),
                   own(block));
  };
  require_finished(run.spread((values.size() + kProbeBlock - 1) / kProbeBlock, work,
                              [&](size_t block, Parcel& parcel) { parcel(own(block)); }));
  return values;
}

// The highest of each group of points between which the density has no valley.
std::vector<Point> distinct_summits(Density& density, const std::vector<Survey>& surveys) {
  constexpr size_t kMostModes = 8;
  std::vector<Point> finds;
  for (const Survey& found : surveys) finds.insert(finds.end(), found.finds.begin(), found.finds.end());
  std::ranges::stable_sort(finds, std::greater(), &Point::log_density);
  std::vector<Point> summits;
  std::vector<double> middle(density.dim());
  for (const Point& find : finds) {
    const auto is_apart = [&](const Point& summit) {
      for (size_t i = 0; i < middle.size(); ++i) middle[i] = find.position[i] / 2 + summit.position[i] / 2;
      return density.value(middle) < find.log_density - 2;
    };
    if (summits.size() < kMostModes && std::ranges::all_of(summits, is_apart)) summits.push_back(find);
  }
  return summits;
}

// Keeps the points from which the density falls on the way to the summit, as it never does if it is
// log-concave.
void keep_those_apart(SmcRun& run, const Point& summit, std::vector<Point>& points) {
  constexpr std::array kShares = {0.1, 0.5};
  std::vector<double> probes;
  for (const Point& point : points) {
    for (const double share : kShares) {
      for (size_t i = 0; i < run.dim(); ++i)
        probes.push_back(std::lerp(point.position[i], summit.position[i], share));
    }
  }
  const std::vector<double> values = values_at(run, probes);
  std::vector<Point> apart;
  for (size_t k = 0; k < points.size(); ++k) {
    if (std::min(values[2 * k], values[2 * k + 1]) < std::min(points[k].log_density, summit.log_density) - 1)
      apart.push_back(std::move(points[k]));
  }
  points = std::move(apart);
}

// Climbs from those draws of the reference that seem to lie in the basin of no known mode. A draw costs far
// less than a climb, so this reaches small basins that the survey's few scouts miss.
void search_further(SmcRun& run, std::vector<Survey>& surveys) {
  constexpr int kMostClimbs = 8;
  const size_t dim = run.dim();
  const auto count = static_cast<size_t>(std::min<int64_t>(1024, run.remaining() / 100));
  Matrix draws(count, dim);
  for (size_t k = 0; k < count; ++k) run.reference().draw(run.stream(), draws.row(k));
  const std::vector<double> values = values_at(run, draws.values());
  std::vector<Point> points;
  for (size_t k = 0; k < count; ++k) {
    if (values[k] > -kInfinity) points.push_back({{draws.row(k).begin(), draws.row(k).end()}, {}, values[k]});
  }
  std::ranges::stable_sort(points, {}, &Point::log_density);
  std::vector<Point> summits;
  in_series(run, [&](FreeDensity& density) { summits = distinct_summits(density, surveys); });
  for (const Point& summit : summits) keep_those_apart(run, summit, points);
  for (int climbs = 0; climbs < kMostClimbs && !points.empty(); ++climbs) {
    Point point = std::move(points.back());
    points.pop_back();
    point.gradient.resize(dim);
    bool usable = false;
    in_series(run, [&](FreeDensity& density) {
      usable = density.value_and_gradient(point.position, point.gradient) > -kInfinity;
      if (usable) climb(density, point, scales_from_gradient(point));
    });
    if (!usable) continue;
    keep_those_apart(run, point, points);
    surveys[0].finds.push_back(std::move(point));
  }
}

// Laplace's approximation. A climb stops short of its mode, so Newton's steps finish it.
Component approximate(Density& density, Point point, const std::vector<double>& scales) {
  constexpr int kNewtonSteps = 5;
  const size_t dim = density.dim();
  const Metric metric = curvature_metric(density, point, scales, true);
  std::vector<double> gradient(dim), force(dim), next(dim), scratch(2 * dim);
  for (int step = 0; step < kNewtonSteps; ++step) {
    if (density.value_and_gradient(point.position, gradient) == -kInfinity) break;
    metric.whiten_gradient(gradient, force, scratch);
    metric.move(point.position, 1, force, next, scratch);
    const double value = density.value(next);
    if (value <= point.log_density) break;
    point = {next, {}, value};
  }
  return {1, 8 + static_cast<double>(dim), std::move(point.position), metric.dense_factor()};
}

void carry(Survey& found, Parcel& parcel) {
  size_t finds = found.finds.size();
  parcel(found.start, found.scales, found.spread, finds);
  found.finds.resize(finds);
  for (Point& find : found.finds) parcel(find.position, find.gradient, find.log_density);
}

std::vector<Survey> survey_all(SmcRun& run) {
  constexpr size_t kRandomStarts = 4;
  const size_t given = run.target().dim();
  const auto init = run.settings().reals("init");
  const StreamFamily streams(run.stream());
  std::vector<Survey> surveys(init.empty() ? kRandomStarts : init.size() / given);
  const auto work = [&](size_t k, FreeDensity& density, SmcTally&) {
    if (worker_index() == 0) run.report("pilot", 0, kInfinity);
    Chain chain{k, streams[k], density, {}};
    // The chain counts on a density of its own, which must be handed back however the survey ends.
    try {
      Point& point = chain.point;
      point.position = init.empty() ? random_start(chain.density, chain.stream, kDefaultStartRadius, {})
                                    : given_start(chain.density, init.subspan(k * given, given), {});
      point.gradient.resize(run.dim());
      point.log_density = chain.density.value_and_gradient(point.position, point.gradient);
      if (point.log_density == -kInfinity) {
        point = {point.position, {}, chain.density.value(point.position)};  // only the gradient was unusable
      }
      if (k == 0) refuse_plateau(chain.density, point);
      surveys[k] = survey(chain, run.reference(), run.settings().real("reference_width"));
    } catch (...) {
      density = chain.density;
      throw;
    }
    density = chain.density;
  };
  require_finished(
      run.spread(surveys.size(), work, [&](size_t k, Parcel& parcel) { carry(surveys[k], parcel); }));
  return surveys;
}

std::vector<Component> find_modes(SmcRun& run) {
  // Above this dimension a particle finds no mode by chance, so covering the starts would only cost.
  constexpr size_t kLargestSearched = 10;
  std::vector<Survey> surveys = survey_all(run);
  const Survey best =
      *std::ranges::max_element(surveys, {}, [](const Survey& s) { return s.finds[0].log_density; });
  if (run.dim() > kLargestSearched) {
    for (Survey& found : surveys) found.start = best.finds[0].position;
  }
  cover(surveys, run.settings().real("reference_width"), run.reference());
  if (run.dim() > kLargestDenseWalk) return {};
  search_further(run, surveys);
  cover(surveys, run.settings().real("reference_width"), run.reference());
  std::vector<Component> modes;
  in_series(run, [&](FreeDensity& density) {
    const std::vector<Point> summits = distinct_summits(density, surveys);
    if (summits.size() < 2) return;
    for (const Point& summit : summits) {
      Component mode = approximate(density, summit, best.scales);
      if (all_finite(mode.lower.values())) modes.push_back(std::move(mode));
    }
  });
  return modes;
}

}  // namespace

std::optional<std::vector<Component>> fit_reference(SmcRun& run) {
  if (run.reference().prior) return std::vector<Component>();
  try {
    std::vector<Component> modes = find_modes(run);
    run.forget_nans();  // a climb may probe anywhere
    return modes;
  } catch (const Unfinished&) {
    return std::nullopt;
  }
}

std::optional<Warning> check_cover(const TemperingReference& reference, std::span<const double> rows,
                                   size_t width) {
  constexpr double kFar = 3;  // scales
  const size_t count = rows.size() / width;
  for (size_t j = 0; !reference.prior && j < reference.scales.size(); ++j) {
    size_t outside = 0;
    for (size_t i = 0; i < count; ++i)
      outside += std::abs(rows[i * width + j] - reference.centre[j]) > kFar * reference.scales[j] ? 1 : 0;
    if (100 * outside <= count) continue;
    return Warning{WarningCode::not_converged,
                   concat("The target is far wider than its modes suggest: in free coordinate ", j, ", ",
                          outside, " of ", count,
                          " particles ended in the tails of the reference, so the evidence may be too low. "
                          "Look for a funnel "
                          "or a heavy tail, and reparameterise or give the \"prior\" apart.")};
  }
  return std::nullopt;
}

}  // namespace mcs
