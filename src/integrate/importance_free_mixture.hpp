// A mixture in a target's free coordinates, as a distribution of the parameters themselves.
#pragma once

#include "dist/dist.hpp"
#include "dist/t_mixture.hpp"
#include "model/transform.hpp"

namespace mcs {

class FreeMixture final : public Dist {
 public:
  // It keeps the target's constraints, and none of its callbacks.
  FreeMixture(const Target& target, TMixture mixture,
              std::vector<std::pair<std::string_view, double>> facts = {},
              std::vector<Warning> warnings = {});

  Interval support(size_t coordinate) const override;
  void draw(Stream& stream, std::span<double> out) const override;
  void log_density(std::span<const double> x, std::span<double> out) const override;

 private:
  Target constraints_;
  Transform transform_;
  TMixture mixture_;
};

}  // namespace mcs
