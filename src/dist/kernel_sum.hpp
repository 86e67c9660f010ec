// The sum of many normal kernels at one point, in vector code.
#pragma once

#include <span>

#include "base/matrix.hpp"

namespace mcs {

// The number of kernels is a multiple of this, the widest vector. Spare ones have log weights of minus
// infinity.
inline constexpr size_t kKernelLanes = 8;

// ln of the sum over k of exp(log_weights[k] - |z - column k of centres|^2 / 2), for a finite z. `scratch`
// has room for a number for each kernel.
double log_kernel_sum(const Matrix& centres, std::span<const double> log_weights, std::span<const double> z,
                      std::span<double> scratch);

}  // namespace mcs
