#include <gtest/gtest.h>

#include <cmath>

#include "support/expect.hpp"
#include "support/posterior.hpp"

using namespace support;

namespace {

Posterior with_fault(const std::string& name, int64_t component, double factor) {
  Posterior posterior = synthetic_posterior(name);
  posterior.log_density = [=, right = posterior.log_density](const double* x, double* g) {
    const double value = right(x, g);
    if (g != nullptr) g[component] *= factor;
    return value;
  };
  return posterior;
}

TEST(GradientCheck, PassesRightGradients) {
  for (const std::string& name : synthetic_posterior_names()) {
    const Posterior posterior = synthetic_posterior(name);
    if (posterior.dim > 200) continue;
    int64_t wrong = 0;
    EXPECT_EQ(mcs_target_check_gradient(target(posterior), nullptr, &wrong), MCS_OK)
        << name << ": " << mcs_last_error();
    EXPECT_EQ(wrong, -1);
  }
}

TEST(GradientCheck, NamesTheWrongComponent) {
  for (const char* name : {"student_t_10", "dirichlet", "gamma_products", "logistic"}) {
    for (int64_t component = 0; component < 8; ++component) {
      if (std::string_view(name) == "dirichlet" && component == 3) continue;  // that component is 0
      for (const double factor : {-1.0, 1.01, std::nan("")}) {
        const Posterior posterior = with_fault(name, component, factor);
        const auto model = target(posterior);
        ok(mcs_target_set_name(model, component, 1, "culprit"));
        int64_t wrong = -1;
        const std::vector<double> x(posterior.dim, name[0] == 'l' ? 1e-3 : 0.1);
        const bool given = std::isnan(factor);  // no random point is usable then
        if (given && name[0] == 'g') continue;
        EXPECT_TRUE(refused(mcs_target_check_gradient(model, given ? x.data() : nullptr, &wrong),
                            MCS_ERROR_MODEL, "the gradient for culprit"))
            << name << " " << component << " " << factor;
        EXPECT_EQ(wrong, component);
      }
    }
  }
}

TEST(GradientCheck, ForgivesANoisyDensity) {
  Posterior noisy = synthetic_posterior("student_t_10");
  noisy.log_density = [smooth = noisy.log_density](const double* x, double* g) {
    return smooth(x, g) + 1e-6 * std::sin(1e15 * (x[0] + x[3] + x[7]));
  };
  EXPECT_EQ(mcs_target_check_gradient(target(noisy), nullptr, nullptr), MCS_OK) << mcs_last_error();
}

TEST(GradientCheck, NeedsAGradientAndAPointInside) {
  const Posterior dirichlet = synthetic_posterior("dirichlet");
  const std::vector<double> x(10, 0.2);
  EXPECT_TRUE(refused(mcs_target_check_gradient(target(dirichlet), x.data(), nullptr), MCS_ERROR_ARGUMENT,
                      "it must sum to 1"));
  EXPECT_TRUE(refused(mcs_target_check_gradient(target(dirichlet, false), nullptr, nullptr),
                      MCS_ERROR_ARGUMENT, "no gradient"));
}

TEST(Target, ContradictionsAreRefused) {
  mcs_target* out = nullptr;
  EXPECT_TRUE(refused(mcs_target_create(0, &out), MCS_ERROR_ARGUMENT, "dim is 0"));
  const auto model = make<mcs_target>(mcs_target_create, 6);
  EXPECT_TRUE(
      refused(mcs_target_check_gradient(model, nullptr, nullptr), MCS_ERROR_ARGUMENT, "no log density"));
  EXPECT_TRUE(
      refused(mcs_target_set_density(model, nullptr, nullptr), MCS_ERROR_ARGUMENT, "density is NULL"));
  EXPECT_TRUE(refused(mcs_target_set_bounds(model, 6, 0, 1), MCS_ERROR_ARGUMENT,
                      "parameter is 6; it must be from 0 to 5"));
  EXPECT_TRUE(
      refused(mcs_target_set_bounds(model, 0, 1, 1), MCS_ERROR_ARGUMENT, "lower must be below upper"));
  EXPECT_TRUE(refused(mcs_target_set_bounds(model, 0, NAN, 1), MCS_ERROR_ARGUMENT, "lower is NaN"));
  EXPECT_TRUE(
      refused(mcs_target_set_simplex(model, 0, 1), MCS_ERROR_ARGUMENT, "count is 1; it must be at least 2"));
  EXPECT_TRUE(
      refused(mcs_target_set_ordered(model, 4, 3), MCS_ERROR_ARGUMENT, "count is 3; it must be at most 2"));
  EXPECT_TRUE(refused(mcs_target_set_derived_name(model, 0, 1, "y"), MCS_ERROR_ARGUMENT, "there are none"));
  ok(mcs_target_set_ordered(model, 1, 3));
  EXPECT_TRUE(refused(mcs_target_set_simplex(model, 3, 2), MCS_ERROR_ARGUMENT,
                      "overlap the ordered block of parameters 1 to 3"));
  ok(mcs_target_set_density(
      model, [](int64_t, const double*, double*, void*) { return 1; }, nullptr));
  ok(mcs_target_set_bounds(model, 2, 0, 1));
  EXPECT_TRUE(refused(mcs_target_check_gradient(model, nullptr, nullptr), MCS_ERROR_ARGUMENT,
                      "x[3] (index 2) has the bounds (0, 1)"));
}

}  // namespace
