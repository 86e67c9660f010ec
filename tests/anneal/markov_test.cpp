// Finite Markov chains against closed forms.
#include <gmock/gmock.h>

#include <numbers>

#include "support/expect.hpp"

using namespace support;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::Pointwise;

namespace {

using Values = std::vector<double>;

struct Chain {
  Chain(int64_t size, const Values& matrices)
      : states(size),
        handle(
            make<mcs_markov>(mcs_markov_create, size, std::ssize(matrices) / size / size, matrices.data())) {}

  double operator[](const char* key) const {
    double out = 0;
    ok(mcs_markov_info(handle, key, &out));
    return out;
  }
  Values after(const Values& initial, int64_t steps) const {
    Values out(states);
    ok(mcs_markov_distribution(handle, initial.data(), steps, out.data()));
    return out;
  }
  Values stationary() const {
    Values out(states);
    ok(mcs_markov_stationary(handle, out.data()));
    return out;
  }
  double mixing_time(double distance) const {
    double out = 0;
    ok(mcs_markov_mixing_time(handle, distance, &out));
    return out;
  }
  std::vector<int32_t> warnings() const {
    int64_t count = 0;
    ok(mcs_markov_warning_count(handle, &count));
    std::vector<int32_t> codes(count);
    for (int64_t i = 0; i < count; ++i) ok(mcs_markov_warning(handle, i, &codes[i], 0, nullptr, nullptr));
    return codes;
  }

  int64_t states;
  Owned<mcs_markov> handle;
};

// A walk that steps up, down or not at all, on a ring or between two walls.
Chain walk(int64_t n, double up, double down, bool ring) {
  Values p(n * n);
  for (int64_t i = 0; i < n; ++i) {
    p[i * n + (ring ? (i + 1) % n : std::min(i + 1, n - 1))] += up;
    p[i * n + (ring ? (i + n - 1) % n : std::max<int64_t>(i - 1, 0))] += down;
    p[i * n + i] += 1 - (up + down);
  }
  return {n, p};
}

// The second eigenvalue is 1 - a - b, and the worst distance is max(a, b) / (a + b) times its power.
TEST(Markov, TwoStatesAtAnyRate) {
  for (const double rate : {0.1, 1e-3, 1e-18}) {
    const Chain chain(2, {1 - rate, rate, 3 * rate, 1 - 3 * rate});
    const double log_second = std::log1p(-4 * rate);
    EXPECT_THAT(chain.stationary(), Pointwise(DoubleNear(1e-15), Values{0.75, 0.25}));
    EXPECT_NEAR(chain["spectral_gap"], 4 * rate, 1e-15);
    for (const int64_t steps : {0L, 1L, 2L, 7L, 1001L, 1L << 57, 1L << 62, INT64_MAX}) {
      EXPECT_NEAR(chain.after({5, 0}, steps)[1], -0.25 * std::expm1(static_cast<double>(steps) * log_second),
                  1e-13);
    }
    for (const double distance : {0.8, 0.7, 0.25, 1e-3}) {
      const double exact = std::max(0.0, std::ceil(std::log(distance / 0.75) / log_second));
      EXPECT_NEAR(chain.mixing_time(distance), exact, 1e-11 * exact);
    }
    EXPECT_THAT(chain.warnings(), testing::IsEmpty());
  }
}

TEST(Markov, AWalkWithDriftKeepsItsTiniestProbabilities) {
  constexpr int kStates = 400;  // the probabilities span 9^400, which is beyond doubles
  const Chain chain = walk(kStates, 0.9, 0.1, false);
  const Values stationary = chain.stationary();
  for (int down = 0; down < 300; ++down)
    EXPECT_NEAR(stationary[kStates - 1 - down] * std::pow(9, down), 8.0 / 9, 1e-12);
  EXPECT_EQ(chain["reversible"], 1);
  EXPECT_NEAR(chain["spectral_gap"], 1 - 0.6 * std::cos(std::numbers::pi / kStates), 1e-12);
}

TEST(Markov, ALazyRotationHasComplexEigenvalues) {
  const Chain chain = walk(9, 0.5, 0, true);
  EXPECT_NEAR(chain["spectral_gap"], 1 - std::cos(std::numbers::pi / 9), 1e-14);
  EXPECT_EQ(chain["reversible"], 0);
  EXPECT_EQ(walk(9, 0.5, 0.4, true)["reversible"], 0);
  EXPECT_EQ(chain["irreducible"], 1);
}

TEST(Markov, ReportsAPeriod) {
  const Chain even = walk(6, 0.5, 0.5, true);
  EXPECT_EQ(even["period"], 2);
  EXPECT_EQ(even["spectral_gap"], 0);
  EXPECT_EQ(even.mixing_time(0.25), HUGE_VAL);
  EXPECT_EQ(even.mixing_time(0.5), 2);
  EXPECT_THAT(even.stationary(), testing::Each(DoubleNear(1.0 / 6, 1e-15)));
  EXPECT_THAT(even.warnings(), ElementsAre(MCS_WARNING_PERIODIC));
  EXPECT_EQ(walk(7, 0.5, 0.5, true)["period"], 1);
  EXPECT_THAT(walk(3, 1, 0, true).after({1, 0, 0}, 1L << 62), ElementsAre(0, 1, 0));

  Values cycles(100);  // of 4 and of 6
  for (int i = 0; i < 10; ++i) cycles[i * 10 + (i < 4 ? (i + 1) % 4 : 4 + (i - 3) % 6)] = 1;
  EXPECT_EQ(Chain(10, cycles)["period"], 12);
}

TEST(Markov, ReportsClasses) {
  const Chain ruin(4, {1, 0, 0, 0, 0.5, 0, 0.5, 0, 0, 0.5, 0, 0.5, 0, 0, 0, 1});
  EXPECT_EQ(ruin["classes"], 3);
  EXPECT_EQ(ruin["closed_classes"], 2);
  EXPECT_EQ(ruin.mixing_time(0.25), HUGE_VAL);
  EXPECT_THAT(ruin.warnings(), ElementsAre(MCS_WARNING_REDUCIBLE));
  EXPECT_THAT(ruin.after({0, 1, 0, 0}, 1000), Pointwise(DoubleNear(1e-15), Values{2.0 / 3, 0, 0, 1.0 / 3}));
  Values out(4);
  EXPECT_TRUE(refused(mcs_markov_stationary(ruin.handle, out.data()), MCS_ERROR_MODEL, "{0} and {3}"));

  const Chain line = walk(50, 1, 0, false);
  EXPECT_EQ(line["classes"], 50);
  EXPECT_EQ(line.stationary().back(), 1);
  EXPECT_EQ(line.mixing_time(0.25), 49);
  EXPECT_EQ(Chain(1, {1})["spectral_gap"], 1);
}

TEST(Markov, SeveralMatricesTakeTurns) {
  const Chain chain(3, {0, 1, 0, 0, 0, 1, 1, 0, 0, /**/ 0, 1, 0, 1, 0, 0, 0, 0, 1});
  std::vector<int64_t> path(6);
  ok(mcs_markov_draw(chain.handle, stream(1), 1, 6, path.data()));
  EXPECT_THAT(path, ElementsAre(2, 2, 0, 1, 2, 2));
  for (int64_t t = 0; t < 6; ++t) EXPECT_EQ(chain.after({0, 1, 0}, 4000 + t + 1)[path[t]], 1);
}

TEST(Markov, SimulatesEachTransitionAtItsRate) {
  const Values p{0.2, 0.8, 0, 0.1, 0.3, 0.6, 0.5, 0.25, 0.25};
  std::vector<int64_t> path(100'000);
  ok(mcs_markov_draw(Chain(3, p).handle, stream(1), 0, std::ssize(path), path.data()));
  Values counts(9), visits(3);
  for (size_t t = 1; t < path.size(); ++t) {
    ++counts[path[t - 1] * 3 + path[t]];
    ++visits[path[t - 1]];
  }
  for (int k = 0; k < 9; ++k)
    EXPECT_NEAR(counts[k] / visits[k / 3], p[k], 4 * std::sqrt(p[k] * (1 - p[k]) / visits[k / 3]));
}

TEST(Markov, ChecksItsInput) {
  const auto create = [](const Values& p) {
    mcs_markov* out = nullptr;
    return mcs_markov_create(2, std::ssize(p) / 4, p.data(), &out);
  };
  EXPECT_TRUE(refused(create({0.9, 0.3, 0.1, 0.7}), MCS_ERROR_ARGUMENT, "transposed"));
  EXPECT_TRUE(
      refused(create({1, 0, 0, 1, 1, 0, 0.25, 0.25}), MCS_ERROR_ARGUMENT, "row 1 of matrix 1 sums to 0.5"));
  EXPECT_THAT(mcs_last_error(), testing::Not(testing::HasSubstr("transposed")));
  EXPECT_TRUE(refused(create({1.5, -0.5, 0, 1}), MCS_ERROR_ARGUMENT, "matrices[0][0][1] is -0.5"));
  EXPECT_TRUE(refused(create({1, 0, std::nan(""), 1}), MCS_ERROR_ARGUMENT, "matrices[0][1][0]"));

  const Chain rounded(3, Values(9, 0.333333));
  EXPECT_THAT(rounded.after({1, 0, 0}, 1L << 62), testing::Each(DoubleNear(1.0 / 3, 1e-15)));
  Values out(3);
  EXPECT_TRUE(refused(mcs_markov_distribution(rounded.handle, out.data(), 1, out.data()), MCS_ERROR_ARGUMENT,
                      "initial"));
  EXPECT_TRUE(
      refused(mcs_markov_draw(rounded.handle, stream(1), 3, 0, nullptr), MCS_ERROR_ARGUMENT, "start is 3"));
  EXPECT_TRUE(
      refused(mcs_markov_mixing_time(rounded.handle, 0, out.data()), MCS_ERROR_ARGUMENT, "distance is 0"));
  EXPECT_TRUE(refused(mcs_markov_info(rounded.handle, "perod", out.data()), MCS_ERROR_UNSUPPORTED, "period"));
}

}  // namespace
