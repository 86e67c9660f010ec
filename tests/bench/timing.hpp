// Times contenders side by side. They take turns, so that a noisy machine slows them all alike.
#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <functional>
#include <limits>
#include <string>
#include <vector>

namespace bench {

inline double seconds_of(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  benchmark::ClobberMemory();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

struct Contender {
  std::string name;
  std::function<void()> work;
};

// The shortest time of each contender over some rounds.
inline std::vector<double> best_seconds(const std::vector<Contender>& contenders, int rounds) {
  std::vector<double> best(contenders.size(), std::numeric_limits<double>::infinity());
  for (int round = 0; round < rounds; ++round) {
    for (size_t i = 0; i < contenders.size(); ++i)
      best[i] = std::min(best[i], seconds_of(contenders[i].work));
  }
  return best;
}

}  // namespace bench
