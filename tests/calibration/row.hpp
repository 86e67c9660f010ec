// A row of the calibration table: one method on one problem whose answer is known.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "support/estimates.hpp"
#include "support/sampling.hpp"

namespace calibration {

using namespace support;
using Values = std::vector<double>;

enum class Kind {
  healthy,  // the error must be right, and warnings rare
  hostile,  // the answer must be right, or warned of
  unseen,   // mass that no point visits, which is shown as a limit and not judged
};

// What one run said of one quantity.
struct Outcome {
  double miss;  // the value less the truth
  double error;
  bool covered;  // by the 95% interval
  std::vector<int32_t> warnings;
};
using Outcomes = std::vector<Outcome>;

struct Row {
  std::string method;
  std::string problem;
  Kind kind;
  std::vector<std::string> quantities;  // each is a line of the table
  std::function<Outcomes(uint64_t seed)> run;
  int quick_seeds = 40;
};
using Rows = std::vector<Row>;

inline Outcome of_estimate(const mcs_estimate* estimate, double truth, int64_t index = 0) {
  const Value found = value(estimate, index);
  return {found.value - truth, found.error, covers(estimate, truth, index), warning_codes(estimate)};
}

// For results that give an error but no interval.
inline Outcome of_value(Value found, double truth, std::vector<int32_t> warnings) {
  return {found.value - truth, found.error, found.z(truth) <= 1.96, std::move(warnings)};
}

// `key` is "mean" or "sd".
inline Outcome of_draws(const mcs_draws* draws, const std::string& key, double truth, int64_t parameter = 0) {
  return of_value({stat(draws, parameter, key.c_str()), stat(draws, parameter, ("mcse_" + key).c_str())},
                  truth, warning_codes(draws));
}

// A user reads the warnings of the draws too.
inline Outcome of_draws_estimate(const mcs_draws* draws, const char* key, double truth, int64_t index = 0) {
  Outcome outcome = of_estimate(make<mcs_estimate>(mcs_draws_estimate, draws, key), truth, index);
  for (const int32_t code : warning_codes(draws)) outcome.warnings.push_back(code);
  return outcome;
}

// The mean of independent values.
inline Outcome of_samples(const Values& values, double truth) {
  const auto sums = make<mcs_accumulator>(mcs_accumulator_create, 1);
  ok(mcs_accumulator_add(sums, std::ssize(values), values.data()));
  return of_estimate(make<mcs_estimate>(mcs_accumulator_estimate, sums), truth);
}

inline OptionList with(OptionList list, const OptionList& more) {
  for (const auto& [key, setting] : more) list[key] = setting;
  return list;
}

void add_exact_sampler_rows(Rows& rows);
void add_integration_rows(Rows& rows);
void add_importance_rows(Rows& rows);
void add_chain_rows(Rows& rows);
void add_evidence_rows(Rows& rows);
void add_particle_rows(Rows& rows);
void add_graphical_rows(Rows& rows);

}  // namespace calibration
