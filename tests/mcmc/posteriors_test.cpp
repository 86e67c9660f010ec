// The default sampler against known moments.
#include <gmock/gmock.h>

#include "support/reference_data.hpp"
#include "support/sampling.hpp"

using namespace support;

namespace {

// Some hundreds of moments are compared at once, so this many standard errors is a level of about 0.01.
constexpr double kStandardErrors = 4.5;

void expect_right_and_clean(const Posterior& posterior, const OptionList& settings = {}) {
  const auto draws = sample(target(posterior), 1, settings);
  const auto [mean, sd] = discrepancy(mapped(draws, posterior.report), posterior.reference);
  EXPECT_LT(mean, kStandardErrors);
  EXPECT_LT(sd, kStandardErrors);
  EXPECT_THAT(warning_codes(draws), testing::IsEmpty()) << text(mcs_draws_summary, draws);
}

std::string parameter_name(const testing::TestParamInfo<std::string>& info) { return info.param; }

class Reference : public testing::TestWithParam<std::string> {};
TEST_P(Reference, MatchesOnDefaults) {
  const auto folder = reference_data();
  if (!folder) GTEST_SKIP() << kNoReferenceData;
  expect_right_and_clean(reference_posterior(*folder, GetParam()));
}
INSTANTIATE_TEST_SUITE_P(, Reference, testing::ValuesIn(reference_posterior_names()), parameter_name);

class Exact : public testing::TestWithParam<std::string> {};
TEST_P(Exact, MatchesOnDefaults) { expect_right_and_clean(synthetic_posterior(GetParam())); }
INSTANTIATE_TEST_SUITE_P(, Exact,
                         testing::Values("normal_1", "far_normal", "rotated_normal_100", "student_t_10",
                                         "dirichlet", "gamma_products"),
                         parameter_name);

class EachMetric : public testing::TestWithParam<std::string> {};
TEST_P(EachMetric, MatchesACorrelatedNormal) {
  expect_right_and_clean(scaled_normal(12, 0.7), {{"metric", GetParam()}});
}
INSTANTIATE_TEST_SUITE_P(, EachMetric, testing::Values("diagonal", "low_rank", "dense"), parameter_name);

TEST(Posteriors, BothFormsOfAHierarchicalModelAgree) {
  const Posterior centred = synthetic_posterior("hierarchical_centred");
  Posterior other = synthetic_posterior("hierarchical_noncentred");
  const auto draws = sample(target(centred), 2);
  for (int64_t i = 0; i < centred.dim; ++i) {
    other.reference.push_back({"", stat(draws, i, "mean"), stat(draws, i, "sd"),
                               std::max(stat(draws, i, "mcse_mean"), stat(draws, i, "mcse_sd"))});
  }
  expect_right_and_clean(other);
}

TEST(Posteriors, ScalesFarFromOneAreFound) {
  for (const char* name : {"growth_curve", "michaelis_menten"}) {
    const Posterior posterior = synthetic_posterior(name);
    const auto draws = sample(target(posterior), 1);
    EXPECT_THAT(warning_codes(draws), testing::IsEmpty()) << name;
    for (int64_t i = 0; i < posterior.dim; ++i)
      EXPECT_NEAR(stat(draws, i, "mean"), posterior.truth[i], 4 * stat(draws, i, "sd")) << name;
  }
}

TEST(Posteriors, FunnelsAreRightOrWarnedOf) {
  for (const char* name : {"funnel", "eight_schools_centred"}) {
    const Posterior posterior = synthetic_posterior(name);
    for (uint64_t seed = 1; seed <= 10; ++seed) {
      const auto draws = sample(target(posterior), seed);
      const auto [mean, sd] = discrepancy(draws, posterior.reference);
      EXPECT_TRUE(std::max(mean, sd) < kStandardErrors || !warning_codes(draws).empty())
          << name << " " << seed;
    }
  }
}

}  // namespace
