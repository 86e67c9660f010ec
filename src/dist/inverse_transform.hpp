// Distributions of one variable from the user's quantile function or CDF.
#pragma once

#include <functional>
#include <span>

#include "dist/dist.hpp"

namespace mcs {

// out[i] = f(x[i]). The two do not overlap, and are not empty.
using Elementwise = std::function<void(std::span<const double> x, std::span<double> out)>;

// Both keep their functions. `log_density` may be empty.
SharedDist dist_from_quantile(Elementwise quantile, Elementwise log_density);
SharedDist dist_from_cdf(Dist::Interval range, Elementwise cdf, Elementwise log_density);

}  // namespace mcs
