// Gibbs sweeps on a model of whole, bounded, simplex and ordered parameters whose law is known exactly.
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "support/expect.hpp"
#include "support/fit.hpp"
#include "support/sampling.hpp"

namespace {

using namespace support;
using Indices = std::vector<int64_t>;
using Blocks = std::vector<std::pair<std::string, Indices>>;

// k ~ Poisson(6), z is a label, g ~ gamma(k + 2), m ~ normal(g / 4 + z, 1), w ~ Dirichlet(2, 3, 4), o is two
// sorted normals, and b ~ beta(2, 3).
enum : int64_t { kK, kZ, kG, kM, kW, kO = kW + 3, kB = kO + 2, kDim };
constexpr std::array<double, 4> kLabels = {0.2, 0, 0.5, 0.3};
constexpr std::array<double, 3> kConcentration = {2, 3, 4};
constexpr double kInvPi = std::numbers::inv_pi;
constexpr double kInvSqrtPi = std::numbers::inv_sqrtpi;
constexpr std::array<double, kDim> kMeans = {6,       1.9,     8,           3.9,        2.0 / 9,
                                             3.0 / 9, 4.0 / 9, -kInvSqrtPi, kInvSqrtPi, 0.4};
constexpr std::array<double, kDim> kVariances = {6,          1.09,       14,         2.965,      14.0 / 810,
                                                 18.0 / 810, 20.0 / 810, 1 - kInvPi, 1 - kInvPi, 0.04};

struct Model {
  bool drops_jacobian = false;  // the density is divided by it, which is the same as leaving it out
  int64_t calls = 0;
  int64_t stop_every = 0;  // calls are counted only if this is set
};

double residual(const double* x) { return x[kM] - x[kG] / 4 - x[kZ]; }

int32_t posterior(int64_t /*dim*/, const double* x, double* gradient, double* out, void* user) {
  Model& model = *static_cast<Model*>(user);
  if (model.stop_every > 0 && ++model.calls % model.stop_every == 0) return -1;
  if (x[kK] != std::round(x[kK]) || x[kZ] != std::round(x[kZ])) return -2;
  const double drop = model.drops_jacobian ? 1 : 0;
  const double r = residual(x);
  const double gap = x[kO + 1] - x[kO];
  int sign = 0;
  *out = x[kK] * std::log(6) - lgamma_r(x[kK] + 1, &sign) - lgamma_r(x[kK] + 2, &sign) +
         std::log(kLabels[static_cast<size_t>(x[kZ])]) + (x[kK] + 1 - drop) * std::log(x[kG]) - x[kG] -
         (r * r + x[kO] * x[kO] + x[kO + 1] * x[kO + 1]) / 2 - drop * std::log(gap) +
         (1 - drop) * std::log(x[kB]) + (2 - drop) * std::log1p(-x[kB]);
  *out -= drop * std::log1p(x[kK]);
  gradient[kK] = gradient[kZ] = NAN;
  gradient[kG] = (x[kK] + 1 - drop) / x[kG] - 1 + r / 4;
  gradient[kM] = -r;
  for (int j = 0; j < 3; ++j) {
    *out += (kConcentration[j] - 1 - drop) * std::log(x[kW + j]);
    gradient[kW + j] = (kConcentration[j] - 1 - drop) / x[kW + j];
  }
  gradient[kO] = -x[kO] + drop / gap;
  gradient[kO + 1] = -x[kO + 1] - drop / gap;
  gradient[kB] = (1 - drop) / x[kB] - (2 - drop) / (1 - x[kB]);
  return 0;
}

int32_t density(int64_t dim, const double* x, double* out, void* user) {
  std::array<double, kDim> unused{};
  return posterior(dim, x, unused.data(), out, user);
}

int32_t batch(int64_t n, int64_t dim, const double* x, int64_t /*outputs*/, double* out, void* user) {
  int32_t result = 0;
  for (int64_t i = 0; i < n && result == 0; ++i) result = density(dim, x + i * dim, out + i, user);
  return result;
}

Owned<mcs_target> target_of(Model& model, bool has_gradient = true) {
  auto target = make<mcs_target>(mcs_target_create, kDim);
  ok(has_gradient ? mcs_target_set_gradient(target, posterior, &model)
                  : mcs_target_set_batch_density(target, batch, &model));
  ok(mcs_target_set_bounds(target, kK, -1, INFINITY));
  ok(mcs_target_set_bounds(target, kZ, -0.5, 3.5));
  ok(mcs_target_set_bounds(target, kG, 0, INFINITY));
  ok(mcs_target_set_bounds(target, kB, 0, 1));
  ok(mcs_target_set_simplex(target, kW, 3));
  ok(mcs_target_set_ordered(target, kO, 2));
  return target;
}

int32_t draw_m(mcs_stream* stream, int64_t, const double* x, int64_t, double* m, void*) {
  return -mcs_draw_normal(stream, x[kG] / 4 + x[kZ], 1, 1, m);
}
int32_t stay(mcs_stream*, int64_t, const double*, int64_t, double*, void*) { return 1; }
int32_t constant(mcs_stream*, int64_t, const double*, int64_t, double* out, void* value) {
  *out = *static_cast<double*>(value);
  return 0;
}

Owned<mcs_options> with_blocks(const Blocks& blocks, const OptionList& settings = {}) {
  auto all = options(settings);
  for (const auto& [kernel, list] : blocks) {
    ok(kernel == "draw_m" || kernel == "stay"
           ? mcs_options_add_conditional(all, std::ssize(list), list.data(), kernel == "stay" ? stay : draw_m,
                                         nullptr)
           : mcs_options_add_block(all, std::ssize(list), list.data(), kernel.c_str()));
  }
  return all;
}

Owned<mcs_draws> run(const mcs_target* target, const mcs_options* settings) {
  return make<mcs_draws>(mcs_sample, target, stream(5), settings);
}

mcs_status attempt(const mcs_target* target, const mcs_options* settings) {
  mcs_draws* draws = nullptr;
  const mcs_status status = mcs_sample(target, stream(5), settings, &draws);
  mcs_draws_destroy(draws);
  return status;
}

// The ordered block is left to the default.
Blocks mixed() {
  return {{"integer", {kZ, kK}},          {"adaptive_rejection", {kG}}, {"draw_m", {kM}},
          {"nuts", {kW + 2, kW, kW + 1}}, {"random_walk", {kB}},        {"adaptive", {kG, kM}}};
}

TEST(Gibbs, MixedBlocksGiveExactMoments) {
  for (const std::string scan : {"systematic", "random"}) {
    Model model;
    const auto target = target_of(model, scan == "systematic");
    const auto draws = run(target, with_blocks(mixed(), {{"scan", scan}, {"draws", 3000}}));
    for (int64_t i = 0; i < kDim; ++i) {
      SCOPED_TRACE(scan + " " + std::to_string(i));
      EXPECT_GT(stat(draws, i, "ess_bulk"), 400);
      EXPECT_NEAR(stat(draws, i, "mean"), kMeans[i], 4.5 * stat(draws, i, "mcse_mean"));
      EXPECT_NEAR(stat(draws, i, "sd"), std::sqrt(kVariances[i]), 4.5 * stat(draws, i, "mcse_sd"));
    }
    const std::vector<double> x = values(draws);
    const std::vector<double> recorded = trace(draws, "log_density");
    for (size_t draw = 0; draw < recorded.size(); draw += 97) {
      double exact = 0;
      ASSERT_EQ(density(kDim, &x[draw * kDim], &exact, &model), 0);
      ASSERT_NEAR(recorded[draw], exact, 1e-10);
    }
  }
}

std::vector<double> exact_draws(int64_t count) {
  const auto source = stream(6);
  std::vector<double> all(count * kDim);
  for (double* x = all.data(); x != all.data() + all.size(); x += kDim) {
    int64_t k = 0;
    int64_t z = 0;
    ok(mcs_draw_poisson(source, 6, 1, &k));
    ok(mcs_draw_categorical(source, 4, kLabels.data(), 1, &z));
    x[kK] = static_cast<double>(k);
    x[kZ] = static_cast<double>(z);
    ok(mcs_draw_gamma(source, x[kK] + 2, 1, 1, x + kG));
    ok(draw_m(source, kDim, x, 1, x + kM, nullptr));
    ok(mcs_draw_dirichlet(source, 3, kConcentration.data(), 1, x + kW));
    ok(mcs_draw_normal(source, 0, 1, 2, x + kO));
    std::sort(x + kO, x + kO + 2);
    ok(mcs_draw_beta(source, 2, 3, 1, x + kB));
  }
  return all;
}

// Exact draws go through a few updates of one block. Returns the largest z-score of any moment afterwards.
double departure(const std::string& kernel, const Indices& block, bool drops_jacobian) {
  constexpr int kChains = 4000;
  constexpr int kSweeps = 6;
  Model model{drops_jacobian};
  const std::vector<double> before = exact_draws(kChains);
  const auto settings =
      with_blocks({{kernel, block}, {"stay", {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}}},
                  {{"chains", kChains}, {"warmup", 0}, {"draws", 1}, {"thin", kSweeps}, {"init", before}});
  const std::vector<double> after = values(run(target_of(model), settings));
  double worst = 0;
  for (int64_t i = 0; i <= kDim; ++i) {
    std::vector<double> standard;
    int moved = 0;
    for (int64_t at = 0; at < std::ssize(after); at += kDim) {
      standard.push_back(i == kDim ? residual(&after[at])
                                   : (after[at + i] - kMeans[i]) / std::sqrt(kVariances[i]));
      moved += i < kDim && after[at + i] != before[at + i] ? 1 : 0;
    }
    EXPECT_TRUE(std::ranges::count(block, i) > 0 ? moved > kChains / 4 : moved == 0)
        << kernel << i << ": " << moved;
    worst = std::max({worst, std::abs(z_score(standard, 0)),
                      std::abs(z_score(standard, 1, [](double x) { return x * x; }))});
  }
  return worst;
}

TEST(Gibbs, KernelsAreInvariantOnlyWithTheJacobian) {
  for (const char* kernel : {"slice", "random_walk", "adaptive", "nuts"}) {
    for (const Indices& block : {Indices{kG, kM}, {kW, kW + 1, kW + 2}, {kO, kO + 1, kB}}) {
      EXPECT_LT(departure(kernel, block, false), 5) << kernel << block[0];
      EXPECT_GT(departure(kernel, block, true), 5) << kernel << block[0];
    }
  }
}

TEST(Gibbs, BlocksOnTheOwnScaleAreInvariant) {
  EXPECT_LT(departure("draw_m", {kM}, false), 5);
  EXPECT_LT(departure("integer", {kK, kZ}, false), 5);
  EXPECT_LT(departure("adaptive_rejection", {kG, kM, kO, kO + 1, kB}, false), 5);
  // These have no Jacobian, but the test sees a density that is wrong by such a factor.
  EXPECT_GT(departure("integer", {kK, kZ}, true), 5);
  EXPECT_GT(departure("adaptive_rejection", {kG}, true), 5);
}

std::vector<char> bytes_of(const mcs_sampler* sampler) {
  int64_t size = 0;
  ok(mcs_sampler_to_bytes(sampler, 0, nullptr, &size));
  std::vector<char> bytes(size);
  ok(mcs_sampler_to_bytes(sampler, size, bytes.data(), nullptr));
  return bytes;
}

TEST(Gibbs, SameBitsForThreadsStepsStopsAndLoading) {
  for (const char* scan : {"systematic", "random"}) {
    OptionList list = {{"scan", scan}, {"warmup", 120}, {"draws", 40}, {"threads", 3}};
    Model model;
    const auto target = target_of(model);
    const std::vector<double> expected = values(run(target, with_blocks(mixed(), list)));
    list["threads"] = 1;
    const auto settings = with_blocks(mixed(), list);
    auto sampler = make<mcs_sampler>(mcs_sampler_create, target, stream(5), settings);
    model.stop_every = 1009;
    int stops = 0;
    int32_t finished = 0;
    for (int round = 0; round < 1000 && finished == 0; ++round) {
      stops += mcs_sampler_advance(sampler, 3) == MCS_ERROR_STOPPED ? 1 : 0;
      const std::vector<char> bytes = bytes_of(sampler);
      sampler = make<mcs_sampler>(mcs_sampler_from_bytes, target, std::ssize(bytes), bytes.data(), settings);
      ok(mcs_sampler_finished(sampler, &finished));
    }
    EXPECT_GT(stops, 10);
    EXPECT_EQ(values(make<mcs_draws>(mcs_sampler_draws, sampler)), expected);
  }
}

TEST(Gibbs, LoadingRefusesOtherBlocks) {
  Model model;
  const auto target = target_of(model);
  const auto bytes = bytes_of(make<mcs_sampler>(mcs_sampler_create, target, stream(5), with_blocks(mixed())));
  const auto load = [&](const Blocks& blocks) {
    mcs_sampler* sampler = nullptr;
    return mcs_sampler_from_bytes(target, std::ssize(bytes), bytes.data(), with_blocks(blocks), &sampler);
  };
  Blocks blocks = mixed();
  blocks[4].first = "slice";
  EXPECT_TRUE(refused(load(blocks), MCS_ERROR_OPTION, "had block 4 (random_walk, on parameter 9)"));
  blocks.pop_back();
  EXPECT_TRUE(refused(load(blocks), MCS_ERROR_OPTION, "had 7 blocks and not 6"));
}

TEST(Gibbs, ConditionalsNeedNoDensityAndAreChecked) {
  const auto target = make<mcs_target>(mcs_target_create, 4);
  ok(mcs_target_set_bounds(target, kK, 0, 1));
  const auto settings =
      with_blocks({{"stay", {kZ, kG}}, {"draw_m", {kM}}}, {{"init", std::vector<double>{0.5, 1, 8, 0}}});
  EXPECT_TRUE(refused(attempt(target, settings), MCS_ERROR_ARGUMENT, "no log density, which block 2 (slice"));
  double value = 0.25;
  const int64_t first = kK;
  ok(mcs_options_add_conditional(settings, 1, &first, constant, &value));
  const auto draws = run(target, settings);
  EXPECT_NEAR(stat(draws, kM, "mean"), 3, 4.5 / std::sqrt(4000));
  EXPECT_EQ(info(draws, "evaluations"), 0);
  EXPECT_NE(text(mcs_draws_summary, draws).find("3 blocks, systematic scan"), std::string::npos);
  for (const double bad : {std::nan(""), 1.0}) {
    value = bad;
    EXPECT_TRUE(refused(attempt(target, settings), MCS_ERROR_MODEL, "block 2 (conditional, on parameter 0)"));
  }
}

TEST(Gibbs, ReusesTheLogDensity) {
  Model model;
  const auto evaluations = [&](Blocks all) {
    all.push_back({"stay", {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}});
    const auto settings =
        with_blocks(all, {{"chains", 1}, {"warmup", 0}, {"draws", 100}, {"init", exact_draws(1)}});
    const auto draws = run(target_of(model), settings);
    return info(draws, "evaluations") - info(draws, "warmup_evaluations");
  };
  EXPECT_EQ(evaluations({{"random_walk", {kG}}, {"random_walk", {kM, kB}}}), 200);
  EXPECT_EQ(evaluations({{"draw_m", {kM}}, {"draw_m", {kM}}}), 100);
}

TEST(Gibbs, RefusesBadBlocks) {
  const auto settings = options();
  const auto add = [&](const Indices& list, const char* kernel) {
    return mcs_options_add_block(settings, std::ssize(list), list.data(), kernel);
  };
  EXPECT_TRUE(refused(add({}, "slice"), MCS_ERROR_ARGUMENT, "count is 0"));
  EXPECT_TRUE(refused(add({0, -1}, "slice"), MCS_ERROR_ARGUMENT, "parameters[1] is -1"));
  EXPECT_TRUE(refused(add({2, 1, 2}, "slice"), MCS_ERROR_ARGUMENT, "2 twice"));
  EXPECT_TRUE(refused(add({0}, "conditional"), MCS_ERROR_ARGUMENT, "kernel is \"conditional\""));
  EXPECT_TRUE(refused(add({0}, nullptr), MCS_ERROR_ARGUMENT, "kernel is NULL"));

  Model model;
  const auto target = target_of(model);
  const std::vector<std::pair<Blocks, const char*>> cases = {
      {{{"slice", {kDim}}}, "holds parameter 10"},
      {{{"nuts", {kW, kW + 1}}}, "all of them or none"},
      {{{"slice", {kO + 1}}}, "all of them or none"},
      {{{"adaptive_rejection", {kW}}}, "simplex cannot move alone"},
      {{{"integer", {kB}}}, "no whole number"},
      {{{"integer", {kK}}, {"slice", {kK}}}, "keeps it whole"}};
  for (const auto& [blocks, words] : cases)
    EXPECT_TRUE(refused(attempt(target, with_blocks(blocks)), MCS_ERROR_OPTION, words));
  std::vector<double> init = exact_draws(1);
  init[kK] = 1.5;
  EXPECT_TRUE(
      refused(attempt(target, with_blocks(mixed(), {{"init", init}})), MCS_ERROR_OPTION, "whole number"));

  double impossible_label = 1;
  const int64_t label = kZ;
  const auto contradicting = with_blocks(mixed());
  ok(mcs_options_add_conditional(contradicting, 1, &label, constant, &impossible_label));
  EXPECT_TRUE(refused(attempt(target, contradicting), MCS_ERROR_MODEL, "after the draw of block 6"));
}

}  // namespace
