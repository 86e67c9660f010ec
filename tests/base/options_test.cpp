#include <gmock/gmock.h>

#include "support/expect.hpp"
#include "support/sampling.hpp"

using namespace support;
using testing::HasSubstr;

namespace {

mcs_status sample_with(const OptionList& settings) {
  static const Posterior normal = synthetic_posterior("normal_1");
  mcs_draws* draws = nullptr;
  const mcs_status status = mcs_sample(target(normal), stream(1), options(settings), &draws);
  EXPECT_EQ(draws == nullptr, status != MCS_OK);
  mcs_draws_destroy(draws);
  return status;
}

TEST(Options, UnknownKeysAndWordsGetTheNearestValidOne) {
  EXPECT_TRUE(refused(sample_with({{"chain", 2}}), MCS_ERROR_OPTION,
                      "mcs_sample: option \"chain\" is not used by this call; did you mean \"chains\"?"));
  EXPECT_TRUE(refused(sample_with({{"WarmUp", 2}}), MCS_ERROR_OPTION, "did you mean \"warmup\"?"));
  EXPECT_TRUE(
      refused(sample_with({{"zzzzzzzzzzzzzz", 2}}), MCS_ERROR_OPTION, "; the choices are method, chains"));
  EXPECT_TRUE(refused(sample_with({{"metric", "diagnal"}}), MCS_ERROR_OPTION, "did you mean \"diagonal\"?"));
}

TEST(Options, TypesAndRangesAreChecked) {
  EXPECT_TRUE(
      refused(sample_with({{"chains", 2.5}}), MCS_ERROR_OPTION, "set as real (2.5); it must be set as int"));
  EXPECT_TRUE(refused(sample_with({{"method", 1}}), MCS_ERROR_OPTION, "it must be set as text"));
  EXPECT_TRUE(refused(sample_with({{"chains", 0}}), MCS_ERROR_OPTION, "is 0; it must be 1 to 65536"));
  EXPECT_TRUE(refused(sample_with({{"target_acceptance", 1}}), MCS_ERROR_OPTION, "above 0 and below 1"));
  EXPECT_TRUE(refused(sample_with({{"time_limit", NAN}}), MCS_ERROR_OPTION, "is NaN"));
  EXPECT_TRUE(refused(sample_with({{"init", std::vector<double>{0, 1, INFINITY, 3}}}), MCS_ERROR_OPTION,
                      "has inf at index 2"));
}

TEST(Options, NumbersConvertWhereNothingIsLost) {
  EXPECT_EQ(sample_with({{"init_radius", 1}, {"init", 0.5}, {"step_size", std::vector{0.5}}, {"draws", 5}}),
            MCS_OK);
}

TEST(Options, TablesAreListed) {
  EXPECT_THAT(text(mcs_options_describe, "sample"), HasSubstr("sample\tchains\tint\t4\t1 to 65536\t"));
  EXPECT_THAT(text(mcs_options_describe, nullptr), HasSubstr("run\tthreads\t"));
  EXPECT_TRUE(refused(mcs_options_describe("sampel", 0, nullptr, nullptr), MCS_ERROR_ARGUMENT,
                      "did you mean \"sample\"?"));
  std::string small(8, 'x');
  int64_t length = 0;
  EXPECT_TRUE(
      refused(mcs_options_describe("run", 8, small.data(), &length), MCS_ERROR_CAPACITY, "capacity is 8"));
  EXPECT_EQ(length, std::ssize(text(mcs_options_describe, "run")));
}

TEST(Handles, NullAndWrongKindsAreRefused) {
  const auto random = stream(1);
  auto* disguised = reinterpret_cast<mcs_options*>(random.get());
  EXPECT_TRUE(refused(mcs_options_set_int(disguised, "chains", 1), MCS_ERROR_HANDLE,
                      "options is an mcs_stream; it must be an mcs_options"));
  EXPECT_TRUE(refused(mcs_options_set_int(nullptr, "chains", 1), MCS_ERROR_HANDLE, "options is NULL"));
  EXPECT_TRUE(refused(mcs_options_set_int(options(), nullptr, 1), MCS_ERROR_ARGUMENT, "key is NULL"));
  EXPECT_TRUE(refused(mcs_options_create(nullptr), MCS_ERROR_ARGUMENT, "out is NULL"));
  mcs_options_destroy(disguised);
  mcs_options_destroy(nullptr);
  EXPECT_EQ(mcs_stream_seek(random, 1), MCS_OK);
}

TEST(Statuses, HaveNames) {
  EXPECT_STREQ(mcs_status_name(MCS_OK), "MCS_OK");
  EXPECT_STREQ(mcs_status_name(MCS_ERROR_FORMAT), "MCS_ERROR_FORMAT");
  EXPECT_STREQ(mcs_status_name(-7), "unknown");
}

}  // namespace
