// States that were saved on x86-64 Linux load and continue on every platform.
#include <cmath>

#include "known/answers.hpp"
#include "rbm/machines.hpp"
#include "support/estimates.hpp"
#include "support/sampling.hpp"
#include "support/state_spaces.hpp"

using namespace known;
using namespace support;

namespace {

TEST(FormatVersion1, StreamsStillLoad) {
  const auto check = [](const std::string& file, mcs_stream* expected) {
    const std::string bytes = contents("saved/" + file);
    const auto loaded = make<mcs_stream>(mcs_stream_from_bytes, std::ssize(bytes), bytes.data());
    ok(mcs_stream_seek(expected, 123456789));
    EXPECT_EQ(bits(loaded, 9), bits(expected, 9)) << file;
  };
  check("stream_v1.bin", stream(2026, 7));
  check("stream_philox_v1.bin", make<mcs_stream>(mcs_stream_create_philox, 2026, 7));
  check("stream_lcg_v1.bin", make<mcs_stream>(mcs_stream_create_lcg, 48271, 0, 2147483647, 1));
}

TEST(FormatVersion1, AnAccumulatorStillLoads) {
  const std::string bytes = contents("saved/accumulator_v1.bin");
  const auto loaded = make<mcs_accumulator>(mcs_accumulator_from_bytes, std::ssize(bytes), bytes.data());
  const Value found = value(make<mcs_estimate>(mcs_accumulator_estimate, loaded));
  EXPECT_DOUBLE_EQ(found.value, 2);  // of 1, 2 and 3
  EXPECT_DOUBLE_EQ(found.error, 1 / std::sqrt(3));
}

// Bits may differ from those of the release and the machine that saved it, so it is judged by its answer.
TEST(FormatVersion1, ASamplerStillLoads) {
  const Posterior model = scaled_normal(3, 0.9);
  for (const char* method : {"nuts", "adaptive"}) {
    const std::string file = std::string(TEST_SOURCE_DIR "/saved/sampler_v1_") + method + ".bin";
    const auto sampler = make<mcs_sampler>(mcs_sampler_load, target(model), file.c_str(), nullptr);
    ok(mcs_sampler_advance(sampler, INT64_MAX));
    const auto draws = make<mcs_draws>(mcs_sampler_draws, sampler);
    EXPECT_EQ(shape(draws).length, 1000);
    EXPECT_LT(discrepancy(draws, model.reference).mean, 4);
  }
}

TEST(FormatVersion1, AFilterStillLoads) {
  const LinearModel river;
  const auto finish = [](mcs_filter* filter, size_t first) {
    for (size_t t = first; t < 100; ++t) ok(mcs_filter_step(filter, &nile()[t]));
    return value(make<mcs_estimate>(mcs_filter_log_likelihood, filter));
  };
  const auto loaded =
      make<mcs_filter>(mcs_filter_load, river.state_space(), TEST_SOURCE_DIR "/saved/filter_v1.bin", nullptr);
  EXPECT_EQ(info(make<mcs_estimate>(mcs_filter_log_likelihood, loaded), "steps"), 60);
  const Value found = finish(loaded, 60);
  const Value expected =
      finish(make<mcs_filter>(mcs_filter_create, river.state_space(), river.parameters.data(), stream(7),
                              options({{"particles", 100}})),
             0);
  EXPECT_NEAR(found.value, expected.value, 1e-9);
  EXPECT_NEAR(found.error, expected.error, 1e-9);
}

TEST(FormatVersion1, AnRbmStillLoads) {
  const auto rbm = make<mcs_rbm>(mcs_rbm_load, TEST_SOURCE_DIR "/saved/rbm_v1.bin");
  ASSERT_EQ(units(rbm).visible, 3);
  ASSERT_EQ(units(rbm).hidden, 2);
  EXPECT_EQ(fact(rbm, "epochs"), 7);
  EXPECT_EQ(fact(rbm, "updates"), 14);
  std::vector<double> all(11);
  ok(mcs_rbm_parameters(rbm, all.data(), &all[6], &all[9]));
  EXPECT_EQ(all, (std::vector<double>{1, -2, 3, -4, 5, -6, 0.5, 0.25, 0.125, -1.5, 2.5}));
}

}  // namespace
