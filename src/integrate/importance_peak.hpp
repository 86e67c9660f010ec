// A first guess at where a target lies and how wide it is, however far out or badly scaled.
#pragma once

#include <optional>

#include "dist/t_mixture.hpp"
#include "integrate/importance_run.hpp"

namespace mcs {

// Laplace's approximation in free coordinates, by Newton's method on differences, within `allowance`
// evaluations. None if no point of positive density turns up.
std::optional<TMixture::Component> find_peak(ImportanceRun& run, int64_t allowance);

}  // namespace mcs
