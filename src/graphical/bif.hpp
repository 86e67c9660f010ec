// BIF, the Interchange Format for Bayesian Networks (Cozman, version 0.15). docs/bif.md gives the dialect.
#pragma once

#include <string_view>

#include "graphical/network.hpp"

namespace mcs {

inline constexpr size_t kLargestBif = size_t{1} << 28;  // bytes
// Over all the variables of a file. A `default` row fills a table of any size from a few bytes.
inline constexpr size_t kMostBifEntries = size_t{1} << 26;
inline constexpr size_t kMostBifStates = size_t{1} << 23;

// Faults are Fault::format. Their messages start with `path`, unless that is empty, and the line.
Network parse_bif(std::string_view bytes, std::string_view path = {});
Network read_bif(std::string_view path);

// These refuse a network that could not be read back.
std::string bif_text(const Network& network);
void write_bif(const Network& network, std::string_view path);

}  // namespace mcs
