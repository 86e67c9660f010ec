// Many host threads run each algorithm at once on the same const handles, options included.
#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <latch>
#include <thread>

#include "faults/tour.h"
#include "support/handles.hpp"

namespace {

constexpr int kThreads = 4;

Trip visit(const Stop& stop, const Scene& scene, const mcs_options* options, int thread) {
  const std::string path =
      testing::TempDir() + "mcsample-" + std::to_string(getpid()) + "-" + std::to_string(thread);
  Trip trip{};
  trip.effort = 1;
  trip.path = path.c_str();
  trip.options = options;
  tour_visit(&trip, &stop, &scene);
  std::filesystem::remove(path);
  return trip;
}

// The threads go first, so that they also race for whatever is computed when it is first needed.
TEST(Sharing, ThreadsOnTheSameHandlesGetTheBitsOfOne) {
  Scene shared = scene_create(1);
  Scene apart = scene_create(1);
  for (int i = 0; const Stop* stop = tour_stop(i); ++i) {
    Trip builder{};
    builder.effort = 1;
    const bool names_a_file = std::string_view(stop->options).find("=path") != std::string_view::npos;
    const support::Owned<mcs_options> options(names_a_file ? nullptr : new_options(&builder, stop->options));
    std::array<Trip, kThreads> trips{};
    {
      std::latch start(kThreads);
      std::array<std::jthread, kThreads> threads;
      for (int t = 0; t < kThreads; ++t) {
        threads[t] = std::jthread([&, t] {
          start.arrive_and_wait();
          trips[t] = visit(*stop, shared, options, t);
        });
      }
    }
    const Trip alone = visit(*stop, apart, nullptr, 0);
    for (const Trip& trip : trips) {
      EXPECT_STREQ(trip.message, "") << stop->name;
      EXPECT_EQ(trip.hash, alone.hash) << stop->name;
    }
  }
  scene_destroy(&shared);
  scene_destroy(&apart);
}

}  // namespace
