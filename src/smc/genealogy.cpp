#include "smc/genealogy.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "results/freedom.hpp"

namespace mcs {
namespace {

// So many give an error to about 6%.
constexpr size_t kFamilies = 128;
// A new set is founded when the newest has fallen to this effective number.
constexpr double kFewFamilies = 12;
// A set that a collapse has cut to one family can measure nothing, and retires after so many resamplings.
constexpr uint64_t kRecovery = 5;

// A family is measured against a whole that it is part of, which takes its share off its variance.
double unshrunk(double deviation, double share) { return deviation / std::sqrt(std::max(1 - share, 1e-2)); }

// Binary searches that advance side by side without a branch, so that none waits for memory or is
// mispredicted.
void to_first_children(std::span<const int64_t> ancestors, std::span<size_t> starts) {
  std::array<size_t, kFamilies + 1> places{};
  const auto before = [&](size_t k, size_t offset) {
    return static_cast<size_t>(static_cast<size_t>(ancestors[places[k] + offset]) < starts[k]);
  };
  for (size_t left = ancestors.size(); left > 1; left -= left / 2) {
    for (size_t k = 0; k < starts.size(); ++k) places[k] += left / 2 * before(k, left / 2 - 1);
  }
  for (size_t k = 0; k < starts.size(); ++k) starts[k] = places[k] + before(k, 0);
}

}  // namespace

void Genealogy::Families::found(size_t particles) {
  const size_t count = std::min(particles, kFamilies);
  starts.resize(count + 1);
  for (size_t k = 0; k <= count; ++k) starts[k] = k * particles / count;
  gains.assign(count, 0);
  shares.resize(count);
  count_shares();
}

void Genealogy::Families::count_shares() {
  const double each = 1 / static_cast<double>(starts.back());
  for (size_t k = 0; k < shares.size(); ++k)
    shares[k] = static_cast<double>(starts[k + 1] - starts[k]) * each;
}

double Genealogy::Families::effective() const {
  double squares = 0;
  for (const double share : shares) squares += share * share;
  return 1 / squares;
}

double Genealogy::Families::moment(int order) const {
  double sum = 0;
  for (const double gain : gains) sum += std::pow(gain, order);
  return sum;
}

Genealogy::Genealogy(size_t particles) : particles_(particles), sets_(2) {
  for (Families& set : sets_) set.found(particles);
  scratch_ = sets_[0].shares;
}

void Genealogy::weighed(const Weights& weights) {
  for (Families& set : std::span(sets_).first(living_)) {
    weights.shares_of_runs(set.starts, scratch_);
    for (size_t k = 0; k < scratch_.size(); ++k)
      set.gains[k] += unshrunk(scratch_[k] - set.shares[k], set.shares[k]);
    std::swap(set.shares, scratch_);
  }
}

void Genealogy::resampled(std::span<const int64_t> ancestors) {
  for (Families& set : std::span(sets_).first(living_)) {
    to_first_children(ancestors, set.starts);
    set.count_shares();
  }
  ++age_;
  if (sets_[living_ - 1].effective() < std::min(kFewFamilies, static_cast<double>(particles_) / 4)) {
    if (living_ == 2) retire();
    sets_[1].found(particles_);
    living_ = 2;
    age_ = 0;
  } else if (living_ == 2 && age_ >= kRecovery && sets_[0].effective() < 2) {
    retire();
  }
}

void Genealogy::retire() {
  retired_variance_ += sets_[0].moment(2) - sets_[1].moment(2);
  retired_fourth_ += sets_[0].moment(4);
  std::swap(sets_[0], sets_[1]);
  living_ = 1;
}

Estimate::Entry Genealogy::log_normaliser(double value) const {
  if (particles_ == 1) return {value, kInfinity};
  const double variance = std::max(retired_variance_, 0.0) + sets_[0].moment(2);
  const double fourth = retired_fourth_ + sets_[0].moment(4);
  return {value, std::sqrt(variance), satterthwaite_freedom(variance, fourth), -variance / 2};
}

Estimate::Entry Genealogy::mean(double value, std::span<const double> deviations) const {
  const Families& set = sets_[0];
  if (set.effective() < 1.01) return {value, kInfinity};
  double variance = 0;
  for (size_t k = 0; k < deviations.size(); ++k)
    variance += std::pow(unshrunk(deviations[k], set.shares[k]), 2);
  return {value, std::sqrt(variance), std::max(1.0, set.effective() - 1)};
}

double Genealogy::variance_between(std::span<const double> deviations) const {
  double variance = 0;
  for (size_t k = 0; k < deviations.size(); ++k) {
    if (sets_[0].shares[k] > 0) variance += deviations[k] * deviations[k] / sets_[0].shares[k];
  }
  return variance;
}

void Genealogy::persist(Archive& archive) {
  archive(living_, age_, retired_variance_, retired_fourth_);
  require_saved(living_ == 1 || living_ == 2, "the genealogy is impossible");
  for (Families& set : sets_) {
    archive(set.starts);
    archive.exactly(set.shares, scratch_.size());
    archive.exactly(set.gains, scratch_.size());
    require_saved(set.starts.size() == scratch_.size() + 1 && set.starts[0] == 0 &&
                      set.starts.back() == particles_ && std::ranges::is_sorted(set.starts),
                  "the genealogy is impossible");
  }
}

}  // namespace mcs
