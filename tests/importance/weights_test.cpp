// Pareto smoothing and resampling.
#include <fstream>
#include <numeric>
#include <sstream>

#include "fixtures.hpp"
#include "support/reference_data.hpp"

using namespace support;

namespace {

double smooth(std::vector<double>& logs) {
  double k = 0;
  ok(mcs_psis(std::ssize(logs), logs.data(), nullptr, logs.data(), &k));
  return k;
}

// The rows after the header, with spaces for commas.
std::vector<std::istringstream> rows_of(const std::filesystem::path& path) {
  std::ifstream file(path);
  std::vector<std::istringstream> rows;
  std::string line;
  for (std::getline(file, line); std::getline(file, line); rows.emplace_back(line))
    std::ranges::replace(line, ',', ' ');
  return rows;
}

TEST(Psis, MatchesLoo) {
  const auto folder = reference_data();
  if (!folder) GTEST_SKIP() << kNoReferenceData;
  auto cases = rows_of(*folder / "diagnostics/psis_expected.csv");
  ASSERT_EQ(cases.size(), 6);
  for (auto& line : cases) {
    std::string name;
    size_t draws = 0, tail = 0;
    double k = 0;
    line >> name >> draws >> tail >> k;
    std::vector<double> logs, expected;
    for (auto& row : rows_of(*folder / "diagnostics/psis" / (name + ".csv")))
      row >> logs.emplace_back() >> expected.emplace_back();
    ASSERT_EQ(logs.size(), draws);
    EXPECT_NEAR(smooth(logs), k, 1e-8) << name;
    for (size_t i = 0; i < draws; ++i) ASSERT_NEAR(logs[i], expected[i], 1e-8) << name;
  }
}

TEST(Psis, OffsetsZerosAndTooFew) {
  std::vector<double> plain(1000);
  ok(mcs_dist_draw(normal(0, 1), stream(1), 1000, plain.data()));
  std::vector<double> shifted = plain;
  for (double& x : shifted) x -= 100;
  shifted.resize(1100, -INFINITY);
  EXPECT_NEAR(smooth(shifted), smooth(plain), 1e-10);
  for (size_t i = 0; i < plain.size(); ++i) EXPECT_NEAR(shifted[i], plain[i], 1e-10);
  EXPECT_EQ(shifted.back(), -INFINITY);

  std::vector<double> few = {0, std::log(3)};
  EXPECT_EQ(smooth(few), INFINITY);
  EXPECT_NEAR(few[1], std::log(0.75), 1e-15);
  const double none = -INFINITY;
  EXPECT_TRUE(
      refused(mcs_psis(1, &none, nullptr, few.data(), few.data()), MCS_ERROR_ARGUMENT, "all minus infinity"));
}

TEST(Resample, IsSortedUnbiasedAndSkipsZeros) {
  const std::vector<double> shares = {0, 0.05, 0.3, 0, 0.52, 0.13, 0};
  std::vector<double> logs;
  for (const double share : shares) logs.push_back(std::log(share) - 1e4);
  constexpr int kRuns = 4000, kCount = 7;
  for (const std::string scheme : {"systematic", "stratified", "residual", "multinomial"}) {
    const auto source = stream(1);
    const auto settings = options({{"resampling", scheme}});
    std::vector<double> totals(shares.size()), squares(shares.size());
    for (int run = 0; run < kRuns; ++run) {
      std::vector<int64_t> out(kCount);
      ok(mcs_resample(std::ssize(logs), logs.data(), source, settings, kCount, out.data()));
      ASSERT_TRUE(std::ranges::is_sorted(out));
      for (size_t i = 0; i < shares.size(); ++i) {
        const double gap = static_cast<double>(std::ranges::count(out, i)) - kCount * shares[i];
        totals[i] += gap;
        squares[i] += gap * gap;
        ASSERT_TRUE(scheme != "systematic" || std::abs(gap) < 1);
        ASSERT_TRUE(scheme != "residual" || gap > -1);
      }
    }
    for (size_t i = 0; i < shares.size(); ++i) {
      const double variance = kRuns * kCount * shares[i] * (1 - shares[i]);
      EXPECT_LE(std::abs(totals[i]), 4 * std::sqrt(variance)) << scheme;
      EXPECT_TRUE(scheme != "multinomial" || std::abs(squares[i] - variance) <= 0.15 * variance);
    }
  }
}

TEST(Resample, EqualWeightsKeepEveryIndex) {
  const std::vector<double> logs(49, 3.0);
  std::vector<int64_t> all(49), out(49);
  std::iota(all.begin(), all.end(), 0);
  for (const char* scheme : {"systematic", "stratified", "residual"}) {
    ok(mcs_resample(49, logs.data(), stream(1), options({{"resampling", scheme}}), 49, out.data()));
    EXPECT_EQ(out, all) << scheme;
  }
}

}  // namespace
