// A field's log Z: the choice of method, tables that mislead annealing, and the budget.
#include <numeric>

#include "small_fields.hpp"
#include "support/expect.hpp"

namespace {

using namespace small_fields;

// One factor over 16 binary variables, flat but for one entry.
Owned<mcs_field> needle(double height) {
  auto field = make<mcs_field>(mcs_field_create, 16, Values(16, 2).data());
  Values all(16);
  std::iota(all.begin(), all.end(), 0);
  std::vector<double> table(1 << 16);
  table[357] = height;
  ok(mcs_field_add_factor(field, 16, all.data(), table.data()));
  return field;
}

testing::AssertionResult is_refused(const mcs_field* field, const OptionList& settings, mcs_status status,
                                    const char* words) {
  mcs_estimate* none = nullptr;
  return refused(mcs_field_log_partition(field, stream(1), options(settings), &none), status, words);
}

TEST(FieldPartition, TheDefaultFindsANeedle) {
  const auto estimate = log_z(needle(20), 1);
  expect_near(estimate, {std::log(std::exp(20.0) + 65535)});
  EXPECT_EQ(info(estimate, "exact"), 1);
  EXPECT_LT(value(estimate).error, 1e-11);
}

TEST(FieldPartition, EliminationTakesRangesThatNoDoubleHolds) {
  const auto field = make<mcs_field>(mcs_field_ising, 3, 3, Values{0, 1, 1, 2, 2, 0}.data(),
                                     std::vector{2000.0, 2000.0, -2000.0}.data(), nullptr);
  expect_near(log_z(field, 1), {2000 + std::log(6.0)});  // each best state breaks one of the three bonds
}

TEST(FieldPartition, AnnealingDoesNotTakeEqualWeightsForConvergence) {
  const auto field = needle(20);
  EXPECT_TRUE(warns(log_z(field, 1, {{"temperatures", 2}}), MCS_WARNING_NOT_CONVERGED));
  const auto estimate = log_z(field, 1, {{"max_evaluations", 30'000}});
  EXPECT_GT(info(estimate, "temperatures"), 20);
  EXPECT_FALSE(warning_codes(estimate).empty());
  expect_near(annealed(needle(0), 1), {16 * std::log(2.0)});
}

TEST(FieldPartition, TheBudgetIsNeverExceeded) {
  const auto field = ising(2, {0, 1}, 1);
  EXPECT_TRUE(is_refused(field, {{"max_evaluations", 1000}, {"temperatures", 10'000}}, MCS_ERROR_OPTION,
                         "need 159984"));
  for (const int temperatures : {2, 30, 60, 63}) {
    const auto estimate = log_z(field, 1, {{"max_evaluations", 1000}, {"temperatures", temperatures}});
    EXPECT_LE(info(estimate, "evaluations"), 1000);
    EXPECT_GE(info(estimate, "particles"), 16);
    EXPECT_EQ(info(estimate, "temperatures"), temperatures);
  }
}

TEST(FieldPartition, TheMethodFollowsTheKeysAndTheWidth) {
  const auto field = ising(2, {0, 1}, 1);
  for (const char* key : {"abs_tolerance", "max_evaluations", "temperatures", "max_block_size"}) {
    EXPECT_EQ(info(log_z(field, 1, {{key, 1000}}), "exact"), 0) << key;
    EXPECT_TRUE(is_refused(field, {{"method", "exact"}, {key, 1000}}, MCS_ERROR_OPTION, key));
  }
  const auto wide = ising(900, lattice({30, 30}, true), 0.001);
  EXPECT_EQ(info(log_z(wide, 1), "exact"), 0);
  EXPECT_TRUE(is_refused(wide, {{"method", "exact"}}, MCS_ERROR_UNSUPPORTED, "entries"));
  const auto stopped = log_z(field, 1, {{"time_limit", 1e-9}});
  EXPECT_TRUE(warns(stopped, MCS_WARNING_TIME_LIMIT));
  EXPECT_TRUE(std::isnan(value(stopped).value));
}

}  // namespace
