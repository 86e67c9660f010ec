#include "graphical/weighting.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "dist/resample.hpp"
#include "dist/weights.hpp"
#include "results/common_warnings.hpp"

namespace mcs {
namespace {

constexpr size_t kLargestBatch = 2048;
constexpr size_t kRound = 16;  // batches between looks at the clock and the errors
constexpr size_t kLeastBatches = 64;
constexpr double kLeastEffectiveBatches = 16;
constexpr double kLeastEss = 100;
// The log of the normaliser is allowed this many times the marginals' tolerance.
constexpr double kLogSlack = 5;

}  // namespace

Weighting::Weighting(const Recipe& recipe, const Goal& goal, const StreamFamily& streams, size_t threads,
                     Monitor& monitor)
    : recipe_(recipe),
      goal_(goal),
      streams_(streams),
      monitor_(monitor),
      states_(goal.wants_marginals
                  ? std::accumulate(recipe.states().begin(), recipe.states().end(), size_t{0})
                  : 0),
      batch_size_(
          std::clamp<size_t>(static_cast<size_t>(goal.most_samples) / kLeastBatches, 1, kLargestBatch)),
      runner_(std::min(threads, kRound)),
      batches_(runner_.workers()),
      sums_(states_) {}

NetworkBatch& Weighting::scratch() {
  std::optional<NetworkBatch>& batch = batches_[worker_index()];
  return batch ? *batch : batch.emplace(recipe_, batch_size_);
}

void Weighting::run_batches(size_t count) {
  const size_t first = sums_.log_weights().size();
  const size_t width = 2 + states_;
  std::vector<double> results(count * width);
  runner_.run(count, [&](size_t b) {
    NetworkBatch& batch = scratch();
    Stream stream = streams_[first + b];
    const auto result = std::span(results).subspan(b * width, width);
    result[0] = batch.run(stream);
    result[1] = batch.ess();
    if (states_ > 0 && result[0] > -kInfinity) batch.tally(result.subspan(2));
  });
  for (size_t b = 0; b < count; ++b)
    sums_.add(results[b * width], results[b * width + 1], std::span(results).subspan(b * width + 2, states_));
}

// The widest 95% interval over what is allowed.
double Weighting::shortfall() const {
  if (!sums_.has_weight()) return kInfinity;
  Estimate::Entry worst{0, 0};
  for (size_t s = 0; s < states_; ++s) {
    if (const auto entry = sums_.marginal(s); entry.std_error > worst.std_error) worst = entry;
  }
  return std::max(worst.half_width(0.95), sums_.log_normaliser().half_width(0.95) / kLogSlack) /
         goal_.tolerance;
}

// Whether a few batches carry the weight, or a variance that matters.
bool Weighting::is_lopsided() const {
  const auto batches = static_cast<double>(sums_.log_weights().size());
  const Estimate::Entry normaliser = sums_.log_normaliser();
  return sums_.effective_batches() <
             std::min(batches / 2, std::max(kLeastEffectiveBatches, std::sqrt(batches) * 2)) ||
         (normaliser.degrees_of_freedom < std::min(batches / 10, 10.0) &&
          normaliser.std_error > 2 * goal_.tolerance);
}

// Positive weights with a heavy tail make a mean too small far more often than too large, so a poor second
// run raises no false alarm.
bool Weighting::is_outweighed_by(const Weighting& other) const {
  constexpr double kSure = 5;
  if (!other.sums_.has_weight()) return false;
  const Estimate::Entry ours = sums_.log_normaliser();
  const Estimate::Entry theirs = other.sums_.log_normaliser();
  const double ratio = std::exp(std::min(theirs.value - ours.value, 100.0));
  const auto exceeds = [&](const Estimate::Entry& a, const Estimate::Entry& b, double least) {
    const double error = std::hypot(ratio * std::hypot(a.std_error, a.value * theirs.std_error), b.std_error,
                                    b.value * ours.std_error);
    return ratio * a.value - b.value > std::max(least, kSure * error);
  };
  bool found = exceeds({1, 0}, {1, 0}, kLogSlack * goal_.tolerance);
  for (size_t s = 0; s < states_ && !found; ++s)
    found = exceeds(other.sums_.marginal(s), sums_.marginal(s), goal_.tolerance);
  return found;
}

void Weighting::run(const char* stage) {
  const size_t most = static_cast<size_t>(goal_.most_samples) / batch_size_;
  double lacking = kInfinity;
  for (size_t done = 0, next_look = 0; done < most;) {
    run_batches(std::min(kRound, most - done));
    done = sums_.log_weights().size();
    if (done >= next_look) {
      next_look = done + done / 16;
      lacking = shortfall();
      if (done >= kLeastBatches && lacking <= 1 && sums_.has_weight() && sums_.ess() >= goal_.least_ess &&
          !is_lopsided())
        break;
    }
    const double needed = std::max(
        {static_cast<double>(done) * lacking * lacking, 1.0 * kLeastBatches, static_cast<double>(done + 1)});
    monitor_.report(stage, samples(),
                    static_cast<int64_t>(std::min(needed, static_cast<double>(most))) *
                        static_cast<int64_t>(batch_size_));
    if (monitor_.should_stop()) return;
  }
  monitor_.report(stage, samples(), samples());
}

std::vector<Warning> Weighting::warnings(const char* advice) const {
  std::vector<Warning> found;
  if (sums_.ess() < kLeastEss) {
    found.push_back({WarningCode::few_points,
                     concat("The answer rests on ", with_digits(sums_.ess(), 3), " effective samples of ",
                            samples(), ", so its errors may be far too small. ", advice)});
  } else if (is_lopsided()) {
    found.push_back(
        {WarningCode::heavy_tail, concat("Of ", sums_.log_weights().size(),
                                         " batches of samples, a few carry the weight or its variance, so "
                                         "heavier ones may be missing and the errors too small. ",
                                         advice)});
  }
  if (warn_of_interruption(found, monitor_.interruption(), concat(samples(), " samples"))) return found;
  if (const double lacking = shortfall(); lacking > 1) found.push_back(tolerance_warning(lacking));
  return found;
}

std::vector<State> Weighting::draws(size_t count, Stream stream) {
  const size_t variables = recipe_.states().size();
  std::vector<State> out(checked_product("draws * variables", count, variables));
  std::vector<int64_t> sources(count);
  resample(stream, Resampling::systematic, weights_from_logs("weights", sums_.log_weights()), sources);
  const StreamFamily choices(stream);
  runner_.run(sums_.log_weights().size(), [&](size_t b) {
    const auto own = std::equal_range(sources.begin(), sources.end(), static_cast<int64_t>(b));
    if (own.first == own.second) return;
    NetworkBatch& batch = scratch();
    Stream again = streams_[b];
    Stream choice = choices[b];
    batch.run(again);
    std::vector<int64_t> chosen(own.second - own.first);
    resample(choice, Resampling::systematic, batch.weights(), chosen);
    State* row = &out[static_cast<size_t>(own.first - sources.begin()) * variables];
    for (const int64_t i : chosen) {
      for (size_t v = 0; v < variables; ++v) *row++ = batch.column(v)[i];
    }
  });
  return out;
}

}  // namespace mcs
