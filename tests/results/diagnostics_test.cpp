// Diagnostics against the R package posterior, exact answers, and awkward draws.
#include <array>
#include <cfloat>
#include <numbers>
#include <numeric>
#include <sstream>

#include "draws_fixtures.hpp"
#include "results/pareto.hpp"
#include "support/reference_data.hpp"

namespace {

using namespace fixtures;
using support::ok;
using testing::Each;
using testing::HasSubstr;
using testing::IsNan;

constexpr std::array kKeys{"rhat",    "ess_bulk", "ess_tail", "ess_mean", "mcse_mean",
                           "mcse_sd", "mean",     "sd",       "median"};

// The rows below the header.
std::vector<std::vector<std::string>> read_table(const std::filesystem::path& path) {
  std::vector<std::vector<std::string>> rows;
  std::ifstream file(path);
  std::string line;
  std::getline(file, line);
  while (std::getline(file, line)) {
    std::istringstream cells(line);
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, ',');) rows.back().push_back(cell);
  }
  return rows;
}

Values read_column(const std::filesystem::path& path, size_t column) {
  Values values;
  for (const auto& row : read_table(path)) values.push_back(std::stod(row.at(column)));
  return values;
}

TEST(Diagnostics, MatchPosterior) {
  const auto data = support::reference_data();
  if (!data) GTEST_SKIP() << support::kNoReferenceData;
  const std::map<std::string, int32_t> faults{{"ar1_095", MCS_WARNING_LOW_ESS},
                                              {"cauchy", MCS_WARNING_HEAVY_TAIL},
                                              {"shifted_chain", MCS_WARNING_RHAT},
                                              {"scaled_chain", MCS_WARNING_RHAT},
                                              {"constant", MCS_WARNING_NO_DIAGNOSTIC}};
  const auto cases = read_table(*data / "diagnostics/expected.csv");
  ASSERT_EQ(cases.size(), 9);
  for (const auto& row : cases) {
    SCOPED_TRACE(row[0]);
    const auto draws =
        wrap(read_column(*data / "diagnostics/draws" / (row[0] + ".csv"), 2), std::stoi(row[1]));
    for (size_t k = 0; k < 5; ++k) {
      if (row[3 + k] == "NA") {
        EXPECT_THAT(statistic(draws, kKeys[k]), IsNan()) << kKeys[k];
      } else {
        EXPECT_NEAR(statistic(draws, kKeys[k]) / std::stod(row[3 + k]), 1, 1e-10) << kKeys[k];
      }
    }
    if (faults.contains(row[0])) {
      EXPECT_THAT(codes(draws), testing::Contains(faults.at(row[0])));
    } else {
      EXPECT_THAT(codes(draws), testing::IsEmpty());
    }
  }
}

TEST(Pareto, MatchesLoo) {
  const auto data = support::reference_data();
  if (!data) GTEST_SKIP() << support::kNoReferenceData;
  const auto cases = read_table(*data / "diagnostics/psis_expected.csv");
  ASSERT_EQ(cases.size(), 6);
  for (const auto& row : cases) {
    Values weights = read_column(*data / "diagnostics/psis" / (row[0] + ".csv"), 0);
    std::ranges::sort(weights);
    weights = mapped(weights, [&](double x) { return std::exp(x - weights.back()); });
    const auto length = static_cast<int>(mcs::pareto_tail_length(weights.size(), 1));
    EXPECT_EQ(length, std::stoi(row[2]));
    const auto fit = mcs::fit_pareto(mapped({weights.end() - length, weights.end()},
                                            [&](double x) { return x - weights.end()[-length - 1]; }));
    const double shape = fit ? fit->shape : mcs::kNaN;
    EXPECT_NEAR((length * shape + 5) / (length + 10), std::stod(row[3]), 1e-9) << row[0];
  }
}

TEST(Pareto, RecoversShapeAndScaleFromExactQuantiles) {
  for (const double shape : {-0.4, 0.2, 1.5}) {
    Values excesses;
    for (int i = 0; i < 2000; ++i)
      excesses.push_back(3 * (std::pow(1 - (i + 0.5) / 2000, -shape) - 1) / shape);
    const auto fit = mcs::fit_pareto(excesses).value_or(mcs::ParetoFit{});
    EXPECT_NEAR(fit.shape, shape, 0.01);
    EXPECT_NEAR(fit.scale, 3, 0.03);
  }
  EXPECT_FALSE(mcs::fit_pareto(Values{1, 2, 3, 4}));
  EXPECT_FALSE(mcs::fit_pareto(Values{0, 0, 0, 1, 2, 3}));
}

// The estimates are averaged over 100 quantities, which leaves an error of about 1%.
TEST(Diagnostics, ErrorsOfMeanAndSdMatchAr1Theory) {
  Engine engine(1);
  for (const double phi : {-0.3, 0.0, 0.7}) {
    const auto draws = wrap(ar1(engine, phi, 4, 2500, 100), 4, 100);
    double mean_error = 0;
    double sd_error = 0;
    for (int j = 0; j < 100; ++j) {
      mean_error += statistic(draws, "mcse_mean", j) / 100;
      sd_error += statistic(draws, "mcse_sd", j) / 100;
    }
    EXPECT_NEAR(mean_error / std::sqrt((1 + phi) / (1 - phi) / 1e4), 1, 0.03) << phi;
    EXPECT_NEAR(sd_error / std::sqrt((1 + phi * phi) / (1 - phi * phi) / 2e4), 1, 0.03) << phi;
  }
}

// One estimate spans about 45 order statistics or more, so it errs by 15%, and the mean of 200 by 1%.
TEST(Diagnostics, ErrorsOfQuantilesMatchTheory) {
  Engine engine(2);
  for (const double phi : {0.0, 0.7}) {
    const auto draws = wrap(ar1(engine, phi, 4, 2500, 200), 4, 200);
    const Values p{0.5, 0.05};
    Values mean(2);
    for (int j = 0; j < 200; ++j) {
      Values out(2);
      Values errors(2);
      ok(mcs_draws_quantile(draws, j, 2, p.data(), out.data(), errors.data()));
      for (int i = 0; i < 2; ++i) mean[i] += errors[i] / 200;
    }
    // The signs of normals with correlation r have correlation (2 / pi) asin r.
    double time = 1;
    for (int lag = 1; lag < 100; ++lag) time += 4 / std::numbers::pi * std::asin(std::pow(phi, lag));
    EXPECT_NEAR(mean[0] / (std::sqrt(0.25 * time / 1e4) / 0.398942), 1, 0.04) << phi;
    if (phi == 0) {
      EXPECT_NEAR(mean[1] / (std::sqrt(0.05 * 0.95 / 1e4) / 0.103136), 1, 0.04);
    }
  }
}

TEST(Diagnostics, MomentsAndQuantilesOfAFewNumbers) {
  const auto draws = wrap({4, 1, 10, 2, 3}, 1);
  EXPECT_DOUBLE_EQ(statistic(draws, "mean"), 4);
  EXPECT_DOUBLE_EQ(statistic(draws, "sd"), std::sqrt(12.5));
  EXPECT_EQ(statistic(draws, "median"), 3);
  Values out(4);
  ok(mcs_draws_quantile(draws, 0, 4, Values{0, 0.125, 0.875, 1}.data(), out.data(), nullptr));
  EXPECT_EQ(out, (Values{1, 1.5, 7, 10}));
}

TEST(Diagnostics, AutocorrelationMatchesItsDefinitionAtShortAndLongLags) {
  Engine engine(3);
  constexpr size_t kLength = 1201;
  const Values values = ar1(engine, 0.9, 2, kLength);
  Values expected(kLength);
  for (size_t c = 0; c < 2; ++c) {
    const auto x = std::span(values).subspan(c * kLength, kLength);
    const double mean = std::accumulate(x.begin(), x.end(), 0.0) / kLength;
    Values sums(kLength);
    for (size_t lag = 0; lag < kLength; ++lag) {
      for (size_t i = lag; i < kLength; ++i) sums[lag] += (x[i] - mean) * (x[i - lag] - mean);
      expected[lag] += sums[lag] / sums[0] / 2;
    }
  }
  for (const int n : {0, 1, 40, 1201}) {
    Values out(n);
    ok(mcs_draws_autocorrelation(wrap(values, 2), 0, n, out.data()));
    EXPECT_THAT(
        out, testing::Pointwise(testing::DoubleNear(1e-11), Values(expected.begin(), expected.begin() + n)));
  }
}

TEST(Diagnostics, DoNotDependOnScaleOrOffset) {
  Engine engine(4);
  const Values values = mapped(ar1(engine, 0.5, 4, 501), [](double x) { return std::round(x * 1024); });
  const auto plain = wrap(values, 4);
  for (const auto& [exponent, offset] :
       {std::pair{1010, 0.0}, {-1000, 0.0}, {-1040, 0.0}, {0, 1e15}, {960, 0x1p1010}}) {
    const double scale = std::ldexp(1.0, exponent);
    const auto moved =
        wrap(mapped(values, [scale, shift = offset](double x) { return x * scale + shift; }), 4);
    for (const char* key : {"rhat", "ess_bulk", "ess_tail", "ess_mean"}) {
      EXPECT_NEAR(statistic(moved, key) / statistic(plain, key), 1, 1e-10) << key << exponent;
    }
    for (const char* key : {"sd", "mcse_mean", "mcse_sd"}) {
      EXPECT_NEAR(statistic(moved, key) / scale / statistic(plain, key), 1, 1e-10) << key << exponent;
    }
    EXPECT_NEAR((statistic(moved, "mean") - offset) / scale, statistic(plain, "mean"), 0.125);
  }
  const auto widest = wrap({-DBL_MAX, DBL_MAX, DBL_MAX, -DBL_MAX}, 1);
  EXPECT_EQ(statistic(widest, "mean"), 0);
  EXPECT_EQ(statistic(widest, "median"), 0);
}

TEST(Diagnostics, ConstantDrawsGiveNaNWithAReason) {
  for (const double value : {0.0, 0.1, -1e300}) {
    const auto draws = wrap(Values(400, value), 4);
    for (size_t k = 0; k < 6; ++k) EXPECT_THAT(statistic(draws, kKeys[k]), IsNan()) << kKeys[k];
    EXPECT_EQ(statistic(draws, "mean"), value);
    EXPECT_EQ(statistic(draws, "sd"), 0);
    EXPECT_THAT(warning(draws, MCS_WARNING_NO_DIAGNOSTIC), HasSubstr("x[1] are constant"));
  }
}

TEST(Diagnostics, DrawsThatAreNotFiniteGiveNaNWithAReason) {
  Engine engine(5);
  for (const double bad : {mcs::kNaN, mcs::kInfinity, -mcs::kInfinity}) {
    Values values = ar1(engine, 0, 4, 500, 2);
    values[777] = bad;
    const auto draws = wrap(values, 4, 2);
    for (const char* key : kKeys) {
      EXPECT_TRUE(std::isfinite(statistic(draws, key, 0))) << key;
      EXPECT_THAT(statistic(draws, key, 1), IsNan()) << key;
    }
    Values out(4);
    ok(mcs_draws_quantile(draws, 1, 1, Values{0.5}.data(), out.data(), &out[1]));
    ok(mcs_draws_autocorrelation(draws, 1, 2, &out[2]));
    EXPECT_THAT(out, Each(IsNan()));
    EXPECT_THAT(warning(draws, MCS_WARNING_NO_DIAGNOSTIC), HasSubstr("x[2] are not finite"));
  }
}

TEST(Diagnostics, ShortChainsGiveWhatIsDefined) {
  Engine engine(6);
  for (const int chains : {1, 3}) {
    for (int length = 0; length <= 13; ++length) {
      SCOPED_TRACE(testing::Message() << chains << " x " << length);
      const auto draws = wrap(ar1(engine, 0, chains, length), chains);
      EXPECT_EQ(std::isfinite(statistic(draws, "mean")), length >= 1);
      EXPECT_EQ(std::isfinite(statistic(draws, "sd")), chains * length >= 2);
      EXPECT_EQ(std::isnan(statistic(draws, "rhat")), length < 4);
      EXPECT_EQ(statistic(draws, "ess_bulk") > 0, length >= 12);
      EXPECT_EQ(warning(draws, MCS_WARNING_NO_DIAGNOSTIC).find("too few") != std::string::npos, length < 12);
      Values out(length + 2);
      ok(mcs_draws_autocorrelation(draws, 0, length, out.data()));
      ok(mcs_draws_quantile(draws, 0, 1, Values{0.3}.data(), out.data(), &out[1]));
      EXPECT_EQ(std::isfinite(out[1]), length >= 12);
      EXPECT_THAT(support::text(mcs_draws_summary, draws), HasSubstr("warning"));
    }
  }
}

TEST(Diagnostics, OneChainIsSplit) {
  Engine engine(7);
  Values values = ar1(engine, 0, 1, 2000);
  EXPECT_THAT(codes(wrap(values, 1)), testing::IsEmpty());
  for (size_t i = 1000; i < 2000; ++i) values[i] += 1;
  EXPECT_THAT(warning(wrap(values, 1), MCS_WARNING_RHAT), HasSubstr("halves of the chain"));
}

TEST(Diagnostics, AntitheticDrawsReachTheCap) {
  Engine engine(8);
  const auto draws = wrap(ar1(engine, -0.95, 4, 250), 4);
  EXPECT_DOUBLE_EQ(statistic(draws, "ess_bulk"), 3000);
  EXPECT_DOUBLE_EQ(statistic(draws, "ess_mean"), 3000);
}

}  // namespace
