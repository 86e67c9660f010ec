// Runs the sampler and reads its results, through the C ABI.
#pragma once

#include <string>
#include <vector>

#include "support/handles.hpp"
#include "support/posterior.hpp"

namespace support {

Owned<mcs_draws> sample(const mcs_target* target, uint64_t seed, const OptionList& settings = {});

struct Shape {
  int64_t chains, length, dim;
};
Shape shape(const mcs_draws* draws);
std::vector<double> values(const mcs_draws* draws);
std::vector<double> trace(const mcs_draws* draws, const char* key);
std::vector<double> tuning(const mcs_draws* draws, const char* key, int64_t chain = 0);
double stat(const mcs_draws* draws, int64_t parameter, const char* key);
double info(const mcs_draws* draws, const char* key);
std::vector<int32_t> warning_codes(const mcs_draws* draws);

// Draws of the quantities that `map` makes of each draw; of the same quantities if it is empty.
Owned<mcs_draws> mapped(const mcs_draws* draws, const std::function<std::vector<double>(const double*)>& map);

// The smallest value of a statistic over all parameters.
double smallest(const mcs_draws* draws, const char* key);

// How far means and sds are from the reference at most, in standard errors of the difference.
struct Discrepancy {
  double mean = 0, sd = 0;
};
Discrepancy discrepancy(const mcs_draws* draws, const std::vector<Moments>& reference);

}  // namespace support
