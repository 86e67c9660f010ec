#include "calibration/tally.hpp"

#include <gsl/gsl_cdf.h>

#include <atomic>
#include <future>
#include <set>
#include <thread>

namespace calibration {
namespace {

// Whether `count` of `runs` is over the share `limit`: outright in a full table, and beyond chance otherwise.
bool exceeds(double count, double runs, double limit) {
  if (count <= limit * runs) return false;
  return runs >= kFullSeeds ||
         gsl_cdf_binomial_Q(static_cast<unsigned>(count) - 1, limit, static_cast<unsigned>(runs)) < 1e-4;
}

Outcomes run_or_refusal(const Row& row, uint64_t seed) {
  try {
    return row.run(seed);
  } catch (const Failure& failure) {
    if (failure.status != MCS_ERROR_MODEL && failure.status != MCS_ERROR_NUMERICAL) throw;
    return Outcomes(row.quantities.size(), {NAN, INFINITY, false, {0}});
  }
}

}  // namespace

void Tally::add(const Outcome& outcome) {
  ++runs;
  covered += outcome.covered ? 1 : 0;
  warned += outcome.warnings.empty() ? 0 : 1;
  silently_wrong += !outcome.covered && outcome.warnings.empty() ? 1 : 0;
  for (const int32_t code : std::set(outcome.warnings.begin(), outcome.warnings.end())) ++codes[code];
  if (!std::isfinite(outcome.miss + outcome.error)) return;
  ++measured;
  squared_misses += outcome.miss * outcome.miss;
  squared_errors += outcome.error * outcome.error;
}

std::string Tally::faults(Kind kind) const {
  std::string found;
  if (kind != Kind::unseen && exceeds(silently_wrong, runs, 0.07)) found += ", wrong with no warning";
  if (kind == Kind::healthy) {
    if (exceeds(runs - covered, runs, 0.08) || exceeds(covered, runs, 0.98)) found += ", coverage";
    // The logarithm of an RMS of n normal values has the sd 1 / sqrt(2 n).
    const double allowance = runs >= kFullSeeds ? 0 : 4 / std::sqrt(2 * measured);
    if (!(std::abs(std::log(error_ratio())) <= std::log(1.25) + allowance)) found += ", stated error";
    if (exceeds(warned, runs, 0.0199)) found += ", warnings";
  }
  return found.empty() ? found : found.substr(2);
}

void for_each_seed(uint64_t first, int seeds, const std::function<void(uint64_t)>& work) {
  const char* asked = std::getenv("CALIBRATION_THREADS");  // NOLINT(concurrency-mt-unsafe): none runs yet
  std::vector<std::future<void>> workers(
      std::max<size_t>(1, asked != nullptr ? std::stoul(asked) : std::thread::hardware_concurrency()));
  std::atomic<int> taken = 0;
  for (auto& worker : workers) {
    worker = std::async(std::launch::async, [&] {
      for (int next = taken++; next < seeds; next = taken++) work(first + next);
    });
  }
  for (auto& worker : workers) worker.get();
}

std::vector<Tally> tally(const Row& row, uint64_t first, int seeds) {
  std::vector<Outcomes> runs(seeds);
  for_each_seed(first, seeds, [&](uint64_t seed) { runs[seed - first] = run_or_refusal(row, seed); });
  std::vector<Tally> tallies(row.quantities.size());
  for (const Outcomes& outcomes : runs) {
    for (size_t q = 0; q < tallies.size(); ++q) tallies[q].add(outcomes.at(q));
  }
  return tallies;
}

}  // namespace calibration
