// Small vector operations for inner loops, on the widest instructions that the processor has.
//
// Unlike BLAS they neither lock, allocate nor start threads. Their last bits depend on the processor.
#pragma once

#include <cstddef>
#include <span>

namespace mcs {

double dot(std::span<const double> a, std::span<const double> b);

bool all_finite(std::span<const double> values);

// y += a x
void add_scaled(double a, std::span<const double> x, std::span<double> y);

// out = y + a x, where `out` may be either of them
void add_scaled(std::span<const double> y, double a, std::span<const double> x, std::span<double> out);

// out[i] = a[i] b[i], where `out` may be either of them
void multiply(std::span<const double> a, std::span<const double> b, std::span<double> out);

// out[i] = rows[i] . x, for rows[out.size()][x.size()]
void project_on_rows(const double* rows, std::span<const double> x, std::span<double> out);

// y += sum of weights[i] rows[i], for rows[weights.size()][y.size()]
void add_rows(const double* rows, std::span<const double> weights, std::span<double> y);

// out = sum of weights[i] rows[i]
void combine_rows(const double* rows, std::span<const double> weights, std::span<double> out);

}  // namespace mcs
