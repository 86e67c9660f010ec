#include "calibration/ranks.hpp"

#include <gsl/gsl_cdf.h>

#include <algorithm>
#include <array>

#include "calibration/tally.hpp"
#include "support/synthetic_posteriors.hpp"

namespace calibration {
namespace {

using synthetic::Generator;

// The posterior of simulated data, with the parameters that made them in `truth`. The likelihood is raised to
// `power`, which is 1 but for a control.
using Simulation = Posterior (*)(Generator&, double power);

// y = a + b x + sigma e at 12 points, with a, b ~ N(0, 1) and sigma ~ exponential.
Posterior regression(Generator& random, double power) {
  const Values truth = {random.normal(), random.normal(), -std::log(random.uniform())};
  Values y(12);
  for (int i = 0; i < 12; ++i) y[i] = truth[0] + truth[1] * i / 4 + truth[2] * random.normal();
  const auto log_density = [=](const double* x, double* gradient) {
    std::array<double, 3> sums{};
    for (int i = 0; i < 12; ++i) {
      const double z = (y[i] - x[0] - x[1] * i / 4) / x[2];
      sums[0] += z;
      sums[1] += z * i / 4;
      sums[2] += z * z;
    }
    if (gradient != nullptr) {
      for (int j = 0; j < 2; ++j) gradient[j] = power * sums[j] / x[2] - x[j];
      gradient[2] = power * (sums[2] - 12) / x[2] - 1;
    }
    return -power * (sums[2] / 2 + 12 * std::log(x[2])) - (x[0] * x[0] + x[1] * x[1]) / 2 - x[2];
  };
  return {.name = "", .dim = 3, .log_density = log_density, .bounds = {{2, 0, INFINITY}}, .truth = truth};
}

// Ten counts on a uniform simplex of three, and one noisy sight of each of two ordered normals.
Posterior constrained(Generator& random, double power) {
  const auto [low, high] = std::minmax({random.uniform(), random.uniform()});
  const auto [first, second] = std::minmax({random.normal(), random.normal()});
  Values data = {0, 0, 0, first + random.normal() / 2, second + random.normal() / 2};
  for (int i = 0; i < 10; ++i) {
    const double u = random.uniform();
    ++data[static_cast<int>(u > low) + static_cast<int>(u > high)];
  }
  const auto log_density = [=](const double* x, double* gradient) {
    double sum = 0;
    for (int j = 0; j < 5; ++j) {
      const double gap = data[j] - x[j];
      sum += j < 3 ? power * data[j] * std::log(x[j]) : -2 * power * gap * gap - x[j] * x[j] / 2;
      if (gradient != nullptr) gradient[j] = j < 3 ? power * data[j] / x[j] : 4 * power * gap - x[j];
    }
    return sum;
  };
  return {.name = "",
          .dim = 5,
          .log_density = log_density,
          .ordered = {{3, 2}},
          .simplexes = {{0, 3}},
          .truth = {low, high - low, 1 - high, first, second}};
}

// Of each parameter, and last of the log density, among 99 evenly spaced draws.
std::vector<int> ranks_of(const Posterior& posterior, bool gradient, uint64_t seed) {
  const auto dim = static_cast<size_t>(posterior.dim);
  const Values draws = values(sample(target(posterior, gradient), seed));
  const double true_height = posterior.log_density(posterior.truth.data(), nullptr);
  std::vector<int> ranks(dim + 1);
  for (size_t k = 0; k < 99; ++k) {
    const double* x = &draws[k * (draws.size() / dim / 99) * dim];
    for (size_t j = 0; j < dim; ++j) ranks[j] += x[j] < posterior.truth[j] ? 1 : 0;
    ranks[dim] += posterior.log_density(x, nullptr) < true_height ? 1 : 0;
  }
  return ranks;
}

RankResult judged(const std::vector<std::vector<int>>& ranks) {
  const int bins = ranks.size() >= 200 ? 20 : 5;
  const double expected = static_cast<double>(ranks.size()) / bins;
  const size_t quantities = ranks[0].size();
  RankResult result{1, "", true};
  for (size_t q = 0; q < quantities; ++q) {
    Values counts(bins);
    for (const auto& replication : ranks) ++counts[replication[q] * bins / 100];
    double statistic = 0;
    for (const double count : counts) statistic += (count - expected) * (count - expected) / expected;
    if (const double p = gsl_cdf_chisq_Q(statistic, bins - 1); p < result.least_p) {
      result = {p,
                q + 1 == quantities ? "log density" : std::string("parameter ").append(std::to_string(q + 1)),
                p * static_cast<double>(quantities) > 0.001};
    }
  }
  return result;
}

RankStudy study(bool gradient, const char* model, Simulation simulate, double power) {
  const auto run = [=](uint64_t first, int replications) {
    std::vector<std::vector<int>> ranks(replications);
    for_each_seed(first, replications, [&](uint64_t seed) {
      Generator random(seed << 32);
      ranks[seed - first] = ranks_of(simulate(random, power), gradient, seed);
    });
    return judged(ranks);
  };
  return {gradient ? "nuts" : "adaptive", model, power != 1, run};
}

}  // namespace

std::vector<RankStudy> rank_studies() {
  std::vector<RankStudy> studies;
  for (const bool gradient : {true, false}) {
    studies.push_back(study(gradient, "a regression", regression, 1));
    studies.push_back(study(gradient, "a simplex and an ordered pair", constrained, 1));
  }
  studies.push_back(study(true, "control: the regression's data counted twice", regression, 2));
  return studies;
}

}  // namespace calibration
