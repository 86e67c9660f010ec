// The table and verdict of a set of draws, for people to read.
#pragma once

#include <string>

#include "results/draws.hpp"

namespace mcs {

std::string summary(const Draws& draws);

}  // namespace mcs
