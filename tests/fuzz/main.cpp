// libFuzzer's entry points. --target=NAME chooses the target, and --seeds=FOLDER writes its seeds there.
#include <algorithm>
#include <bit>
#include <cstring>
#include <fstream>
#include <iostream>
#include <limits>
#include <random>
#include <span>

#include "fuzz/harness.hpp"

// NOLINTBEGIN(readability-identifier-naming)
extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t most);

namespace {

const fuzz::Target* chosen = nullptr;

uint64_t word_at(const uint8_t* place) {
  uint64_t word = 0;
  std::memcpy(&word, place, sizeof word);
  return word;
}

// Texts shift the 8-byte fields of a saved state, so they are sought by their look: a small number, or a
// double of ordinary size. The rest, zeros above all, are found as their neighbours.
size_t some_field(std::span<const uint8_t> state, std::mt19937_64& random) {
  const size_t places = state.size() - 7;
  size_t at = random() % places;
  for (int tries = 0; tries < 200; ++tries, at = random() % places) {
    const uint64_t word = word_at(&state[at]);
    const double size = std::abs(std::bit_cast<double>(word));
    if ((word < 4096 && word % 256 != 0) || (size > 1e-2 && size < 1e2 && tries % 4 == 0)) break;
  }
  return std::min(at + 8 * (random() % 4), places - 1);
}

uint64_t awkward_word(uint64_t old, std::mt19937_64& random) {
  using Limits = std::numeric_limits<double>;
  const std::array reals = {Limits::quiet_NaN(), Limits::infinity(), Limits::max(), 1e160, 1e9, 1.0, 1e-160};
  const uint64_t power = uint64_t{1} << random() % 64;
  const uint64_t real = std::bit_cast<uint64_t>(reals[random() % reals.size()]) ^ random() << 63;
  const std::array<uint64_t, 12> words = {0,         1,     old + 1,   old - 1, UINT64_MAX, INT64_MAX,
                                          power - 1, power, 0 - power, real,    real,       real};
  return words[random() % words.size()];
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments) {
  std::filesystem::path folder;
  for (const std::string_view argument : std::span(*arguments, *count)) {
    const std::string_view value = argument.substr(argument.find('=') + 1);
    if (argument.starts_with("--seeds=")) folder = value;
    for (const fuzz::Target* target : fuzz::kTargets) {
      if (argument.starts_with("--target=") && value == target->name) chosen = target;
    }
  }
  if (chosen == nullptr) {
    std::cerr << "Give --target=NAME, with one of these:";
    for (const fuzz::Target* target : fuzz::kTargets) std::cerr << ' ' << target->name;
    std::cerr << '\n';
    std::_Exit(2);
  }
  if (folder.empty()) return 0;
  int number = 0;
  for (const std::string& seed : chosen->seeds())
    std::ofstream(folder / ("seed_" + std::to_string(++number)), std::ios::binary) << seed;
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  chosen->run(std::string(data, data + size));
  return 0;
}

// Most of libFuzzer's own changes shift or tear the fields, and such a state is refused at once. So most
// changes here replace one whole field, or take it for a count and drop or repeat some fields after it.
extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t most, unsigned seed) {
  std::mt19937_64 random(seed);
  const uint64_t choice = random() % 8;
  if (!chosen->has_checksum || size < 32 || choice < 2) return LLVMFuzzerMutate(data, size, most);
  const size_t at = some_field({data, size}, random);
  uint64_t word = word_at(data + at);
  uint8_t* const next = data + at + 8;
  const size_t rest = size - at - 8;
  const size_t item = random() % 2 == 0 ? 8 : 8 * (1 + random() % 12);
  if (choice > 2 || item > rest) {
    word = awkward_word(word, random);
  } else if (random() % 2 == 0 && size + item <= most) {
    std::memmove(next + item, next, rest);
    size += item;
    ++word;
  } else {
    std::memmove(next, next + item, rest - item);
    size -= item;
    --word;
  }
  std::memcpy(data + at, &word, sizeof word);
  return size;
}
// NOLINTEND(readability-identifier-naming)
