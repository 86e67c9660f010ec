// The cluster protocol, with threads in place of ranks.
#include <gmock/gmock.h>

#include <barrier>
#include <cstring>
#include <filesystem>
#include <thread>
#include <utility>

#include "support/allocations.hpp"
#include "support/expect.hpp"
#include "support/jobs.hpp"
#include "support/sampling.hpp"

using namespace support;
using testing::Each;
using testing::HasSubstr;

namespace {

// The allocations that this thread is granted before one is refused. None is refused while it is negative.
thread_local int64_t allocations_left = -1;

struct Ranks {
  explicit Ranks(int64_t ranks) : count(ranks), meeting(ranks), sent(ranks), gathers(ranks) {}

  static int32_t gather(int64_t rank, int64_t ranks, const int64_t* sizes, const void* own, void* all,
                        void* user) {
    Ranks& self = *static_cast<Ranks*>(user);
    if (rank == 1 && self.gathers[rank] == 0 && self.failing_allocation >= 0)
      allocations_left = self.failing_allocation;
    if (self.gathers[rank]++ == self.failing_gather) return 5;
    self.sent[rank] = {static_cast<const char*>(own), static_cast<size_t>(sizes[rank])};
    self.meeting.arrive_and_wait();
    auto* next = static_cast<char*>(all);
    for (int64_t r = 0; r < ranks; ++r) {
      EXPECT_EQ(std::ssize(self.sent[r]), sizes[r]);
      next = std::ranges::copy(self.sent[r], next).out;
    }
    self.meeting.arrive_and_wait();
    return 0;
  }

  // What each rank returned, or its error.
  std::vector<std::string> run(const std::function<std::string(int64_t rank, Workload&)>& work) {
    std::vector<std::string> results(count);
    std::vector<std::jthread> threads;
    threads.reserve(count);
    for (int64_t rank = 0; rank < count; ++rank) {
      threads.emplace_back([&, rank] {
        Workload workload;
        workload.prepare = [&](mcs_options* options) {
          ok(mcs_options_set_cluster(options, rank, count, gather, this));
        };
        try {
          results[rank] = work(rank, workload);
        } catch (const std::exception& error) {
          results[rank] = error.what();
        }
      });
    }
    threads.clear();
    return results;
  }

  int64_t count;
  std::barrier<> meeting;
  std::vector<std::string_view> sent;
  std::vector<int64_t> gathers;     // by rank
  int64_t failing_gather = -1;      // on every rank, as when the link is down
  int64_t failing_allocation = -1;  // on rank 1, counted from its first exchange
};

void also(Workload& workload, const std::function<void(mcs_options*)>& more) {
  workload.prepare = [before = workload.prepare, more](mcs_options* options) {
    before(options);
    more(options);
  };
}

Owned<mcs_sampler> sampler_for(Workload& workload, const OptionList& list) {
  const auto given = options(list);
  workload.prepare(given);
  return make<mcs_sampler>(mcs_sampler_create, job_target(workload, true), stream(1), given);
}

std::string finished(mcs_sampler* sampler) {
  ok(mcs_sampler_advance(sampler, INT64_MAX));
  return bits_of(make<mcs_draws>(mcs_sampler_draws, sampler));
}

TEST(Cluster, EveryJobHasTheBitsOfOneProcessAndSharesItsWork) {
  for (const Job& job : jobs()) {
    Workload alone;
    const std::string expected = job.run(alone);
    for (const int64_t count : {2, 5}) {
      const auto results = Ranks(count).run([&](int64_t, Workload& workload) {
        if (count == 2)
          also(workload, [](mcs_options* options) { ok(mcs_options_set_int(options, "threads", 2)); });
        std::string bits = job.run(workload);
        EXPECT_LT(workload.calls, alone.calls * 7 / 10) << job.name;
        return bits;
      });
      EXPECT_EQ(std::ranges::count(results, expected), count) << job.name << "\n"
                                                              << results[1].substr(0, 400);
    }
  }
}

// The other rank's chains run ahead, so that the exchange finds the chains at different iterations.
TEST(Cluster, AStretchThatEndsInWarmupChangesNothing) {
  for (const Job& job : jobs()) {
    if (job.name != "nuts" && job.name != "adaptive" && job.name != "hmc out of budget" &&
        job.name != "tempering")
      continue;
    Workload alone;
    const auto results = Ranks(2).run([&](int64_t rank, Workload& workload) {
      workload.slow_call = rank == 1 ? 700 : -1;
      return job.run(workload);
    });
    EXPECT_EQ(std::ranges::count(results, job.run(alone)), 2) << job.name;
  }
}

TEST(Cluster, ACallbackThatFailsOnOneRankEndsTheCallOnAll) {
  for (const Job& job : jobs()) {
    for (const int64_t call : {0, 40, 700}) {
      const auto results = Ranks(3).run([&](int64_t rank, Workload& workload) {
        workload.failing_call = rank == 1 ? call : -1;
        return job.run(workload).substr(0, 200);
      });
      EXPECT_THAT(results, Each(testing::AllOf(HasSubstr("on rank 1: "), HasSubstr("callback returned -7"))))
          << job.name << " " << call;
    }
  }
}

bool is_refused(size_t /*size*/) { return allocations_left >= 0 && allocations_left-- == 0; }

// With MCSAMPLE_EVERY_FAULT the allocations that fail are 1% apart. Those after the call are the test's own.
TEST(Cluster, ARankThatRunsOutOfMemoryEndsTheCallOnAll) {
  const int64_t growth = std::getenv("MCSAMPLE_EVERY_FAULT") != nullptr ? 1 : 1000;  // NOLINT(*-mt-unsafe)
  set_allocation_gate(is_refused);
  for (const Job& job : jobs()) {
    int refusals = 0;
    for (int64_t granted = 0; granted < 1000; granted += 1 + granted * growth / 100) {
      Ranks ranks(2);
      ranks.failing_allocation = granted;
      const auto results = ranks.run([&](int64_t, Workload& workload) {
        job.run(workload);
        return "done";
      });
      if (results[0] == "done") continue;
      ++refusals;
      EXPECT_THAT(results, Each(HasSubstr("on rank 1: out of memory"))) << job.name << " " << granted;
    }
    EXPECT_GT(refusals, 1) << job.name;
  }
  set_allocation_gate(nullptr);
}

// This includes those before the first exchange, and between the stages of the call.
TEST(Cluster, EachAllocationOfAShortRunFailsOnAllRanksAlike) {
  set_allocation_gate(is_refused);
  int64_t granted = 0;
  for (bool refused = true; refused && granted < 10'000; ++granted) {
    const auto results = Ranks(2).run([&](int64_t rank, Workload& workload) {
      const auto given = options({{"chains", 2}, {"warmup", 3}, {"draws", 2}});
      workload.prepare(given);
      const auto model = job_target(workload, true);
      const auto random = stream(1);
      mcs_draws* draws = nullptr;
      if (rank == 1) allocations_left = granted;
      const mcs_status status = mcs_sample(model, random, given, &draws);
      if (rank == 1) refused = std::exchange(allocations_left, -1) < 0;
      mcs_draws_destroy(draws);
      return mcs_status_name(status);
    });
    ASSERT_EQ(results[0], results[1]) << granted;
    ASSERT_THAT(results[0], testing::AnyOf("MCS_OK", "MCS_ERROR_MEMORY")) << granted;
  }
  set_allocation_gate(nullptr);
  EXPECT_THAT(granted, testing::AllOf(testing::Gt(50), testing::Lt(10'000)));
}

TEST(Cluster, ALinkThatFailsEndsTheCall) {
  for (const Job& job : jobs()) {
    for (const int64_t call : {0, 1, 2, 5}) {
      Ranks ranks(2);
      ranks.failing_gather = call;
      const auto results =
          ranks.run([&](int64_t, Workload& workload) { return job.run(workload).substr(0, 200); });
      ASSERT_GT(ranks.gathers[0], call) << job.name;
      EXPECT_THAT(results, Each(HasSubstr("callback returned 5"))) << job.name << " " << call;
    }
  }
}

TEST(Cluster, RanksThatDifferAreRefused) {
  for (const Job& job : jobs()) {
    const auto seeded = Ranks(2).run([&](int64_t rank, Workload& workload) {
      workload.seed = rank;
      return job.run(workload);
    });
    EXPECT_THAT(seeded, Each(HasSubstr("rank 1 differs from rank 0"))) << job.name;
  }
  const auto wrong = Ranks(2).run([&](int64_t rank, Workload& workload) {
    const auto given = options();
    workload.prepare(given);
    return bits_of(make<mcs_draws>(mcs_sample, rank == 0 ? job_target(workload, true).get() : nullptr,
                                   stream(1), given));
  });
  EXPECT_THAT(wrong, Each(HasSubstr("on rank 1: target is NULL")));
  const auto apart = Ranks(2).run([&](int64_t rank, Workload& workload) {
    ok(mcs_sampler_advance(sampler_for(workload, {}), 10 + rank));
    return "";
  });
  EXPECT_THAT(apart, Each(HasSubstr("differs")));
}

TEST(Cluster, ProblemsThatDifferAreRefused) {
  const mcs_batch_fn ones = [](int64_t n, int64_t, const double*, int64_t, double* values, void*) {
    std::fill_n(values, n, 1);
    return 0;
  };
  for (const bool boxes : {true, false}) {
    const auto results = Ranks(2).run([&](int64_t rank, Workload& workload) {
      const auto given = options({{"max_evaluations", 20'000}});
      workload.prepare(given);
      const std::array ends = {0.0, 1.0 + static_cast<double>(rank)};
      mcs_estimate* first = nullptr;
      mcs_estimate* second = nullptr;
      ok(boxes ? mcs_integrate(1, ends.data(), &ends[1], 1, ones, nullptr, stream(1), given, &first)
               : mcs_importance(job_target(workload, false), nullptr, 1, ones, nullptr, stream(1), given,
                                rank == 0 ? &first : nullptr, &second));
      return "";
    });
    EXPECT_THAT(results, Each(HasSubstr("rank 1 differs")));
  }
}

TEST(Cluster, AFileThatOneRankLacksEndsTheLoadOnAll) {
  const std::string path = testing::TempDir() + "cluster_partial.bin";
  Workload alone;
  ok(mcs_sampler_save(sampler_for(alone, {}), path.c_str()));
  const auto results = Ranks(2).run([&](int64_t rank, Workload& workload) {
    const auto given = options();
    workload.prepare(given);
    return finished(make<mcs_sampler>(mcs_sampler_load, job_target(workload, true),
                                      (path + std::string(rank, 'x')).c_str(), given));
  });
  EXPECT_THAT(results, Each(HasSubstr("mcs_sampler_load: on rank 1")));
  std::filesystem::remove(path);
}

TEST(Cluster, ASinkThatFailsAtTheEndLeavesAllUnfinished) {
  const auto results = Ranks(2).run([&](int64_t rank, Workload& workload) {
    int rows = 0;
    also(workload, [&](mcs_options* options) {
      ok(mcs_options_set_sink(
          options,
          [](int64_t, int64_t, int64_t, const double*, void* user) {
            return ++*static_cast<int*>(user) == 390 ? 1 : 0;
          },
          &rows));
    });
    const auto sampler = sampler_for(workload, {{"draws", 100}});
    EXPECT_TRUE(refused(mcs_sampler_advance(sampler, INT64_MAX), MCS_ERROR_STOPPED, "on rank 0: the sink"));
    int32_t done = 1;
    ok(mcs_sampler_finished(sampler, &done));
    EXPECT_EQ(done, 0);
    EXPECT_EQ(mcs_sampler_to_bytes(sampler, 0, nullptr, nullptr), rank == 0 ? MCS_OK : MCS_ERROR_UNSUPPORTED);
    std::string bits = finished(sampler);
    EXPECT_EQ(rows, rank == 0 ? 401 : 0);
    return bits;
  });
  EXPECT_EQ(results[0], results[1]);
}

TEST(Cluster, ACancelOrATimeLimitOnOneRankEndsAllAlike) {
  for (const Job& job : jobs()) {
    for (const bool cancels : {true, false}) {
      const auto results = Ranks(3).run([&](int64_t rank, Workload& workload) {
        also(workload, [&](mcs_options* options) {
          if (rank == 2 && cancels)
            ok(mcs_options_set_progress(
                options, [](const char*, int64_t, int64_t, void*) { return 1; }, nullptr));
          if (rank == 2 && !cancels) ok(mcs_options_set_real(options, "time_limit", 1e-9));
        });
        return job.run(workload);
      });
      EXPECT_THAT(results[0].substr(0, 3000), HasSubstr(cancels ? "cancelled" : "time limit")) << job.name;
      EXPECT_EQ(std::ranges::count(results, results[0]), 3) << job.name;
    }
  }
}

TEST(Cluster, ASamplerGoesOnAfterAFailureAndLoadsOnAnyNumberOfRanks) {
  Workload alone;
  const std::vector expected =
      values(make<mcs_draws>(mcs_sample, job_target(alone, true), stream(1), nullptr));
  const auto matches = [&](mcs_sampler* sampler) {
    finished(sampler);
    return values(make<mcs_draws>(mcs_sampler_draws, sampler)) == expected ? "same" : "different";
  };
  const std::string path = testing::TempDir() + "cluster_sampler.bin";
  for (const int64_t call : {300, 3000}) {
    const auto results = Ranks(3).run([&](int64_t rank, Workload& workload) {
      workload.failing_call = rank == 1 ? call : -1;
      const auto sampler = sampler_for(workload, {});
      EXPECT_TRUE(refused(mcs_sampler_advance(sampler, INT64_MAX), MCS_ERROR_STOPPED, "on rank 1"));
      if (rank == 2) ok(mcs_sampler_save(sampler, path.c_str()));
      return matches(sampler);
    });
    EXPECT_THAT(results, Each("same"));
    const auto load = [&](int64_t, Workload& workload) {
      const auto given = options();
      workload.prepare(given);
      return matches(make<mcs_sampler>(mcs_sampler_load, job_target(workload, true), path.c_str(), given));
    };
    EXPECT_THAT(Ranks(2).run(load), Each("same"));
    EXPECT_STREQ(load(0, alone), "same");
  }
  std::filesystem::remove(path);
}

// So many draws make the rows in memory be halved between exchanges.
TEST(Cluster, OnlyTheFirstRankDeliversDraws) {
  const auto sunk = [](int64_t rank, Workload& workload) {
    std::vector<double> seen;
    also(workload, [&](mcs_options* options) {
      ok(mcs_options_set_sink(
          options,
          [](int64_t, int64_t, int64_t, const double* x, void* user) {
            static_cast<std::vector<double>*>(user)->push_back(x[0]);
            return 0;
          },
          &seen));
    });
    std::string bits = finished(sampler_for(workload, {{"draws", 5000}, {"chains", 2}}));
    EXPECT_EQ(seen.size(), rank == 0 ? 10'000 : 0);
    return bits;
  };
  Workload alone;
  EXPECT_EQ(std::ranges::count(Ranks(2).run(sunk), sunk(0, alone)), 2);
}

TEST(Cluster, BadLinksAndCallsThatCannotShareAreRefused) {
  const auto given = options();
  const mcs_gather_fn broken = [](int64_t, int64_t, const int64_t*, const void*, void*, void*) { return 3; };
  EXPECT_TRUE(
      refused(mcs_options_set_cluster(given, 2, 2, broken, nullptr), MCS_ERROR_ARGUMENT, "rank is 2"));
  EXPECT_TRUE(
      refused(mcs_options_set_cluster(given, 0, 2, nullptr, nullptr), MCS_ERROR_ARGUMENT, "gather is NULL"));
  ok(mcs_options_set_cluster(given, 0, 2, broken, nullptr));
  Workload workload;
  mcs_draws* draws = nullptr;
  mcs_dist* dist = nullptr;
  EXPECT_TRUE(refused(mcs_sample(job_target(workload, true), stream(1), given, &draws), MCS_ERROR_STOPPED,
                      "gather callback returned 3"));
  EXPECT_TRUE(
      refused(mcs_dist_from_target(job_target(workload, true), given, &dist), MCS_ERROR_OPTION, "cluster"));
}

}  // namespace
