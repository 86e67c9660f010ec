// Random orders: shuffles, and sampling without replacement.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "random/stream.hpp"

namespace mcs {

// It takes a word for each item but the last.
void shuffle(Stream& stream, size_t n, size_t item_size, std::byte* items);

// The start of a random order of 0 to population - 1, for one word each.
void choose(Stream& stream, uint64_t population, std::span<int64_t> out);

// Likewise in proportion to checked weights, for one word a weight. Refuses too few positive ones.
void choose(Stream& stream, std::span<const double> weights, std::span<int64_t> out);

}  // namespace mcs
