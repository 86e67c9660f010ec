// Grids that tabulate a target.
#include "composite/fixtures.hpp"

namespace composite {
namespace {

Owned<mcs_dist> grid_of(const mcs_target* model, OptionList list = {}) {
  list.emplace("method", "grid");
  return dist(mcs_dist_from_target, model, options(list));
}

TEST(Grid, TabulatesATargetAlikeOnAnyThreads) {
  Function f = [](Point x) { return -1e6 - x[0] * x[0] / 2 - 2 * x[1] * x[1]; };
  const Values cells{400, 700};
  const auto law = grid_of(target(2, f, -7, 7), {{"cells", cells}});
  EXPECT_NEAR(fact(law, "log_evidence"), -1e6 + std::log(std::numbers::pi), 1e-8);
  EXPECT_EQ(warning_count(law), 0);
  const Values x = draw(law, 50000);
  EXPECT_GT(fit_p(column(x, 2, 0), normal_cdf), kLevel);
  EXPECT_GT(fit_p(column(x, 2, 1), [](double y) { return normal_cdf(2 * y); }), kLevel);
  EXPECT_EQ(draw(grid_of(target(2, f, -7, 7), {{"cells", cells}, {"threads", 3}}), 50000), x);
}

TEST(Grid, KeepsAnOrderedBlockInOrder) {
  Function f = [](Point x) {
    EXPECT_LT(x[0], x[1]);
    return 0.0;
  };
  const auto model = target(2, f, 0, 1);
  ok(mcs_target_set_ordered(model, 0, 2));
  const Values x = draw(grid_of(model, {{"cells", 20}}), 5000);
  for (size_t i = 0; i < x.size(); i += 2) ASSERT_LT(x[i], x[i + 1]);
}

TEST(Grid, RefusesAnImpossibleSizeBeforeEvaluating) {
  Function never = [](Point) -> double { throw std::logic_error("evaluated"); };
  mcs_dist* out = nullptr;
  EXPECT_TRUE(refused(mcs_dist_from_target(target(1000, never, 0, 1), options({{"cells", 50}}), &out),
                      MCS_ERROR_ARGUMENT, "about 10^1699 cells"));
  EXPECT_TRUE(
      refused(mcs_dist_from_target(target(2, never, 0), nullptr, &out), MCS_ERROR_ARGUMENT, "finite bounds"));
  const std::vector<int64_t> cells{100000, 100000};
  EXPECT_TRUE(refused(mcs_dist_grid(2, nullptr, nullptr, cells.data(), nullptr, nullptr, &out),
                      MCS_ERROR_ARGUMENT, "10000000000 cells"));
}

TEST(Grid, ReportsTargetsThatItCannotHold) {
  Function half = [](Point x) { return std::log(x[0]); };
  const auto with_nans = grid_of(target(1, half, -1, 1));
  EXPECT_EQ(warning_count(with_nans), 1);
  EXPECT_EQ(quantile(with_nans, {0})[0], 0);
  EXPECT_EQ(warning_count(mixture({product({with_nans, with_nans})})), 1);
  Function narrow = [](Point x) { return -1e12 * x[0] * x[0]; };
  EXPECT_EQ(warning_count(grid_of(target(1, narrow, -1, 1))), 1);

  Function zero = [](Point) { return -kInf; };
  const auto few = options({{"cells", 100}});
  mcs_dist* out = nullptr;
  EXPECT_TRUE(
      refused(mcs_dist_from_target(target(2, zero, 0, 1), few, &out), MCS_ERROR_MODEL, "zero or NaN"));
  ok(mcs_options_set_progress(
      few, [](const char*, int64_t, int64_t, void*) { return 1; }, nullptr));
  EXPECT_TRUE(
      refused(mcs_dist_from_target(target(2, half, 0, 1), few, &out), MCS_ERROR_STOPPED, "cancelled"));
}

}  // namespace
}  // namespace composite
