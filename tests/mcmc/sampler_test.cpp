// The driver: steps, threads, callbacks, interruptions.
#include <gmock/gmock.h>

#include <atomic>
#include <cmath>
#include <numeric>
#include <thread>

#include "support/allocations.hpp"
#include "support/expect.hpp"
#include "support/sampling.hpp"

using namespace support;
using testing::Contains;
using testing::ElementsAre;

namespace {

const Posterior kModel = synthetic_posterior("student_t_10");
const OptionList kShort = {{"draws", 100}};

Owned<mcs_sampler> sampler_for(const mcs_target* model, const mcs_options* settings) {
  return make<mcs_sampler>(mcs_sampler_create, model, stream(1), settings);
}

Owned<mcs_draws> draws_of(const mcs_sampler* sampler) { return make<mcs_draws>(mcs_sampler_draws, sampler); }

bool finished(const mcs_sampler* sampler) {
  int32_t out = 0;
  ok(mcs_sampler_finished(sampler, &out));
  return out != 0;
}

using Progress = std::function<int32_t(std::string_view stage, int64_t done, int64_t total)>;
Owned<mcs_options> reporting_to(Progress& progress, const OptionList& settings) {
  auto result = options(settings);
  const auto relay = [](const char* stage, int64_t done, int64_t total, void* user) {
    return (*static_cast<Progress*>(user))(stage, done, total);
  };
  ok(mcs_options_set_progress(result, relay, &progress));
  return result;
}

// y = x[0] + noise. Stops at every 37th call if `user` is a counter.
int32_t predict(mcs_stream* random, int64_t /*dim*/, const double* x, int64_t /*count*/, double* y,
                void* user) {
  mcs_stream_destroy(random);  // not ours, so this must do nothing
  ok(mcs_draw_normal(random, x[0], 2, 1, y));
  return user != nullptr && ++*static_cast<std::atomic<int>*>(user) % 37 == 0 ? -1 : 0;
}

TEST(Sampler, BitsDependOnNeitherThreadsNorSteps) {
  const auto expected = values(sample(target(kModel), 1, kShort));
  for (const int threads : {2, 3, 9})
    EXPECT_TRUE(values(sample(target(kModel), 1, {{"draws", 100}, {"threads", threads}})) == expected);
  for (const int64_t steps : {1, 7}) {
    const auto sampler = sampler_for(target(kModel), options(kShort));
    int64_t calls = 0;
    for (; !finished(sampler); ++calls) ok(mcs_sampler_advance(sampler, steps));
    ok(mcs_sampler_advance(sampler, 5));
    const auto draws = draws_of(sampler);
    EXPECT_TRUE(values(draws) == expected);
    EXPECT_EQ(calls, std::ceil((info(draws, "warmup") + 100) / static_cast<double>(steps)));
  }
}

TEST(Sampler, TwoCallsInARowDifferAndTakeTwoWordsEach) {
  const auto random = stream(1);
  const auto run = [&] {
    return values(make<mcs_draws>(mcs_sample, target(kModel), random, options(kShort)));
  };
  EXPECT_NE(run(), run());
  uint64_t position = 0;
  ok(mcs_stream_position(random, &position));
  EXPECT_EQ(position, 4U);
}

TEST(Sampler, ThinningKeepsEveryKthDraw) {
  const auto all = values(sample(target(kModel), 1, {{"draws", 30}, {"chains", 1}}));
  const auto thinned = values(sample(target(kModel), 1, {{"draws", 10}, {"thin", 3}, {"chains", 1}}));
  for (size_t draw = 0; draw < 10; ++draw) EXPECT_EQ(thinned[10 * draw], all[10 * (3 * draw + 2)]);
}

TEST(Sampler, ChainsStartWhereTheyAreTold) {
  const Posterior normal = synthetic_posterior("normal_1");
  const OptionList still = {{"init", std::vector<double>{5, 6}},
                            {"chains", 2},
                            {"warmup", 0},
                            {"draws", 1},
                            {"step_size", 1e-9},
                            {"max_depth", 1}};
  EXPECT_THAT(values(sample(target(normal), 1, still)),
              testing::Pointwise(testing::DoubleNear(1e-6), {5, 6}));
  mcs_draws* draws = nullptr;
  EXPECT_TRUE(refused(mcs_sample(target(kModel), stream(1), options({{"init", 1}}), &draws), MCS_ERROR_OPTION,
                      "it must have 10 for all chains, or 40"));
  const auto positive = target(normal);
  ok(mcs_target_set_bounds(positive, 0, 0, INFINITY));
  EXPECT_TRUE(refused(mcs_sample(positive, stream(1), options({{"init", 0}}), &draws), MCS_ERROR_OPTION,
                      "x[1] (index 0) is 0; it must be strictly between"));
}

TEST(Sampler, EveryEvaluationIsCounted) {
  Posterior counted = kModel;
  int64_t calls = 0;
  counted.log_density = [&](const double* x, double* g) { return ++calls, kModel.log_density(x, g); };
  const auto draws = sample(target(counted), 1, kShort);
  EXPECT_EQ(info(draws, "evaluations"), calls);
  const auto steps = trace(draws, "leapfrog_steps");
  EXPECT_EQ(info(draws, "evaluations") - info(draws, "warmup_evaluations"),
            std::reduce(steps.begin(), steps.end()));
}

TEST(Sampler, ADensityOrABatchAloneIsEnough) {
  const Posterior posterior = synthetic_posterior("far_normal");
  const auto batch = make<mcs_target>(mcs_target_create, posterior.dim);
  const auto each = [](int64_t n, int64_t dim, const double* x, int64_t, double* out, void* user) {
    for (int64_t i = 0; i < n; ++i)
      out[i] = static_cast<const Posterior*>(user)->log_density(x + i * dim, nullptr);
    return 0;
  };
  ok(mcs_target_set_batch_density(batch, each, const_cast<Posterior*>(&posterior)));
  const auto draws = sample(batch, 1, {{"method", "nuts"}});
  EXPECT_LT(discrepancy(draws, posterior.reference).mean, 4);
  EXPECT_TRUE(values(draws) == values(sample(target(posterior, false), 1, {{"method", "nuts"}})));
}

TEST(Sampler, DerivedQuantitiesDrawWithoutDisturbingTheChain) {
  const auto model = target(kModel);
  const auto plain = sample(model, 1);
  ok(mcs_target_set_derived(model, 1, predict, nullptr));
  ok(mcs_target_set_derived_name(model, 0, 1, "y_new"));
  const auto draws = sample(model, 1);
  EXPECT_TRUE(values(draws) == values(plain));
  const auto derived = make<mcs_draws>(mcs_draws_derived, draws);
  EXPECT_EQ(text(mcs_draws_name, derived, 0), "y_new");
  const auto x = values(draws);
  const auto y = values(derived);
  double squares = 0;
  for (size_t i = 0; i < y.size(); ++i) squares += std::pow((y[i] - x[10 * i]) / 2, 2);
  EXPECT_NEAR(squares, 4000, 4 * std::sqrt(8000));
}

TEST(Sampler, ContinuesWithTheSameBitsAfterCallbacksStopIt) {
  const auto reference = target(kModel);
  ok(mcs_target_set_derived(reference, 1, predict, nullptr));
  const auto expected = sample(reference, 1, kShort);

  Posterior flaky = kModel;
  std::atomic<int> gradients = -1'000'000;
  std::atomic<int> predictions = 0;
  flaky.log_density = [&](const double* x, double* g) {
    if (++gradients > 0 && gradients % 701 == 0) throw std::runtime_error("no luck");
    return kModel.log_density(x, g);
  };
  const auto model = target(flaky);
  ok(mcs_target_set_derived(model, 1, predict, &predictions));
  const auto sampler = sampler_for(model, options({{"draws", 100}, {"threads", 2}}));
  gradients = 0;
  int stops = 0;
  for (; !finished(sampler) && stops < 1000; ++stops) {
    const mcs_status status = mcs_sampler_advance(sampler, 10000);
    ASSERT_TRUE(finished(sampler) || refused(status, MCS_ERROR_STOPPED, "callback"));
  }
  EXPECT_GT(stops, 10);
  const auto draws = draws_of(sampler);
  EXPECT_TRUE(values(draws) == values(expected));
  EXPECT_TRUE(values(make<mcs_draws>(mcs_draws_derived, draws)) ==
              values(make<mcs_draws>(mcs_draws_derived, expected)));
}

TEST(Sampler, ProgressRisesToItsTotalOnTheCallingThread) {
  const auto caller = std::this_thread::get_id();
  std::vector<std::string> stages;
  int64_t last = 0;
  int64_t remaining = -1;
  Progress progress = [&](std::string_view stage, int64_t done, int64_t total) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    EXPECT_GT(done, std::exchange(last, done));
    remaining = total - done;
    EXPECT_GE(remaining, 0);
    if (stages.empty() || stages.back() != stage) stages.emplace_back(stage);
    return 0;
  };
  make<mcs_draws>(mcs_sample, target(kModel), stream(1), reporting_to(progress, {{"threads", 2}}));
  EXPECT_THAT(stages, ElementsAre("warmup", "sampling"));
  EXPECT_EQ(remaining, 0);

  testing::internal::CaptureStderr();
  sample(target(kModel), 1, {{"progress_bar", 1}});
  EXPECT_THAT(testing::internal::GetCapturedStderr(), testing::HasSubstr("#] 100% sampling"));
}

TEST(Sampler, ACancelKeepsTheDrawsSoFar) {
  const auto whole = values(sample(target(kModel), 1, {{"warmup", 100}}));
  for (const int64_t when : {50, 300}) {
    Progress progress = [=](std::string_view, int64_t done, int64_t) { return done >= when ? 1 : 0; };
    const auto draws =
        make<mcs_draws>(mcs_sample, target(kModel), stream(1), reporting_to(progress, {{"warmup", 100}}));
    EXPECT_THAT(warning_codes(draws), Contains(MCS_WARNING_CANCELLED));
    const int64_t length = shape(draws).length;
    EXPECT_EQ(length == 0, when < 100);
    EXPECT_THAT(length, testing::AllOf(testing::Ge(when - 100), testing::Le(when)));
    const auto part = values(draws);
    EXPECT_TRUE(std::equal(part.end() - 10 * length, part.end(), whole.end() - 10000));
    EXPECT_THAT(text(mcs_draws_summary, draws), testing::HasSubstr("cancelled"));
  }
}

TEST(Sampler, ATimeLimitEndsAnEndlessRun) {
  const auto sampler = sampler_for(
      target(kModel), options({{"draws", INT32_MAX}, {"thin", 1000}, {"time_limit", 0.05}, {"threads", 2}}));
  ok(mcs_sampler_advance(sampler, INT64_MAX));
  EXPECT_TRUE(finished(sampler));
  EXPECT_THAT(warning_codes(draws_of(sampler)), Contains(MCS_WARNING_TIME_LIMIT));
  double complete = 1;
  ok(mcs_sampler_info(sampler, "complete", &complete));
  EXPECT_EQ(complete, 0);
}

TEST(Sampler, ATimeLimitIsObeyedInsideAnIteration) {
  Posterior slow = kModel;
  slow.log_density = [](const double* x, double* g) {
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
    return kModel.log_density(x, g);
  };
  const auto draws = sample(target(slow), 1, {{"time_limit", 0.05}});
  EXPECT_LE(info(draws, "evaluations"), 11);
  EXPECT_THAT(warning_codes(draws), Contains(MCS_WARNING_TIME_LIMIT));
}

TEST(Sampler, CannotBeEnteredFromItsOwnCallback) {
  Owned<mcs_sampler> sampler;
  int calls = 0;
  Progress progress = [&](std::string_view, int64_t, int64_t) {
    mcs_draws* draws = nullptr;
    EXPECT_TRUE(refused(mcs_sampler_advance(sampler, 1), MCS_ERROR_BUSY, "sampler is running"));
    EXPECT_EQ(mcs_sampler_draws(sampler, &draws), MCS_ERROR_BUSY);
    mcs_sampler_destroy(sampler);
    ++calls;
    return 0;
  };
  sampler = sampler_for(target(kModel), reporting_to(progress, kShort));
  EXPECT_EQ(mcs_sampler_advance(sampler, 3), MCS_OK);
  EXPECT_GT(calls, 0);
  EXPECT_TRUE(refused(mcs_sampler_advance(sampler, -1), MCS_ERROR_ARGUMENT, "steps is -1"));
}

TEST(Sampler, AllocatesNothingForALeapfrogStep) {
  for (const char* metric : {"diagonal", "low_rank", "dense"}) {
    const auto sampler =
        sampler_for(target(kModel), options({{"warmup", 100}, {"chains", 1}, {"metric", metric}}));
    ok(mcs_sampler_advance(sampler, 101));
    const int64_t before = allocation_count();
    ok(mcs_sampler_advance(sampler, 900));
    // The queue of turns takes a page now and then.
    EXPECT_THAT(allocation_count() - before, testing::AllOf(testing::Gt(0), testing::Lt(30))) << metric;
  }
}

}  // namespace
