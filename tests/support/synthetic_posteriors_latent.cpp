// Models of simulated data with a latent value for each group, person or time.
#include "support/synthetic_posteriors.hpp"

namespace support::synthetic {
namespace {

using namespace terms;

struct Observation {
  int group;
  double predictor, y;
};

// The prior of `count` values from index `first`, which are normal about x[mean] with sd x[sd].
double population(const double* x, double* g, int first, int count, int mean, int sd) {
  const double precision = 1 / square(x[sd]);
  double squares = 0;
  for (int i = first; i < first + count; ++i) {
    const double offset = x[i] - x[mean];
    squares += offset * offset;
    g[i] -= precision * offset;
    g[mean] += precision * offset;
  }
  return residuals(squares, count, x[sd], g[sd]);
}

// The prior of the same values when x holds them standardised. It also applies the chain rule: on entry,
// their part of g is the gradient with respect to x[mean] + x[sd] x[i].
double standardised_population(const double* x, double* g, int first, int count, int mean, int sd) {
  double lp = 0;
  for (int i = first; i < first + count; ++i) {
    g[mean] += g[i];
    g[sd] += g[i] * x[i];
    g[i] *= x[sd];
    lp += normal(x[i], 0, 1, g[i]);
  }
  return lp;
}

}  // namespace

// Parameters: 60 intercepts, 60 slopes, their two means, their two sds, the residual sd. Both forms describe
// the same posterior and report it on the centred scale.
Posterior hierarchical(bool centred) {
  constexpr int kGroups = 60, kMean = 2 * kGroups, kSd = kMean + 2, kNoise = kSd + 2;
  Generator random(10);
  const Vector size = random.scales(kGroups, 2, 80);
  std::vector<Observation> data;
  for (int j = 0; j < kGroups; ++j) {
    const double intercept = 1.5 + 0.4 * random.normal();
    const double slope = -0.7 + 0.35 * random.normal();
    for (int n = 0; n < std::lround(size[j]); ++n) {
      const double upstairs = random.bernoulli_logit(-0.7);
      data.push_back({j, upstairs, intercept + slope * upstairs + 0.75 * random.normal()});
    }
  }
  const auto effect = [centred](const double* x, int i) {
    return centred ? x[i] : x[kMean + i / kGroups] + x[kSd + i / kGroups] * x[i];
  };
  const auto prior = centred ? population : standardised_population;
  auto result = define(kNoise + 1, {kSd, kSd + 1, kNoise}, [data, effect, prior](const double* x, double* g) {
    std::array<double, kMean> effects{};
    for (int i = 0; i < kMean; ++i) effects[i] = effect(x, i);
    const double precision = 1 / square(x[kNoise]);
    double squares = 0;
    for (const auto& [j, predictor, y] : data) {
      const double error = y - effects[j] - effects[kGroups + j] * predictor;
      squares += error * error;
      g[j] += precision * error;
      g[kGroups + j] += precision * error * predictor;
    }
    double lp = residuals(squares, static_cast<double>(data.size()), x[kNoise], g[kNoise]);
    for (int k = 0; k < 2; ++k) lp += prior(x, g, k * kGroups, kGroups, kMean + k, kSd + k);
    for (int i = kMean; i <= kNoise; ++i) lp += normal(x[i], 0, i < kSd ? 10 : 1, g[i]);
    return lp;
  });
  if (centred) return result;
  result.report = [effect](const double* x) {
    Vector values(x, x + kNoise + 1);
    for (int i = 0; i < kMean; ++i) values[i] = effect(x, i);
    return values;
  };
  return result;
}

// Parameters: 70 abilities, 15 discriminations, 15 difficulties, the mean and sd of the difficulties.
Posterior irt() {
  constexpr int kPeople = 70, kItems = 15, kDifficulty = kPeople + kItems, kMean = kDifficulty + kItems;
  Generator random(11);
  const Vector ability = random.normals(kPeople);
  std::vector<Vector> correct(kItems);
  std::vector<int64_t> positive{kMean + 1};
  for (int i = 0; i < kItems; ++i) {
    const double discrimination = std::exp(0.2 + 0.4 * random.normal());
    const double difficulty = random.normal();
    for (const double a : ability)
      correct[i].push_back(random.bernoulli_logit(discrimination * (a - difficulty)));
    positive.push_back(kPeople + i);
  }
  return define(kMean + 2, positive, [correct](const double* x, double* g) {
    double lp = population(x, g, kDifficulty, kItems, kMean, kMean + 1);
    lp += normal(x[kMean], 0, 5, g[kMean]) + cauchy(x[kMean + 1], 2, g[kMean + 1]);
    for (int p = 0; p < kPeople; ++p) lp += normal(x[p], 0, 1, g[p]);
    SoftplusSum normaliser;
    for (int i = 0; i < kItems; ++i) {
      const double discrimination = x[kPeople + i];
      lp += log_normal(discrimination, 1, 0.5, g[kPeople + i]);
      for (int p = 0; p < kPeople; ++p) {
        const double gap = x[p] - x[kDifficulty + i];
        const double slope = correct[i][p] - normaliser.add(discrimination * gap);
        lp += correct[i][p] * discrimination * gap;
        g[p] += slope * discrimination;
        g[kPeople + i] += slope * gap;
        g[kDifficulty + i] -= slope * discrimination;
      }
    }
    return lp - normaliser.value();
  });
}

// Parameters: 200 innovations, then the mean, persistence and sd of the log variance, mu + sigma h[t], where
// h is a stationary AR(1) process. The gradient runs that recursion backwards.
Posterior stochastic_volatility() {
  constexpr int kSteps = 200, kMu = kSteps, kPhi = kMu + 1, kSigma = kMu + 2;
  Generator random(12);
  Vector y;
  double state = random.normal() / std::sqrt(1 - 0.95 * 0.95);
  for (int t = 0; t < kSteps; ++t) {
    y.push_back(std::exp(0.5 * (-1 + 0.3 * state)) * random.normal());
    state = 0.95 * state + random.normal();
  }
  auto result = define(kSigma + 1, {kSigma}, [y](const double* x, double* g) {
    const double phi = x[kPhi];
    const double stationary_sd = 1 / std::sqrt((1 - phi) * (1 + phi));
    std::array<double, kSteps> h{x[0] * stationary_sd};
    for (int t = 1; t < kSteps; ++t) h[t] = phi * h[t - 1] + x[t];
    double lp = 0, adjoint = 0;
    for (int t = kSteps - 1; t >= 0; --t) {
      const double log_variance = x[kMu] + x[kSigma] * h[t];
      const double scaled = y[t] * y[t] * std::exp(-log_variance);
      const double slope = 0.5 * (scaled - 1);
      adjoint = phi * adjoint + slope * x[kSigma];
      g[kMu] += slope;
      g[kSigma] += slope * h[t];
      g[kPhi] += adjoint * (t > 0 ? h[t - 1] : h[0] * phi * square(stationary_sd));
      g[t] = t > 0 ? adjoint : adjoint * stationary_sd;
      lp += normal(x[t], 0, 1, g[t]) - 0.5 * (log_variance + scaled);
    }
    double slope = 0;
    lp += beta(0.5 * (1 + phi), 20, 1.5, slope);
    g[kPhi] += 0.5 * slope;
    return lp + normal(x[kMu], 0, 10, g[kMu]) + normal(x[kSigma], 0, 1, g[kSigma]);
  });
  result.bounds.push_back({kPhi, -1, 1});
  return result;
}

// Parameters: 56 standardised site effects, their mean and sd, a linear and a quadratic trend.
Posterior poisson_glmm() {
  constexpr int kSites = 56, kMean = kSites, kSd = kMean + 1, kTrend = kMean + 2;
  Generator random(13);
  std::vector<Observation> data;
  for (int j = 0; j < kSites; ++j) {
    const double level = 1.5 + 0.7 * random.normal();
    for (int n = 0; n < 2 + j % 9; ++n) {
      const double t = 3 * random.uniform();
      data.push_back({j, t, random.poisson(std::exp(level + t * (0.5 - 0.2 * t)))});
    }
  }
  return define(kTrend + 2, {kSd}, [data](const double* x, double* g) {
    double lp = 0;
    for (const auto& [j, t, y] : data) {
      const double log_rate = x[kMean] + x[kSd] * x[j] + t * (x[kTrend] + t * x[kTrend + 1]);
      const double rate = std::exp(log_rate);
      lp += y * log_rate - rate;
      g[j] += y - rate;
      g[kTrend] += (y - rate) * t;
      g[kTrend + 1] += (y - rate) * t * t;
    }
    lp += standardised_population(x, g, 0, kSites, kMean, kSd);
    for (int i = kMean; i < kTrend + 2; ++i) lp += normal(x[i], 0, i == kSd ? 2 : 5, g[i]);
    return lp;
  });
}

}  // namespace support::synthetic
