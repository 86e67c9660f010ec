// What a Markov kernel moves on.
#pragma once

#include <span>

namespace mcs {

// An unnormalised log density over all of R^dim. Its value is finite or minus infinity, never NaN, and where
// it is finite so is the gradient. One thread uses it at a time.
class Density {
 public:
  virtual ~Density() = default;

  virtual size_t dim() const = 0;
  virtual double value(std::span<const double> u) = 0;
  virtual double value_and_gradient(std::span<const double> u, std::span<double> gradient) = 0;
};

}  // namespace mcs
