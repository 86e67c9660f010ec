// The log evidence against exact values, and its stated error against the real one.
#include <gmock/gmock.h>

#include <cstdlib>
#include <iostream>

#include "evidence/models.hpp"

namespace {

using namespace support;
using testing::Contains;
using testing::IsEmpty;
using testing::Not;

const std::vector<std::string> kMethods = {"bridge", "reverse"};

// Over R runs the log of an RMS has a standard error near 1 / sqrt(2 R), and more as the errors vary by run.
void expect_honest(const char* name, const Model& model, int runs,
                   const std::function<Owned<mcs_draws>(int seed)>& draws_of = {}) {
  if (const char* asked = std::getenv("MCSAMPLE_EVIDENCE_RUNS")) runs = std::stoi(asked);
  struct Totals {
    double stated = 0, real = 0, sum = 0;
  };
  std::map<std::string, Totals> totals;
  for (int seed = 0; seed < runs; ++seed) {
    const auto draws = draws_of ? draws_of(seed) : sample(model.target, seed);
    for (const std::string& method : kMethods) {
      const auto estimate = evidence(model, draws, seed, {{"method", method}});
      EXPECT_THAT(warning_codes(estimate), Not(Contains(MCS_WARNING_NOT_CONVERGED))) << name << method;
      const auto [found, error] = value(estimate);
      EXPECT_LE(error, 0.05) << name << method;
      totals[method].stated += error * error / runs;
      totals[method].real += std::pow(found - model.exact, 2) / runs;
      totals[method].sum += found - model.exact;
    }
  }
  for (const auto& [method, total] : totals) {
    const double ratio = std::sqrt(total.stated / total.real);
    std::cout << name << ", " << method << ": stated " << std::sqrt(total.stated) << ", over real " << ratio
              << ", bias " << total.sum / runs << "\n";
    EXPECT_LT(std::abs(std::log(ratio)), 4 / std::sqrt(2.0 * runs)) << name << method;
    EXPECT_LT(std::abs(total.sum), 4 * std::sqrt(runs * total.stated)) << name << method;
  }
}

TEST(EvidenceError, HoldsForARegressionOf2) { expect_honest("regression 2", regression(2), 30); }
TEST(EvidenceError, HoldsForARegressionOf10) { expect_honest("regression 10", regression(10), 15); }
TEST(EvidenceError, HoldsForARegressionOf50) { expect_honest("regression 50", regression(50), 8); }
TEST(EvidenceError, HoldsForSkewedBoundedTargets) { expect_honest("skewed", skewed(), 30); }
TEST(EvidenceError, HoldsForSimplexAndOrderedBlocks) { expect_honest("blocks", blocks(), 15); }

TEST(EvidenceError, AllowsForAutocorrelation) {
  expect_honest("autocorrelated", bell(3), 60, [](int seed) {
    std::vector<double> x = normals(12000, seed);
    for (size_t i = 3; i < x.size(); ++i) x[i] = 0.9 * x[i - 3] + std::sqrt(0.19) * x[i];
    return wrapped(x, 3);
  });
}

void expect_exact(const Model& model, const mcs_draws* draws) {
  for (const std::string& method : kMethods) {
    const auto estimate = evidence(model, draws, 1, {{"method", method}});
    EXPECT_LT(value(estimate).z(model.exact), 4) << method;
    EXPECT_LT(value(estimate).error, 0.05) << method;
    EXPECT_THAT(warning_codes(estimate), IsEmpty()) << method;
  }
}

TEST(Evidence, SurvivesAHugeOffset) {
  const Model model = bell(1, -1e6);
  ASSERT_NEAR(model.exact, -1e6 + 0.918939, 1e-6);
  expect_exact(model, sample(model.target, 1));
}

TEST(Evidence, FeelsTheWidthOfAVaguePrior) {
  for (const auto& [width, exact] : {std::pair{10.0, -3.226499}, {100.0, -5.524159}}) {
    const Model model(1, exact, [sd = width](const double* x, double* gradient) {
      gradient[0] = -x[0] * (1 + 1 / (sd * sd));
      return x[0] * gradient[0] / 2 - std::log(sd) - 2 * kLogRootTwoPi;
    });
    expect_exact(model, sample(model.target, 1));
  }
}

TEST(Evidence, TakesAnyScale) {
  for (const double sd : {1e-200, 1e200}) expect_exact(bell(2, 0, sd), wrapped(normals(8000, 1, 0, sd), 2));
}

TEST(Evidence, AllowsForAnUndeclaredBound) {
  const Model half(1, kLogRootTwoPi - std::numbers::ln2,
                   [](const double* x, double*) { return x[0] > 0 ? -x[0] * x[0] / 2 : -INFINITY; });
  std::vector<double> x = normals(4000, 1);
  for (double& draw : x) draw = std::abs(draw);
  expect_exact(half, wrapped(x));
}

TEST(Evidence, AllowsForAHoleUnderTheReference) {
  const Model modes(1, kLogRootTwoPi + std::numbers::ln2,
                    [](const double* x, double*) { return -std::pow(std::abs(x[0]) - 20, 2) / 2; });
  std::vector<double> x = normals(16000, 1, 20);
  for (size_t i = 0; i < x.size(); i += 2) x[i] = -x[i];
  expect_exact(modes, wrapped(x));
}

TEST(Evidence, TakesMoreParametersThanAFoldHasDraws) {
  const Model model = bell(120);
  const auto estimate = evidence(model, wrapped(normals(120 * 500, 1), 120));
  EXPECT_LT(value(estimate).z(model.exact), 4);
  EXPECT_LT(value(estimate).error, 0.1);
}

TEST(Evidence, TakesChainsOfOneDraw) {
  const Model model = bell();
  EXPECT_LT(value(evidence(model, wrapped(normals(2000, 1), 1, 2000))).z(model.exact), 4);
}

}  // namespace
