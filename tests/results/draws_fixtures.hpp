// Synthetic draws with known properties, and short ways to read a result.
#pragma once

#include <gmock/gmock.h>

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <string>
#include <vector>

#include "../../capi/draws_handle.hpp"
#include "support/expect.hpp"

namespace fixtures {

using Values = std::vector<double>;
using Handle = support::Owned<mcs_draws>;
// Boost's variates are the same with every standard library, and independent of the code under test.
using Engine = boost::random::mt19937_64;

// Stationary AR(1) chains of variance 1, as values[chain][draw][dim].
inline Values ar1(Engine& engine, double phi, size_t chains, size_t length, size_t dim = 1) {
  boost::random::normal_distribution<> normal;
  Values values(chains * length * dim);
  for (size_t i = 0; i < values.size(); ++i) {
    const bool start = i / dim % length == 0;
    values[i] = start ? normal(engine) : phi * values[i - dim] + std::sqrt(1 - phi * phi) * normal(engine);
  }
  return values;
}

template <class Function>
Values mapped(Values values, Function function) {
  for (double& x : values) x = function(x);
  return values;
}

inline double to_cauchy(double normal) { return std::tan(M_PI / 2 * std::erf(normal / M_SQRT2)); }

inline Handle wrap(const Values& values, int64_t chains, int64_t dim = 1) {
  return support::make<mcs_draws>(mcs_draws_create, chains, std::ssize(values) / chains / dim, dim,
                                  values.data());
}

// As a sampler would build them.
inline Handle from_run(size_t chains, size_t length, mcs::Columns parameters, mcs::Columns derived,
                       mcs::RunRecord record = {}) {
  return Handle(new mcs_draws{
      {}, mcs::Draws(chains, length, std::move(parameters), std::move(derived), std::move(record))});
}

inline mcs::Columns no_columns() { return {mcs::Names("derived", 0), {}}; }

// Two chains of two draws, of two parameters and a derived quantity.
inline Handle small_run() {
  using enum mcs::Fact::Combine;
  mcs::RunRecord record;
  record.method = "nuts";
  record.details = "diagonal metric";
  record.thin = 3;
  record.traces = {{"log_density", {-1, -2, -3, -4}},    {"energy", {1, 3, 2, 7}},
                   {"acceptance", {0.5, 1, 0.25, 0.75}}, {"step_size", {0.5, 0.5, 0.25, 0.25}},
                   {"tree_depth", {1, 2, 3, 17}},        {"leapfrog_steps", {1, 3, 7, 100000}},
                   {"divergent", {0, 0, 1, 0}}};
  record.facts = {{"evaluations", sum, {400000, 600000}}, {"warmup", largest, {150, 200}}};
  record.tuning = {{{"step_size", {0.5}}, {"inverse_metric", {1, 2}}},
                   {{"step_size", {0.25}}, {"inverse_metric", {4, 0.5, 0.5, 3}}}};
  record.warnings = {{mcs::WarningCode::divergence, "One trajectory diverged."}};
  return from_run(2, 2, {mcs::Names("theta", 2), {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8}},
                  {mcs::Names("y", 1), {5, 6, 7, 8}}, record);
}

inline double statistic(const mcs_draws* draws, const char* key, int64_t parameter = 0) {
  double value = 0;
  support::ok(mcs_draws_stat(draws, parameter, key, &value));
  return value;
}

inline std::vector<int32_t> codes(const mcs_draws* draws) {
  int64_t count = 0;
  support::ok(mcs_draws_warning_count(draws, &count));
  std::vector<int32_t> result(count);
  for (int64_t i = 0; i < count; ++i)
    support::ok(mcs_draws_warning(draws, i, &result[i], 0, nullptr, nullptr));
  return result;
}

// The text of the warning with this code; empty if there is none.
inline std::string warning(const mcs_draws* draws, int32_t code) {
  const auto all = codes(draws);
  const auto found = std::ranges::find(all, code);
  return found == all.end() ? "" : support::text(mcs_draws_warning, draws, found - all.begin(), nullptr);
}

inline std::string contents(const std::filesystem::path& path) {
  std::ifstream file(path);
  return {std::istreambuf_iterator<char>(file), {}};
}

// A fresh folder that is removed with all it holds.
struct Folder {
  Folder() {
    std::string pattern = testing::TempDir() + "mcsample-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
    path = pattern;
  }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }
  std::filesystem::path path;
};

}  // namespace fixtures
