// The calibration of the SMC sampler and of AIS with default options: smc_bench [seeds] [part of a row's
// name].
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <map>
#include <string>

#include "smc_sampler/problems.hpp"

namespace {

using namespace smc_problems;

// x ~ N(0, 1) and y ~ N(2 x^2, 1/4), in pairs.
Problem bananas(int64_t dim) {
  return {{"bananas", dim,
           [=](const double* x, double* gradient) {
             double value = 0;
             for (int64_t i = 0; i < dim; i += 2) {
               const double gap = x[i + 1] - 2 * x[i] * x[i];
               value -= x[i] * x[i] / 2 + 2 * gap * gap;
               if (gradient == nullptr) continue;
               gradient[i] = 16 * gap * x[i] - x[i];
               gradient[i + 1] = -4 * gap;
             }
             return value;
           }},
          static_cast<double>(dim) / 2 * std::log(std::numbers::pi)};
}

// The prior is N(0, 5^2). The reference value is from bridge sampling on a long run of NUTS.
Problem logistic(int64_t dim, bool separate_prior) {
  const auto size = static_cast<size_t>(dim);
  mcs::Matrix x(60, size, normals(4, 60 * dim));
  const std::vector<double> truth = normals(5, dim);
  const std::vector<double> noise = normals(6, 60);
  for (size_t i = 0; i < x.rows(); ++i) {
    if (mcs::dot(x.row(i), truth) + 1.7 * noise[i] > 0) continue;
    for (double& entry : x.row(i)) entry = -entry;
  }
  const auto model = [=](bool whole) {
    return Posterior{"logistic", dim, [=](const double* b, double* gradient) {
                       double value = 0;
                       for (size_t j = 0; whole && j < size; ++j)
                         value -= b[j] * b[j] / 50 + kLogTwoPi / 2 + std::log(5.0);
                       for (size_t j = 0; gradient != nullptr && j < size; ++j)
                         gradient[j] = whole ? -b[j] / 25 : 0;
                       for (size_t i = 0; i < x.rows(); ++i) {
                         const double margin = mcs::dot(x.row(i), {b, size});
                         const double odds = std::exp(-std::abs(margin));
                         value += std::min(margin, 0.0) - std::log(1 + odds);
                         if (gradient != nullptr)
                           mcs::add_scaled((margin > 0 ? odds : 1) / (1 + odds), x.row(i), {gradient, size});
                       }
                       return value;
                     }};
  };
  const Posterior whole = model(true);
  const auto draws = sample(target(whole), 1, {{"draws", 5000}});
  const auto bridge = make<mcs_estimate>(mcs_evidence, target(whole), draws, stream(2), nullptr);
  Problem problem{model(!separate_prior), value(bridge).value};
  if (separate_prior) problem.prior = independent(dim, make<mcs_dist>(mcs_dist_normal, 0.0, 5.0));
  return problem;
}

// Counts of 0, 1, 2, ... whose Poisson rates have the prior Gamma(1/2) with scale 10.
Problem rates(int64_t dim) {
  Problem problem{{"rates", dim,
                   [=](const double* x, double*) {
                     double value = 0;
                     for (int64_t i = 0; i < dim; ++i)
                       value += static_cast<double>(i) * std::log(x[i]) - x[i];
                     return value;
                   }},
                  0,
                  independent(dim, make<mcs_dist>(mcs_dist_gamma, 0.5, 10.0))};
  for (int64_t i = 0; i < dim; ++i) {
    const double shape = 0.5 + static_cast<double>(i);
    problem.log_evidence += std::lgamma(shape) - shape * std::log(1.1) - std::log(10 * std::numbers::pi) / 2;
    problem.posterior.bounds.push_back({i, 0, INFINITY});
  }
  return problem;
}

void calibrate(const std::string& name, const Problem& problem, bool gradient, bool smc, int seeds) {
  const auto model = target(problem.posterior, gradient);
  const auto settings = with_prior(problem.prior);
  double sum = 0, squares = 0, stated = 0, evaluations = 0, pilot = 0, covered = 0;
  std::map<int32_t, int> warnings;
  const std::clock_t start = std::clock();
  for (int seed = 1; seed <= seeds; ++seed) {
    const auto draws = smc ? make<mcs_draws>(mcs_smc, model, stream(seed), settings) : Owned<mcs_draws>();
    const auto estimate = smc ? make<mcs_estimate>(mcs_draws_estimate, draws, "log_evidence")
                              : make<mcs_estimate>(mcs_ais, model, stream(seed), settings);
    const Value found = value(estimate);
    sum += found.value - problem.log_evidence;
    squares += std::pow(found.value - problem.log_evidence, 2);
    stated += found.error * found.error;
    covered += covers(estimate, problem.log_evidence) ? 1 : 0;
    evaluations += info(estimate, "evaluations");
    pilot += info(estimate, "warmup_evaluations");
    for (const int32_t code : smc ? warning_codes(draws) : warning_codes(estimate)) ++warnings[code];
  }
  std::printf("%-30s %7.3f %6.3f %6.3f %5.2f %6.0f%% %10.0f %5.0f%% %7.2f ", name.c_str(), sum / seeds,
              std::sqrt(squares / seeds), std::sqrt(stated / seeds), std::sqrt(stated / squares),
              100 * covered / seeds, evaluations / seeds, 100 * pilot / evaluations,
              static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / seeds);
  for (const auto& [code, count] : warnings) std::printf(" %d x code %d", count, code);
  std::printf("\n");
  std::fflush(stdout);
}

}  // namespace

int main(int argc, char** argv) {
  const int seeds = argc > 1 ? static_cast<int>(std::strtol(argv[1], nullptr, 10)) : 20;
  const std::string wanted = argc > 2 ? argv[2] : "";
  struct Row {
    std::string name;
    bool gradient;
    std::function<Problem()> make;
  };
  const std::vector<Row> rows = {{"two_modes_10", false, [] { return two_modes(10, 3, 1); }},
                                 {"unequal_modes_5", true, [] { return two_modes(5, 6, 0.5); }},
                                 {"hidden_mode_5", true, [] { return two_modes(5, 6, 0.2); }},
                                 {"constrained_7", true, constrained},
                                 {"rates_4_prior", false, [] { return rates(4); }},
                                 {"logistic_8_prior", false, [] { return logistic(8, true); }},
                                 {"bananas_4", false, [] { return bananas(4); }},
                                 {"funnel_10_gradient", true, [] { return funnel(10); }},
                                 {"regression_16_prior", false, [] { return regression(16, true); }},
                                 {"regression_50_prior", false, [] { return regression(50, true); }},
                                 {"regression_50_gradient", true, [] { return regression(50, false); }}};
  std::printf("%-30s %7s %6s %6s %5s %7s %10s %6s %7s  %s\n", "", "bias", "rmse", "stated", "ratio",
              "covered", "evals", "pilot", "seconds", "warnings");
  for (const Row& row : rows) {
    for (const bool smc : {true, false}) {
      const std::string name = row.name + (smc ? "/smc" : "/ais");
      if (name.find(wanted) != std::string::npos) calibrate(name, row.make(), row.gradient, smc, seeds);
    }
  }
}
