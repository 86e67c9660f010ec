// Runs a row over seeds, and judges what came out.
#pragma once

#include <map>

#include "calibration/row.hpp"

namespace calibration {

inline constexpr int kFullSeeds = 1000;

struct Tally {
  double runs = 0, covered = 0, warned = 0, silently_wrong = 0;
  double measured = 0, squared_misses = 0, squared_errors = 0;  // over the runs with a finite error
  std::map<int32_t, int> codes;                                 // 0 stands for a refusal

  void add(const Outcome& outcome);
  // The RMS stated error over the RMS real one.
  double error_ratio() const { return std::sqrt(squared_errors / squared_misses); }
  // The limits that it breaks, in words. With fewer than kFullSeeds runs, they allow for chance.
  std::string faults(Kind kind) const;
};

// Calls work(seed) for the seeds from `first`, on every core.
void for_each_seed(uint64_t first, int seeds, const std::function<void(uint64_t)>& work);

// One tally for each quantity. A call that refuses the model counts as a run that warned.
std::vector<Tally> tally(const Row& row, uint64_t first, int seeds);

}  // namespace calibration
