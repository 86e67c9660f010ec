// The test posteriors' gradients agree with finite differences of their densities.
#include <gtest/gtest.h>

#include "support/posterior.hpp"
#include "support/reference_data.hpp"
#include "support/synthetic_posteriors.hpp"

namespace {

using support::Posterior;

struct Point {
  std::vector<double> x;
  std::vector<double> scale;  // a distance over which the density is smooth
};

// Near the bulk where that is known, so that a huge likelihood does not hide a wrong prior term.
Point choose_point(const Posterior& posterior, support::synthetic::Generator& random) {
  Point point;
  for (int64_t i = 0; i < posterior.dim; ++i) {
    double centre = 0.5, scale = 0.5;
    if (!posterior.reference.empty()) {
      centre = posterior.reference.at(i).mean;
      scale = posterior.reference.at(i).sd;
    } else if (!posterior.truth.empty()) {
      centre = posterior.truth.at(i);
      scale = 0.1 * std::abs(centre);
    }
    for (const auto& [parameter, lower, upper] : posterior.bounds) {
      if (parameter == i) scale = std::min({scale, centre - lower, upper - centre});
    }
    for (const auto& [first, count] : posterior.simplexes) {
      if (i >= first && i < first + count) scale = std::min(scale, centre);
    }
    point.x.push_back(centre + scale * (random.uniform() - 0.5));
    point.scale.push_back(scale);
  }
  return point;
}

void check_gradient(const Posterior& posterior) {
  support::synthetic::Generator random(1);
  for (int trial = 0; trial < 3; ++trial) {
    Point point = choose_point(posterior, random);
    std::vector<double> gradient(posterior.dim, std::nan(""));
    const double lp = posterior.log_density(point.x.data(), gradient.data());
    ASSERT_TRUE(std::isfinite(lp)) << posterior.name;
    const double rounding = 1e-13 * (1 + std::abs(lp));
    EXPECT_NEAR(posterior.log_density(point.x.data(), nullptr), lp, rounding) << posterior.name;
    for (int64_t i = 0; i < posterior.dim; ++i) {
      const double centre = point.x[i];
      const double step = std::ldexp(1.0, std::ilogb(point.scale[i]) - 9);  // a power of two adds exactly
      const auto at = [&](int steps) {
        point.x[i] = centre + steps * step;
        return posterior.log_density(point.x.data(), nullptr);
      };
      const double difference = (8 * (at(1) - at(-1)) - (at(2) - at(-2))) / (12 * step);
      point.x[i] = centre;
      const double truncation = 1e-7 * (std::abs(difference) + 1 / point.scale[i]);
      ASSERT_NEAR(gradient[i], difference, truncation + rounding / step)
          << posterior.name << ", parameter " << i;
    }
  }
}

TEST(PosteriorGradients, SyntheticMatchFiniteDifferences) {
  for (const auto& name : support::synthetic_posterior_names())
    check_gradient(support::synthetic_posterior(name));
}

TEST(PosteriorGradients, ReferenceMatchFiniteDifferences) {
  const auto folder = support::reference_data();
  if (!folder) GTEST_SKIP() << support::kNoReferenceData;
  for (const auto& name : support::reference_posterior_names()) {
    check_gradient(support::reference_posterior(*folder, name));
  }
}

}  // namespace
