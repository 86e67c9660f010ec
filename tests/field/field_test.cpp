// Markov random fields against enumeration, and the checks of their chains.
#include <gmock/gmock.h>

#include <array>
#include <numeric>

#include "small_fields.hpp"
#include "support/expect.hpp"

namespace {

using namespace small_fields;
using testing::IsEmpty;

constexpr double kNever = -std::numeric_limits<double>::infinity();
const std::array<std::string, 3> kMethods{"gibbs", "block_gibbs", "tempering"};

double ising_log_product(const Values& edges, double coupling, double external, const Values& x) {
  double sum = 0;
  for (size_t e = 0; e < edges.size(); e += 2) sum += x[edges[e]] == x[edges[e + 1]] ? coupling : -coupling;
  for (const int64_t up : x) sum += up == 1 ? external : -external;
  return sum;
}

// The same table on every edge.
Owned<mcs_field> pairwise(const Values& states, const Values& edges, const std::vector<double>& table) {
  auto field = make<mcs_field>(mcs_field_create, std::ssize(states), states.data());
  for (size_t e = 0; e < edges.size(); e += 2) ok(mcs_field_add_factor(field, 2, &edges[e], table.data()));
  return field;
}

int32_t sum_of_values(mcs_stream*, int64_t dim, const double* x, int64_t, double* values, void*) {
  values[0] = std::accumulate(x, x + dim, 0.0);
  return 0;
}

TEST(Field, ClampedSpinGivesTheLogisticConditional) {
  const auto field = ising(2, {0, 1}, 0.7);
  ok(mcs_field_clamp(field, 1, Values{0}.data(), Values{1}.data()));
  const double p = 1 / (1 + std::exp(-1.4));
  for (const auto& method : kMethods)
    expect_near(marginals(draw(field, 1, {{"method", method}})), {0, 1, 1 - p, p});
  expect_log_z_both_ways(field, 1, std::log(2 * std::cosh(0.7)));
  ok(mcs_field_clamp(field, 1, Values{0}.data(), Values{-1}.data()));
  expect_near(marginals(draw(field, 1)), {0.5, 0.5, 0.5, 0.5});
}

TEST(Field, PlainGibbsWarnsOfLockedSpinsForEverySeed) {
  for (const double w : {10.0, -10.0}) {
    const auto field = ising(2, {0, 1}, w);
    for (int seed = 0; seed < 20; ++seed) {
      EXPECT_TRUE(warns(draw(field, seed, {{"method", "gibbs"}, {"thin", 1}}), MCS_WARNING_RHAT));
      EXPECT_TRUE(warns(draw(field, seed, {{"method", "gibbs"}, {"thin", 1}, {"chains", 1}}),
                        MCS_WARNING_NOT_CONVERGED));
    }
    EXPECT_TRUE(warns(draw(field, 1, {{"method", "gibbs"}}), MCS_WARNING_RHAT));
  }
}

TEST(Field, TemperingAndBlocksGiveBothModesHalf) {
  const auto field = ising(2, {0, 1}, 10);
  const std::vector halves(4, 0.5);
  expect_near(marginals(draw(field, 2)), halves);
  const auto tempered = draw(field, 2, {{"method", "tempering"}, {"max_block_size", 1}});
  expect_near(marginals(tempered), halves);
  EXPECT_GT(info(tempered, "round_trips"), 100);
  expect_near(marginals(draw(field, 2, {{"method", "block_gibbs"}})), halves);
  const OptionList only_given{{"method", "block_gibbs"}, {"max_block_size", 1}, {"thin", 1}};
  EXPECT_TRUE(warns(draw(field, 2, only_given), MCS_WARNING_RHAT));
  ok(mcs_field_add_block(field, 2, Values{1, 0}.data()));
  expect_near(marginals(draw(field, 2, only_given)), halves);
}

// Two frozen rings have four modes, and flipping all the spins joins them only in pairs.
TEST(Field, TemperingWeighsUnequalModes) {
  Values edges = lattice({8}, true);
  for (const int64_t end : lattice({8}, true)) edges.push_back(8 + end);
  const Exact exact =
      enumerate(Values(16, 2), [&](const Values& x) { return ising_log_product(edges, 6, 0.06, x); });
  const auto field = ising(16, edges, 6, 0.06);
  const auto draws = draw(field, 3);
  expect_near(marginals(draws), exact.marginals);
  const auto opposed = mapped(draws, [](const double* x) { return std::vector{std::abs(x[0] - x[8])}; });
  EXPECT_NEAR(stat(opposed, 0, "mean"), 2 * exact.marginals[0] * exact.marginals[1],
              4 * stat(opposed, 0, "mcse_mean"));
  expect_log_z_both_ways(field, 3, exact.log_z);
  EXPECT_TRUE(warns(draw(field, 3, {{"temperatures", 2}, {"thin", 1}}), MCS_WARNING_NOT_CONVERGED));
}

TEST(Field, IsingMatchesEnumeration) {
  const Values edges = lattice({4, 4}, true);
  const Exact exact =
      enumerate(Values(16, 2), [&](const Values& x) { return ising_log_product(edges, 0.4, 0.05, x); });
  const auto field = ising(16, edges, 1, 0.125);
  ok(mcs_field_add_block(field, 4, Values{0, 1, 4, 5}.data()));
  ok(mcs_field_add_block(field, 3, Values{5, 6, 10}.data()));
  for (const auto& method : kMethods) {
    const auto draws = draw(field, 4, {{"method", method}, {"temperature", 2.5}, {"keep_states", 0}});
    expect_near(marginals(draws), exact.marginals);
    EXPECT_NEAR(stat(draws, 0, "mean"), exact.mean_log_product, 4 * stat(draws, 0, "mcse_mean"));
    EXPECT_EQ(values(draws), trace(draws, "log_density"));
  }
  expect_log_z_both_ways(field, 4, exact.log_z, {{"temperature", 2.5}});
}

TEST(Field, ErrorsAreHonest) {
  const Values edges = lattice({3, 3}, false);
  const Exact exact =
      enumerate(Values(9, 2), [&](const Values& x) { return ising_log_product(edges, 0.6, 0.1, x); });
  const auto field = ising(9, edges, 0.6, 0.1);
  constexpr int kRuns = 100;
  std::array<double, 3> squares{};
  for (int seed = 0; seed < kRuns; ++seed) {
    squares[0] +=
        std::pow(value(marginals(draw(field, seed, {{"method", "gibbs"}}))).z(exact.marginals[0]), 2);
    squares[1] += std::pow(value(marginals(draw(field, seed, {{"warmup", 100}}))).z(exact.marginals[0]), 2);
    squares[2] += std::pow(value(annealed(field, seed, {{"abs_tolerance", 0.05}})).z(exact.log_z), 2);
  }
  for (const double sum : squares) EXPECT_NEAR(sum / kRuns, 1, 4 * std::sqrt(2.0 / kRuns));
}

TEST(Field, PottsWithALopsidedFactorMatchesEnumeration) {
  const Values edges{0, 1, 1, 2, 3, 2, 3, 0};
  const std::vector couplings{0.5, -1.0, 2.5, 0.3};
  const std::vector external{0.0, 0.4, -0.3, 1.0, 0.0, kNever, 0.0, 0.0, 0.2, -0.5, 0.1, 0.0};
  std::vector<double> table(27);
  for (size_t i = 0; i < table.size(); ++i) table[i] = std::sin(static_cast<double>(i * i));
  const auto field =
      make<mcs_field>(mcs_field_potts, 4, 3, 4, edges.data(), couplings.data(), external.data());
  ok(mcs_field_add_factor(field, 3, Values{2, 0, 3}.data(), table.data()));
  for (const int64_t clamped : {-1, 2}) {
    ok(mcs_field_clamp(field, 1, Values{0}.data(), &clamped));
    const Exact exact = enumerate(Values(4, 3), [&](const Values& x) {
      double sum = table[9 * x[2] + 3 * x[0] + x[3]];
      for (size_t i = 0; i < 4; ++i)
        sum += external[3 * i + x[i]] + (x[edges[2 * i]] == x[edges[2 * i + 1]] ? couplings[i] : 0);
      return clamped < 0 || x[0] == clamped ? sum : kNever;
    });
    for (const auto& method : kMethods)
      expect_near(marginals(draw(field, 5, {{"method", method}})), exact.marginals);
    expect_log_z_both_ways(field, 5, exact.log_z);
  }
}

// A 6 x 6 grid has 5,598,861 independent sets, and the empty one joins them all.
TEST(Field, HardSquaresAreCountedAndKnownToBeIrreducible) {
  const auto field = pairwise(Values(36, 2), lattice({6, 6}, false), {0, 0, 0, kNever});
  expect_log_z_both_ways(field, 6, std::log(5598861.0));
  EXPECT_THAT(warning_codes(draw(field, 6, {{"method", "gibbs"}})), IsEmpty());
}

TEST(Field, EqualitiesGiveTheRightAnswerOrAWarning) {
  const auto field = pairwise(Values(6, 2), lattice({6}, true), {0, kNever, kNever, 0});
  ok(mcs_field_add_factor(field, 1, Values{2}.data(), std::vector{0.0, std::log(3.0)}.data()));
  EXPECT_TRUE(warns(draw(field, 7, {{"method", "gibbs"}, {"thin", 1}}), MCS_WARNING_REDUCIBLE));
  expect_near(marginals(draw(field, 7, {{"method", "block_gibbs"}})), {0.25, 0.75});
  for (const int limit : {1, 1024}) {
    const auto draws = draw(field, 7, {{"max_block_size", limit}});
    expect_near(marginals(draws), {0.25, 0.75});
    EXPECT_EQ(std::fmod(std::ranges::count(values(draws), 1.0), 6), 0);
    expect_near(annealed(field, 7, {{"max_block_size", limit}}), {std::log(4.0)});
  }
}

// A cycle of n has 2^n + 2 (-1)^n colourings with three colours.
TEST(Field, ColouringsAreFoundAndCounted) {
  const auto field = pairwise(Values(21, 3), lattice({21}, true), {kNever, 0, 0, 0, kNever, 0, 0, 0, kNever});
  expect_log_z_both_ways(field, 8, std::log(std::pow(2, 21) - 2));
  expect_near(marginals(draw(field, 8)), std::vector(63, 1.0 / 3));
}

TEST(Field, ContradictionsAreRefused) {
  const auto field = pairwise(Values(3, 2), lattice({3}, true), {kNever, 0, 0, kNever});
  mcs_draws* draws = nullptr;
  mcs_estimate* estimate = nullptr;
  EXPECT_TRUE(refused(mcs_field_sample(field, stream(1), nullptr, &draws), MCS_ERROR_MODEL, "forbid every"));
  EXPECT_TRUE(refused(mcs_field_log_partition(field, stream(1), nullptr, &estimate), MCS_ERROR_MODEL,
                      "forbid every"));
  EXPECT_TRUE(
      refused(mcs_field_log_partition(
                  field, stream(1), options({{"max_block_size", 1}, {"max_evaluations", 20000}}), &estimate),
              MCS_ERROR_NUMERICAL, "none of"));
  ok(mcs_field_clamp(field, 2, Values{0, 1}.data(), Values{1, 1}.data()));
  EXPECT_TRUE(refused(mcs_field_sample(field, stream(1), nullptr, &draws), MCS_ERROR_MODEL, "clamps"));
}

TEST(Field, HugeFactorsThatCancelDoNotUnderflow) {
  const auto field = make<mcs_field>(mcs_field_ising, 2, 3, Values{0, 1, 0, 1, 0, 1}.data(),
                                     std::vector{2000.0, -2000.0, 0.5}.data(), std::vector{0.0, 1.0}.data());
  const Exact exact =
      enumerate({2, 2}, [](const Values& x) { return (x[0] == x[1] ? 0.5 : -0.5) + (x[1] == 1 ? 1 : -1); });
  for (const auto& method : kMethods)
    expect_near(marginals(draw(field, 9, {{"method", method}})), exact.marginals);
}

TEST(Field, ConstantOrNumerousVariablesRaiseNoAlarm) {
  const OptionList plain{{"method", "gibbs"}, {"thin", 1}, {"warmup", 100}, {"keep_states", 0}};
  EXPECT_THAT(warning_codes(draw(ising(100, lattice({10, 10}, true), 0.5, 12), 10, plain)), IsEmpty());
  EXPECT_THAT(warning_codes(draw(ising(2, {0, 1}, 10, 8), 10, {{"method", "block_gibbs"}})), IsEmpty());
  const Values edges = lattice({50, 50}, true);
  EXPECT_THAT(warning_codes(draw(ising(2500, edges, 0.25), 10, plain)), IsEmpty());
  EXPECT_THAT(warning_codes(draw(ising(2500, edges, 0.2, 3), 10, plain)), IsEmpty());
}

TEST(Field, DerivedQuantitiesFollowTheStatesOnAnyNumberOfThreads) {
  const auto field = ising(16, lattice({4, 4}, true), 0.4);
  ok(mcs_field_set_derived(field, 1, sum_of_values, nullptr));
  ok(mcs_field_set_derived_name(field, 0, 1, "ups"));
  const auto draws = draw(field, 11, {{"draws", 151}});
  EXPECT_GT(info(draws, "thin"), 1);
  const auto derived = make<mcs_draws>(mcs_draws_derived, draws);
  EXPECT_EQ(text(mcs_draws_name, derived, 0), "ups");
  const auto states = values(draws);
  const auto ups = values(derived);
  ASSERT_EQ(ups.size(), 4 * 151U);
  for (size_t i = 0; i < ups.size(); ++i)
    ASSERT_EQ(ups[i], std::accumulate(&states[16 * i], &states[16 * i] + 16, 0.0));
  EXPECT_EQ(values(draw(field, 11, {{"draws", 151}, {"threads", 3}})), states);
  EXPECT_EQ(value(annealed(field, 11)).value, value(annealed(field, 11, {{"threads", 3}})).value);
}

TEST(Field, InterruptionKeepsTheWorkDone) {
  const auto field = ising(64, lattice({8, 8}, true), 0.4);
  const auto cancel = options();
  ok(mcs_options_set_progress(
      cancel,
      [](const char* stage, int64_t done, int64_t, void*) -> int32_t {
        return std::string_view(stage) == "sampling" && done > 20000;
      },
      nullptr));
  ok(mcs_options_set_text(cancel, "method", "ais"));
  EXPECT_TRUE(
      warns(make<mcs_estimate>(mcs_field_log_partition, field, stream(1), cancel), MCS_WARNING_CANCELLED));
  ok(mcs_options_set_text(cancel, "method", "auto"));
  ok(mcs_options_set_int(cancel, "draws", 100000));
  ok(mcs_options_set_int(cancel, "temperatures", 2));
  const auto draws = make<mcs_draws>(mcs_field_sample, field, stream(1), cancel);
  EXPECT_TRUE(warns(draws, MCS_WARNING_CANCELLED));
  EXPECT_THAT(shape(draws).length, testing::AllOf(testing::Gt(0), testing::Lt(100000)));
  const auto none = draw(field, 1, {{"time_limit", 1e-9}});
  EXPECT_TRUE(warns(none, MCS_WARNING_TIME_LIMIT));
  EXPECT_EQ(shape(none).length, 0);
  EXPECT_THAT(text(mcs_draws_summary, none), testing::HasSubstr("time limit"));
  EXPECT_TRUE(warns(annealed(field, 1, {{"time_limit", 1e-9}}), MCS_WARNING_TIME_LIMIT));
  EXPECT_TRUE(warns(annealed(field, 1, {{"max_evaluations", 1000}}), MCS_WARNING_FEW_POINTS));
}

TEST(Field, NothingFreeIsExact) {
  const auto field = ising(2, {0, 1}, 0.7);
  ok(mcs_field_clamp(field, 2, Values{0, 1}.data(), Values{1, 0}.data()));
  expect_near(marginals(draw(field, 1)), {0, 1, 1, 0});
  expect_log_z_both_ways(field, 1, -0.7);
}

TEST(Field, LatticesNumberTheLastAxisFastest) {
  EXPECT_EQ(lattice({2, 3}, false), (Values{0, 3, 0, 1, 1, 4, 1, 2, 2, 5, 3, 4, 4, 5}));
  EXPECT_EQ(lattice({2, 3}, true), (Values{0, 3, 0, 1, 1, 4, 1, 2, 2, 5, 2, 0, 3, 4, 4, 5, 5, 3}));
  EXPECT_EQ(lattice({3, 4, 5}, true).size(), 2 * 3 * 60U);
}

TEST(Field, BadInputNamesItsCause) {
  mcs_field* out = nullptr;
  mcs_draws* draws = nullptr;
  const auto bad = [](mcs_status status, const char* words) {
    return refused(status, MCS_ERROR_ARGUMENT, words);
  };
  EXPECT_TRUE(bad(mcs_field_create(2, Values{2, 0}.data(), &out), "states[1] is 0"));
  EXPECT_TRUE(bad(mcs_field_ising(2, 1, Values{0, 2}.data(), nullptr, nullptr, &out), "edges[0] is (0, 2)"));
  EXPECT_TRUE(bad(mcs_field_ising(2, 1, Values{0, 1}.data(), &kNever, nullptr, &out), "couplings[0]"));
  const auto field = ising(40, {0, 1}, 1);
  EXPECT_TRUE(bad(mcs_field_add_factor(field, 2, Values{1, 1}.data(), &kNever), "1 twice"));
  EXPECT_TRUE(bad(mcs_field_add_factor(field, 1, Values{1}.data(), std::vector{0.0, std::nan("")}.data()),
                  "log_table[1]"));
  EXPECT_TRUE(bad(mcs_field_clamp(field, 1, Values{1}.data(), Values{2}.data()), "values[0] is 2"));
  Values all(40);
  std::iota(all.begin(), all.end(), 0);
  EXPECT_TRUE(bad(mcs_field_add_factor(field, 40, all.data(), &kNever), "entries"));
  EXPECT_TRUE(
      refused(mcs_lattice_edges(1, Values{5}.data(), 0, 3, all.data(), nullptr), MCS_ERROR_CAPACITY, "4"));
  ok(mcs_field_add_block(field, 40, all.data()));
  EXPECT_TRUE(refused(mcs_field_sample(field, stream(1), nullptr, &draws), MCS_ERROR_MODEL, "block 0"));
}

}  // namespace
