#include "base/block_runner.hpp"

#include <gmock/gmock.h>

#include <atomic>
#include <latch>

using namespace mcs;

namespace {

TEST(BlockRunner, RunsEachBlockOnceAndCanBeReused) {
  BlockRunner runner(3);
  std::vector<int> calls(1000);
  for (int pass = 0; pass < 5; ++pass) runner.run(calls.size(), [&](size_t block) { ++calls[block]; });
  EXPECT_THAT(calls, testing::Each(5));
}

TEST(BlockRunner, WorkersRunAtOnceAndKnowTheirIndex) {
  std::latch all_here(3);
  std::vector<size_t> workers(3);
  const auto caller = std::this_thread::get_id();
  BlockRunner(3).run(3, [&](size_t block) {
    all_here.arrive_and_wait();
    BlockRunner(1).run(1, [](size_t) { EXPECT_EQ(worker_index(), 0U); });
    workers[block] = worker_index();
    EXPECT_EQ(worker_index() == 0, std::this_thread::get_id() == caller);
  });
  EXPECT_THAT(workers, testing::UnorderedElementsAre(0, 1, 2));
}

TEST(BlockRunner, RethrowsTheLowestBlocksError) {
  BlockRunner runner(2);
  std::latch both_here(2);
  const auto fail_together = [&](size_t block) {
    both_here.arrive_and_wait();
    throw std::runtime_error(std::to_string(block));
  };
  EXPECT_THAT([&] { runner.run(100, fail_together); },
              testing::ThrowsMessage<std::runtime_error>(testing::StrEq("0")));
  std::atomic<int> calls = 0;
  runner.run(10, [&](size_t) { ++calls; });
  EXPECT_EQ(calls, 10);
}

TEST(BlockRunner, TheCallerIsHeardFromWhileItWaits) {
  std::latch both_here(2);
  std::atomic<bool> heard = false;
  const auto turn = [&](size_t) {
    both_here.arrive_and_wait();
    if (worker_index() != 0) heard.wait(false);
    return false;
  };
  BlockRunner(2).run_in_turns(2, turn, [&] {
    heard = true;
    heard.notify_all();
  });
  EXPECT_TRUE(heard);
}

TEST(BlockRunner, UnfinishedBlocksTakeTurns) {
  std::vector<size_t> order;
  std::vector<int> turns = {2, 1, 3};
  BlockRunner(1).run_in_turns(3, [&](size_t block) {
    order.push_back(block);
    return --turns[block] > 0;
  });
  EXPECT_THAT(order, testing::ElementsAre(0, 1, 2, 0, 2, 2));
}

}  // namespace
