// The long run of a transition matrix: its powers, where they lead, and how fast.
#pragma once

#include <span>
#include <vector>

#include "base/matrix.hpp"

namespace mcs {

Matrix with_unit_rows(Matrix weights);

// One step of each. Rows are scaled back to 1, or repeated squaring would double their error each time.
Matrix compose(const Matrix& first, const Matrix& second);

// The stationary distribution that lives on one closed class, over all the states.
std::vector<double> stationary_on(const Matrix& transitions, std::span<const size_t> members);

// Whether detailed balance holds within a closed class.
bool is_balanced_on(const Matrix& transitions, std::span<const size_t> members);

// `reversible` promises an irreducible chain in detailed balance.
double spectral_gap(Matrix transitions, bool reversible);

// The fewest steps that bring every start within `distance` of `stationary` in total variation.
double steps_to_mix(const Matrix& transitions, std::span<const double> stationary, double distance);

}  // namespace mcs
