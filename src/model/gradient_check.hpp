// Compares the user's gradient with finite differences of the log density.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "model/free_density.hpp"
#include "random/stream.hpp"

namespace mcs {

struct GradientFault {
  size_t worst;  // the parameter whose component is furthest off
  std::string text;

  void persist(Archive& archive) { archive(worst, text); }
};

// Checks every component at x or, if x is empty, at three fixed points. Throws if it has no point to check.
std::optional<GradientFault> check_gradient(const Target& target, std::span<const double> x);

// A check that usually costs a few evaluations: one random direction at u, and the components only if that
// fails. It passes small errors, which do a sampler no harm.
std::optional<GradientFault> spot_check_gradient(FreeDensity& density, std::span<const double> u,
                                                 std::span<const double> gradient, Stream& stream);

}  // namespace mcs
