// The methods besides NUTS: invariance, and the default for a target without a gradient.
#include <gmock/gmock.h>

#include <cmath>
#include <numeric>

#include "mcmc/metropolis.hpp"
#include "mcmc/slice.hpp"
#include "model/free_density.hpp"
#include "support/expect.hpp"
#include "support/fit.hpp"
#include "support/reference_data.hpp"
#include "support/sampling.hpp"

using namespace support;
using testing::Contains;
using testing::ElementsAre;

namespace {

// x[0] is exponential, and x[1] is too, with the scale x[0]. A `tilt` of -1 is what dropping x[0]'s Jacobian
// does.
Posterior chained(double tilt = 0) {
  return {.name = "",
          .dim = 2,
          .log_density =
              [=](const double* x, double* g) {
                g[0] = (tilt - 1) / x[0] - 1 + x[1] / (x[0] * x[0]);
                g[1] = -1 / x[0];
                return (tilt - 1) * std::log(x[0]) - x[0] - x[1] / x[0];
              },
          .bounds = {{0, 0, INFINITY}, {1, 0, INFINITY}}};
}

constexpr int kStarts = 10000;

std::vector<double> exact_draws() {
  std::vector<double> x(2 * kStarts);
  ok(mcs_draw_exponential(stream(7), 1, std::ssize(x), x.data()));
  for (size_t i = 0; i < x.size(); i += 2) x[i + 1] *= x[i];
  return x;
}

double p_of_same_law(const std::vector<double>& x) {
  std::vector<double> first;
  std::vector<double> second;
  for (size_t i = 0; i < x.size(); i += 2) {
    first.push_back(x[i]);
    second.push_back(x[i + 1] / x[i]);
  }
  const auto cdf = [](double value) { return -std::expm1(-value); };
  return std::min(fit_p(first, cdf), fit_p(second, cdf));
}

// Exact draws go in as the chains' starts, and each makes five moves.
double p_of_invariance(const Posterior& posterior, OptionList settings,
                       const std::function<void(mcs_options*)>& more = {}) {
  settings.insert({{"init", exact_draws()}, {"chains", kStarts}, {"warmup", 0}, {"draws", 1}, {"thin", 5}});
  const auto all = options(settings);
  if (more) more(all);
  const auto after = values(make<mcs_draws>(mcs_sample, target(posterior), stream(1), all));
  EXPECT_GT(std::inner_product(after.begin(), after.end(), exact_draws().begin(), 0, std::plus(),
                               std::not_equal_to()),
            kStarts);
  return p_of_same_law(after);
}

TEST(Invariance, HoldsForEachTunedKernelAndFailsWithoutAJacobian) {
  for (const char* method : {"random_walk", "slice", "hmc", "nuts"}) {
    const OptionList settings = {{"method", method}, {"step_size", 0.8}};
    EXPECT_GT(p_of_invariance(chained(), settings), kLevel) << method;
    EXPECT_LT(p_of_invariance(chained(-1), settings), kLevel) << method;
  }
  EXPECT_GT(p_of_invariance(chained(), {{"method", "slice"}, {"step_size", 0.3}, {"max_steps", 3}}), kLevel);
}

TEST(Invariance, HoldsForTheUsersProposalOnlyWithItsHastingsRatio) {
  const auto scaling = [](mcs_stream* random, int64_t dim, const double* x, double* y, double* log_ratio,
                          void* forgets) {
    ok(mcs_draw_log_normal(random, 0, 1, dim, y));
    if (forgets == nullptr) *log_ratio = std::log(y[0] * y[1]);
    for (int64_t i = 0; i < dim; ++i) y[i] *= x[i];
    return 0;
  };
  int forget = 1;
  EXPECT_GT(p_of_invariance(chained(), {},
                            [&](mcs_options* all) { ok(mcs_options_set_proposal(all, scaling, nullptr)); }),
            kLevel);
  EXPECT_LT(p_of_invariance(chained(), {},
                            [&](mcs_options* all) { ok(mcs_options_set_proposal(all, scaling, &forget)); }),
            kLevel);
}

// The proposal is far from the target, so without its density in the ratio the law would drift toward it.
TEST(Invariance, HoldsForIndependentProposals) {
  const auto factor = make<mcs_dist>(mcs_dist_log_normal, -1.0, 2.0);
  const std::vector<const mcs_dist*> factors = {factor, factor};
  const auto with_dist = [&](mcs_options* all) {
    ok(mcs_options_set_dist(all, "proposal", make<mcs_dist>(mcs_dist_product, 2, factors.data())));
  };
  EXPECT_GT(p_of_invariance(chained(), {}, with_dist), kLevel);
  EXPECT_LT(p_of_invariance(chained(-1), {}, with_dist), kLevel);
}

TEST(Invariance, HoldsForTheKernelsThatUseAFit) {
  const mcs::Matrix lower(2, 2, std::vector{1.5, 0.0, 0.7, 2.0});
  const mcs::Stride stride{1, std::make_shared<mcs::Metric>(lower),
                           std::make_shared<mcs::TMixture>(std::vector<mcs::TMixture::Component>{
                               {1, 5, {0, -1}, lower}, {2, 5, {-2, -1}, lower}}),
                           0.7};
  mcs::Metropolis adaptive(2);
  mcs::FittedEllipticalSlice elliptical(2);
  for (mcs::Kernel* kernel : std::initializer_list<mcs::Kernel*>{&adaptive, &elliptical}) {
    for (const double tilt : {0, -1}) {
      mcs::Target model(2);
      model.density = [f = chained(tilt).log_density](const double* x) {
        return f(x, std::array<double, 2>().data());
      };
      for (const int i : {0, 1}) model.set_bounds(i, 0, INFINITY);
      mcs::FreeDensity density(model);
      mcs::Stream random(1, 0);
      std::vector<double> x = exact_draws();
      for (size_t i = 0; i < x.size(); i += 2) {
        mcs::Point point{{std::log(x[i]), std::log(x[i + 1])}, {}};
        point.log_density = density.value(point.position);
        for (int move = 0; move < 5; ++move) kernel->move(density, stride, random, point);
        std::ranges::copy(density.constrained(point.position), &x[i]);
      }
      EXPECT_EQ(p_of_same_law(x) > kLevel, tilt == 0);
    }
  }
}

TEST(EllipticalSlice, GivesTheConjugatePosteriorFromAPriorAndALikelihood) {
  const Posterior likelihood{.name = "", .dim = 1, .log_density = [](const double* x, double*) {
                               return -std::pow(x[0] - 4, 2) / 2;
                             }};
  const auto settings = options({{"method", "elliptical_slice"}, {"draws", 10000}});
  ok(mcs_options_set_dist(settings, "prior", make<mcs_dist>(mcs_dist_normal, 1.0, 2.0)));
  const auto [mean, sd] =
      discrepancy(make<mcs_draws>(mcs_sample, target(likelihood, false), stream(1), settings),
                  {{"", 3.4, std::sqrt(0.8), 0}});
  EXPECT_LT(std::max(mean, sd), 4);
  ok(mcs_options_set_dist(settings, "prior", make<mcs_dist>(mcs_dist_cauchy, 1.0, 2.0)));
  mcs_draws* out = nullptr;
  EXPECT_TRUE(refused(mcs_sample(target(likelihood), stream(1), settings, &out), MCS_ERROR_OPTION,
                      "it must be normal"));
  EXPECT_TRUE(refused(mcs_sample(target(likelihood), stream(1), options({{"method", "independence"}}), &out),
                      MCS_ERROR_OPTION, "needs the option \"proposal\""));
}

void expect_right(const Posterior& posterior, const OptionList& settings, bool with_gradient = false) {
  const auto draws = sample(target(posterior, with_gradient), 1, settings);
  const auto [mean, sd] = discrepancy(mapped(draws, posterior.report), posterior.reference);
  EXPECT_LT(std::max(mean, sd), 4.5) << posterior.name;
  EXPECT_THAT(warning_codes(draws), ElementsAre()) << text(mcs_draws_summary, draws);
  if (settings.contains("min_ess")) {
    EXPECT_GE(smallest(draws, "ess_bulk"), std::get<int>(settings.at("min_ess")));
  }
}

TEST(NamedMethods, TuneThemselvesAndReachAnEss) {
  for (const char* method : {"random_walk", "slice", "elliptical_slice", "hmc", "nuts"}) {
    SCOPED_TRACE(method);
    expect_right(scaled_normal(4, 0.95), {{"method", method}, {"min_ess", 6000}}, true);
  }
}

TEST(WithoutGradient, DefaultsGiveACleanVerdict) {
  for (const char* name : {"normal_1", "far_normal", "student_t_10", "gamma_products"})
    expect_right(synthetic_posterior(name), {});
}

TEST(WithoutGradient, TheReferencePosteriorsMatch) {
  const auto folder = reference_data();
  if (!folder) GTEST_SKIP() << kNoReferenceData;
  for (const std::string& name : reference_posterior_names())
    expect_right(reference_posterior(*folder, name), {{"min_ess", 2000}});
}

TEST(WithoutGradient, ABatchCallbackServesAllChainsAtOnceWithTheSameBits) {
  struct Counted {
    Posterior posterior = scaled_normal(3, 0.5);
    int64_t calls = 0;
  } counted;
  const auto batch = make<mcs_target>(mcs_target_create, 3);
  const auto each = [](int64_t n, int64_t dim, const double* x, int64_t, double* out, void* user) {
    ++static_cast<Counted*>(user)->calls;
    for (int64_t i = 0; i < n; ++i)
      out[i] = static_cast<Counted*>(user)->posterior.log_density(x + i * dim, nullptr);
    return 0;
  };
  ok(mcs_target_set_batch_density(batch, each, &counted));
  const auto draws = sample(batch, 1, {{"chains", 8}});
  EXPECT_LT(counted.calls, info(draws, "evaluations") / 6);
  EXPECT_TRUE(values(draws) ==
              values(sample(target(counted.posterior, false), 1, {{"chains", 8}, {"threads", 2}})));
}

TEST(WithoutGradient, ChainsInDifferentModesWarnAndMinEssGivesUp) {
  const Posterior two{.name = "", .dim = 10, .log_density = [](const double* x, double*) {
                        double sum = x[0] > 0 ? std::log(4) : 0;
                        for (int i = 0; i < 10; ++i)
                          sum -= std::pow(i == 0 ? std::abs(x[0]) - 10 : x[i], 2) / 2;
                        return sum;
                      }};
  const auto draws = sample(target(two, false), 1, {{"chains", 12}, {"draws", 20}, {"min_ess", 400}});
  EXPECT_THAT(warning_codes(draws), testing::IsSupersetOf({MCS_WARNING_RHAT, MCS_WARNING_TOLERANCE}));
}

TEST(WithoutGradient, HostileTargetsAreHandled) {
  const Posterior cut{.name = "", .dim = 1, .log_density = [](const double* x, double*) {
                        return x[0] > 1 ? NAN : -x[0] * x[0] / 2;
                      }};
  const auto draws = sample(target(cut, false), 1);
  EXPECT_NEAR(stat(draws, 0, "mean"), -0.2876, 4 * stat(draws, 0, "mcse_mean"));
  EXPECT_THAT(warning_codes(draws), ElementsAre(MCS_WARNING_NAN_DENSITY));
  for (const double slope : {0, 1}) {
    const Posterior improper{.name = "", .dim = 1, .log_density = [=](const double* x, double*) {
                               return -std::log1p(slope * std::exp(-x[0]));
                             }};
    mcs_draws* out = nullptr;
    const mcs_status status = mcs_sample(target(improper, false), stream(1), nullptr, &out);
    EXPECT_THAT(status == MCS_OK ? text(mcs_draws_summary, Owned<mcs_draws>(out)) : mcs_last_error(),
                testing::HasSubstr("improper"));
  }
  const Posterior normal = scaled_normal(2, 0.5);
  for (const int length : {0, 1, 5, 10, 20, 100})
    EXPECT_GT(info(sample(target(normal, false), 1, {{"warmup", length}}), "acceptance"), 0.1) << length;
}

TEST(Budget, IsNeverExceededAndEndsAlikeOnAnyThreads) {
  const Posterior posterior = scaled_normal(3, 0.5);
  for (const bool gradient : {false, true}) {
    const OptionList settings = {{"max_evaluations", 20001}, {"draws", 100000}};
    const auto draws = sample(target(posterior, gradient), 1, settings);
    EXPECT_THAT(info(draws, "evaluations"), testing::AllOf(testing::Le(20001), testing::Gt(19000)));
    EXPECT_THAT(warning_codes(draws), Contains(MCS_WARNING_TOLERANCE));
    EXPECT_TRUE(values(draws) ==
                values(sample(target(posterior, gradient), 1,
                              {{"max_evaluations", 20001}, {"draws", 100000}, {"threads", 3}})));
  }
  mcs_draws* out = nullptr;
  EXPECT_TRUE(refused(mcs_sample(target(posterior), stream(1), options({{"max_evaluations", 3}}), &out),
                      MCS_ERROR_OPTION, "too few"));
}

}  // namespace
