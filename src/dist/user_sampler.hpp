// A distribution from the user's own sampler and density.
#pragma once

#include <functional>

#include "dist/dist.hpp"

namespace mcs {

// Fills one value for each row of `rows`. It throws rather than give NaN.
using RowFunction = std::function<void(std::span<const double> rows, std::span<double> out)>;
using PointSampler = std::function<void(Stream& stream, std::span<double> out)>;

// `log_density` may be empty.
SharedDist make_user_sampler(size_t dim, PointSampler draw, RowFunction log_density, bool normalised);

}  // namespace mcs
