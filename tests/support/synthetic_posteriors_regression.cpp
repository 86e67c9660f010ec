// Linear, generalised and non-linear regressions on simulated data.
#include <numeric>

#include "support/synthetic_posteriors.hpp"

namespace support::synthetic {
namespace {

using namespace terms;

// Unit variances and AR(1) correlation.
Vector correlated_row(int count, double rho, Generator& random) {
  Vector row = random.normals(count);
  for (int k = 1; k < count; ++k) row[k] = rho * row[k - 1] + std::sqrt(1 - rho * rho) * row[k];
  return row;
}

constexpr int kPoints = 20;
using Square = std::array<std::array<double, kPoints>, kPoints>;

// Gauss-Jordan in place. Returns the log determinant, or infinity unless the matrix is positive definite.
double invert(Square& a) {
  double log_determinant = 0;
  for (int k = 0; k < kPoints; ++k) {
    const double pivot = std::exchange(a[k][k], 1);
    if (!(pivot > 0)) return kInfinity;
    log_determinant += std::log(pivot);
    auto row = a[k];
    for (double& value : row) value /= pivot;
    for (int i = 0; i < kPoints; ++i) {
      const double factor = std::exchange(a[i][k], 0);
      for (int j = 0; j < kPoints; ++j) a[i][j] -= factor * row[j];
    }
    a[k] = row;
  }
  return log_determinant;
}

}  // namespace

// An intercept, then 25 correlated predictors that are neither centred nor scaled.
Posterior logistic() {
  constexpr int kRows = 400, kDim = 26;
  Generator random(5);
  const Vector scale = random.scales(kDim, 0.1, 100);
  const Vector centre = random.normals(kDim);
  Vector truth = random.normals(kDim);
  truth[0] = -0.5;
  for (int k = 1; k < kDim; ++k) {
    truth[0] -= 0.3 * truth[k] * 2 * centre[k];
    truth[k] *= 0.3 / scale[k];
  }
  std::vector<Vector> rows, columns(kDim);
  Vector y;
  for (int n = 0; n < kRows; ++n) {
    Vector& row = rows.emplace_back(correlated_row(kDim, 0.7, random));
    for (int k = 0; k < kDim; ++k) {
      row[k] = k == 0 ? 1 : scale[k] * (row[k] + 2 * centre[k]);
      columns[k].push_back(row[k]);
    }
    y.push_back(random.bernoulli_logit(std::inner_product(row.begin(), row.end(), truth.begin(), 0.0)));
  }
  auto result = define(kDim, {}, [rows, columns, y](const double* x, double* g) {
    std::array<double, kRows> logit{};
    double lp = 0;
    for (int k = 0; k < kDim; ++k) {
      lp += normal(x[k], 0, 10, g[k]);
      for (int n = 0; n < kRows; ++n) logit[n] += columns[k][n] * x[k];
    }
    SoftplusSum normaliser;
    for (int n = 0; n < kRows; ++n) {
      lp += y[n] * logit[n];
      const double slope = y[n] - normaliser.add(logit[n]);
      for (int k = 0; k < kDim; ++k) g[k] += slope * rows[n][k];
    }
    return lp - normaliser.value();
  });
  result.truth = truth;
  return result;
}

// Parameters: 20 standardised coefficients, their local scales, the global scale, the residual sd.
Posterior horseshoe() {
  constexpr int kRows = 60, kCount = 20, kGlobal = 2 * kCount, kNoise = kGlobal + 1;
  Generator random(6);
  std::vector<Vector> rows;
  Vector y;
  for (int n = 0; n < kRows; ++n) {
    const Vector& row = rows.emplace_back(correlated_row(kCount, 0.3, random));
    y.push_back(2 * row[1] - 1.5 * row[7] + 0.5 * row[15] + random.normal());
  }
  std::vector<int64_t> positive(kCount + 2);
  std::iota(positive.begin(), positive.end(), kCount);
  return define(kNoise + 1, positive, [rows, y](const double* x, double* g) {
    const double* local = x + kCount;
    std::array<double, kCount> coefficient{}, pull{};
    for (int k = 0; k < kCount; ++k) coefficient[k] = x[k] * local[k] * x[kGlobal];
    double squares = 0;
    for (int n = 0; n < kRows; ++n) {
      const double error =
          y[n] - std::inner_product(rows[n].begin(), rows[n].end(), coefficient.begin(), 0.0);
      squares += error * error;
      for (int k = 0; k < kCount; ++k) pull[k] += error * rows[n][k];
    }
    double lp = cauchy(x[kGlobal], 0.1, g[kGlobal]) + normal(x[kNoise], 0, 2, g[kNoise]);
    for (int k = 0; k < kCount; ++k) {
      const double slope = pull[k] / square(x[kNoise]);
      g[k] = slope * local[k] * x[kGlobal];
      g[kCount + k] = slope * x[k] * x[kGlobal];
      g[kGlobal] += slope * x[k] * local[k];
      lp += normal(x[k], 0, 1, g[k]) + cauchy(local[k], 1, g[kCount + k]);
    }
    return lp + residuals(squares, kRows, x[kNoise], g[kNoise]);
  });
}

// Length scale, amplitude and noise of a squared-exponential Gaussian process. With a = K^-1 y, each
// derivative is tr((a a' - K^-1) dK) / 2.
Posterior gp_hyper() {
  Generator random(7);
  Vector t, y;
  for (int i = 0; i < kPoints; ++i) {
    t.push_back(0.5 * (i + random.uniform()));
    y.push_back(2 * std::sin(t[i]) + 0.3 * t[i] - 1.5 + 0.4 * random.normal());
  }
  return define(3, {0, 1, 2}, [t, y](const double* x, double* g) {
    const double rate = 1 / square(x[0]);
    Square kernel{};
    for (int i = 0; i < kPoints; ++i) {
      for (int j = 0; j <= i; ++j) {
        kernel[i][j] = kernel[j][i] = square(x[1]) * std::exp(-0.5 * rate * square(t[i] - t[j]));
      }
    }
    Square inverse = kernel;
    for (int i = 0; i < kPoints; ++i) inverse[i][i] += square(x[2]);
    double lp = -0.5 * invert(inverse);
    if (!std::isfinite(lp)) return -kInfinity;
    std::array<double, kPoints> a{};
    for (int i = 0; i < kPoints; ++i) a[i] = std::inner_product(y.begin(), y.end(), inverse[i].begin(), 0.0);
    double length = 0, amplitude = 0, noise = 0;
    for (int i = 0; i < kPoints; ++i) {
      lp -= 0.5 * a[i] * y[i];
      noise += a[i] * a[i] - inverse[i][i];
      for (int j = 0; j < kPoints; ++j) {
        const double term = (a[i] * a[j] - inverse[i][j]) * kernel[i][j];
        length += term * square(t[i] - t[j]);
        amplitude += term;
      }
    }
    g[0] = 0.5 * length * rate / x[0];
    g[1] = amplitude / x[1];
    g[2] = noise * x[2];
    return lp + log_normal(x[0], 2, 0.7, g[0]) + normal(x[1], 0, 3, g[1]) + normal(x[2], 0, 1, g[2]);
  });
}

// Mass in grams is x[0] - x[1] x[2]^age, with residual sd x[3].
Posterior growth_curve() {
  constexpr int kAges = 27;
  const Vector truth{4e5, 3e5, 0.87, 1.5e4};
  Generator random(8);
  Vector y;
  for (int age = 1; age <= kAges; ++age) {
    y.push_back(truth[0] - truth[1] * std::pow(truth[2], age) + truth[3] * random.normal());
  }
  auto result = define(4, {3}, [y](const double* x, double* g) {
    double squares = 0, power = 1;
    for (int age = 1; age <= kAges; ++age) {
      const double d_power = age * power;
      power *= x[2];
      const double error = y[age - 1] - x[0] + x[1] * power;
      const double slope = error / square(x[3]);
      squares += error * error;
      g[0] += slope;
      g[1] -= slope * power;
      g[2] -= slope * x[1] * d_power;
    }
    return residuals(squares, kAges, x[3], g[3]) + normal(x[0], 0, 1e6, g[0]) + normal(x[1], 0, 1e6, g[1]) +
           normal(x[3], 0, 1e5, g[3]);
  });
  result.bounds.push_back({2, 0.5, 1});
  result.truth = truth;
  return result;
}

// The rate at concentration c is x[0] c / (x[1] + c), with residual sd x[2].
Posterior michaelis_menten() {
  constexpr int kRows = 24;
  const Vector truth{2e5, 3e-6, 8e3};
  Generator random(9);
  const Vector c = random.scales(kRows, 1e-7, 1e-5);
  Vector y = random.normals(kRows);
  for (int n = 0; n < kRows; ++n) y[n] = truth[0] * c[n] / (truth[1] + c[n]) + truth[2] * y[n];
  auto result = define(3, {0, 1, 2}, [c, y](const double* x, double* g) {
    double squares = 0;
    for (int n = 0; n < kRows; ++n) {
      const double saturation = c[n] / (x[1] + c[n]);
      const double error = y[n] - x[0] * saturation;
      const double slope = error / square(x[2]) * saturation;
      squares += error * error;
      g[0] += slope;
      g[1] -= slope * x[0] / (x[1] + c[n]);
    }
    return residuals(squares, kRows, x[2], g[2]) + log_normal(x[0], 1e5, 2, g[0]) +
           log_normal(x[1], 1e-6, 2, g[1]) + log_normal(x[2], 1e4, 2, g[2]);
  });
  result.truth = truth;
  return result;
}

}  // namespace support::synthetic
