// The summary's layout and digits.
#include <sstream>

#include "draws_fixtures.hpp"
#include "results/page.hpp"

namespace {

using namespace fixtures;
using support::text;
using testing::ContainsRegex;
using testing::HasSubstr;

std::vector<std::string> lines_of(const std::string& page) {
  std::vector<std::string> lines;
  std::istringstream stream(page);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

TEST(Summary, DigitsSuitTheError) {
  EXPECT_EQ(mcs::rounded(4.41052, 0.034), "4.41");
  EXPECT_EQ(mcs::rounded(-0.001, 0.034), "0.00");
  EXPECT_EQ(mcs::rounded(123456.7, 250), "123457");
  EXPECT_EQ(mcs::rounded(1e9 + 0.123, 0.02), "1000000000.12");
  EXPECT_EQ(mcs::rounded(1.23456e300, 2e298), "1.23e+300");
  EXPECT_EQ(mcs::rounded(-1.23456e-300, 2e-303), "-1.235e-300");
  EXPECT_EQ(mcs::rounded(1.5, 0), "1.5");
  EXPECT_EQ(mcs::rounded(mcs::kNaN, 1), "-");
}

TEST(Summary, HeadsWithTheRunAndEndsWithTheVerdict) {
  const auto draws = small_run();
  const std::string page = text(mcs_draws_summary, draws);
  EXPECT_THAT(page,
              testing::StartsWith(
                  "nuts (diagonal metric): 2 chains of 2 draws (thinned by 3) after 200 warm-up iterations"));
  EXPECT_THAT(page, HasSubstr("1000000"));
  EXPECT_THAT(page, ContainsRegex("\ny\\[1\\] +6.5 +1.3 +- "));
  EXPECT_THAT(page, HasSubstr("2 warnings:\n- One trajectory diverged.\n- There are too few draws"));
  testing::internal::CaptureStdout();
  const mcs_status status = mcs_draws_print(draws);
  EXPECT_EQ(testing::internal::GetCapturedStdout(), page);
  EXPECT_EQ(status, MCS_OK);
}

TEST(Summary, ColumnsLineUpWhateverTheNames) {
  Engine engine(1);
  const auto draws = wrap(ar1(engine, 0, 4, 500, 3), 4, 3);
  support::ok(mcs_draws_set_name(draws, 0, 1, "σ"));
  support::ok(mcs_draws_set_name(draws, 1, 1, "two\nlines"));
  const auto lines = lines_of(text(mcs_draws_summary, draws));
  ASSERT_EQ(lines.size(), 8);
  EXPECT_THAT(lines[2], ContainsRegex("name +mean +sd +mcse +5% +50% +95% +ess_bulk +ess_tail +rhat"));
  EXPECT_EQ(lines[3].size(), lines[2].size() + 1);  // σ takes two bytes
  EXPECT_EQ(lines[4].size(), lines[2].size());
  EXPECT_EQ(lines[7], "No warnings: every check passed.");
}

TEST(Summary, AHugeTableKeepsTheWorstOfEachKind) {
  Engine engine(2);
  Values values = ar1(engine, 0, 4, 500, 300);
  for (size_t i = 0; i < 2000; ++i) {
    values[i * 300 + 250] = to_cauchy(values[i * 300 + 250]);
    for (size_t j = 100; j < 150 && i < 500; ++j) values[i * 300 + j] += j == 140 ? 5 : 1;
  }
  values.back() = mcs::kNaN;
  const std::string page = text(mcs_draws_summary, wrap(values, 4, 300));
  for (const int shown : {141, 251, 300})
    EXPECT_THAT(page, ContainsRegex(mcs::concat("\nx\\[", shown, "\\][^\n]*!\n")));
  EXPECT_THAT(page, ContainsRegex("\nx\\[1\\][^\n!]*\n"));
  EXPECT_THAT(page, HasSubstr("(52 of 300)"));
  EXPECT_LT(lines_of(page).size(), 70);
  for (const std::string& line : lines_of(page)) EXPECT_LE(line.size(), 100) << line;
}

}  // namespace
