// Densities whose integral is 1, with the exact mean and sd of their first parameter, and an exact sampler.
#pragma once

#include "calibration/row.hpp"
#include "support/synthetic_posteriors.hpp"

namespace calibration {

struct Model {
  Posterior posterior;
  Kind kind;
  double mean, sd;
  std::function<void(synthetic::Generator&, double* x)> draw;

  const std::string& name() const { return posterior.name; }
  Owned<mcs_target> target(bool with_gradient = true) const {
    return support::target(posterior, with_gradient);
  }
  Owned<mcs_draws> exact_draws(uint64_t seed, int64_t chains, int64_t length) const;
};

const Model& normal_model();    // 4 correlated parameters on different scales
const Model& skewed_model();    // a gamma, a beta, and a normal that depends on the gamma
const Model& large_model();     // the normal in 50 dimensions
const Model& heavy_model();     // Student's t with 3 degrees of freedom, in 3 dimensions
const Model& heavier_model();   // with 1.5, and so without a variance
const Model& pole_model();      // gamma(0.2) and beta(0.3, 0.3)
const Model& funnel_model();    // Neal's, in 4 dimensions
const Model& banana_model();    // x[0] ~ N(x[1]^2, 0.3^2)
const Model& ridge_model();     // x[0] ~ N(exp(0.6 x[1]), 0.1^2), beside an unrelated x[2]
const Model& two_mode_model();  // 0.3 and 0.7 of the mass, 17 sds apart
const Model& far_mode_model();  // 0.3 of the mass in a speck far from the rest

// The hostile and unseen ones.
std::vector<const Model*> hard_models();

}  // namespace calibration
