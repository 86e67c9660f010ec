// The warnings that several algorithms give, so that each is worded once.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "results/estimate.hpp"

namespace mcs {

// A code appears once: a second text is appended to the first.
void add_warning(std::vector<Warning>& warnings, const Warning& warning);

// Adds `interruption_warning`, and returns whether there was one.
bool warn_of_interruption(std::vector<Warning>& warnings, Interruption interruption,
                          const std::string& reached);

// Of a 95% interval that is `shortfall` times too wide. `ending` follows the advice to raise
// "max_evaluations".
Warning tolerance_warning(double shortfall, std::string_view ending = R"( or "abs_tolerance".)");

// `points` counts and dates them, as in "3 points after warm-up".
Warning nan_density_warning(const std::string& points, const std::string& example);

// Annealing checks its weights as importance sampling does, but has other remedies. This words the estimate's
// warnings anew, for `count` weights of what `carriers` names. `outcome` says what follows, and what to try.
void reword_for_annealing(Estimate& estimate, size_t count, std::string_view carriers,
                          std::string_view outcome);

}  // namespace mcs
