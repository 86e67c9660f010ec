#include "smc/particle_mcmc_warmup.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/series.hpp"
#include "base/vector_ops.hpp"
#include "mcmc/metropolis.hpp"
#include "results/mixing.hpp"

namespace mcs {
namespace {

constexpr size_t kFirstParticles = 100;
// Near this sd of the log likelihood, an effective draw costs least.
constexpr double kWantedNoise = 1.05;
// With more noise than this, a search that has stopped climbing may merely be unable to see the slope.
constexpr double kBlindingNoise = 4;
constexpr int kMostSearches = 15;
constexpr int kMostFits = 8;
constexpr int kMostSettlings = 4;
constexpr int64_t kMostThinning = 50;

// The sd of normal estimates whose pairs are this far apart. A few wild or infinite gaps count for little.
double noise_of(const std::vector<double>& gaps) {
  if (gaps.empty()) return kNaN;
  const double cap = 5 * upper_median(gaps);
  double sum = 0;
  for (const double gap : gaps) sum += std::min(gap, cap);
  return sum / static_cast<double>(gaps.size()) / (2 * std::numbers::inv_sqrtpi);
}

// With wide components, since a chain stays long wherever the proposal's tail is too light.
std::shared_ptr<const TMixture> fit_leaps(const Matrix& points, double effective) {
  const double df = 5 + static_cast<double>(points.columns()) / 2;
  Stream stream(points.rows(), 0);
  TMixtureFit settings{.df = df, .most_effective_points = effective};
  auto parts = fit_t_mixture(points, {}, settings, stream).components();
  settings.most_components = 1;
  const TMixture::Component whole = fit_t_mixture(points, {}, settings, stream).components()[0];
  for (const double stretch : {1.7, 4.0}) {
    TMixture::Component& wide = parts.emplace_back(whole);
    wide.weight = 0.1;
    wide.widen(stretch);
  }
  return std::make_shared<const TMixture>(std::move(parts));
}

}  // namespace

NoisyWarmup::NoisyWarmup(const Plan& plan)
    : plan_(plan),
      tracks_(plan.chains, Track{std::vector(plan.dim, 1.0)}),
      // The best length of a step hardly depends on the noise, whereas its acceptance does (Sherlock, Thiery,
      // Roberts and Rosenthal, arXiv:1309.7209). So it is not tuned by that.
      stride_{Metropolis::natural_step(plan.dim), nullptr},
      particles_(std::clamp(kFirstParticles, plan.fewest_particles, plan.most_particles)) {
  adopt_scales();
  begin_round(Stage::search);
}

int64_t NoisyWarmup::length() const {
  if (plan_.length) return *plan_.length;
  if (stage_ == Stage::search) return round_end_ + 15 * round_length_;
  return stage_ == Stage::fit ? round_end_ + 2 * round_length_ : round_end_;
}

std::optional<int64_t> NoisyWarmup::next_meeting() const {
  return stage_ == Stage::over ? std::nullopt : std::optional(round_end_);
}

// Half of all moves are accepted on a slope, and also where noise hides it. The scale grows in both cases,
// and comes to rest where a third are.
void NoisyWarmup::rescale(size_t chain, size_t coordinate, double acceptance) {
  double& scale = tracks_[chain].scales[coordinate];
  scale = std::clamp(scale * std::exp(acceptance - 1.0 / 3), 1e-100, 1e100);
}

void NoisyWarmup::observe(const Chain& chain, const Transition& transition) {
  Round& round = tracks_[chain.index].round;
  round.positions.insert(round.positions.end(), chain.point.position.begin(), chain.point.position.end());
  round.log_densities.push_back(chain.point.log_density);
  Tally& tally = transition.independent ? round.leaps : round.walks;
  tally.tried += 1;
  tally.accepted += transition.acceptance;
}

void NoisyWarmup::observe_pair(size_t chain, double first, double second) {
  const bool lost = std::min(first, second) == -kInfinity;
  tracks_[chain].round.gaps.push_back(lost ? kInfinity : std::abs(first - second));
}

// Whether one stay was twenty times as long as the others are on average.
bool NoisyWarmup::Round::sticks() const {
  size_t longest = 0;
  size_t stay = 0;
  size_t moves = 0;
  for (size_t k = 1; k < log_densities.size(); ++k) {
    const bool moved = log_densities[k] != log_densities[k - 1];
    moves += moved ? 1 : 0;
    stay = moved ? 0 : stay + 1;
    longest = std::max(longest, stay);
  }
  return longest * (moves + 1) > 20 * (log_densities.size() - longest);
}

void NoisyWarmup::meet(std::span<Chain> chains) {
  const bool climbing = update_levels();
  const Rounds rounds = leading_rounds();
  std::vector<double> gaps;
  for (const Round* round : rounds) gaps.insert(gaps.end(), round->gaps.begin(), round->gaps.end());
  if (!gaps.empty()) noise_ = noise_of(gaps);
  const size_t particles_before = particles_;

  if (stage_ == Stage::search) {
    if (!climbing) tune_particles();
    const bool blind = std::isgreater(noise_, kBlindingNoise) && particles_ > particles_before;
    const bool has_time = rounds_ < kMostSearches && (!plan_.length || 5 * round_end_ < 2 * *plan_.length);
    if ((climbing || blind) && has_time) return begin_round(Stage::search);
    adopt_scales();
    restart_laggards(chains);
    return begin_round(Stage::fit);
  }

  const double effective = effective_draws(rounds);
  const double draws = static_cast<double>(rounds.size()) * static_cast<double>(round_length_);
  // A third of an autocorrelation time, so that the usual number of draws passes the usual checks.
  thinning_ = std::min<int64_t>(kMostThinning, std::llround(std::ceil(draws / effective / 3)));
  if (stage_ == Stage::settle) {
    // Rare large estimates hardly show in the sd, yet they hold the chains.
    const bool again = !plan_.length && rounds_ < kMostSettlings && particles_ < plan_.most_particles &&
                       std::ranges::any_of(rounds, &Round::sticks);
    if (again) particles_ = std::min(2 * particles_, plan_.most_particles);
    return begin_round(again ? Stage::settle : Stage::over);
  }

  const bool had_fit = stride_.fit != nullptr;
  fit(rounds, effective);
  tune_particles();
  restart_laggards(chains);
  const bool mixes = had_fit && rounds.size() == tracks_.size() && particles_ < 2 * particles_before &&
                     effective >= 60 + 15 * static_cast<double>(plan_.dim);
  const bool ends =
      plan_.length ? *plan_.length - round_end_ < 2 * round_length_ : mixes || rounds_ >= kMostFits;
  begin_round(ends ? Stage::settle : Stage::fit);
}

// Returns whether any chain rose by more than chance explains.
bool NoisyWarmup::update_levels() {
  bool climbing = false;
  for (Track& track : tracks_) {
    const std::span<const double> seen = track.round.log_densities;
    const double before = std::exchange(track.level, mean_of(seen.subspan(seen.size() / 2)));
    const double chance =
        3 + std::sqrt(static_cast<double>(plan_.dim)) + std::fmax(noise_of(track.round.gaps), 0);
    climbing = climbing || before == -kInfinity || track.level - before > chance;
  }
  return climbing;
}

size_t NoisyWarmup::leader() const {
  return static_cast<size_t>(std::ranges::max_element(tracks_, {}, &Track::level) - tracks_.begin());
}

bool NoisyWarmup::lags(const Track& track) const {
  const Track& best = tracks_[leader()];
  const double noise = std::fmax(noise_of(best.round.gaps), 0);
  return track.level < best.level - 10 - static_cast<double>(plan_.dim) - 2 * noise;
}

NoisyWarmup::Rounds NoisyWarmup::leading_rounds() const {
  Rounds rounds;
  for (const Track& track : tracks_) {
    if (!lags(track)) rounds.push_back(&track.round);
  }
  return rounds;
}

void NoisyWarmup::restart_laggards(std::span<Chain> chains) {
  for (size_t c = 0; plan_.may_restart && c < tracks_.size(); ++c) {
    if (!lags(tracks_[c])) continue;
    chains[c].point = chains[leader()].point;
    ++tracks_[c].restarts;
  }
}

// The variance is about inversely proportional to the particles.
void NoisyWarmup::tune_particles() {
  if (std::isnan(noise_)) return;
  const double factor = std::clamp(std::pow(std::min(noise_, 1e3) / kWantedNoise, 2), 0.25, 4.0);
  particles_ = std::clamp(static_cast<size_t>(std::ceil(factor * static_cast<double>(particles_))),
                          plan_.fewest_particles, plan_.most_particles);
}

// A third of the moves along a normal are accepted when their scale is 3.5 sd.
void NoisyWarmup::adopt_scales() {
  std::vector<double> sds;
  for (size_t i = 0; i < plan_.dim; ++i) {
    std::vector<double> scales;
    for (const Track& track : tracks_) {
      if (!lags(track)) scales.push_back(track.scales[i]);
    }
    sds.push_back(upper_median(scales) / 3.5);
  }
  stride_.metric = std::make_shared<const Metric>(std::move(sds));
}

// The least over the coordinates.
double NoisyWarmup::effective_draws(const Rounds& rounds) const {
  const auto fewest = static_cast<double>(rounds.size());
  if (std::cmp_less(round_length_, Mixing::kLeastLengthForEss)) return fewest;
  double least = kInfinity;
  for (size_t i = 0; i < plan_.dim; ++i) {
    std::vector<double> series;
    for (const Round* round : rounds) {
      for (size_t k = i; k < round->positions.size(); k += plan_.dim) series.push_back(round->positions[k]);
    }
    least = std::min(least, std::fmax(Mixing({series, rounds.size()}).ess(), fewest));
  }
  return least;
}

void NoisyWarmup::fit(const Rounds& rounds, double effective) {
  const size_t dim = plan_.dim;
  const auto size = static_cast<double>(dim);
  Matrix points(0, dim);
  Matrix deviations(0, dim);  // from each chain's own mean, so that separate modes do not stretch the walk
  Tally walks;
  Tally leaps;
  for (const Round* round : rounds) {
    Matrix own(round->log_densities.size(), dim, round->positions);
    std::vector<double> centre(dim);
    combine_rows(own.data(), std::vector(own.rows(), 1 / static_cast<double>(own.rows())), centre);
    for (size_t k = 0; k < own.rows(); ++k) {
      points.append_row(own.row(k));
      add_scaled(-1, centre, own.row(k));
      deviations.append_row(own.row(k));
    }
    walks = {walks.tried + round->walks.tried, walks.accepted + round->walks.accepted};
    leaps = {leaps.tried + round->leaps.tried, leaps.accepted + round->leaps.accepted};
  }

  // The covariance in the present metric, shrunk toward that metric.
  const double independent = walks.accepted / size + leaps.accepted;
  const double kept = std::min(0.3, size / (size + independent));
  deviations = stride_.metric->whitened_rows(std::move(deviations));
  Matrix covariance = transposed_product(deviations, deviations);
  for (double& x : std::span(covariance.data(), dim * dim))
    x *= (1 - kept) / static_cast<double>(points.rows());
  for (size_t i = 0; i < dim; ++i) covariance(i, i) += kept;
  if (const auto root = cholesky(std::move(covariance)); root && all_finite(root->values()))
    stride_.metric = std::make_shared<const Metric>(product(stride_.metric->dense_factor(), *root));

  if (independent < 4 + 2 * size) return;
  stride_.fit = fit_leaps(points, std::max(effective, independent / 2));
  stride_.independent_share = 0.5;
  if (leaps.tried == 0 || walks.tried == 0) return;
  // An accepted step of the walk is worth about 1 / dim of an accepted leap.
  const double leap_worth = leaps.accepted / leaps.tried;
  const double walk_worth = walks.accepted / walks.tried / size;
  if (leap_worth > walk_worth) stride_.independent_share = 0.8;
  if (leap_worth < walk_worth / 3) stride_.independent_share = 0.2;
}

void NoisyWarmup::begin_round(Stage stage) {
  rounds_ = stage == stage_ ? rounds_ + 1 : 1;
  stage_ = round_end_ == plan_.length ? Stage::over : stage;
  for (Track& track : tracks_) track.round = {};
  if (stage_ == Stage::over) return;

  const auto dim = static_cast<int64_t>(plan_.dim);
  if (stage == Stage::search) {
    round_length_ = plan_.length ? std::clamp<int64_t>(*plan_.length / 12, 1, 20 * dim) : 20 * dim;
  } else if (plan_.length) {
    round_length_ = stage == Stage::fit ? std::max<int64_t>(*plan_.length / 7, 1) : *plan_.length;
  } else if (stage == Stage::fit) {
    // Fewer chains need longer to see as much.
    const int64_t first = (60 + 20 * dim) * 4 / static_cast<int64_t>(std::min<size_t>(plan_.chains, 4));
    round_length_ = rounds_ == 1 ? first : round_length_ * 3 / 2;
  }
  if (plan_.length) round_length_ = std::min(round_length_, *plan_.length - round_end_);
  round_end_ += round_length_;
}

}  // namespace mcs
