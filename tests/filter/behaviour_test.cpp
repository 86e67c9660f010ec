// Filters on hand-made weights, under faults, on threads, and across saving and loading.
#include <gmock/gmock.h>

#include <boost/crc.hpp>
#include <cstring>
#include <filesystem>
#include <functional>

#include "support/expect.hpp"
#include "support/filtering.hpp"

using namespace support;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

namespace {

const LinearModel kRiver;
const double* const kParameters = kRiver.parameters.data();

// Particle i of a block starts as (i, -i) and stays there. Its log weight is weigh(t, i).
struct Table {
  std::function<double(int64_t t, double i)> weigh;
  int32_t result = 0;

  Owned<mcs_filter> filter(const OptionList& list) {
    const auto initial = [](mcs_stream*, const double*, int64_t n, int64_t, double* x, void*) {
      for (int64_t i = 0; i < n; ++i) x[2 * i + 1] = -(x[2 * i] = static_cast<double>(i));
      return 0;
    };
    const auto stay = [](mcs_stream*, const double*, int64_t, int64_t n, int64_t dim, const double* previous,
                         double* x, void*) {
      std::copy_n(previous, n * dim, x);
      return 0;
    };
    const auto observe = [](const double*, int64_t t, const double*, int64_t n, int64_t, const double* x,
                            double* out, void* user) {
      for (int64_t i = 0; i < n; ++i) out[i] = static_cast<Table*>(user)->weigh(t, x[2 * i]);
      return static_cast<Table*>(user)->result;
    };
    const auto model =
        make<mcs_state_space>(mcs_state_space_create, 2, 1, 0, +initial, +stay, +observe, this);
    return make<mcs_filter>(mcs_filter_create, model, nullptr, stream(1), options(list));
  }
};

mcs_status step(mcs_filter* filter, double y = 0) { return mcs_filter_step(filter, &y); }
Owned<mcs_estimate> likelihood(const mcs_filter* filter) {
  return make<mcs_estimate>(mcs_filter_log_likelihood, filter);
}

std::vector<std::byte> bytes_of(const mcs_filter* filter) {
  int64_t size = 0;
  ok(mcs_filter_to_bytes(filter, 0, nullptr, &size));
  std::vector<std::byte> bytes(size);
  ok(mcs_filter_to_bytes(filter, size, bytes.data(), nullptr));
  return bytes;
}

Owned<mcs_filter> river(const OptionList& list, size_t steps, LinearModel::Extras extras = {}) {
  auto filter =
      make<mcs_filter>(mcs_filter_create, kRiver.state_space(extras), kParameters, stream(7), options(list));
  for (size_t t = 0; t < steps; ++t) ok(step(filter, nile()[t]));
  return filter;
}

TEST(Weights, CarryOverWithoutResampling) {
  for (const double offset : {0.0, -1e6, 1e6}) {
    Table table{[&](int64_t t, double i) { return offset + std::log(static_cast<double>(t) == i ? 1 : 3); }};
    const auto filter = table.filter({{"particles", 2}, {"ess_threshold", 0}});
    ok(step(filter));
    std::array<double, 4> x{};
    std::array<double, 2> logs{};
    ok(mcs_filter_particles(filter, 2, x.data(), logs.data()));
    EXPECT_THAT(x, ElementsAre(0, 0, 1, -1));
    EXPECT_NEAR(std::exp(logs[1]), 0.75, 1e-9);
    double ess = 0;
    ok(mcs_filter_info(filter, "ess", &ess));
    EXPECT_NEAR(ess, 1.6, 1e-9);
    EXPECT_NEAR(value(make<mcs_estimate>(mcs_filter_means, filter), 1).value, -0.75, 1e-9);
    ok(step(filter));
    EXPECT_NEAR(std::exp(value(likelihood(filter)).value - 2 * offset), 3, 1e-8);
  }
}

TEST(Weights, FarBelowTheRestCanComeBack) {
  Table table{[](int64_t t, double i) { return static_cast<double>(t) == i ? -5000 : 0; }};
  const auto filter = table.filter({{"particles", 2}, {"ess_threshold", 0}});
  ok(step(filter));
  ok(step(filter));
  EXPECT_NEAR(value(likelihood(filter)).value, -5000, 1e-10);
}

TEST(Weights, NaNCountsAsZeroWithAWarningAndIsNeverResampled) {
  for (const std::string scheme : {"systematic", "stratified", "residual", "multinomial"}) {
    for (const double bad : {NAN, INFINITY}) {
      Table table{[&](int64_t t, double i) { return t > 0 && (i == 3 || i == 100) ? bad : 0; }};
      const auto filter = table.filter({{"particles", 101}, {"ess_threshold", 0.99}, {"resampling", scheme}});
      for (int t = 0; t < 3; ++t) ok(step(filter));
      const auto estimate = likelihood(filter);
      EXPECT_NEAR(value(estimate).value, std::log(99. / 101), 1e-14);
      EXPECT_EQ(info(estimate, "nan_weights"), 2);
      EXPECT_THAT(warning_codes(estimate), ElementsAre(MCS_WARNING_NAN_DENSITY));
      EXPECT_THAT(text(mcs_estimate_summary, estimate), HasSubstr("first at step 1"));
      std::array<double, 202> x{};
      ok(mcs_filter_particles(filter, 101, x.data(), nullptr));
      for (size_t i = 0; i < 101; ++i) EXPECT_EQ(x[2 * i], -x[2 * i + 1]);
    }
  }
}

TEST(Weights, NaNOfAParticleWithoutWeightIsIgnored) {
  Table table{[](int64_t t, double i) { return i == 3 ? std::array{-INFINITY, NAN}.at(t) : 0; }};
  const auto filter = table.filter({{"particles", 100}});
  for (int t = 0; t < 2; ++t) ok(step(filter));
  EXPECT_THAT(warning_codes(likelihood(filter)), ElementsAre());
}

TEST(Faults, AFailedStepIsNamedAndLosesNothing) {
  double level = 0;
  Table table{[&](int64_t, double i) { return level - i / 50; }};
  const OptionList list = {{"particles", 3000}, {"ess_threshold", 1}};
  const auto filter = table.filter(list);
  const auto untroubled = table.filter(list);
  for (int t = 0; t < 2; ++t) ok(step(filter));
  level = -HUGE_VAL;
  EXPECT_TRUE(refused(step(filter), MCS_ERROR_MODEL, "at step 2"));
  level = NAN;
  EXPECT_TRUE(refused(step(filter), MCS_ERROR_MODEL, "3000 weights were NaN"));
  level = 0;
  table.result = 1;
  EXPECT_TRUE(refused(step(filter), MCS_ERROR_STOPPED, "observation callback returned 1 at step 2"));
  table.result = 0;
  ok(step(filter));
  for (int t = 0; t < 3; ++t) ok(step(untroubled));
  EXPECT_EQ(bytes_of(filter), bytes_of(untroubled));
}

TEST(Faults, ACallbackCannotReenter) {
  Table table;
  const auto filter = table.filter({{"particles", 1}});
  table.weigh = [&](int64_t, double) {
    EXPECT_TRUE(refused(step(filter), MCS_ERROR_BUSY, "running"));
    mcs_filter_destroy(filter);
    return 0;
  };
  ok(step(filter));
  EXPECT_EQ(value(likelihood(filter)).error, INFINITY);
  EXPECT_THAT(warning_codes(likelihood(filter)), Contains(MCS_WARNING_FEW_POINTS));
}

TEST(Faults, BadArgumentsAreNamed) {
  const auto model = kRiver.state_space();
  mcs_filter* made = nullptr;
  mcs_estimate* estimate = nullptr;
  const auto create = [&](const OptionList& list) {
    return mcs_filter_create(model, kParameters, stream(1), options(list), &made);
  };
  EXPECT_TRUE(refused(create({{"method", "guided"}}), MCS_ERROR_OPTION, "no guide"));
  EXPECT_TRUE(refused(create({{"method", "auxiliary"}}), MCS_ERROR_OPTION, "no look-ahead"));
  EXPECT_TRUE(refused(create({{"ess_threshold", 1.5}}), MCS_ERROR_OPTION, "0 to 1"));
  EXPECT_TRUE(refused(mcs_filter_create(model, nullptr, stream(1), nullptr, &made), MCS_ERROR_ARGUMENT,
                      "parameters is NULL"));
  const auto fresh = river({{"particles", 10}}, 0);
  EXPECT_EQ(value(likelihood(fresh)).value, 0);
  EXPECT_TRUE(refused(mcs_filter_means(fresh, &estimate), MCS_ERROR_UNSUPPORTED, "first step"));
  EXPECT_TRUE(refused(mcs_filter_step(fresh, nullptr), MCS_ERROR_ARGUMENT, "y is NULL"));
  ok(step(fresh, 1000));
  double number = 2;
  EXPECT_TRUE(
      refused(mcs_filter_particles(fresh, 1, &number, nullptr), MCS_ERROR_ARGUMENT, "the filter has 10"));
  EXPECT_TRUE(
      refused(mcs_filter_quantile(fresh, 0, 1, &number, &number, nullptr), MCS_ERROR_ARGUMENT, "p is 2"));
  EXPECT_TRUE(refused(mcs_filter_info(fresh, "step", &number), MCS_ERROR_UNSUPPORTED, "steps"));
}

TEST(Series, CanBeCancelled) {
  const auto list = options({{"particles", 500}});
  ok(mcs_options_set_progress(
      list, [](const char*, int64_t done, int64_t, void*) { return done == 30 ? 1 : 0; }, nullptr));
  mcs_estimate* raw = nullptr;
  ok(mcs_filter_series(kRiver.state_space(), kParameters, 100, nile().data(), stream(7), list, &raw,
                       nullptr));
  const Owned<mcs_estimate> means(raw);
  EXPECT_THAT(warning_codes(means), ElementsAre(MCS_WARNING_CANCELLED));
  EXPECT_EQ(array(means, "values").size(), 30);
  EXPECT_EQ(value(means, 29).value,
            value(make<mcs_estimate>(mcs_filter_means, river({{"particles", 500}}, 30))).value);
}

TEST(Bits, DoNotDependOnThreads) {
  for (const bool extras : {false, true}) {
    const auto on = [&](int threads) {
      return bytes_of(river({{"particles", 5001}, {"threads", threads}}, 30, {extras, extras}));
    };
    EXPECT_EQ(on(1), on(2));
    EXPECT_EQ(on(1), on(7));
  }
}

TEST(Saving, ResumesToTheSameBitsInConstantMemory) {
  const OptionList list = {{"particles", 150}, {"resampling", "multinomial"}, {"ess_threshold", 0.9}};
  const std::string path = testing::TempDir() + "filter_resumes.bin";
  const auto model = kRiver.state_space({true, true});
  const auto whole = bytes_of(river(list, 100, {true, true}));
  for (const size_t cut : {0, 1, 37, 100}) {
    ok(mcs_filter_save(river(list, cut, {true, true}), path.c_str()));
    EXPECT_EQ(std::filesystem::file_size(path), whole.size());
    const auto filter =
        make<mcs_filter>(mcs_filter_load, model, path.c_str(), options({{"threads", 2}, {"particles", 150}}));
    for (size_t t = cut; t < 100; ++t) ok(step(filter, nile()[t]));
    EXPECT_EQ(bytes_of(filter), whole);
  }
  mcs_filter* made = nullptr;
  EXPECT_TRUE(refused(mcs_filter_load(kRiver.state_space(), path.c_str(), nullptr, &made), MCS_ERROR_FORMAT,
                      "used a guide"));
  EXPECT_TRUE(refused(mcs_filter_load(model, path.c_str(), options({{"particles", 9}}), &made),
                      MCS_ERROR_OPTION, "cannot change"));
  const auto other = bytes_of(Table().filter({{"particles", 2}}));
  EXPECT_TRUE(refused(mcs_filter_from_bytes(model, std::ssize(other), other.data(), nullptr, &made),
                      MCS_ERROR_FORMAT, "state_dim 2"));
  std::filesystem::remove(path);
}

// Each word in turn is spoilt under a right checksum.
TEST(Saving, ImpossibleFieldsAreRefusedOrHarmless) {
  const auto model = kRiver.state_space();
  const auto good = bytes_of(river({{"particles", 5}}, 3));
  int refusals = 0;
  for (size_t spoilt = 16; spoilt + 12 <= good.size(); spoilt += 4) {
    for (const uint32_t junk : {0U, 0xFFFFFFFFU, 0x7FF00000U}) {
      auto bytes = good;
      std::memcpy(&bytes[spoilt], &junk, 4);
      boost::crc_32_type crc;
      crc.process_bytes(bytes.data(), bytes.size() - 4);
      const uint32_t sum = crc.checksum();
      std::memcpy(&bytes[bytes.size() - 4], &sum, 4);
      mcs_filter* raw = nullptr;
      const mcs_status status = mcs_filter_from_bytes(model, std::ssize(bytes), bytes.data(), nullptr, &raw);
      const Owned<mcs_filter> filter(raw);
      refusals += status == MCS_OK ? 0 : 1;
      ASSERT_THAT(status, testing::AnyOf(MCS_OK, MCS_ERROR_FORMAT)) << spoilt << mcs_last_error();
      if (status == MCS_OK) {
        EXPECT_NE(step(filter, 1000), MCS_ERROR_INTERNAL);
      }
    }
  }
  EXPECT_GT(refusals, 100);
}

}  // namespace
