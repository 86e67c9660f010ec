// The evidence's budget, threads, interruptions, warnings and refusals.
#include <gmock/gmock.h>

#include "evidence/models.hpp"
#include "support/expect.hpp"

namespace {

using namespace support;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(EvidenceBudget, IsAFewEvaluationsADrawAndNeverExceeded) {
  int calls = 0;
  const Model model(1, kLogRootTwoPi, [&](const double* x, double*) { return ++calls, -x[0] * x[0] / 2; });
  const auto draws = wrapped(normals(4000, 1));
  const std::vector<std::pair<OptionList, int>> cases = {
      {{}, 16000},
      {{{"method", "reverse"}}, 8000},
      {{{"reference_points", 3}}, 32000},
      {{{"max_evaluations", 1003}}, 1000},
      {{{"max_evaluations", 1003}, {"method", "reverse"}}, 1002},
      {{{"max_evaluations", 20001}, {"abs_tolerance", 1e-9}}, 20000}};
  for (const auto& [settings, expected] : cases) {
    calls = 0;
    const auto estimate = evidence(model, draws, 1, settings);
    EXPECT_EQ(calls, expected);
    EXPECT_EQ(info(estimate, "evaluations"), calls);
    EXPECT_LT(value(estimate).z(model.exact), 4);
  }
}

TEST(EvidenceBudget, StopsAtAToleranceOrWarns) {
  const Model model = skewed();
  const auto draws = sample(model.target, 1);
  for (const double tolerance : {0.05, 0.005}) {
    const auto estimate = evidence(model, draws, 1, {{"abs_tolerance", tolerance}});
    EXPECT_LE(1.96 * value(estimate).error, tolerance);
    EXPECT_EQ(info(estimate, "evaluations") < 16000, tolerance == 0.05);
    EXPECT_LT(value(estimate).z(model.exact), 4);
    EXPECT_THAT(warning_codes(estimate), IsEmpty());
  }
  EXPECT_THAT(warning_codes(evidence(model, draws, 1, {{"abs_tolerance", 1e-6}, {"reference_points", 2}})),
              ElementsAre(MCS_WARNING_TOLERANCE));
}

TEST(EvidenceRun, GivesTheSameBitsOnAnyThreads) {
  const Model model = blocks();
  const auto draws = sample(model.target, 1);
  for (OptionList settings :
       std::vector<OptionList>{{}, {{"method", "reverse"}}, {{"abs_tolerance", 0.01}}}) {
    const Value one = value(evidence(model, draws, 1, settings));
    settings["threads"] = 3;
    const Value three = value(evidence(model, draws, 1, settings));
    EXPECT_EQ(one.value, three.value);
    EXPECT_EQ(one.error, three.error);
  }
}

TEST(EvidenceRun, KeepsWhatItHasWhenInterrupted) {
  const Model model = bell();
  const auto draws = wrapped(normals(4000, 1));
  const auto settings = options();
  ok(mcs_options_set_progress(
      settings, [](const char*, int64_t done, int64_t, void*) { return int32_t{done >= 320}; }, nullptr));
  const auto cancelled = make<mcs_estimate>(mcs_evidence, model.target, draws, stream(1), settings);
  EXPECT_THAT(warning_codes(cancelled), ElementsAre(MCS_WARNING_CANCELLED));
  EXPECT_EQ(info(cancelled, "draws"), 320);
  EXPECT_LT(value(cancelled).z(model.exact), 4);
  const auto late = evidence(model, draws, 1, {{"time_limit", 1e-12}});
  EXPECT_THAT(warning_codes(late), Contains(MCS_WARNING_TIME_LIMIT));
  EXPECT_EQ(info(late, "draws"), 32);
}

TEST(EvidenceWarning, NoticesDrawsOfAnotherTarget) {
  const Model model = bell();
  for (const char* method : {"bridge", "reverse"}) {
    for (const auto& [mean, sd] : {std::pair{0.0, 1.2}, {0.0, 0.7}, {1.0, 1.0}, {50.0, 1.0}, {0.0, 1e6}}) {
      EXPECT_THAT(
          warning_codes(evidence(model, wrapped(normals(4000, 1, mean, sd)), 1, {{"method", method}})),
          Contains(MCS_WARNING_NOT_CONVERGED))
          << method << " " << mean << " " << sd;
    }
  }
  const auto draws = sample(model.target, 1);
  EXPECT_THAT(text(mcs_estimate_summary, evidence(bell(1, 0, 1.03), draws)), HasSubstr("another target"));
  EXPECT_THAT(warning_codes(evidence(bell(1, 123), draws)), IsEmpty());
}

TEST(EvidenceWarning, NoticesALikelihoodWithoutItsPrior) {
  const auto settings = options();
  ok(mcs_options_set_dist(settings, "prior", make<mcs_dist>(mcs_dist_normal, 0, 10)));
  const Model likelihood = bell();
  const auto draws = make<mcs_draws>(mcs_smc, likelihood.target, stream(1), settings);
  EXPECT_THAT(text(mcs_estimate_summary, evidence(likelihood, draws)), HasSubstr("likelihood alone"));
  EXPECT_THAT(warning_codes(evidence(bell(1, 0, std::sqrt(100.0 / 101)), draws)), IsEmpty());
}

TEST(EvidenceWarning, NoticesTooLittleOverlap) {
  // A thin ring, which few points of a normal hit.
  const Model ring(
      2, 0, [](const double* x, double*) { return -std::pow((std::hypot(x[0], x[1]) - 1) * 1e5, 2) / 2; });
  std::vector<double> x = normals(4000, 1);
  const std::vector<double> radii = normals(2000, 2, 1, 1e-5);
  for (size_t i = 0; i < radii.size(); ++i) {
    const double stretch = radii[i] / std::hypot(x[2 * i], x[2 * i + 1]);
    x[2 * i] *= stretch;
    x[2 * i + 1] *= stretch;
  }
  for (const char* method : {"bridge", "reverse"}) {
    const auto estimate = evidence(ring, wrapped(x, 2), 1, {{"method", method}});
    EXPECT_THAT(warning_codes(estimate), Contains(MCS_WARNING_NOT_CONVERGED));
    EXPECT_LT(info(estimate, "overlap"), 0.01);
  }
}

TEST(EvidenceWarning, CarriesThoseOfTheDrawsAndReportsNaN) {
  std::vector<double> x = normals(4000, 1);
  for (size_t i = 0; i < 1000; ++i) x[i] += 1;
  EXPECT_THAT(warning_codes(evidence(bell(), wrapped(x))), Contains(MCS_WARNING_RHAT));
  for (double& draw : x) draw = std::abs(draw);
  const Model partial(1, 0, [](const double* u, double*) { return u[0] > 0 ? -u[0] * u[0] / 2 : NAN; });
  EXPECT_THAT(warning_codes(evidence(partial, wrapped(x))), Contains(MCS_WARNING_NAN_DENSITY));
}

TEST(EvidenceInput, IsRefusedByName) {
  const auto call = [](const Model& model, const mcs_draws* draws, const OptionList& settings = {}) {
    mcs_estimate* out = nullptr;
    const mcs_status status = mcs_evidence(model.target, draws, stream(1), options(settings), &out);
    mcs_estimate_destroy(out);
    return status;
  };
  std::vector<double> x = normals(400, 1, 10);
  EXPECT_TRUE(refused(call(bell(2), wrapped(x)), MCS_ERROR_ARGUMENT, "1 parameters, but the target has 2"));
  EXPECT_TRUE(refused(call(bell(), wrapped(normals(48, 1))), MCS_ERROR_ARGUMENT, "at least 50"));
  EXPECT_TRUE(refused(call(bell(), wrapped(std::vector(400, 1.0))), MCS_ERROR_ARGUMENT, "same in all draws"));
  EXPECT_TRUE(
      refused(call(bell(), wrapped(x), {{"max_evaluations", 127}}), MCS_ERROR_OPTION, "at least 128"));
  x[207] = -1;
  const Model positive(1, 0, [](const double* u, double*) { return u[0] > 0 ? -u[0] : -INFINITY; });
  EXPECT_TRUE(refused(call(positive, wrapped(x)), MCS_ERROR_ARGUMENT, "not finite at draw 7 of chain 2"));
  ok(mcs_target_set_bounds(positive.target, 0, 0, INFINITY));
  EXPECT_TRUE(refused(call(positive, wrapped(x)), MCS_ERROR_ARGUMENT, "in draw 7 of chain 2, x"));
  x[207] = NAN;
  EXPECT_TRUE(refused(call(bell(), wrapped(x)), MCS_ERROR_ARGUMENT, "in draw 7 of chain 2, x"));
}

}  // namespace
