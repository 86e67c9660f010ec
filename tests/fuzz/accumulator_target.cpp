// Fuzzes mcs_accumulator_from_bytes.
#include <limits>
#include <span>

#include "fuzz/harness.hpp"
#include "support/estimates.hpp"

namespace fuzz {
namespace {

std::string saved_sums(int64_t outputs, std::span<const double> values) {
  const auto accumulator = make<mcs_accumulator>(mcs_accumulator_create, outputs);
  ok(mcs_accumulator_add(accumulator, std::ssize(values) / outputs, values.data()));
  return bytes_of(mcs_accumulator_to_bytes, accumulator);
}

Seeds accumulator_seeds() {
  Seeds seeds;
  for (const auto& [outputs, n] : {std::pair(1, 0), {1, 1}, {3, 5}, {1, 300}}) {
    std::vector<double> values(static_cast<size_t>(outputs) * n);
    ok(mcs_draw_uniform(support::stream(1), 0, 1, std::ssize(values), values.data()));
    for (double& value : values) value = 1 / (value * value);  // a heavy tail, which is fitted
    seeds.push_back(saved_sums(outputs, values));
  }
  // The sd of these is too small for a double.
  const std::array<double, 6> tiny = {std::numeric_limits<double>::denorm_min()};
  seeds.push_back(saved_sums(1, tiny));
  return seeds;
}

bool use_accumulator(const std::string& bytes) {
  const auto use = [&](const Owned<mcs_accumulator>& accumulator) {
    const auto estimate = make<mcs_estimate>(mcs_accumulator_estimate, accumulator);
    inspect(estimate);
    const std::vector<double> values(support::array(estimate, "values").size(), 1.5);
    attempt(mcs_accumulator_add(accumulator, 1, values.data()));
    const auto twin = loaded<mcs_accumulator>(mcs_accumulator_from_bytes, bytes);
    for (int merges = 0; merges < 8; ++merges) attempt(mcs_accumulator_merge(accumulator, twin));
    const auto merged = make<mcs_estimate>(mcs_accumulator_estimate, accumulator);
    inspect(merged);
    demand(support::info(merged, "evaluations") > 0, "an accumulator counts what is added");
  };
  return load_and_use(mcs_accumulator_from_bytes, mcs_accumulator_to_bytes, bytes, use);
}

}  // namespace

const Target kAccumulator{"accumulator", accumulator_seeds, use_accumulator};

}  // namespace fuzz
