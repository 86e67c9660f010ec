// Laying out results as text for people.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace mcs {

// With control characters written as \n, \r, \t or ?, so that a name stays on its line.
std::string printable(std::string_view text);

// Lines of at most 100 columns, broken at spaces. The first starts with `lead`, and the rest are indented to
// match.
std::string wrap(std::string_view lead, std::string_view text);

// Rows of equally many cells, with the first column aligned left and the others right.
std::string align(const std::vector<std::vector<std::string>>& rows);

// The value down to the digit of `resolution`, in scientific form if it is huge or tiny. Without a positive
// resolution, to six digits.
std::string rounded(double value, double resolution);

// These give "-" for NaN, as `rounded` does.
std::string rhat_text(double rhat);
std::string ess_text(double ess);

}  // namespace mcs
