// The default engine's design beside its alternatives: ns per word, and the cost of a seek.
#include <Random123/philox.h>

#include <cstdio>
#include <pcg_random.hpp>
#include <vector>

#include "random/lane_engine.hpp"
#include "timing.hpp"

int main() {
  constexpr size_t kPart = 512;
  constexpr size_t kWords = 1 << 17;
  constexpr size_t kLanes = mcs::LaneEngine::kLanes;
  constexpr size_t kBlock = mcs::LaneEngine::kRowsPerBlock * kLanes;
  std::vector<uint64_t> out(kPart);
  mcs::LaneEngine lanes(1, 0);
  pcg64_fast pcg(1);

  // Shorter blocks are timed by jumping to the next block early.
  const auto lanes_restarted_every = [&](size_t block) {
    return [&, block] {
      for (size_t word = 0; word < kWords; word += kPart) {
        lanes.generate((word / block * kBlock + word % block) / kLanes, kPart / kLanes, out.data());
      }
    };
  };
  const std::vector<bench::Contender> contenders = {
      {"lanes, blocks of 8192 (the default)", lanes_restarted_every(kBlock)},
      {"lanes, blocks of 2048", lanes_restarted_every(2048)},
      {"lanes, blocks of 512", lanes_restarted_every(512)},
      {"Philox4x64-10",
       [&] {
         for (size_t word = 0; word < kWords; word += 4) {
           const philox4x64_ctr_t words = philox4x64_R(10, {{word, 0, 0, 0}}, {{1, 0}});
           std::copy_n(words.v, 4, &out[word % kPart]);
         }
       }},
      {"pcg64_fast", [&] {
         pcg64_fast local = pcg;
         for (size_t word = 0; word < kWords; ++word) out[word % kPart] = local();
         pcg = local;
       }}};
  const std::vector<double> seconds = bench::best_seconds(contenders, 200);
  for (size_t i = 0; i < contenders.size(); ++i) {
    std::printf("%-36s %6.3f ns a word\n", contenders[i].name.c_str(), 1e9 * seconds[i] / kWords);
  }

  constexpr uint64_t kSeeks = 1000;
  const auto seek = [&] {
    for (uint64_t i = 0; i < kSeeks; ++i) lanes.generate(i * 1'000'003, 1, out.data());
  };
  std::printf("%-36s %6.3f us\n", "a seek, on average",
              1e6 * bench::best_seconds({{"", seek}}, 20)[0] / kSeeks);
}
