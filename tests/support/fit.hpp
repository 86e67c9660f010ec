// Goodness of fit to exact distributions, and the vector targets of this machine.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

namespace support {

// A correct sampler fails a test at this level once in a million seeds.
inline constexpr double kLevel = 1e-6;

// The p-value of Pearson's test. Neighbouring cells are merged until each expects 20. `probabilities` sum
// to 1.
double chi_square_p(std::span<const double> counts, std::span<const double> probabilities);

// The p-value for cdf(x) being uniform, on 100 equal cells whose outermost are cut ever finer toward the
// tails.
double fit_p(std::span<const double> values, const std::function<double(double)>& cdf);

// How many standard errors the mean of f(x) is from `exact`.
double z_score(
    std::span<const double> values, double exact,
    const std::function<double(double)>& f = [](double x) { return x; });

// Runs `work` with each vector target that was compiled and that this processor has, scalar included.
void on_each_vector_target(const std::function<void(const std::string& name)>& work);

}  // namespace support
