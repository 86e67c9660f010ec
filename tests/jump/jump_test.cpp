// Reversible jump against exact model probabilities, and its guarantees about bits and bad input.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <atomic>
#include <cmath>
#include <numeric>

#include "support/estimates.hpp"
#include "support/expect.hpp"
#include "support/sampling.hpp"

namespace {

using namespace support;
using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

// Three Poisson counts. Model k has k + 1 rates, each gamma(2, rate 0.25); the last serves the counts left.
constexpr std::array<double, 3> kCounts = {4, 9, 14};
constexpr std::array<double, 3> kWeights = {4, 2, 1};
constexpr double kShape = 2;
constexpr double kRate = 0.25;

struct Gamma {
  double shape = kShape, rate = kRate;
};
Gamma posterior_of_rate(int64_t dim, int64_t j) {
  Gamma gamma;
  for (int64_t i = j; i < (j + 1 == dim ? 3 : j + 1); ++i) gamma = {gamma.shape + kCounts[i], gamma.rate + 1};
  return gamma;
}

std::array<double, 3> exact_probabilities() {
  std::array<double, 3> p = kWeights;
  for (int64_t k = 0; k < 3; ++k) {
    for (int64_t j = 0; j <= k; ++j) {
      const auto [shape, rate] = posterior_of_rate(k + 1, j);
      p[k] *= std::pow(kRate, kShape) / std::tgamma(kShape) * std::tgamma(shape) / std::pow(rate, shape);
    }
  }
  const double sum = std::accumulate(p.begin(), p.end(), 0.0);
  for (double& each : p) each /= sum;
  return p;
}

struct Calls {
  std::atomic<int64_t> made = 0;
  int64_t stop_every = 0;
};

int32_t rates_gradient(int64_t dim, const double* x, double* gradient, double* log_density, void* user) {
  auto& calls = *static_cast<Calls*>(user);
  if (const int64_t made = ++calls.made; calls.stop_every > 0 && made % calls.stop_every == 0) return -1;
  *log_density = 0;
  for (int64_t j = 0; j < dim; ++j) {
    const auto [shape, rate] = posterior_of_rate(dim, j);
    *log_density +=
        kShape * std::log(kRate) - std::log(std::tgamma(kShape)) + (shape - 1) * std::log(x[j]) - rate * x[j];
    gradient[j] = (shape - 1) / x[j] - rate;
  }
  return 0;
}

int32_t rates_density(int64_t dim, const double* x, double* log_density, void* user) {
  std::array<double, 3> unused{};
  return rates_gradient(dim, x, unused.data(), log_density, user);
}

// The last rate r becomes r e^-u and r e^u for a normal u, with the Jacobian 2 r.
template <bool with_jacobian>
int32_t split(mcs_stream* stream, int64_t from, int64_t /*from_dim*/, const double* x, int64_t to,
              int64_t /*to_dim*/, double* y, double* log_ratio, void* /*user*/) {
  constexpr double kSd = 0.5;
  const int64_t last = std::min(from, to);
  double u = 0;
  double rate = x[last];
  if (to > from) {
    ok(mcs_draw_normal(stream, 0, kSd, 1, &u));
    y[last] = rate * std::exp(-u);
    y[last + 1] = rate * std::exp(u);
  } else {
    u = std::log(x[last + 1] / x[last]) / 2;
    y[last] = rate = std::sqrt(x[last] * x[last + 1]);
  }
  const double upward = u * u / (2 * kSd * kSd) + std::log(kSd * std::sqrt(2 * M_PI)) +
                        (with_jacobian ? std::log(2 * rate) : 0);
  *log_ratio = to > from ? upward : -upward;
  return 0;
}

int32_t never(mcs_stream*, int64_t, int64_t, const double*, int64_t, int64_t, double*, double*, void*) {
  return 1;
}

Owned<mcs_target> joined(const std::vector<Owned<mcs_target>>& models, const double* weights = nullptr) {
  const std::vector<const mcs_target*> handles(models.begin(), models.end());
  return make<mcs_target>(mcs_target_from_models, std::ssize(handles), handles.data(), weights);
}

// Only the middle model has a gradient, so both kernels are used.
Owned<mcs_target> rates(Calls& calls, const std::vector<mcs_jump_fn>& ladder = {}) {
  std::vector<Owned<mcs_target>> models;
  for (int64_t dim = 1; dim <= 3; ++dim) {
    mcs_target* model = models.emplace_back(make<mcs_target>(mcs_target_create, dim));
    ok(dim == 2 ? mcs_target_set_gradient(model, rates_gradient, &calls)
                : mcs_target_set_density(model, rates_density, &calls));
    ok(mcs_target_set_name(model, 0, dim, "rate"));
    for (int64_t j = 0; j < dim; ++j) ok(mcs_target_set_bounds(model, j, 0, INFINITY));
  }
  auto all = joined(models, kWeights.data());
  for (int64_t k = 0; k < std::ssize(ladder); ++k) ok(mcs_target_add_jump(all, k, k + 1, ladder[k], nullptr));
  return all;
}

Owned<mcs_estimate> probabilities(const mcs_draws* draws) {
  return make<mcs_estimate>(mcs_draws_estimate, draws, "model_probabilities");
}

double worst_z(const mcs_draws* draws, const std::array<double, 3>& exact) {
  double worst = 0;
  for (int64_t k = 0; k < 3; ++k) {
    const Value found = value(probabilities(draws), k);
    EXPECT_LT(found.error, 0.01);
    worst = std::max(worst, found.z(exact[k]));
  }
  return worst;
}

TEST(Jump, MatchesExactProbabilitiesWithEveryKindOfJump) {
  for (const std::vector<mcs_jump_fn>& ladder :
       {std::vector<mcs_jump_fn>{split<true>, split<true>}, {split<true>, nullptr}, {}}) {
    Calls calls;
    const auto draws = sample(rates(calls, ladder), 1, {{"draws", 20000}});
    EXPECT_LT(worst_z(draws, exact_probabilities()), 4);
    EXPECT_THAT(warning_codes(draws), IsEmpty()) << text(mcs_draws_summary, draws.get());
    EXPECT_EQ(info(draws, "evaluations"), calls.made);
  }
}

TEST(Jump, ADroppedJacobianIsCaught) {
  Calls calls;
  EXPECT_GT(worst_z(sample(rates(calls, {split<false>, split<false>}), 1, {{"draws", 20000}}),
                    exact_probabilities()),
            20);
}

TEST(Jump, ErrorsAllowForAutocorrelation) {
  constexpr int kRuns = 60;
  Calls calls;
  const auto target = rates(calls, {split<true>, split<true>});
  double squares = 0;
  for (int seed = 0; seed < kRuns; ++seed) {
    const auto draws = sample(target, seed, {{"warmup", 300}});
    squares += std::pow(value(probabilities(draws), 2).z(exact_probabilities()[2]), 2);
  }
  EXPECT_NEAR(squares / kRuns, 1, 4 * std::sqrt(2.0 / kRuns));
}

// Uniform on the unit interval, on the ordered pairs in it, and on the simplex of three.
int32_t flat(int64_t dim, const double* /*x*/, double* log_density, void* /*user*/) {
  *log_density = dim == 1 ? 0 : std::log(2.0);
  return 0;
}

int32_t afresh(mcs_stream* stream, int64_t, int64_t from_dim, const double*, int64_t, int64_t to_dim,
               double* y, double* log_ratio, void*) {
  ok(mcs_draw_uniform(stream, 0, 1, to_dim, y));
  if (to_dim > 1 && y[0] > y[1]) std::swap(y[0], y[1]);
  if (to_dim == 3) y[2] = 1 - y[1], y[1] -= y[0];
  *log_ratio = std::log((from_dim == 1 ? 1.0 : 2.0) / (to_dim == 1 ? 1.0 : 2.0));
  return 0;
}

TEST(Jump, FlatModelsWithForcedMovesAtTheEndsGetAThirdEach) {
  std::vector<Owned<mcs_target>> models;
  for (int64_t dim = 1; dim <= 3; ++dim) {
    mcs_target* model = models.emplace_back(make<mcs_target>(mcs_target_create, dim));
    ok(mcs_target_set_density(model, flat, nullptr));
    for (int64_t j = 0; j < dim; ++j) ok(mcs_target_set_bounds(model, j, 0, 1));
  }
  ok(mcs_target_set_ordered(models[1], 0, 2));
  ok(mcs_target_set_simplex(models[2], 0, 3));
  for (const mcs_jump_fn jump : {mcs_jump_fn{afresh}, mcs_jump_fn{}}) {
    const auto all = joined(models);
    for (int64_t k = 0; k < 2; ++k) ok(mcs_target_add_jump(all, k, k + 1, jump, nullptr));
    EXPECT_LT(worst_z(sample(all, 2, {{"draws", 10000}}), {1 / 3.0, 1 / 3.0, 1 / 3.0}), 4);
  }
}

TEST(Jump, EachModelsDrawsHaveItsPosteriorAndDiagnostics) {
  Calls calls;
  const auto draws = sample(rates(calls), 3, {{"draws", 10000}});
  int64_t total = 0;
  for (int64_t k = 0; k < 3; ++k) {
    const auto own = make<mcs_draws>(mcs_draws_of_model, draws.get(), k);
    ASSERT_EQ(shape(own).dim, k + 1);
    total += shape(own).chains * shape(own).length;
    for (int64_t j = 0; j <= k; ++j) {
      const auto [a, b] = posterior_of_rate(k + 1, j);
      EXPECT_NEAR(stat(own, j, "mean"), a / b, 4 * stat(own, j, "mcse_mean"));
      EXPECT_NEAR(stat(own, j, "sd"), std::sqrt(a) / b, 4 * stat(own, j, "mcse_sd"));
    }
    EXPECT_THAT(warning_codes(own), IsEmpty());
    EXPECT_THAT(text(mcs_draws_summary, own.get()), HasSubstr("rate"));
  }
  EXPECT_GE(total, 40000 - 3 * 3);
  EXPECT_THAT(text(mcs_draws_summary, draws.get()),
              testing::AllOf(HasSubstr("probability"), Not(HasSubstr("x["))));
}

TEST(Jump, JumpsThatNeverSucceedWarn) {
  Calls calls;
  const auto target = rates(calls, {never, never});
  EXPECT_THAT(warning_codes(sample(target, 4)), Contains(MCS_WARNING_RHAT));
  const auto draws = sample(target, 4, {{"init", std::vector<double>{1, 5, 9, 0}}});
  EXPECT_THAT(warning_codes(probabilities(draws)), Contains(MCS_WARNING_LOW_ESS));
  EXPECT_EQ(value(probabilities(draws), 1).value, 1);
  EXPECT_GT(value(probabilities(draws), 1).error, 0);
  mcs_draws* own = nullptr;
  EXPECT_TRUE(refused(mcs_draws_of_model(draws, 0, &own), MCS_ERROR_ARGUMENT, "no draw fell in model 0"));
  EXPECT_TRUE(refused(mcs_draws_of_model(draws, 3, &own), MCS_ERROR_ARGUMENT, "model is 3"));
}

class JumpBits : public testing::Test {
 protected:
  Calls calls;
  const Owned<mcs_target> target = rates(calls, {split<true>, nullptr});
  const OptionList settings = {{"warmup", 300}, {"draws", 200}, {"threads", 1}};
  const Owned<mcs_draws> unbroken = sample(target, 5, settings);
  Owned<mcs_sampler> sampler =
      make<mcs_sampler>(mcs_sampler_create, target.get(), stream(5).get(), options(settings).get());

  void expect_same(const mcs_draws* draws) const {
    EXPECT_EQ(values(draws), values(unbroken));
    EXPECT_EQ(value(probabilities(draws), 1).error, value(probabilities(unbroken), 1).error);
  }
  std::vector<char> saved() const {
    int64_t size = 0;
    ok(mcs_sampler_to_bytes(sampler, 0, nullptr, &size));
    std::vector<char> bytes(size);
    ok(mcs_sampler_to_bytes(sampler, size, bytes.data(), nullptr));
    return bytes;
  }
};

TEST_F(JumpBits, ThreadsChangeNothing) {
  expect_same(sample(target, 5, {{"warmup", 300}, {"draws", 200}, {"threads", 3}}));
}

TEST_F(JumpBits, SavingAndLoadingChangeNothing) {
  for (int round = 0; round < 20; ++round) {
    const std::vector<char> bytes = saved();
    sampler =
        make<mcs_sampler>(mcs_sampler_from_bytes, target.get(), std::ssize(bytes), bytes.data(), nullptr);
    ok(mcs_sampler_advance(sampler, 25));
  }
  expect_same(make<mcs_draws>(mcs_sampler_draws, sampler.get()));
}

TEST_F(JumpBits, BrokenIterationsChangeNothing) {
  // The gaps grow, since work that is longer than the gap could never end.
  const auto stops_in = [&](int64_t steps, int64_t growth) {
    int stops = 0;
    calls.stop_every = 7;
    for (int64_t step = 0; step < steps; ++step) {
      for (; stops < 1000 && mcs_sampler_advance(sampler, 1) == MCS_ERROR_STOPPED; ++stops) {
        calls.made = 0;
        calls.stop_every += growth;
      }
    }
    return stops;
  };
  EXPECT_GT(stops_in(200, 10), 10);  // through the pilot
  EXPECT_GT(stops_in(300, 1), 10);
  expect_same(make<mcs_draws>(mcs_sampler_draws, sampler.get()));
}

TEST_F(JumpBits, ALaterJumpLeavesARunningSamplerAloneAndRefusesItsCheckpoint) {
  ok(mcs_target_add_jump(target, 0, 2, nullptr, nullptr));
  const std::vector<char> bytes = saved();
  mcs_sampler* loaded = nullptr;
  EXPECT_TRUE(refused(mcs_sampler_from_bytes(target, std::ssize(bytes), bytes.data(), nullptr, &loaded),
                      MCS_ERROR_FORMAT, "other models"));
  ok(mcs_sampler_advance(sampler, 500));
  expect_same(make<mcs_draws>(mcs_sampler_draws, sampler.get()));
}

TEST(Jump, TheBudgetCoversThePilots) {
  Calls calls;
  const auto draws = sample(rates(calls), 6, {{"max_evaluations", 2000}});
  EXPECT_LE(calls.made, 2000);
  EXPECT_THAT(warning_codes(draws), Contains(MCS_WARNING_TOLERANCE));
  EXPECT_THAT(text(mcs_draws_summary, draws.get()), HasSubstr("budget"));
}

TEST(Jump, BadInputIsRefused) {
  Calls calls;
  const auto run = [](const mcs_target* target, const OptionList& settings) {
    mcs_draws* draws = nullptr;
    const mcs_status status = mcs_sample(target, stream(7), options(settings), &draws);
    mcs_draws_destroy(draws);
    return status;
  };
  const auto all = rates(calls);
  EXPECT_TRUE(refused(run(rates(calls, {nullptr}), {}), MCS_ERROR_ARGUMENT, "to model 2"));
  EXPECT_TRUE(refused(run(all, {{"method", "slice"}}), MCS_ERROR_OPTION, "reversible_jump"));
  EXPECT_TRUE(refused(run(all, {{"warmup", 10}}), MCS_ERROR_OPTION, "at least 100"));
  EXPECT_TRUE(
      refused(run(all, {{"init", std::vector<double>{0.5, 1, 1, 1}}}), MCS_ERROR_OPTION, "whole number"));
  EXPECT_TRUE(
      refused(run(all, {{"init", std::vector<double>{1, 1, -1, 0}}}), MCS_ERROR_OPTION, "in model 1"));
  EXPECT_TRUE(refused(mcs_target_add_jump(all, 1, 1, nullptr, nullptr), MCS_ERROR_ARGUMENT, "must differ"));
  EXPECT_TRUE(refused(mcs_target_add_jump(all, 0, 3, nullptr, nullptr), MCS_ERROR_ARGUMENT, "second is 3"));

  const auto plain = make<mcs_target>(mcs_target_create, 1);
  std::array<const mcs_target*, 2> pair = {plain, plain};
  mcs_target* out = nullptr;
  EXPECT_TRUE(
      refused(mcs_target_from_models(2, pair.data(), nullptr, &out), MCS_ERROR_ARGUMENT, "no log density"));
  ok(mcs_target_set_density(plain, flat, nullptr));
  const std::array<double, 2> weights = {1, 0};
  EXPECT_TRUE(refused(mcs_target_from_models(2, pair.data(), weights.data(), &out), MCS_ERROR_ARGUMENT,
                      "weights[1]"));
  EXPECT_TRUE(
      refused(run(plain, {{"method", "reversible_jump"}}), MCS_ERROR_OPTION, "mcs_target_from_models"));
  EXPECT_TRUE(refused(mcs_target_add_jump(plain, 0, 1, nullptr, nullptr), MCS_ERROR_ARGUMENT, "no models"));
  pair[1] = all;
  EXPECT_TRUE(
      refused(mcs_target_from_models(2, pair.data(), nullptr, &out), MCS_ERROR_ARGUMENT, "itself a set"));
}

}  // namespace
