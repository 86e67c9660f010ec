// Draws as a CSV file in the layout of CmdStan's output.
#pragma once

#include <optional>
#include <string_view>

#include "results/draws.hpp"

namespace mcs {

// A cell and a heading, as that layout has them.
void append_number(std::string& line, double value);
std::string column_name(const std::string& name);

// One chain or, without one, all of them with the further column chain__.
void write_stan_csv(const Draws& draws, std::optional<size_t> chain, std::string_view path);

}  // namespace mcs
