// Warnings come when something is wrong, and seldom otherwise.
#include <boost/random/exponential_distribution.hpp>
#include <boost/random/student_t_distribution.hpp>

#include "draws_fixtures.hpp"

namespace {

using namespace fixtures;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

TEST(Verdict, HealthyRunsSeldomWarn) {
  Engine engine(1);
  int warned = 0;
  for (int run = 0; run < 300; ++run)
    warned += codes(wrap(ar1(engine, 0.3, 4, 500, 3), 4, 3)).empty() ? 0 : 1;
  EXPECT_LT(warned, 6);
}

TEST(Verdict, RhatAllowsForChanceAmongManyQuantities) {
  Engine engine(2);
  const auto draws = wrap(ar1(engine, 0.2, 4, 400, 1000), 4, 1000);
  double largest = 0;
  for (int j = 0; j < 1000; ++j) largest = std::max(largest, statistic(draws, "rhat", j));
  EXPECT_GT(largest, 1.01);
  EXPECT_THAT(codes(draws), IsEmpty());
}

TEST(Verdict, OneShiftedOrScaledChainIsFoundAmongManyQuantities) {
  Engine engine(3);
  Values values = ar1(engine, 0, 4, 500, 1000);
  for (size_t i = 1500; i < 2000; ++i) {
    values[i * 1000 + 616] += 1;
    values[i * 1000 + 41] *= 3;
  }
  EXPECT_THAT(warning(wrap(values, 4, 1000), MCS_WARNING_RHAT),
              AllOf(HasSubstr("x[617] (1."), HasSubstr("x[42] (1."), Not(HasSubstr("), x[")),
                    HasSubstr("several modes")));
}

TEST(Verdict, DisagreementIsFoundWhereTheEssIsAmple) {
  Engine engine(4);
  Values values = ar1(engine, 0, 64, 200);
  for (size_t i = 0; i < values.size() / 2; ++i) values[i] += 0.4;
  EXPECT_THAT(codes(wrap(values, 64)), ElementsAre(MCS_WARNING_RHAT));
}

TEST(Verdict, ChainsThatAreEachConstantButDifferWarn) {
  for (const Values& levels : {Values{0.1, 0.7}, {0.1, 0.2, 0.3, 0.4}, {1, 1, 1, 2}}) {
    Values values;
    for (const double level : levels) values.insert(values.end(), 101, level);
    const auto draws = wrap(values, std::ssize(levels));
    EXPECT_EQ(statistic(draws, "rhat"), mcs::kInfinity);
    EXPECT_THAT(warning(draws, MCS_WARNING_RHAT), HasSubstr("stuck"));
  }
}

TEST(Verdict, LowEssNamesTheWorstAndFollowsRenaming) {
  Engine engine(5);
  const auto draws = wrap(ar1(engine, 0.95, 4, 500, 5), 4, 5);
  int worst = 0;
  const auto ess = [&](int j) {
    return std::min(statistic(draws, "ess_bulk", j), statistic(draws, "ess_tail", j));
  };
  for (int j = 1; j < 5; ++j) worst = ess(j) < ess(worst) ? j : worst;
  EXPECT_THAT(warning(draws, MCS_WARNING_LOW_ESS),
              AllOf(HasSubstr(mcs::concat("for x[", worst + 1, "] (")), HasSubstr("and 2 more")));
  support::ok(mcs_draws_set_name(draws, worst, 1, "tau"));
  EXPECT_THAT(warning(draws, MCS_WARNING_LOW_ESS), HasSubstr("for tau ("));
}

TEST(Verdict, CauchyTailsWarnOnEitherSideAndAtAnyScale) {
  Engine engine(6);
  int warned = 0;
  for (int run = 0; run < 200; ++run) {
    const double scale = run % 2 == 0 ? 1e290 : -1e-300;
    const Values values =
        mapped(ar1(engine, 0, 4, 1000), [=](double x) { return scale * std::abs(to_cauchy(x)); });
    warned += warning(wrap(values, 4), MCS_WARNING_HEAVY_TAIL).empty() ? 0 : 1;
  }
  EXPECT_GE(warned, 195);
}

TEST(Verdict, TailsWithAFiniteVarianceDoNotWarn) {
  Engine engine(7);
  boost::random::student_t_distribution<> student(5);
  boost::random::exponential_distribution<> exponential;
  Values values = ar1(engine, 0, 4, 1000, 900);
  for (size_t i = 0; i < values.size(); i += 3) {
    values[i] = std::exp(values[i]);
    values[i + 1] = student(engine);
    values[i + 2] = exponential(engine);
  }
  EXPECT_THAT(codes(wrap(values, 4, 900)), IsEmpty());
}

Handle with_derived(Engine& engine, const Values& derived) {
  return from_run(4, 1000, {mcs::Names("x", 1), ar1(engine, 0, 4, 1000)}, {mcs::Names("y", 1), derived});
}

TEST(Verdict, ConstantAndDiscreteDerivedQuantitiesAreNormal) {
  Engine engine(8);
  for (const double cut : {-9.0, -3.0, -1.7, 0.0, 1.7, 2.3, 3.0}) {
    const auto draws =
        with_derived(engine, mapped(ar1(engine, 0, 4, 1000), [=](double x) { return x > cut; }));
    EXPECT_THAT(codes(draws), IsEmpty()) << cut;
    EXPECT_THAT(codes(support::make<mcs_draws>(mcs_draws_derived, draws)), IsEmpty()) << cut;
  }
  const auto coin = wrap(mapped(ar1(engine, 0, 4, 1000), [](double x) { return x > 0; }), 4);
  EXPECT_THAT(statistic(coin, "ess_tail"), testing::IsNan());
  EXPECT_THAT(codes(coin), IsEmpty());
}

TEST(Verdict, DerivedQuantitiesAreChecked) {
  Engine engine(9);
  Values derived = mapped(ar1(engine, 0, 4, 1000), to_cauchy);
  EXPECT_THAT(warning(with_derived(engine, derived), MCS_WARNING_HEAVY_TAIL), HasSubstr("y[1] (shape"));
  derived[5] = mcs::kNaN;
  EXPECT_THAT(warning(with_derived(engine, derived), MCS_WARNING_NO_DIAGNOSTIC), HasSubstr("y[1]"));
}

// The E-BFMI of an AR(1) energy is 2 (1 - phi).
TEST(Verdict, LowEbfmiFollowsTheSamplersWarnings) {
  Engine engine(10);
  mcs::RunRecord record;
  Values energy = ar1(engine, 0.5, 1, 10000);
  std::ranges::copy(ar1(engine, 0.95, 1, 10000), std::back_inserter(energy));
  record.traces = {{"energy", energy}};
  record.warnings = {{mcs::WarningCode::time_limit, "Out of time."}};
  const auto draws = from_run(2, 10000, {mcs::Names("x", 1), ar1(engine, 0, 2, 10000)}, no_columns(), record);
  EXPECT_THAT(codes(draws), ElementsAre(MCS_WARNING_TIME_LIMIT, MCS_WARNING_LOW_EBFMI));
  EXPECT_THAT(warning(draws, MCS_WARNING_LOW_EBFMI), AllOf(HasSubstr("chain 2"), Not(HasSubstr("chain 1"))));
  double value = 0;
  support::ok(mcs_draws_info(draws, 0, "ebfmi", &value));
  EXPECT_NEAR(value, 1, 4 * 2 * std::sqrt((1 - 0.5 * 0.5) / 1e4));
  support::ok(mcs_draws_info(draws, MCS_ALL_CHAINS, "ebfmi", &value));
  EXPECT_NEAR(value, 0.1, 4 * 2 * std::sqrt((1 - 0.95 * 0.95) / 1e4));
}

}  // namespace
