// The samplers of the scalar families against their laws.
#include <gmock/gmock.h>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <numeric>

#include "dist/family_cases.hpp"
#include "support/fit.hpp"

using namespace families;
using namespace support;

namespace {

constexpr size_t kDraws = 400'000;

// Draws counted in cells of 1%, which are cut ever finer toward the tails. Unlike fit_p it allows for atoms:
// those of a count, and those that rounding makes at 0, 1 and infinity.
class Cells {
 public:
  Cells(const Numbers& draws, const Case& law) {
    const auto dist = law.dist();
    const auto cdf = [&](double x) { return evaluate(mcs_dist_cdf, dist, x); };
    Numbers levels;
    for (int i = 1; i < 100; ++i) levels.push_back(i / 100.0);
    for (int i = 1; i <= 12; ++i)
      levels.insert(levels.end(), {std::ldexp(0.01, -i), 1 - std::ldexp(0.01, -i)});
    Numbers edges = {0.5};
    for (const double level : levels) edges.push_back(evaluate(mcs_dist_quantile, dist, level));
    std::erase_if(edges, [&](double x) {
      const double blur = cdf(std::nextafter(x, INFINITY)) - cdf(std::nextafter(x, -INFINITY));
      if (law.name == "beta" && x < DBL_MIN) return true;  // its sampler may round these to 0
      return std::isinf(x) || cdf(x) == 0 || cdf(x) == 1 || (!law.family->discrete && blur > 1e-6);
    });
    std::ranges::sort(edges);
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    for (const double edge : edges) cumulative_.push_back(cdf(edge));
    cumulative_.push_back(1);
    counts_.resize(cumulative_.size());
    for (const double x : draws) ++counts_[std::lower_bound(edges.begin(), edges.end(), x) - edges.begin()];
  }

  // Against the law with the odds of its CDF multiplied by `tilt`.
  double p_value(double tilt = 1) const {
    Numbers masses;
    for (const double p : cumulative_) masses.push_back(tilt * p / (tilt * p + (1 - p)));
    std::adjacent_difference(masses.begin(), masses.end(), masses.begin());
    return chi_square_p(counts_, masses);
  }

 private:
  Numbers cumulative_;
  Numbers counts_;
};

double mean_score(const std::string& text, double mean) { return z_score(Case(text).draw(kDraws), mean); }

double variance_score(const std::string& text, double mean, double variance) {
  return z_score(Case(text).draw(kDraws), variance, [=](double x) { return (x - mean) * (x - mean); });
}

double share_score(const std::string& text, double share, double up_to) {
  return z_score(Case(text).draw(kDraws), share, [=](double x) { return x <= up_to; });
}

TEST(FamilyFit, EachCaseFitsItsLawAndNotATiltedOne) {
  for (const Case& law : sampler_cases()) {
    const Cells cells(law.draw(kDraws), law);
    EXPECT_GT(cells.p_value(), kLevel) << law.text;
    EXPECT_LT(cells.p_value(1.1), kLevel) << law.text;
  }
}

// Where the rejection step does most of the work, a fault in it would move little mass.
TEST(FamilyFit, RejectionMethodsFitInLongRuns) {
  for (const Case& law :
       parse_cases("gamma 1.001 1\npoisson 32\nbinomial 64 0.5\ntruncated_normal 0 1 0.46 inf")) {
    EXPECT_GT(Cells(law.draw(10 * kDraws), law).p_value(), kLevel) << law.text;
  }
}

TEST(FamilyFit, SlightlyWrongParametersAreSeen) {
  for (const auto& [drawn, claimed] : {std::pair{"gamma 0.98 2", "gamma 1 2"},
                                       {"beta 2.5 4.1", "beta 2.5 4"},
                                       {"student_t 15 0 1", "student_t 30 0 1"},
                                       {"truncated_normal 2 1 100 101", "truncated_normal 0 1 100 101"},
                                       {"poisson 32.2", "poisson 32"},
                                       {"poisson 1.0000000003e16", "poisson 1e16"},
                                       {"binomial 320 0.1", "poisson 32"}}) {
    EXPECT_LT(Cells(Case(drawn).draw(kDraws), Case(claimed)).p_value(), kLevel) << drawn;
  }
}

TEST(FamilyEdges, TinyGammaShapesUnderflowButTheirLogarithmsDoNot) {
  EXPECT_LT(share_score("gamma 0.001 1", 0.475, 0), 5);
  EXPECT_LT(mean_score("log_of_gamma 0.001 1", -1000.576), 5);
  EXPECT_LT(variance_score("log_of_gamma 0.001 1", -1000.576, 1000.001 * 1000.001), 5);
}

TEST(FamilyEdges, TinyBetaShapesGiveTheEnds) {
  EXPECT_LT(variance_score("beta 1e-3 1e-3", 0.5, 0.249501), 5);
  EXPECT_THAT(Case("beta 1e-49 1e-40").draw(1000), testing::Each(0));
  EXPECT_THAT(Case("beta 1e-40 1e-49").draw(1000), testing::Each(1));
}

TEST(FamilyEdges, HugeCountsHaveTheirMoments) {
  EXPECT_LT(mean_score("binomial 2305843009213693952 1e-18", 2.305843), 5);
  EXPECT_LT(share_score("binomial 2305843009213693952 1e-18", 0.099675, 0), 5);
  EXPECT_LT(mean_score("poisson 1e16", 1e16), 5);
  EXPECT_LT(variance_score("poisson 1e16", 1e16, 1e16), 5);
}

TEST(FamilyEdges, CountsBeyondADoubleKeepTheirLastDigits) {
  for (const Case& law :
       parse_cases("poisson 1e18\nbinomial 1e19 0.5\ninteger -9e18 4e18\nnegative_binomial 1e16 0.2")) {
    Numbers counts(16);
    for (const uint64_t k : law.bits(stream(1), 20000)) ++counts[k % 16];
    EXPECT_GT(chi_square_p(counts, Numbers(16, 1. / 16)), kLevel) << law.text;
  }
}

TEST(FamilyEdges, FarTruncationsHaveTheirMeans) {
  for (const auto& [right, left, mean] : {std::tuple{"10 11", "-11 -10", 10.098068},
                                          {"38 inf", "-inf -38", 38.026279},
                                          {"100 101", "-101 -100", 100.009998}}) {
    EXPECT_LT(mean_score(std::string("truncated_normal 0 1 ") + right, mean), 5) << right;
    EXPECT_LT(mean_score(std::string("truncated_normal 0 1 ") + left, -mean), 5) << left;
  }
}

TEST(FamilyEdges, PowerLawsAreContinuousInTheExponent) {
  for (const Case& law : parse_cases("power_law 1 1 100, 0.999999999999999 1 100")) {
    EXPECT_LT(share_score(law.text, 0.5, 10), 5);
    EXPECT_NEAR(evaluate(mcs_dist_quantile, law.dist(), 0.5), 10, 1e-13);
  }
}

}  // namespace
