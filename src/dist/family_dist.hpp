// Any scalar family as a distribution.
#pragma once

#include <algorithm>
#include <array>
#include <type_traits>

#include "dist/dist.hpp"

namespace mcs {

template <class Family>
class FamilyDist final : public Dist {
 public:
  static constexpr bool kDiscrete = std::is_integral_v<typename Family::Value>;

  explicit FamilyDist(Family family)
      : Dist({.name = Family::kName, .has_quantile = true, .has_cdf = true, .discrete = kDiscrete}),
        family_(std::move(family)) {}

  Interval support(size_t /*coordinate*/) const override {
    return {family_.quantile(0), family_.quantile(1)};
  }

  void draw(Stream& stream, std::span<double> out) const override {
    if constexpr (kDiscrete) {
      std::array<int64_t, 1024> part;
      for (size_t done = 0; done < out.size(); done += part.size()) {
        const size_t n = std::min(part.size(), out.size() - done);
        family_.fill(stream, {part.data(), n});
        std::copy_n(part.begin(), n, &out[done]);
      }
    } else {
      family_.fill(stream, out);
    }
  }

  void log_density(std::span<const double> x, std::span<double> out) const override {
    family_.log_density(x, out);
  }
  void cdf(std::span<const double> x, std::span<double> out) const override {
    std::ranges::transform(x, out.begin(), [this](double value) { return family_.cdf(value); });
  }
  void quantile(std::span<const double> p, std::span<double> out) const override {
    std::ranges::transform(p, out.begin(), [this](double level) { return family_.quantile(level); });
  }

 private:
  Family family_;
};

}  // namespace mcs
