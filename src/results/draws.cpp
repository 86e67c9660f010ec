#include "results/draws.hpp"

#include <algorithm>
#include <array>

#include "results/verdict.hpp"

namespace mcs {

std::string Draws::name(size_t quantity) const {
  return quantity < dim() ? parameters_.names[quantity] : derived_.names[quantity - dim()];
}

void Draws::set_name(int64_t first, int64_t count, std::string_view name) {
  parameters_.names.set(first, count, name);
  warnings_.reset();
}

std::vector<double> Draws::series(size_t first, size_t count) const {
  const size_t size = chains_ * length_;
  const size_t derived_dim = derived_.names.size();
  std::vector<double> values(count * size);
  for (size_t i = 0; i < size; ++i) {
    for (size_t q = first; q < first + count; ++q) {
      values[(q - first) * size + i] =
          q < dim() ? parameters_.values[i * dim() + q] : derived_.values[i * derived_dim + q - dim()];
    }
  }
  return values;
}

// The work is done outside the lock, so that threads that ask about different quantities run side by side.
void Draws::diagnose_missing(size_t first, size_t count) const {
  std::unique_lock lock(diagnostics_mutex_);
  if (!scores_) {
    diagnostics_.resize(quantities());
    diagnosed_.resize(quantities());
    scores_ = scores_for(chains_, length_);
  }
  const NormalScores& scores = *scores_;
  for (; count > 0 && diagnosed_[first]; --count) ++first;
  lock.unlock();
  if (count == 0) return;

  const std::vector<double> values = series(first, count);
  for (size_t i = 0; i < count; ++i) {
    const Diagnostics result = diagnose({Chains{values, count}[i], chains_}, scores);
    const std::lock_guard storing(diagnostics_mutex_);
    if (!diagnosed_[first + i]) diagnostics_[first + i] = result;
    diagnosed_[first + i] = true;
  }
}

Diagnostics Draws::diagnostics(size_t quantity) const {
  diagnose_missing(quantity, 1);
  return diagnostics_[quantity];
}

std::vector<Diagnostics> Draws::all_diagnostics() const {
  // Neighbouring quantities share cache lines, so they are gathered together, within a bound on memory.
  const size_t block = std::clamp<size_t>((size_t{1} << 20) / (chains_ * length_ + 1), 1, 16);
  for (size_t first = 0; first < quantities(); first += block) {
    diagnose_missing(first, std::min(block, quantities() - first));
  }
  return diagnostics_;
}

const std::vector<Warning>& Draws::warnings() const {
  const std::lock_guard lock(warnings_mutex_);
  if (!warnings_) warnings_ = verdict(*this);
  return *warnings_;
}

double Diagnostics::*statistic_named(std::string_view key) {
  static constexpr std::array<std::pair<std::string_view, double Diagnostics::*>, 9> kStatistics{{
      {"mean", &Diagnostics::mean},
      {"sd", &Diagnostics::sd},
      {"median", &Diagnostics::median},
      {"mcse_mean", &Diagnostics::mcse_mean},
      {"mcse_sd", &Diagnostics::mcse_sd},
      {"rhat", &Diagnostics::rhat},
      {"ess_bulk", &Diagnostics::ess_bulk},
      {"ess_tail", &Diagnostics::ess_tail},
      {"ess_mean", &Diagnostics::ess_mean},
  }};
  std::vector<std::string_view> keys;
  for (const auto& [name, member] : kStatistics) {
    if (name == key) return member;
    keys.push_back(name);
  }
  fail(Fault::unsupported, "key is \"", key, "\"; ", suggestion(key, keys));
}

}  // namespace mcs
