// Reading draws through the C ABI, and what it refuses.
#include <thread>

#include "draws_fixtures.hpp"

namespace {

using namespace fixtures;
using support::ok;
using support::refused;
using support::text;

double info(const mcs_draws* draws, int64_t chain, const char* key) {
  double value = 0;
  ok(mcs_draws_info(draws, chain, key, &value));
  return value;
}

TEST(Draws, GiveBackValuesNamesAndDerivedQuantities) {
  auto draws = small_run();
  std::vector<int64_t> shape(3);
  ok(mcs_draws_shape(draws, shape.data(), &shape[1], &shape[2]));
  EXPECT_THAT(shape, testing::Each(2));
  Values values(8);
  ok(mcs_draws_values(draws, 8, values.data()));
  EXPECT_EQ(values, (Values{0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8}));
  EXPECT_DOUBLE_EQ(statistic(draws, "mean", 1), 0.5);
  ok(mcs_draws_set_name(draws, 0, 1, "mu"));
  EXPECT_EQ(text(mcs_draws_name, draws, 0), "mu");
  EXPECT_EQ(text(mcs_draws_name, draws, 1), "theta[2]");

  const auto derived = support::make<mcs_draws>(mcs_draws_derived, draws);
  draws.reset();
  EXPECT_EQ(statistic(derived, "mean"), 6.5);
  EXPECT_EQ(text(mcs_draws_name, derived, 0), "y[1]");
  const auto none = support::make<mcs_draws>(mcs_draws_derived, derived);
  ok(mcs_draws_shape(none, nullptr, nullptr, shape.data()));
  EXPECT_EQ(shape[0], 0);
  EXPECT_THAT(codes(none), testing::IsEmpty());
}

TEST(Draws, GiveBackTheRecord) {
  const auto draws = small_run();
  Values out(4);
  ok(mcs_draws_trace(draws, "energy", 4, out.data()));
  EXPECT_EQ(out, (Values{1, 3, 2, 7}));
  EXPECT_EQ(info(draws, 1, "evaluations"), 600000);
  EXPECT_EQ(info(draws, MCS_ALL_CHAINS, "evaluations"), 1000000);
  EXPECT_EQ(info(draws, MCS_ALL_CHAINS, "warmup"), 200);
  EXPECT_EQ(info(draws, 0, "acceptance"), 0.75);
  EXPECT_EQ(info(draws, MCS_ALL_CHAINS, "acceptance"), 0.625);
  int64_t count = 0;
  ok(mcs_draws_tuning(draws, 1, "inverse_metric", 0, nullptr, &count));
  EXPECT_EQ(count, 4);
  ok(mcs_draws_tuning(draws, 1, "inverse_metric", 4, out.data(), nullptr));
  EXPECT_EQ(out, (Values{4, 0.5, 0.5, 3}));
  ok(mcs_draws_tuning(draws, 0, "metric_eigenvalues", 4, out.data(), &count));
  EXPECT_EQ(count, 0);
}

TEST(Draws, ManyThreadsGetTheAnswersOfOne) {
  Engine engine(1);
  const Values values = ar1(engine, 0.9, 4, 200, 100);
  const auto read = [](const mcs_draws* draws, int first) {
    Values ess(100);
    for (int j = 0; j < 100; ++j) {
      ess[(first + j) % 100] = statistic(draws, "ess_bulk", (first + j) % 100);
      if (j == first / 4) codes(draws);
    }
    return std::pair(ess, text(mcs_draws_summary, draws));
  };
  const auto expected = read(wrap(values, 4, 100), 0);
  const auto shared = wrap(values, 4, 100);
  std::vector<std::jthread> threads(6);
  for (int t = 0; t < 6; ++t)
    threads[t] = std::jthread([&, t] { EXPECT_EQ(read(shared, 15 * t), expected); });
}

TEST(Draws, CreateRefusesBadShapes) {
  const double x = 0;
  const auto live = small_run();
  mcs_draws* out = live;
  EXPECT_TRUE(refused(mcs_draws_create(0, 1, 1, &x, &out), MCS_ERROR_ARGUMENT, "chains is 0"));
  EXPECT_EQ(out, nullptr);
  EXPECT_TRUE(refused(mcs_draws_create(1, -1, 1, &x, &out), MCS_ERROR_ARGUMENT, "length is -1"));
  EXPECT_TRUE(refused(mcs_draws_create(1, 1, 0, &x, &out), MCS_ERROR_ARGUMENT, "dim is 0"));
  EXPECT_TRUE(refused(mcs_draws_create(1 << 30, 1 << 29, 1 << 30, &x, &out), MCS_ERROR_ARGUMENT, "so large"));
  EXPECT_TRUE(refused(mcs_draws_create(1, 1, 1, nullptr, &out), MCS_ERROR_ARGUMENT, "values is NULL"));
  EXPECT_TRUE(refused(mcs_draws_create(1, 1, 1, &x, nullptr), MCS_ERROR_ARGUMENT, "out is NULL"));
}

TEST(Draws, RefuseBadRequests) {
  const auto draws = small_run();
  Values room(8);
  double* out = room.data();
  EXPECT_TRUE(refused(mcs_draws_stat(nullptr, 0, "sd", out), MCS_ERROR_HANDLE, "draws is NULL"));
  EXPECT_TRUE(refused(mcs_draws_print(reinterpret_cast<mcs_draws*>(support::options().get())),
                      MCS_ERROR_HANDLE, "mcs_options"));
  EXPECT_TRUE(refused(mcs_draws_stat(draws, 2, "sd", out), MCS_ERROR_ARGUMENT, "parameter is 2"));
  EXPECT_TRUE(
      refused(mcs_draws_stat(draws, 0, "r_hat", out), MCS_ERROR_UNSUPPORTED, "did you mean \"rhat\""));
  EXPECT_TRUE(refused(mcs_draws_stat(draws, 0, nullptr, out), MCS_ERROR_ARGUMENT, "key is NULL"));
  EXPECT_TRUE(refused(mcs_draws_stat(draws, 0, "sd", nullptr), MCS_ERROR_ARGUMENT, "out is NULL"));
  EXPECT_TRUE(refused(mcs_draws_values(draws, 7, out), MCS_ERROR_CAPACITY, "room for 8"));
  EXPECT_TRUE(refused(mcs_draws_quantile(draws, 0, 2, Values{0.5, mcs::kNaN}.data(), out, nullptr),
                      MCS_ERROR_ARGUMENT, "p[1] is NaN"));
  EXPECT_TRUE(refused(mcs_draws_autocorrelation(draws, 0, 3, out), MCS_ERROR_ARGUMENT, "at most 2"));
  EXPECT_TRUE(refused(mcs_draws_set_name(draws, 1, 2, "a"), MCS_ERROR_ARGUMENT, "count is 2"));
  EXPECT_TRUE(
      refused(mcs_draws_trace(draws, "energi", 8, out), MCS_ERROR_UNSUPPORTED, "did you mean \"energy\""));
  EXPECT_TRUE(refused(mcs_draws_trace(draws, "energy", 3, out), MCS_ERROR_CAPACITY, "room for 4"));
  EXPECT_TRUE(refused(mcs_draws_info(draws, -2, "warmup", out), MCS_ERROR_ARGUMENT, "MCS_ALL_CHAINS"));
  EXPECT_TRUE(refused(mcs_draws_tuning(draws, MCS_ALL_CHAINS, "step_size", 8, out, nullptr),
                      MCS_ERROR_ARGUMENT, "chain is -1"));
  EXPECT_TRUE(
      refused(mcs_draws_warning(draws, 2, nullptr, 0, nullptr, nullptr), MCS_ERROR_ARGUMENT, "index is 2"));
  std::string small(5, 'x');
  EXPECT_TRUE(
      refused(mcs_draws_summary(draws, 5, small.data(), nullptr), MCS_ERROR_CAPACITY, "capacity is 5"));
}

TEST(Draws, FromElsewhereHaveNoRecord) {
  const auto draws = wrap({1, 2}, 1);
  Values out(2);
  EXPECT_TRUE(refused(mcs_draws_trace(draws, "energy", 2, out.data()), MCS_ERROR_UNSUPPORTED,
                      "not come from a sampler"));
  EXPECT_TRUE(refused(mcs_draws_info(draws, 0, "ebfmi", out.data()), MCS_ERROR_UNSUPPORTED, "ebfmi"));
  EXPECT_TRUE(refused(mcs_draws_tuning(draws, 0, "step_size", 2, out.data(), nullptr), MCS_ERROR_UNSUPPORTED,
                      "step_size"));
}

}  // namespace
