// The synthetic posteriors by name.
#include "support/posterior.hpp"

#include "support/synthetic_posteriors.hpp"

namespace support {
namespace {

using namespace synthetic;

constexpr std::array<std::pair<const char*, Posterior (*)()>, 21> kModels{{
    {"normal_1000", [] { return scaled_normal(1000, 0.9); }},
    {"factor_normal_1000", factor_normal},
    {"rotated_normal_100", rotated_normal},
    {"logistic", logistic},
    {"hierarchical_centred", [] { return hierarchical(true); }},
    {"hierarchical_noncentred", [] { return hierarchical(false); }},
    {"irt", irt},
    {"stochastic_volatility", stochastic_volatility},
    {"poisson_glmm", poisson_glmm},
    {"gp_hyper", gp_hyper},
    {"growth_curve", growth_curve},
    {"michaelis_menten", michaelis_menten},
    {"student_t_10", correlated_student_t},
    {"banana", banana},
    {"dirichlet", dirichlet},
    {"gamma_products", gamma_products},
    {"horseshoe", horseshoe},
    {"eight_schools_centred", eight_schools_centred},
    {"funnel", funnel},
    {"far_normal",
     [] {
       return independent_normal({1e6, -1.1e6, 0.9e6, 1.2e6, -0.8e6}, {1e-2, 0.2, 3, 50, 1e3});
     }},
    {"normal_1", [] { return independent_normal({3}, {2}); }},
}};

}  // namespace

std::vector<std::string> synthetic_posterior_names() {
  std::vector<std::string> names(kModels.size());
  std::ranges::transform(kModels, names.begin(), [](const auto& model) { return model.first; });
  return names;
}

Posterior synthetic_posterior(const std::string& name) {
  for (const auto& [known, build] : kModels) {
    if (name != known) continue;
    Posterior result = build();
    result.name = name;
    return result;
  }
  throw std::invalid_argument("no synthetic posterior is called " + name);
}

}  // namespace support
