// An RBM's closed forms, and its handle: interruption, failures and saving.
#include <gmock/gmock.h>

#include <filesystem>

#include "rbm/small_machines.hpp"
#include "support/expect.hpp"

using namespace support;
using testing::Contains;
using testing::ElementsAre;

namespace {

Owned<mcs_options> cancelling_after(int64_t done, const OptionList& list = {}) {
  static int64_t limit;
  limit = done;
  auto result = options(list);
  ok(mcs_options_set_progress(
      result, [](const char*, int64_t now, int64_t, void*) -> int32_t { return now >= limit; }, nullptr));
  return result;
}

TEST(Rbm, ClosedFormsMatchEnumeration) {
  for (const Small& m : {Small(7, 3), Small(3, 11)}) {
    EXPECT_EQ(parameters(m.rbm), m.theta);
    const auto n = static_cast<int64_t>(m.states());
    const Values data = m.rows(n, n);
    Values energy(n), pseudo(n), features(n * m.hidden);
    ok(mcs_rbm_free_energy(m.rbm, n, data.data(), energy.data()));
    ok(mcs_rbm_log_pseudo_likelihood(m.rbm, n, data.data(), pseudo.data()));
    ok(mcs_rbm_features(m.rbm, n, data.data(), features.data()));
    for (int64_t v = 0; v < n; ++v) {
      EXPECT_NEAR(energy[v], -std::log(m.mass(v)), 1e-12);
      double sum = 0;
      for (int k = 0; k < m.visible; ++k) sum -= std::log1p(m.mass(v ^ 1 << k) / m.mass(v));
      EXPECT_NEAR(pseudo[v], sum, 1e-12);
      const Values means = m.expected(v);
      for (int j = 0; j < m.hidden; ++j)
        EXPECT_NEAR(features[v * m.hidden + j], means[means.size() - m.hidden + j], 1e-12);
    }
    const auto estimate = log_partition(m.rbm);
    EXPECT_NEAR(value(estimate).value, std::log(m.z()), 1e-12);
    EXPECT_LT(value(estimate).error, 1e-11);
    EXPECT_EQ(info(estimate, "exact"), 1);
  }
}

TEST(Rbm, ExactLogZOfManyBlocksAndWideLayersNormalises) {
  for (const Small& m : {Small(13, 12), Small(12, 1500, 0.05)})
    EXPECT_NEAR(
        [&] {
          const auto n = static_cast<int64_t>(m.states());
          const double log_z = value(log_partition(m.rbm, {{"threads", 2}})).value;
          Values energy(n);
          ok(mcs_rbm_free_energy(m.rbm, n, m.rows(n, n).data(), energy.data()));
          double sum = 0;
          for (const double e : energy) sum += std::exp(-e - log_z);
          return sum;
        }(),
        1, 1e-10);
  const Small flat(2, 3000, 1e-300);
  EXPECT_NEAR(value(log_partition(flat.rbm)).value, 3002 * std::log(2.0), 1e-10);
}

TEST(Rbm, AnInputOf1000HasSoftplus1000) {
  const auto rbm = make<mcs_rbm>(mcs_rbm_create, 1, 2, stream(1));
  const double weights[] = {1000, -1000}, on = 1;
  ok(mcs_rbm_set_parameters(rbm, weights, nullptr, nullptr));
  Values out(2);
  ok(mcs_rbm_free_energy(rbm, 1, &on, out.data()));
  EXPECT_EQ(out[0], -1000);
  ok(mcs_rbm_features(rbm, 1, &on, out.data()));
  EXPECT_THAT(out, ElementsAre(1, 0));
  EXPECT_EQ(value(log_partition(rbm)).value, 1000);
  ok(mcs_rbm_train(rbm, 1, &on, stream(1), options({{"epochs", 2}})));
  EXPECT_NEAR(parameters(rbm)[0], 1000, 1);
}

TEST(Rbm, RunsCanBeCutShort) {
  const Small m(20, 20, 0.1);
  const Values data = m.rows(64, 64);
  ok(mcs_rbm_train(m.rbm, 64, data.data(), stream(3), options({{"time_limit", 1e-12}})));
  EXPECT_EQ(warning_code(m.rbm), MCS_WARNING_TIME_LIMIT);
  EXPECT_EQ(parameters(m.rbm), m.theta);
  ok(mcs_rbm_train(m.rbm, 64, data.data(), stream(3), cancelling_after(32)));
  EXPECT_EQ(warning_code(m.rbm), MCS_WARNING_CANCELLED);
  EXPECT_EQ(fact(m.rbm, "epochs"), 16);
  EXPECT_NE(parameters(m.rbm), m.theta);

  for (const auto& [method, done] : {std::pair("exact", 1), {"ais", 1}, {"ais", 170'000}}) {
    const auto estimate = make<mcs_estimate>(mcs_rbm_log_partition, m.rbm, stream(3),
                                             cancelling_after(done, {{"method", method}}));
    EXPECT_THAT(warning_codes(estimate), Contains(MCS_WARNING_CANCELLED));
    EXPECT_EQ(std::isnan(value(estimate).value), done == 1);
  }
  Values out(data);
  EXPECT_TRUE(refused(mcs_rbm_draw(m.rbm, 64, data.data(), stream(3), cancelling_after(1), out.data()),
                      MCS_ERROR_STOPPED, "no draws"));
}

TEST(Rbm, IsBusyWhileItTrains) {
  const Small m(3, 2);
  const auto settings = options({{"epochs", 1}});
  const mcs_progress_fn meddle = [](const char*, int64_t, int64_t, void* user) {
    mcs_rbm_destroy(static_cast<mcs_rbm*>(user));
    EXPECT_EQ(mcs_rbm_set_parameters(static_cast<mcs_rbm*>(user), nullptr, nullptr, nullptr), MCS_ERROR_BUSY);
    return 0;
  };
  ok(mcs_options_set_progress(settings, meddle, m.rbm));
  ok(mcs_rbm_train(m.rbm, 8, m.rows(8, 8).data(), stream(3), settings));
  EXPECT_EQ(fact(m.rbm, "updates"), 1);
}

TEST(Rbm, FailuresSayWhyAndChangeNothing) {
  const Small m(64, 8, 0.1);
  Values data = digits(0, 100), out(100 * 64);
  const auto train = [&](const OptionList& list) {
    return mcs_rbm_train(m.rbm, 100, data.data(), stream(3), options(list));
  };
  for (const double rate : {100.0, 1e12, 1e300})
    EXPECT_TRUE(
        refused(train({{"learning_rate", rate}, {"epochs", 5}}), MCS_ERROR_NUMERICAL, "learning_rate"));
  EXPECT_TRUE(refused(train({{"epoch", 5}}), MCS_ERROR_OPTION, "epochs"));
  EXPECT_TRUE(refused(train({{"method", "cd"}, {"chains", 5}}), MCS_ERROR_OPTION, "chains"));
  for (const double bad : Values{NAN, -0.5, 16, INFINITY}) {
    data[3 * 64 + 5] = bad;
    EXPECT_TRUE(refused(train({}), MCS_ERROR_ARGUMENT, "data[3][5] is"));
    EXPECT_TRUE(
        refused(mcs_rbm_free_energy(m.rbm, 100, data.data(), out.data()), MCS_ERROR_ARGUMENT, "from 0 to 1"));
  }
  EXPECT_TRUE(refused(mcs_rbm_set_parameters(m.rbm, out.data(), &data[3 * 64], nullptr), MCS_ERROR_ARGUMENT,
                      "visible_bias[5]"));
  data[3 * 64 + 5] = 0.5;
  EXPECT_TRUE(refused(mcs_rbm_log_pseudo_likelihood(m.rbm, 100, data.data(), out.data()), MCS_ERROR_ARGUMENT,
                      "0 or 1"));
  EXPECT_TRUE(
      refused(mcs_rbm_train(m.rbm, 0, data.data(), stream(3), nullptr), MCS_ERROR_ARGUMENT, "n is 0"));
  EXPECT_TRUE(refused(mcs_rbm_info(m.rbm, "units", out.data()), MCS_ERROR_UNSUPPORTED, "epochs, updates"));
  EXPECT_EQ(parameters(m.rbm), m.theta);
  ok(mcs_rbm_features(m.rbm, 0, nullptr, nullptr));
  ok(mcs_rbm_draw(m.rbm, 0, nullptr, stream(3), nullptr, nullptr));

  mcs_rbm* none = nullptr;
  EXPECT_TRUE(refused(mcs_rbm_create(3, 0, stream(1), &none), MCS_ERROR_ARGUMENT, "hidden is 0"));
  mcs_estimate* estimate = nullptr;
  EXPECT_TRUE(
      refused(mcs_rbm_log_partition(Small(41, 41).rbm, stream(1), options({{"method", "exact"}}), &estimate),
              MCS_ERROR_UNSUPPORTED, "41 units"));
}

std::string bytes_of(const mcs_rbm* rbm) {
  int64_t size = 0;
  ok(mcs_rbm_to_bytes(rbm, 0, nullptr, &size));
  std::string bytes(size, ' ');
  ok(mcs_rbm_to_bytes(rbm, size, bytes.data(), nullptr));
  return bytes;
}

TEST(RbmSaving, ALoadedMachineTrainsAlikeAndDamageIsRefused) {
  const auto rbm = make<mcs_rbm>(mcs_rbm_create, 64, 3, stream(1));
  const std::string path = testing::TempDir() + "rbm_saving.bin";
  for (int round = 0; round < 2; ++round) {
    ok(mcs_rbm_save(rbm, path.c_str()));
    const auto loaded = make<mcs_rbm>(mcs_rbm_load, path.c_str());
    for (mcs_rbm* each : {rbm.get(), loaded.get()})
      ok(mcs_rbm_train(each, 50, digits(0, 50).data(), stream(2), options({{"epochs", 3}})));
    EXPECT_EQ(bytes_of(loaded), bytes_of(rbm));
  }
  std::filesystem::remove(path);
  std::string bytes = bytes_of(rbm);
  mcs_rbm* none = nullptr;
  EXPECT_EQ(mcs_rbm_load(path.c_str(), &none), MCS_ERROR_FILE);
  EXPECT_EQ(mcs_rbm_from_bytes(std::ssize(bytes) - 1, bytes.data(), &none), MCS_ERROR_FORMAT);
  bytes[100] ^= 1;
  EXPECT_EQ(mcs_rbm_from_bytes(std::ssize(bytes), bytes.data(), &none), MCS_ERROR_FORMAT);
}

}  // namespace
