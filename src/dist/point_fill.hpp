// The vector samplers behind the families whose parameters are arrays. The parameters are already checked.
#pragma once

#include <cstdint>
#include <span>

#include "random/alias_table.hpp"
#include "random/stream.hpp"

namespace mcs {

// One word each.
void fill_categorical(Stream& stream, const AliasTable& table, std::span<int64_t> out);

// The successes in `trials`, for chances that sum to 1. It takes two words, whatever the parameters.
int64_t draw_share(Stream& stream, int64_t trials, double success, double failure);

// Points out[n][dim], each from the words of dim gamma variates.
void fill_dirichlet(Stream& stream, std::span<const double> concentration, std::span<double> out);

// Standard normal points[n][dim], and for each a finite sqrt(df / chi-squared), which stretches it into a t.
void fill_t_parts(Stream& stream, double df, std::span<double> points, std::span<double> stretches);

}  // namespace mcs
