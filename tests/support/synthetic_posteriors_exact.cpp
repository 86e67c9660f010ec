// Synthetic posteriors whose moments are known exactly.
#include <numeric>

#include "support/synthetic_posteriors.hpp"

namespace support::synthetic {
namespace {

using namespace terms;

// Gives each parameter a mean within a few sds of zero, and returns the means.
Vector place(Posterior& posterior, const Vector& sd, Generator& random) {
  Vector mean;
  for (const double s : sd) add_exact(posterior, mean.emplace_back(3 * s * random.normal()), s);
  posterior.dim = std::ssize(sd);
  return mean;
}

Vector reciprocals(Vector values) {
  for (double& value : values) value = 1 / value;
  return values;
}

// Gram-Schmidt on normal vectors.
std::vector<Vector> orthonormal(int count, int dim, Generator& random) {
  std::vector<Vector> basis;
  for (int k = 0; k < count; ++k) {
    Vector v = random.normals(dim);
    for (const Vector& u : basis) {
      const double along = std::inner_product(u.begin(), u.end(), v.begin(), 0.0);
      for (int i = 0; i < dim; ++i) v[i] -= along * u[i];
    }
    const double length = std::sqrt(std::inner_product(v.begin(), v.end(), v.begin(), 0.0));
    for (double& value : v) value /= length;
    basis.push_back(v);
  }
  return basis;
}

// Standardised, z[i] given z[i - 1] is normal with mean rho z[i - 1] and variance 1 - rho^2.
Posterior autocorrelated_normal(const Vector& sd, double rho, Generator& random) {
  Posterior result;
  result.log_density = [mean = place(result, sd, random), inverse = reciprocals(sd), rho](const double* x,
                                                                                          double* g) {
    const double precision = 1 / (1 - rho * rho);
    double previous = (x[0] - mean[0]) * inverse[0];
    double pull = previous;
    double squares = previous * previous;
    for (size_t i = 1; i < mean.size(); ++i) {
      const double z = (x[i] - mean[i]) * inverse[i];
      const double innovation = z - rho * previous;
      const double next_pull = precision * innovation;
      squares += next_pull * innovation;
      if (g != nullptr) g[i - 1] = (rho * next_pull - pull) * inverse[i - 1];
      previous = z;
      pull = next_pull;
    }
    if (g != nullptr) g[mean.size() - 1] = -pull * inverse.back();
    return -0.5 * squares;
  };
  return result;
}

constexpr std::array<double, 8> kSchoolEffects{28, 8, -3, 7, -1, 1, 18, 12};  // Rubin (1981)
constexpr std::array<double, 8> kSchoolErrors{15, 10, 16, 11, 9, 11, 10, 18};

// Given tau the model is normal. The midpoint rule in atan(tau / 5), in which the prior is flat, does the
// rest.
void add_school_moments(Posterior& posterior) {
  constexpr int kNodes = 2000;
  std::array<double, 10> first{}, second{};
  double total = 0;
  for (int node = 0; node < kNodes; ++node) {
    const double tau = 5 * std::tan((node + 0.5) / kNodes * std::numbers::pi / 2);
    double precision = 1.0 / 25, pull = 0, deviance = 0;
    for (int j = 0; j < 8; ++j) {
      const double variance = square(kSchoolErrors[j]) + tau * tau;
      precision += 1 / variance;
      pull += kSchoolEffects[j] / variance;
      deviance += std::log(variance) + square(kSchoolEffects[j]) / variance;
    }
    const double mu = pull / precision;
    const double weight = std::exp(0.5 * (pull * mu - deviance)) / std::sqrt(precision);
    const auto add = [&](int i, double mean, double variance) {
      first[i] += weight * mean;
      second[i] += weight * (variance + mean * mean);
    };
    for (int j = 0; j < 8; ++j) {
      const double pooling = 1 / (1 + square(tau / kSchoolErrors[j]));
      add(j, pooling * mu + (1 - pooling) * kSchoolEffects[j],
          pooling * tau * tau + square(pooling) / precision);
    }
    add(8, mu, 1 / precision);
    add(9, tau, 0);
    total += weight;
  }
  for (int i = 0; i < 10; ++i) {
    add_exact(posterior, first[i] / total, std::sqrt(second[i] / total - square(first[i] / total)));
  }
}

}  // namespace

// The covariance is S (I + U diag(strength) U') S with orthonormal U, inverted by Woodbury's identity.
Posterior factor_normal() {
  constexpr int kDim = 1000, kFactors = 5;
  using Factors = std::array<double, kFactors>;
  static constexpr Factors kStrength{4000, 2000, 1000, 500, 250};
  Generator random(2);
  const Vector scale = random.scales(kDim, 1e-3, 1e3);
  const auto basis = orthonormal(kFactors, kDim, random);
  std::vector<Factors> loading(kDim);
  Vector sd(kDim);
  for (int i = 0; i < kDim; ++i) {
    double variance = 1;
    for (int k = 0; k < kFactors; ++k) {
      loading[i][k] = basis[k][i];
      variance += kStrength[k] * square(basis[k][i]);
    }
    sd[i] = scale[i] * std::sqrt(variance);
  }
  Posterior result;
  result.log_density = [mean = place(result, sd, random), inverse = reciprocals(scale), loading](
                           const double* x, double* g) {
    Factors score{};
    for (int i = 0; i < kDim; ++i) {
      for (int k = 0; k < kFactors; ++k) score[k] += loading[i][k] * ((x[i] - mean[i]) * inverse[i]);
    }
    double squares = 0;
    for (int k = 0; k < kFactors; ++k) {
      score[k] *= kStrength[k] / (1 + kStrength[k]);
      squares += square(score[k]) / kStrength[k];
    }
    for (int i = 0; i < kDim; ++i) {
      double residual = (x[i] - mean[i]) * inverse[i];
      for (int k = 0; k < kFactors; ++k) residual -= loading[i][k] * score[k];
      squares += residual * residual;
      if (g != nullptr) g[i] = -residual * inverse[i];
    }
    return -0.5 * squares;
  };
  return result;
}

Posterior rotated_normal() {
  constexpr int kDim = 100;
  Generator random(3);
  const Vector eigenvalue = random.scales(kDim, 1e-4, 1e2);
  const auto basis = orthonormal(kDim, kDim, random);
  std::vector<Vector> precision(kDim, Vector(kDim));
  Vector sd(kDim);
  for (int i = 0; i < kDim; ++i) {
    for (int k = 0; k < kDim; ++k) {
      sd[i] += eigenvalue[k] * square(basis[k][i]);
      for (int j = 0; j < kDim; ++j) precision[i][j] += basis[k][i] * basis[k][j] / eigenvalue[k];
    }
    sd[i] = std::sqrt(sd[i]);
  }
  Posterior result;
  result.log_density = [mean = place(result, sd, random), precision](const double* x, double* g) {
    std::array<double, kDim> slope{};
    for (int i = 0; i < kDim; ++i) {
      for (int j = 0; j < kDim; ++j) slope[j] -= precision[i][j] * (x[i] - mean[i]);
    }
    double lp = 0;
    for (int i = 0; i < kDim; ++i) lp += 0.5 * slope[i] * (x[i] - mean[i]);
    if (g != nullptr) std::ranges::copy(slope, g);
    return lp;
  };
  return result;
}

Posterior independent_normal(const Vector& mean, const Vector& sd) {
  auto result = define(std::ssize(mean), {}, [mean, sd](const double* x, double* g) {
    double lp = 0;
    for (size_t i = 0; i < mean.size(); ++i) lp += normal(x[i], mean[i], sd[i], g[i]);
    return lp;
  });
  for (size_t i = 0; i < mean.size(); ++i) add_exact(result, mean[i], sd[i]);
  return result;
}

Posterior correlated_student_t() {
  constexpr int kDim = 10;
  constexpr double kFreedom = 5;
  Generator random(4);
  Posterior result = autocorrelated_normal(random.scales(kDim, 0.1, 10), 0.8, random);
  result.log_density = [gaussian = result.log_density](const double* x, double* g) {
    const double distance = -2 * gaussian(x, g);
    for (int i = 0; g != nullptr && i < kDim; ++i) g[i] *= (kFreedom + kDim) / (kFreedom + distance);
    return -0.5 * (kFreedom + kDim) * std::log1p(distance / kFreedom);
  };
  for (Moments& moments : result.reference) moments.sd *= std::sqrt(kFreedom / (kFreedom - 2));
  return result;
}

Posterior banana() {
  constexpr double kBend = 0.03;
  auto result = define(2, {}, [](const double* x, double* g) {
    const double ridge = normal(x[1], kBend * (x[0] * x[0] - 100), 1, g[1]);
    g[0] = -2 * kBend * x[0] * g[1];
    return ridge + normal(x[0], 0, 10, g[0]);
  });
  add_exact(result, 0, 10);
  add_exact(result, 0, std::sqrt(1 + 2 * square(100 * kBend)));
  return result;
}

Posterior dirichlet() {
  static constexpr std::array<double, 10> kAlpha{2, 0.3, 20, 1, 0.5, 50, 5, 0.2, 10, 3};
  auto result = define(10, {}, [](const double* x, double* g) {
    double lp = 0;
    for (int i = 0; i < 10; ++i) {
      lp += (kAlpha[i] - 1) * std::log(x[i]);
      g[i] = (kAlpha[i] - 1) / x[i];
    }
    return lp;
  });
  result.simplexes.push_back({0, 10});
  const double total = std::accumulate(kAlpha.begin(), kAlpha.end(), 0.0);
  for (const double a : kAlpha)
    add_exact(result, a / total, std::sqrt(a * (total - a) / (total + 1)) / total);
  return result;
}

Posterior gamma_products() {
  static constexpr std::array<double, 8> kShape{0.5, 0.8, 1, 1.5, 2, 3, 5, 20};
  static constexpr std::array<double, 8> kRate{1, 100, 0.01, 5, 1e3, 0.2, 1e-3, 30};
  auto result = define(8, {0, 1, 2, 3, 4, 5, 6, 7}, [](const double* x, double* g) {
    double lp = 0;
    for (int i = 0; i < 8; ++i) {
      lp += (kShape[i] - 1) * std::log(x[i]) - kRate[i] * x[i];
      g[i] = (kShape[i] - 1) / x[i] - kRate[i];
    }
    return lp;
  });
  for (int i = 0; i < 8; ++i) add_exact(result, kShape[i] / kRate[i], std::sqrt(kShape[i]) / kRate[i]);
  return result;
}

// Neal's funnel: x[0] has sd 3 and is the log variance of the other nine.
Posterior funnel() {
  auto result = define(10, {}, [](const double* x, double* g) {
    const double precision = std::exp(-x[0]);
    double squares = 0;
    for (int i = 1; i < 10; ++i) {
      g[i] = -precision * x[i];
      squares += precision * x[i] * x[i];
    }
    g[0] = 0.5 * (squares - 9);
    return normal(x[0], 0, 3, g[0]) - 0.5 * (squares + 9 * x[0]);
  });
  add_exact(result, 0, 3);
  for (int i = 1; i < 10; ++i) add_exact(result, 0, std::exp(9.0 / 4));
  return result;
}

// Parameters: eight effects, mu, tau.
Posterior eight_schools_centred() {
  auto result = define(10, {9}, [](const double* x, double* g) {
    double lp = normal(x[8], 0, 5, g[8]) + cauchy(x[9], 5, g[9]);
    double squares = 0;
    for (int j = 0; j < 8; ++j) {
      const double pull = (x[j] - x[8]) / square(x[9]);
      lp += normal(x[j], kSchoolEffects[j], kSchoolErrors[j], g[j]);
      squares += square(x[j] - x[8]);
      g[j] -= pull;
      g[8] += pull;
    }
    return lp + residuals(squares, 8, x[9], g[9]);
  });
  add_school_moments(result);
  return result;
}

}  // namespace support::synthetic

support::Posterior support::scaled_normal(int64_t dim, double correlation) {
  synthetic::Generator random(1);
  Posterior result = synthetic::autocorrelated_normal(random.scales(dim, 1e-3, 1e3), correlation, random);
  result.name = "normal_" + std::to_string(dim);
  return result;
}
