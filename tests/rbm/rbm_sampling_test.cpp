// An RBM's draws, completions and annealed log Z, against sums over all its states.
#include <gmock/gmock.h>

#include "rbm/small_machines.hpp"
#include "support/expect.hpp"

using namespace support;
using testing::Contains;
using testing::IsEmpty;

namespace {

TEST(Rbm, DrawsFollowTheMachine) {
  constexpr int kRows = 20'001;
  for (const Small& m : {Small(4, 3), Small(4, 6, 0.7)}) {
    Values draws(kRows * 4), again(draws);
    ok(mcs_rbm_draw(m.rbm, kRows, nullptr, stream(3), nullptr, draws.data()));
    m.expect_law(draws);
    ok(mcs_rbm_draw(m.rbm, kRows, nullptr, stream(3), options({{"steps", 30}}), draws.data()));
    m.expect_law(draws);
    ok(mcs_rbm_draw(m.rbm, kRows, nullptr, stream(3), options({{"steps", 30}, {"threads", 3}}),
                    again.data()));
    EXPECT_EQ(draws, again);
    // One step keeps the law only if it begins at the start that is given.
    ok(mcs_rbm_draw(m.rbm, kRows, draws.data(), stream(4), options({{"steps", 1}}), draws.data()));
    m.expect_law(draws);
    EXPECT_NE(draws, again);
  }
}

TEST(Rbm, CompletionFollowsTheConditional) {
  constexpr int kRows = 10'000;
  const Small m(4, 3);
  Values data, draws(kRows * 4), chances(draws);
  for (int i = 0; i < kRows; ++i) data.insert(data.end(), {1, NAN, 0, NAN});
  ok(mcs_rbm_complete(m.rbm, kRows, data.data(), stream(3), options({{"steps", 40}}), draws.data(),
                      chances.data()));
  m.expect_law(draws, 0b0101, 0b0001);
  const double exact = (m.mass(3) + m.mass(11)) / (m.mass(1) + m.mass(3) + m.mass(9) + m.mass(11));
  double mean = 0;
  for (int i = 0; i < kRows; ++i) mean += chances[4 * i + 1] / kRows;
  EXPECT_NEAR(mean, exact, 4 * std::sqrt(exact * (1 - exact) / kRows));
  EXPECT_EQ(chances[0], 1);
  EXPECT_EQ(chances[2], 0);
}

TEST(Rbm, CompletionIsExactOverEitherLayer) {
  constexpr int kRows = 10'000;
  for (const Small& m : {Small(4, 1), Small(4, 5)}) {
    Values data, chances(kRows * 4);
    for (int i = 0; i < kRows; ++i) data.insert(data.end(), {1, NAN, 0, NAN});
    Values again(data);
    ok(mcs_rbm_complete(m.rbm, kRows, data.data(), stream(3), options({{"threads", 3}}), again.data(),
                        nullptr));
    ok(mcs_rbm_complete(m.rbm, kRows, data.data(), stream(3), nullptr, data.data(), chances.data()));
    m.expect_law(data, 0b0101, 0b0001);
    EXPECT_EQ(data, again);
    const double total = m.mass(1) + m.mass(3) + m.mass(9) + m.mass(11);
    const Values exact{1, (m.mass(3) + m.mass(11)) / total, 0, (m.mass(9) + m.mass(11)) / total};
    for (size_t i = 0; i < chances.size(); ++i) ASSERT_NEAR(chances[i], exact[i % 4], 1e-12);
  }
}

TEST(Rbm, CompletionFindsANarrowMode) {
  constexpr int kRows = 400;
  const Values data(kRows * 40, NAN);
  Values draws(data), chances(data);
  ok(mcs_rbm_complete(two_modes(1), kRows, data.data(), stream(3), nullptr, draws.data(), chances.data()));
  EXPECT_NEAR(chances[0], 0.25 + 0.5 / (1 + std::exp(8.0)), 1e-12);
  int narrow = 0;
  for (auto row = draws.begin(); row != draws.end(); row += 40)
    narrow += std::reduce(row, row + 40) < 4 ? 1 : 0;
  EXPECT_NEAR(narrow, kRows / 2.0, 4 * std::sqrt(kRows / 4.0));
}

// Rows with one free unit, with none, and with too many to enumerate.
TEST(Rbm, EachRowOfACompletionHasItsOwnMethod) {
  const Small m(30, 30, 0.1);
  Values data(3 * 30, 1), chances(data.size(), NAN), energies(2);
  data[0] = 0;
  ok(mcs_rbm_free_energy(m.rbm, 2, data.data(), energies.data()));
  std::fill_n(data.begin(), 29, NAN);
  data[30] = NAN;
  ok(mcs_rbm_complete(m.rbm, 3, data.data(), stream(3), nullptr, nullptr, chances.data()));
  EXPECT_NEAR(chances[30], 1 / (1 + std::exp(energies[1] - energies[0])), 1e-12);
  for (size_t i = 0; i < data.size(); ++i)
    EXPECT_TRUE(std::isnan(data[i]) ? chances[i] > 0 && chances[i] < 1 : chances[i] == 1) << i;
}

TEST(RbmAnnealing, ErrorsAreHonestAndThreadsChangeNothing) {
  const Small m(8, 6);
  const double exact = value(log_partition(m.rbm)).value;
  const OptionList brief = {{"method", "ais"}, {"temperatures", 10}, {"particles", 200}};
  double squares = 0;
  for (int seed = 0; seed < 200; ++seed)
    squares += std::pow(value(log_partition(m.rbm, brief, seed)).z(exact), 2);
  EXPECT_NEAR(squares / 200, 1, 4 * std::sqrt(2.0 / 200));
  EXPECT_EQ(array(log_partition(m.rbm, {{"method", "ais"}}), "log_weights"),
            array(log_partition(m.rbm, {{"method", "ais"}, {"threads", 3}}), "log_weights"));
}

TEST(RbmAnnealing, TooShortAPathWarns) {
  const auto estimate = log_partition(Small(60, 60).rbm, {{"temperatures", 2}, {"particles", 256}});
  EXPECT_THAT(warning_codes(estimate), Contains(MCS_WARNING_FEW_POINTS));
  EXPECT_THAT(warning_codes(estimate), Contains(MCS_WARNING_TOLERANCE));
  EXPECT_LE(info(log_partition(Small(60, 60).rbm, {{"max_evaluations", 20'000}}), "evaluations"), 20'000);
}

TEST(RbmAnnealing, AMissedModeIsFoundFromExtremeStarts) {
  const auto estimate = log_partition(two_modes(30));
  EXPECT_NEAR(value(estimate).value, 69 * std::log(2.0), 0.01);  // log Z is 70 ln 2
  EXPECT_THAT(warning_codes(estimate), Contains(MCS_WARNING_NOT_CONVERGED));
  EXPECT_THAT(text(mcs_estimate_summary, estimate), testing::HasSubstr("0.6"));
}

TEST(RbmAnnealing, ModesThatWereReachedRaiseNoAlarm) {
  const Small m(8, 6, 2);
  for (int seed = 0; seed < 20; ++seed)
    EXPECT_THAT(warning_codes(log_partition(m.rbm, {{"temperatures", 100}, {"abs_tolerance", 1}}, seed)),
                IsEmpty());
}

TEST(RbmAnnealing, ItsKeysSelectItAndTemperaturesCountBothEnds) {
  const Small m(3, 2);
  mcs_estimate* none = nullptr;
  for (const char* key : {"abs_tolerance", "max_evaluations", "particles", "temperatures"}) {
    EXPECT_EQ(info(log_partition(m.rbm, {{key, 1000}}), "exact"), 0) << key;
    EXPECT_TRUE(
        refused(mcs_rbm_log_partition(m.rbm, stream(1), options({{"method", "exact"}, {key, 1000}}), &none),
                MCS_ERROR_OPTION, key));
  }
  // One step for each chain of the pilot and of the run.
  const auto shortest =
      log_partition(m.rbm, {{"temperatures", 2}, {"particles", 50}, {"max_evaluations", 100}});
  EXPECT_EQ(info(shortest, "evaluations"), 100);
  EXPECT_EQ(info(shortest, "temperatures"), 2);
}

}  // namespace
