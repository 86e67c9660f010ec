// The C++ wrapper: ownership, errors, lambdas and the bit generator.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <atomic>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>
#include <thread>

#include "mcsample/mcsample.hpp"

namespace {

using namespace mcsample;
using testing::HasSubstr;

static_assert(std::uniform_random_bit_generator<Stream>);
static_assert(!std::is_copy_constructible_v<Stream> && std::is_nothrow_move_constructible_v<Target>);
static_assert(std::is_same_v<decltype(std::declval<const Dist&>().get()), const mcs_dist*>);

// Not a std::exception.
struct Mishap {
  int number;
  std::shared_ptr<int> token = nullptr;
};

template <class Exception, class Body>
Exception thrown_by(Body body) {
  try {
    body();
  } catch (const Exception& exception) {
    return exception;
  }
  throw std::logic_error("nothing was thrown");
}

double normal(const double* x) { return -x[0] * x[0] / 2; }

std::string text_of(const std::filesystem::path& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

TEST(Handle, ExistsForEveryKind) {
  const auto folder = std::filesystem::path(TEST_SOURCE_DIR) / "../include/mcsample";
  const std::string wrapper = text_of(folder / "mcsample.hpp"), lead = "typedef struct ";
  int kinds = 0;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    std::ifstream header(entry.path());
    for (std::string line; std::getline(header, line);) {
      if (!line.starts_with(lead + "mcs_") || !line.ends_with(';')) continue;
      const std::string kind = line.substr(lead.size(), line.rfind(' ') - lead.size());
      EXPECT_NE(wrapper.find("Handle<" + kind + ", " + kind + "_destroy>"), std::string::npos) << kind;
      ++kinds;
    }
  }
  EXPECT_GE(kinds, 14);
}

void count_destruction(int* count) {
  if (count != nullptr) ++*count;
}

TEST(Handle, DestroysOnceThroughMoves) {
  int first = 0, second = 0;
  {
    Handle<int, count_destruction> a, b;
    *a.out() = &first;
    *b.out() = &second;
    auto c = std::move(a);
    EXPECT_EQ(first, 0);
    c = std::move(b);
    EXPECT_EQ(first, 1);
    EXPECT_EQ(c.get(), &second);
    EXPECT_EQ(second, 0);
  }
  EXPECT_EQ(first, 1);
  EXPECT_EQ(second, 1);
}

TEST(Handle, KeepsTheLambdasOfItsParents) {
  auto token = std::make_shared<int>();
  const std::weak_ptr<int> alive = token;
  Stream stream(1);
  Sampler sampler;
  {
    Target target(1);
    target.set_density([token = std::move(token), only_moves = std::make_unique<double>(3)](const double* x) {
      return -std::pow(x[0] - *only_moves, 2) / 2;
    });
    sampler = make<Sampler>(mcs_sampler_create, target, stream, nullptr);
  }
  ASSERT_FALSE(alive.expired());
  check(mcs_sampler_advance(sampler.get(), 1000000));
  const auto draws = make<Draws>(mcs_sampler_draws, sampler.get());
  EXPECT_NEAR(draws.stat(0, "mean"), 3, 4 * draws.stat(0, "mcse_mean"));
  sampler = {};
  EXPECT_TRUE(alive.expired());
}

TEST(Errors, CarryTheStatusAndTheMessage) {
  const auto bad_sd = thrown_by<Error>([] { make<Dist>(mcs_dist_normal, 0.0, -1.0); });
  EXPECT_EQ(bad_sd.status(), MCS_ERROR_ARGUMENT);
  EXPECT_THAT(bad_sd.what(), HasSubstr("sd is -1"));
  EXPECT_EQ(thrown_by<Error>([] { Stream()(); }).status(), MCS_ERROR_HANDLE);

  Stream stream(1);
  const auto misspelt = [&] { sample(Target(1).set_density(normal), stream, Options().set("chians", 2)); };
  EXPECT_EQ(thrown_by<Error>(misspelt).status(), MCS_ERROR_OPTION);
  EXPECT_THAT(thrown_by<Error>([&] {
                integrate(normal, {0, 0}, {1}, stream);
              }).what(),
              HasSubstr("lower has 2 limits and upper has 1"));
}

TEST(Lambdas, GiveTheBitsOfTheCCalls) {
  const mcs_gradient_fn in_c = [](int64_t, const double* x, double* gradient, double* value, void*) {
    gradient[0] = -x[0];
    *value = normal(x);
    return 0;
  };
  Target plain(1), wrapped(1);
  check(mcs_target_set_gradient(plain.get(), in_c, nullptr));
  wrapped.set_gradient([](const double* x, double* gradient) {
    gradient[0] = -x[0];
    return normal(x);
  });
  Options options;
  options.set("chains", 2).set("draws", size_t{50}).set("method", std::string("nuts")).set("time_limit", 1e3);
  Stream a(5), b(5);
  const Draws draws = sample(wrapped, a, options);
  EXPECT_EQ(draws.values().size(), 100U);
  EXPECT_EQ(draws.values(), sample(plain, b, options).values());
  EXPECT_GT(draws.warning_count(), 0);
  EXPECT_THAT(draws.summary(), HasSubstr("2 chains of 50 draws"));
  EXPECT_EQ(draws.summary().find('\0'), std::string::npos);
}

TEST(Lambdas, IntegrateOneOutputOrSeveral) {
  Stream stream(2);
  Options options;
  options.set("max_evaluations", 20000).set("method", "plain");
  const Estimate one =
      integrate([](const double* x) { return x[0] * x[1]; }, {0, 0}, {1, 3}, stream, options);
  EXPECT_NEAR(one.value(), 2.25, 4 * one.std_error());
  EXPECT_LT(one.std_error(), 0.02);

  const Integrand moments(2, [](const double* x, double* values) {
    values[0] = x[0];
    values[1] = x[0] * x[0];
  });
  const auto dist = make<Dist>(mcs_dist_normal, 1.0, 2.0);
  const auto two = make<Estimate>(mcs_dist_expectation, dist, moments.outputs(), moments.callback(),
                                  moments.user(), stream, options);
  EXPECT_NEAR(two.value(0), 1, 4 * two.std_error(0));
  EXPECT_NEAR(two.value(1), 5, 4 * two.std_error(1));
  EXPECT_EQ(two.warning_count(), 0);
}

TEST(Exceptions, KeepTheirTypeFromEveryKindOfLambda) {
  Stream stream(3);
  Target density(1), gradient(1);
  density.set_density([](const double*) -> double { throw Mishap{1}; });
  gradient.set_gradient([](const double*, double*) -> double { throw std::out_of_range("no such row"); });
  EXPECT_EQ(thrown_by<Mishap>([&] { sample(density, stream); }).number, 1);
  EXPECT_STREQ(thrown_by<std::out_of_range>([&] { sample(gradient, stream); }).what(), "no such row");
  EXPECT_THROW(check(mcs_target_check_gradient(gradient.get(), nullptr, nullptr)), std::out_of_range);
  EXPECT_THROW(integrate([](const double*) -> double { throw Mishap{2}; }, {0}, {1}, stream), Mishap);
}

TEST(Exceptions, ComeBackFromWorkersAndAreThenReleased) {
  const auto token = std::make_shared<int>();
  std::atomic<bool> thrown = false;
  const auto f = [&](const double* x) {
    if (mcs_worker_index() > 0) {
      thrown = true;
      throw Mishap{static_cast<int>(mcs_worker_index()), token};
    }
    if (!thrown) std::this_thread::sleep_for(std::chrono::milliseconds(1));  // leaves blocks to the workers
    return x[0];
  };
  Stream stream(4);
  const auto run = [&] {
    integrate(f, {0}, {1}, stream, Options().set("threads", 4).set("method", "plain"));
  };
  EXPECT_GT(thrown_by<Mishap>(run).number, 0);
  EXPECT_EQ(token.use_count(), 1);
}

TEST(Exceptions, ReachTheirOwnCallWhenATargetIsShared) {
  thread_local int caller = 0;
  Target target(1);
  target.set_density([](const double*) -> double { throw Mishap{caller}; });
  Draws unused;
  Stream stream(1);
  caller = 1;
  const mcs_status status = mcs_sample(target.get(), stream.get(), nullptr, unused.out());
  // Another call fails before the first is checked.
  std::thread([&] {
    caller = 2;
    EXPECT_EQ(thrown_by<Mishap>([&] { sample(target, stream); }).number, 2);
  }).join();
  EXPECT_EQ(thrown_by<Mishap>([&] { check(status); }).number, 1);
}

TEST(Exceptions, ThatNobodyClaimedDoNotReachALaterCall) {
  Stream stream(1);
  Target throwing(1), stopping(1);
  throwing.set_density([](const double*) -> double { throw Mishap{1}; });
  ASSERT_EQ(mcs_sample(throwing.get(), stream.get(), nullptr, Draws().out()), MCS_ERROR_STOPPED);
  const mcs_density_fn stop = [](int64_t, const double*, double*, void*) { return -1; };
  check(mcs_target_set_density(stopping.get(), stop, nullptr));
  EXPECT_EQ(thrown_by<Error>([&] { sample(stopping, stream); }).status(), MCS_ERROR_STOPPED);
}

// A program that was built with this header must work with a later library, which may word things otherwise.
TEST(Exceptions, AreFoundHoweverTheMessageIsWorded) {
  const Integrand f([](const double*) -> double { throw Mishap{1}; });
  const auto ticket = [&] {
    double x = 0;
    return std::to_string(f.callback()(1, 1, &x, 1, &x, f.user()));
  };
  detail::Thrown& thrown = detail::Thrown::all();
  EXPECT_THROW(thrown.rethrow_quoted(ticket()), Mishap);
  EXPECT_THROW(thrown.rethrow_quoted("halted (code=" + ticket() + ")."), Mishap);
  const std::string last = ticket();
  EXPECT_NO_THROW(thrown.rethrow_quoted("halted by -1 at " + last + "5"));
  EXPECT_THROW(thrown.rethrow_quoted("halted at " + last + "5 by " + last), Mishap);
}

TEST(Exceptions, LeaveASamplerAbleToGoOn) {
  int calls = 0;
  Target target(1);
  target.set_density([&](const double* x) { return ++calls == 700 ? throw Mishap{calls} : normal(x); });
  Stream a(6), b(6);
  auto sampler = make<Sampler>(mcs_sampler_create, target, a, nullptr);
  EXPECT_THROW(check(mcs_sampler_advance(sampler.get(), 1000000)), Mishap);
  check(mcs_sampler_advance(sampler.get(), 1000000));
  EXPECT_EQ(make<Draws>(mcs_sampler_draws, sampler).values(), sample(target, b).values());
}

TEST(BitGenerator, InterleavesWithTheCCalls) {
  Stream mixed(7, 1), whole(7, 1);
  std::vector<uint64_t> expected(300), seen(300);
  check(mcs_draw_bits(whole.get(), 300, expected.data()));
  for (size_t i = 0; i < seen.size(); i += 3) {
    seen[i] = mixed();
    check(mcs_draw_bits(mixed.get(), 2, &seen[i + 1]));
  }
  EXPECT_EQ(seen, expected);
  check(mcs_stream_seek(mixed.get(), 17));
  EXPECT_EQ(make<Stream>(mcs_stream_clone, mixed)(), expected[17]);
  EXPECT_EQ(mixed(), expected[17]);
}

TEST(BitGenerator, SpansItsRangeOverANarrowEngine) {
  auto stream = make<Stream>(mcs_stream_create_lcg, 48271U, 0U, 2147483647U, 1U);
  std::uniform_real_distribution<double> uniform;
  const int n = 10000;
  double sum = 0;
  for (int i = 0; i < n; ++i) sum += uniform(stream);
  EXPECT_NEAR(sum / n, 0.5, 4 / std::sqrt(12.0 * n));
}

}  // namespace
