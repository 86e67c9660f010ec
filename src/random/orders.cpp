#include "random/orders.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/portable_math.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

// Fisher and Yates's method, from the front.
template <class Swap>
void swap_forward(Stream& stream, uint64_t population, size_t steps, Swap swap) {
  for (uint64_t i = 0; i < steps; ++i) swap(i, i + to_index(stream.next(), population - i));
}

template <class Item>
void shuffle_as(Stream& stream, size_t n, std::byte* items) {
  swap_forward(stream, n, n - 1, [=](size_t i, size_t j) {
    Item held{};
    std::memcpy(&held, items + i * sizeof held, sizeof held);
    std::memmove(items + i * sizeof held, items + j * sizeof held, sizeof held);
    std::memcpy(items + j * sizeof held, &held, sizeof held);
  });
}

}  // namespace

void shuffle(Stream& stream, size_t n, size_t item_size, std::byte* items) {
  if (n == 0) return;
  if (item_size == 8) return shuffle_as<uint64_t>(stream, n, items);
  if (item_size == 4) return shuffle_as<uint32_t>(stream, n, items);
  swap_forward(stream, n, n - 1, [=](size_t i, size_t j) {
    if (i != j) std::swap_ranges(items + i * item_size, items + (i + 1) * item_size, items + j * item_size);
  });
}

// A large population is held as the few places that differ from their own index.
void choose(Stream& stream, uint64_t population, std::span<int64_t> out) {
  if (population / 8 <= out.size()) {
    std::vector<int64_t> items(population);
    std::iota(items.begin(), items.end(), int64_t{0});
    swap_forward(stream, population, out.size(),
                 [&](size_t i, size_t j) { out[i] = std::exchange(items[j], items[i]); });
    return;
  }
  std::unordered_map<uint64_t, int64_t> moved(out.size());
  swap_forward(stream, population, out.size(), [&](uint64_t i, uint64_t j) {
    const auto found = moved.find(i);
    const int64_t front = found != moved.end() ? found->second : static_cast<int64_t>(i);
    out[i] = std::exchange(moved.try_emplace(j, j).first->second, front);
  });
}

// A race of exponential times whose rates are the weights. In logarithms, no ratio of weights is too large.
void choose(Stream& stream, std::span<const double> weights, std::span<int64_t> out) {
  const auto positive = std::ranges::count_if(weights, [](double weight) { return weight > 0; });
  if (positive < std::ssize(out)) {
    fail(Fault::argument, "n is ", out.size(), "; it must be at most ", positive,
         ", the number of positive weights");
  }
  std::vector<std::pair<double, int64_t>> times;
  times.reserve(positive);
  for (int64_t i = 0; i < std::ssize(weights); ++i) {
    const double time = draw_exponential(stream);
    if (weights[i] > 0) times.emplace_back(portable::log(time) - portable::log(weights[i]), i);
  }
  const auto end = times.begin() + std::ssize(out);
  std::nth_element(times.begin(), end, times.end());
  std::sort(times.begin(), end);
  std::transform(times.begin(), end, out.begin(), [](const auto& entry) { return entry.second; });
}

}  // namespace mcs
