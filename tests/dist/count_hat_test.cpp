// The envelopes and squeezes of transformed rejection against the exact masses, with no randomness.
#include "random/count_hat.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "support/handles.hpp"

using namespace mcs;
using namespace support;

namespace {

// The factors by which an envelope would have to rise, and a squeeze to fall. Neither may exceed 1.
struct Shortfall {
  double envelope = 0;
  double squeeze = 0;

  // A count k comes from an interval of u, over which the slope a / s^2 + b of the transformation is monotone
  // on either side of 0. It is accepted with the probability mass * slope / height.
  void check(const CountHat& hat, const mcs_dist* law, double mean, double sd, double log_unit) {
    const auto size_of_u = [&](double x) {
      const double half_sum = 2 * hat.a + hat.b / 2 + std::abs(x);
      return std::abs(x) / (half_sum + std::sqrt(half_sum * half_sum - 2 * hat.b * std::abs(x)));
    };
    const auto slope = [&](double u) { return hat.a / ((0.5 - u) * (0.5 - u)) + hat.b; };
    const double base = std::floor(mean);
    const double stride = std::ceil(sd / 40);
    std::vector<double> counts;
    for (int i = -320; i <= 320; ++i) {
      if (std::abs(i * stride) < 8 * sd) counts.push_back(base + i * stride);
    }
    // The squeeze is tightest where it ends.
    const double reach = (2 * hat.a / 0.07 + hat.b) * 0.43;
    counts.insert(counts.end(), {std::floor(mean + hat.shift - reach), std::floor(mean + hat.shift + reach)});
    std::vector<double> log_masses(counts.size());
    ok(mcs_dist_log_density(law, std::ssize(counts), counts.data(), log_masses.data()));
    for (size_t i = 0; i < counts.size(); ++i) {
      const double left = counts[i] - mean - hat.shift;
      const auto [near, far] = std::minmax({size_of_u(left), size_of_u(left + 1)});
      const double share = std::exp(log_masses[i] - log_unit) / hat.height;
      envelope = std::max(envelope, share * slope(far));
      if (near <= 0.43)
        squeeze = std::max(squeeze, hat.sure / (share * slope(left < 0 && left > -1 ? 0 : near)));
    }
  }

  // Both fall in proportion as kHatMargin rises, so the properties are the least margins that would do.
  void expect_none() const {
    testing::Test::RecordProperty("envelope_margin", std::to_string(envelope * kHatMargin));
    testing::Test::RecordProperty("squeeze_margin", std::to_string(squeeze * kHatMargin));
    EXPECT_LE(envelope, 1);
    EXPECT_LE(squeeze, 1);
    EXPECT_GT(std::min(envelope, squeeze), 0.98);  // so a slip of 2% in either would be seen
  }
};

// Close together where the steps of the mass function matter.
std::vector<double> means(double step) {
  std::vector<double> values = {kLeastMeanForHat};
  while (values.back() < 1e15)
    values.push_back(values.back() * (1 + std::min(0.2, step * values.back() / 1024)));
  return values;
}

TEST(CountHat, BoundsThePoissonMasses) {
  Shortfall worst;
  for (const double mean : means(0.002)) {
    worst.check(poisson_hat(mean), make<mcs_dist>(mcs_dist_poisson, mean), mean, std::sqrt(mean), 0);
  }
  worst.expect_none();
}

TEST(CountHat, BoundsTheBinomialMasses) {
  Shortfall worst;
  for (const double mean : means(0.02)) {
    for (const double most_p : {0.5, 0.49, 0.45, 0.4, 0.3, 0.2, 0.1, 0.03, 1e-3, 1e-9}) {
      const double trials = std::min(1e18, std::ceil(mean / most_p));
      const double p = mean / trials;
      const auto law = make<mcs_dist>(mcs_dist_binomial, static_cast<int64_t>(trials), p);
      const double mode = std::floor(mean + p);
      double at_mode = 0;
      ok(mcs_dist_log_density(law, 1, &mode, &at_mode));
      worst.check(binomial_hat(mean, p), law, mean, std::sqrt(mean * (1 - p)), at_mode);
    }
  }
  worst.expect_none();
}

}  // namespace
