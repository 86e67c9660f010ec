// Fails one allocation or one callback in each run of the tour. The call must report it, and then succeed on
// the same handles, with the bits of an undisturbed run and nothing leaked.
//
// By default the allocations are the first from each place in the code, or from some of the places in a long
// run. The calls of a callback are the first few, the last and some between. With MCSAMPLE_EVERY_FAULT=n they
// are every n-th allocation, and all the first 200 calls. MCSAMPLE_STOP keeps to the runs whose names hold
// its text.
#include <execinfo.h>

#include <atomic>
#include <set>

#include "base/text.hpp"
#include "faults/isolation.hpp"
#include "faults/tour.h"
#include "support/allocations.hpp"
#include "support/handles.hpp"

namespace {

using faults::Isolated;
using mcs::concat;

const char* const kEveryText = std::getenv("MCSAMPLE_EVERY_FAULT");
const int kEvery = kEveryText == nullptr ? 0 : std::atoi(kEveryText);

std::atomic<int64_t> allocations = 0;
int64_t failing_allocation = -1;

bool is_the_failing_one(size_t /*size*/) { return allocations++ == failing_allocation; }

// For each allocation of a run, a hash of its innermost callers.
std::array<uint64_t, 1 << 20> places;

bool note_place(size_t /*size*/) {
  std::array<void*, 6> frames{};
  backtrace(frames.data(), frames.size());
  uint64_t& place = places.at(allocations++) = 0;
  for (void* frame : frames) place = place * 0x9E3779B97F4A7C15 + reinterpret_cast<uint64_t>(frame);
  return false;
}

std::ptrdiff_t entries_in(const char* folder) {
  return std::distance(std::filesystem::directory_iterator(folder), {});
}

class Runs {
 public:
  // The first run also fills the tables that stay for good.
  Runs(Isolated& process, const Stop& stop, const Scene& scene)
      : process_(process), stop_(stop), scene_(scene) {
    process.begin(stop.name);
    const Trip first = run();
    if (first.failures > 0) process.complain(first.message);
    hash_ = first.hash;
    files_ = open_and_written_files();
  }
  ~Runs() {
    if (open_and_written_files() != files_) process_.complain("some run has left a file behind, or open");
  }

  Trip run(bool (*gate)(size_t) = nullptr, const mcs_options* options = nullptr) {
    Trip trip{};
    trip.effort = 1;
    trip.path = "file";
    trip.options = options;
    std::ranges::fill(model_calls.made, 0);
    allocations = 0;
    const int64_t live = support::live_allocations();
    support::set_allocation_gate(gate);
    tour_visit(&trip, &stop_, &scene_);
    support::set_allocation_gate(nullptr);
    leaked_ = support::live_allocations() - live;
    return trip;
  }

  // A run may get by without what it asked for: a thread, or a buffer for sorting.
  void check(const Trip& trip, mcs_status status, const std::string& words, bool must_fail) {
    if (trip.failures > 1) return process_.complain(concat("the second try failed too: ", trip.message));
    if (trip.failures == 0 && must_fail) process_.complain("no call failed");
    if (trip.failures == 1 && (trip.status != status || std::strstr(trip.message, words.c_str()) == nullptr))
      process_.complain(concat(mcs_status_name(trip.status), " from ", trip.message));
    if (trip.hash != hash_) process_.complain(concat("the results differ after ", trip.message));
    if (leaked_ != 0) process_.complain(concat(leaked_, " allocations leak after ", trip.message));
  }

 private:
  static std::ptrdiff_t open_and_written_files() { return entries_in("/dev/fd") + entries_in("."); }

  Isolated& process_;
  const Stop& stop_;
  const Scene& scene_;
  uint64_t hash_ = 0;
  int64_t leaked_ = 0;
  std::ptrdiff_t files_ = 0;
};

template <class Work>
void at_each_stop(Work work) {
  Scene scene = scene_create(1);
  const char* only = std::getenv("MCSAMPLE_STOP");
  for (int i = 0; const Stop* stop = tour_stop(i); ++i) {
    if (only != nullptr && std::strstr(stop->name, only) == nullptr) continue;
    EXPECT_TRUE(Isolated::run([&](Isolated& process) {
      Runs runs(process, *stop, scene);
      work(process, *stop, runs);
    }));
  }
  scene_destroy(&scene);
}

std::vector<int64_t> allocations_to_fail(Runs& runs) {
  runs.run(note_place);
  const size_t stride = 1 + allocations / 2000;
  std::vector<int64_t> chosen;
  std::set<uint64_t> seen;
  for (int64_t k = 0; k < allocations; ++k) {
    const bool is_new = seen.insert(places[k]).second;
    if (kEvery > 0 ? k % kEvery == 0 : is_new && seen.size() % stride == 0) chosen.push_back(k);
  }
  return chosen;
}

TEST(Injection, ACallSurvivesTheFailureOfAnAllocation) {
  at_each_stop([](Isolated& process, const Stop& stop, Runs& runs) {
    int failures = 0;
    for (const int64_t k : allocations_to_fail(runs)) {
      process.begin(concat(stop.name, ", allocation ", failing_allocation = k));
      const Trip trip = runs.run(is_the_failing_one);
      runs.check(trip, MCS_ERROR_MEMORY, ": out of memory", false);
      failures += trip.failures;
    }
    if (failures == 0) process.complain("no call failed");
  });
}

std::set<int64_t> calls_to_stop(int64_t made) {
  std::set<int64_t> chosen;
  for (int64_t k = 0; k < made; k += 1 + k / (kEvery > 0 ? 200 : 2)) chosen.insert({k, made - 1});
  return chosen;
}

TEST(Injection, ACallSurvivesACallbackThatStopsIt) {
  at_each_stop([](Isolated& process, const Stop& stop, Runs& runs) {
    const Calls undisturbed = model_calls;
    for (int kind = 0; kind < kCallbackKinds; ++kind) {
      for (const int64_t k : calls_to_stop(undisturbed.made[kind])) {
        process.begin(concat(stop.name, ", callback ", model_calls.stopping = kind, ", call ",
                             model_calls.stopping_call = k));
        runs.check(runs.run(), MCS_ERROR_STOPPED, concat(" callback returned ", int{kStopResult}), true);
      }
    }
  });
}

int64_t reports = 0;
int64_t throwing_report = -1;

int32_t throw_once(const char* /*stage*/, int64_t /*done*/, int64_t /*total*/, void* /*user*/) {
  if (reports++ == throwing_report) throw std::runtime_error("enough");
  return 0;
}

// How often it is called depends on the clock.
TEST(Injection, ACallSurvivesAProgressCallbackThatThrows) {
  at_each_stop([](Isolated& process, const Stop& stop, Runs& runs) {
    Trip trip{};
    trip.effort = 1;
    trip.path = "file";
    const support::Owned<mcs_options> options(new_options(&trip, stop.options));
    support::ok(mcs_options_set_progress(options, throw_once, nullptr));
    runs.run(nullptr, options);
    for (const int64_t k : calls_to_stop(reports)) {
      process.begin(concat(stop.name, ", report ", throwing_report = k));
      reports = 0;
      const Trip disturbed = runs.run(nullptr, options);
      runs.check(disturbed, MCS_ERROR_STOPPED, "progress callback threw an exception: enough", reports > k);
    }
  });
}

}  // namespace
