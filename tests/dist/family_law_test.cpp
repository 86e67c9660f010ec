// Densities, CDFs and quantiles of the scalar families, against each other and at the limits of their
// parameters.
#include <gmock/gmock.h>

#include <algorithm>
#include <cfenv>
#include <cfloat>
#include <cmath>

#include "dist/family_cases.hpp"
#include "support/expect.hpp"

using namespace families;
using namespace support;
using testing::Each;

namespace {

const Numbers kLevels = {0, 1e-290, 1e-20, 1e-4, 0.3, 0.5, 0.9, 1 - 1e-9, 1 - 0x1p-53, 1};

TEST(FamilyLaw, QuantilesAreTheFirstValuesToReachTheirLevels) {
  for (const Case& law : sampler_cases()) {
    const auto dist = law.dist();
    for (const double level : std::span(kLevels).subspan(1, kLevels.size() - 2)) {
      const double x = evaluate(mcs_dist_quantile, dist, level);
      SCOPED_TRACE(testing::Message() << law.text << " at " << level << " gives " << x);
      if (law.family->discrete) {
        EXPECT_GE(evaluate(mcs_dist_cdf, dist, x), level);
        EXPECT_LT(evaluate(mcs_dist_cdf, dist, std::nextafter(x, -INFINITY)), level);
        continue;
      }
      const double shift = law.name == "log_of_gamma" ? std::log(law.parameters[1]) : 0;  // rounded with x
      const double blur = std::isinf(x) ? 0 : 8 * DBL_EPSILON * (std::abs(x) + std::abs(shift));
      const double slack = 1e-10 * std::min(level, 1 - level) + 2 * DBL_EPSILON * level;
      EXPECT_GE(evaluate(mcs_dist_cdf, dist, std::nextafter(x + blur, INFINITY)), level - slack);
      EXPECT_LE(evaluate(mcs_dist_cdf, dist, std::nextafter(x - blur, -INFINITY)), level + slack);
    }
  }
}

TEST(FamilyLaw, LevelsZeroAndOneGiveTheEndsOfTheSupport) {
  for (const auto& [text, ends] :
       std::map<std::string, std::string>{{"uniform -1 3", "-1 3"},
                                          {"normal 1 2", "-inf inf"},
                                          {"truncated_normal 0 1 100 101", "100 101"},
                                          {"log_normal 1 2", "0 inf"},
                                          {"exponential 2", "0 inf"},
                                          {"gamma 1e16 1", "0 inf"},
                                          {"log_of_gamma 2 3", "-inf inf"},
                                          {"inverse_gamma 2 3", "0 inf"},
                                          {"beta 2 3", "0 1"},
                                          {"chi_squared 3", "0 inf"},
                                          {"student_t 3 1 2", "-inf inf"},
                                          {"cauchy 1 2", "-inf inf"},
                                          {"laplace 1 2", "-inf inf"},
                                          {"logistic 1 2", "-inf inf"},
                                          {"weibull 2 3", "0 inf"},
                                          {"pareto 2 3", "3 inf"},
                                          {"power_law 1 2 7", "2 7"},
                                          {"integer -3 6", "-3 6"},
                                          {"bernoulli 0.3", "0 1"},
                                          {"binomial 9000 0.5", "0 9000"},
                                          {"poisson 1e9", "0 inf"},
                                          {"geometric 0.5", "0 inf"},
                                          {"negative_binomial 2 0.5", "0 inf"}}) {
    const Case law(text);
    const auto dist = law.dist();
    const Numbers found = {evaluate(mcs_dist_quantile, dist, 0), evaluate(mcs_dist_quantile, dist, 1)};
    EXPECT_EQ(found, numbers(ends)) << text;
    for (const double outside : {found[0] - 1, found[1] + 1, law.family->discrete ? 0.5 : found[0] - 0.5}) {
      EXPECT_EQ(evaluate(mcs_dist_log_density, dist, outside), -INFINITY) << text << " at " << outside;
    }
  }
}

TEST(FamilyLaw, DegenerateParametersGiveOnePoint) {
  for (const auto& [text, point] : std::map<std::string, double>{{"uniform 2 2", 2},
                                                                 {"normal 2 0", 2},
                                                                 {"truncated_normal 2 0 1 3", 2},
                                                                 {"truncated_normal 0 1 2 2", 2},
                                                                 {"log_normal 0 0", 1},
                                                                 {"integer 2 2", 2},
                                                                 {"bernoulli 0", 0},
                                                                 {"bernoulli 1", 1},
                                                                 {"binomial 0 0.3", 0},
                                                                 {"binomial 99 0", 0},
                                                                 {"binomial 99 1", 99},
                                                                 {"poisson 0", 0},
                                                                 {"geometric 1", 0},
                                                                 {"negative_binomial 2 1", 0}}) {
    SCOPED_TRACE(text);
    const Case law(text);
    const auto dist = law.dist();
    EXPECT_THAT(law.draw(100), Each(point));
    for (const double level : kLevels) EXPECT_EQ(evaluate(mcs_dist_quantile, dist, level), point);
    EXPECT_EQ(evaluate(mcs_dist_cdf, dist, point), 1);
    EXPECT_EQ(evaluate(mcs_dist_cdf, dist, point - 0.5), 0);
    EXPECT_EQ(evaluate(mcs_dist_log_density, dist, point), law.family->discrete ? 0 : INFINITY);
    EXPECT_EQ(evaluate(mcs_dist_log_density, dist, point + 1), -INFINITY);
  }
}

// Every family with every accepted choice of its parameters from a list of awkward numbers.
std::vector<Case> awkward_cases() {
  const std::vector<std::string> few = {"-inf", "-1.7e308", "-1",      "0",  "1e-320",
                                        "1",    "100",      "1.7e308", "inf"};
  std::vector<std::string> many = {"1e-300", "1e-49", "1e-17", "0.5",  "0.9999999999999999",
                                   "9e5",    "1e11",  "1e16",  "1e200"};
  many.insert(many.end(), few.begin(), few.end());
  std::vector<Case> cases;
  for (const auto& [name, family] : all()) {
    const auto& values = family.parameters > 2 ? few : many;
    for (size_t choice = 0; static_cast<double>(choice) < std::pow(values.size(), family.parameters);
         ++choice) {
      std::string text = name;
      for (size_t i = 0, left = choice; i < family.parameters; ++i, left /= values.size())
        text.append(" ").append(values[left % values.size()]);
      const Case law(text);
      if (family.fill(stream(1), law.parameters, 0, nullptr) == MCS_OK) cases.push_back(law);
    }
  }
  return cases;
}

bool rises(const Numbers& values, double slack) {
  const auto in_order = [=](double a, double b) { return a <= b || a - b <= slack * std::abs(a); };
  return std::equal(values.begin(), values.end() - 1, values.begin() + 1, in_order);
}

TEST(FamilyLaw, AwkwardParametersGiveNoNaNAndKeepOrder) {
  const Numbers x = numbers(
      "-inf -1.7e308 -1e30 -1 -1e-320 0 1e-320 1e-200 1e-17 0.3 0.5 0.99 1 2 100 9e5 1e16 1e200 1.7e308 inf");
  for (const Case& law : awkward_cases()) {
    const auto dist = law.dist();
    Numbers out(x.size());
    ok(mcs_dist_log_density(dist, std::ssize(x), x.data(), out.data()));
    EXPECT_TRUE(std::ranges::none_of(out, [](double y) { return std::isnan(y); }))
        << law.text << testing::PrintToString(out);
    ok(mcs_dist_cdf(dist, std::ssize(x), x.data(), out.data()));
    EXPECT_TRUE(out.front() == 0 && out.back() == 1 && rises(out, 1e-11))
        << law.text << testing::PrintToString(out);
    out.resize(kLevels.size());
    ok(mcs_dist_quantile(dist, std::ssize(kLevels), kLevels.data(), out.data()));
    EXPECT_TRUE(rises(out, 1e-11)) << law.text << testing::PrintToString(out);
    for (const size_t n : {1, 64}) {
      const auto inside = [&](double y) { return y >= out.front() && y <= out.back(); };
      EXPECT_TRUE(std::ranges::all_of(law.draw(n), inside)) << "draws of " << law.text;
    }
  }
}

#ifdef __GLIBC__
TEST(FamilyHost, NothingTrapsAndNoFlagIsLeft) {
  constexpr int kTraps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
  std::vector<Case> cases = awkward_cases();
  cases.insert(cases.end(), sampler_cases().begin(), sampler_cases().end());
  const auto random = stream(1);
  const Numbers x = {0, 0.25, 1};
  Numbers out(x.size());
  for (const int traps : {0, kTraps}) {
    for (const Case& law : cases) {
      std::feclearexcept(FE_ALL_EXCEPT);
      feenableexcept(traps);
      for (const size_t n : {1, 1, 1, 19, 3000}) law.bits(random, n);
      // The test's own conversion of a fraction to an integer argument is inexact.
      const bool converts = law.name == "integer" || (law.name == "binomial" && law.parameters[0] < 1);
      EXPECT_EQ(std::fetestexcept(converts ? 0 : FE_INEXACT), 0) << law.text;
      for (const auto function : {mcs_dist_log_density, mcs_dist_cdf, mcs_dist_quantile}) {
        ok(function(law.dist(), std::ssize(x), x.data(), out.data()));
      }
      const int flags = std::fetestexcept(FE_ALL_EXCEPT & ~FE_INEXACT);
      EXPECT_EQ(fedisableexcept(kTraps), traps);
      EXPECT_EQ(flags, 0) << law.text;
    }
  }
}
#endif

TEST(FamilyRefusals, NameTheParameterAndTakeNoWords) {
  const auto random = stream(1);
  const auto expect_refusal = [&](const Case& law, const std::string& words) {
    uint64_t value = 0;
    mcs_dist* dist = nullptr;
    EXPECT_TRUE(refused(law.family->fill(random, law.parameters, 1, &value), MCS_ERROR_ARGUMENT, words))
        << law.text;
    EXPECT_TRUE(refused(law.family->create(law.parameters, &dist), MCS_ERROR_ARGUMENT, words)) << law.text;
    EXPECT_EQ(dist, nullptr);
  };
  for (const auto& [text, words] :
       std::map<std::string, std::string>{{"uniform 0 inf", "upper is"},
                                          {"normal_polar 0 -1", "sd is -1"},
                                          {"truncated_normal inf 1 0 1", "mean is"},
                                          {"truncated_normal 2 0 0 1", "when sd is 0"},
                                          {"truncated_normal 0 1 2 1", "upper is 1"},
                                          {"truncated_normal 0 1 inf inf", "lower is"},
                                          {"log_normal 0 -1", "log_sd is -1"},
                                          {"exponential 0", "scale is 0"},
                                          {"gamma 0 1", "shape is 0"},
                                          {"log_of_gamma 1 0", "scale is 0"},
                                          {"inverse_gamma -1 1", "shape is -1"},
                                          {"beta 1 0", "b is 0"},
                                          {"chi_squared 5e-324", "df is"},
                                          {"student_t inf 0 1", "df is"},
                                          {"cauchy 0 0", "scale is 0"},
                                          {"laplace inf 1", "location is"},
                                          {"logistic 0 -1", "scale is -1"},
                                          {"weibull 0 1", "shape is 0"},
                                          {"pareto 1 0", "scale is 0"},
                                          {"power_law 1 0 1", "lower is 0"},
                                          {"power_law 1 1 inf", "upper is"},
                                          {"power_law 2 3 3", "upper is 3"},
                                          {"integer 1 0", "upper is 0"},
                                          {"bernoulli 1.5", "p is 1.5"},
                                          {"binomial -1 0.5", "trials is -1"},
                                          {"poisson 1e306", "fits in 64 bits"},
                                          {"poisson -1", "mean is -1"},
                                          {"geometric 0", "p is 0"},
                                          {"negative_binomial 1 1e-16", "at most 1e17"}}) {
    expect_refusal(Case(text), words);
  }
  for (const Case& law : sampler_cases()) {
    for (size_t i = 0; i < law.parameters.size(); ++i) {
      if (law.name == "integer" || (law.name == "binomial" && i == 0)) continue;
      Case spoiled = law;
      spoiled.parameters[i] = NAN;
      expect_refusal(spoiled, " is NaN");
    }
    EXPECT_TRUE(
        refused(law.family->fill(random, law.parameters, 1, nullptr), MCS_ERROR_ARGUMENT, "out is NULL"));
    EXPECT_TRUE(
        refused(law.family->fill(random, law.parameters, -1, nullptr), MCS_ERROR_ARGUMENT, "n is -1"));
  }
  uint64_t position = 1;
  ok(mcs_stream_position(random, &position));
  EXPECT_EQ(position, 0U);
}

}  // namespace
