#include "support/integrands.hpp"

#include <bit>
#include <complex>
#include <numbers>

namespace support {
namespace {

using std::numbers::pi;

template <class Term>
double sum(int64_t dim, Term term) {
  double total = 0;
  for (int64_t j = 0; j < dim; ++j) total += term(j);
  return total;
}

template <class Factor>
auto product(int64_t dim, Factor factor) {
  decltype(factor(0)) total = 1;
  for (int64_t j = 0; j < dim; ++j) total *= factor(j);
  return total;
}

double square(double x) { return x * x; }

}  // namespace

std::vector<CubeIntegrand> standard_integrands() {
  return {
      {"peak", 8,
       [](const double* x) { return std::exp(-sum(8, [=](auto j) { return square(x[j] - 0.5); }) / 0.02); },
       std::pow(std::sqrt(0.02 * pi) * std::erf(0.5 / std::sqrt(0.02)), 8)},
      {"wave", 8, [](const double* x) { return std::cos(sum(8, [=](auto j) { return x[j]; }) - 4); },
       std::pow(2 * std::sin(0.5), 8)},
      {"ball", 5,
       [](const double* x) { return sum(5, [=](auto j) { return square(x[j]); }) < 1 ? 1.0 : 0.0; },
       pi * pi / 60},
      {"walk", 3,
       [](const double* x) { return 1 / (1 - product(3, [=](auto j) { return std::cos(pi * x[j]); })); },
       1.3932039297}};
}

// The widths a sum to a difficulty that is set for each family, and the centres w are spread by the golden
// ratio.
std::vector<CubeIntegrand> genz_integrands(int64_t dim) {
  std::vector<double> w;
  for (int64_t j = 0; j < dim; ++j)
    w.push_back(0.2 + 0.6 * std::fmod(static_cast<double>(j + 1) * std::numbers::phi, 1));
  const auto widths = [=](double difficulty) {
    std::vector<double> a;
    for (int64_t j = 0; j < dim; ++j)
      a.push_back(difficulty * static_cast<double>(2 * (dim + j)) / static_cast<double>(dim * (3 * dim - 1)));
    return a;
  };
  const auto linear = [=](const std::vector<double>& a, const double* x) {
    return sum(dim, [&](auto j) { return a[j] * x[j]; });
  };
  std::vector<CubeIntegrand> all;
  const auto add = [&](const char* name, auto f, double exact) {
    all.push_back({name + std::to_string(dim), dim, f, exact});
  };

  auto a = widths(9);
  const std::complex<double> i(0, 1);
  add(
      "oscillatory_", [=](const double* x) { return std::cos(2 * pi * w[0] + linear(a, x)); },
      std::real(std::exp(2 * pi * w[0] * i) *
                product(dim, [&](auto j) { return (std::exp(i * a[j]) - 1.0) / (i * a[j]); })));
  a = widths(20);
  add(
      "product_peak_",
      [=](const double* x) {
        return product(dim, [&](auto j) { return 1 / (1 / square(a[j]) + square(x[j] - w[j])); });
      },
      product(dim, [&](auto j) { return a[j] * (std::atan(a[j] * (1 - w[j])) + std::atan(a[j] * w[j])); }));
  a = widths(5);
  long double corners = 0;
  for (unsigned corner = 0; corner < 1U << dim; ++corner) {
    long double denominator = 1;
    for (int64_t j = 0; j < dim; ++j) denominator += (corner >> j & 1) * a[j];
    corners += (std::popcount(corner) % 2 == 0 ? 1 : -1) / denominator;
  }
  add(
      "corner_peak_",
      [=](const double* x) { return std::pow(1 + linear(a, x), static_cast<double>(-dim - 1)); },
      static_cast<double>(corners) / product(dim, [&](auto j) { return a[j] * static_cast<double>(j + 1); }));
  a = widths(20);
  add(
      "gaussian_",
      [=](const double* x) {
        return std::exp(-sum(dim, [&](auto j) { return square(a[j] * (x[j] - w[j])); }));
      },
      product(dim, [&](auto j) {
        return std::sqrt(pi) / (2 * a[j]) * (std::erf(a[j] * (1 - w[j])) + std::erf(a[j] * w[j]));
      }));
  add(
      "continuous_",
      [=](const double* x) {
        return std::exp(-sum(dim, [&](auto j) { return a[j] * std::abs(x[j] - w[j]); }));
      },
      product(dim,
              [&](auto j) { return (2 - std::exp(-a[j] * w[j]) - std::exp(-a[j] * (1 - w[j]))) / a[j]; }));
  a = widths(4.3);
  add(
      "discontinuous_",
      [=](const double* x) { return x[0] > w[0] || x[1] > w[1] ? 0 : std::exp(linear(a, x)); },
      product(dim, [&](auto j) { return std::expm1(a[j] * (j < 2 ? w[j] : 1)) / a[j]; }));
  return all;
}

Owned<mcs_estimate> integrate(const CubeIntegrand& integrand, uint64_t seed, const OptionList& settings) {
  const std::vector<double> lower(integrand.dim, 0.0);
  const std::vector<double> upper(integrand.dim, 1.0);
  const auto batch = [](int64_t n, int64_t dim, const double* x, int64_t, double* values, void* user) {
    for (int64_t i = 0; i < n; ++i) values[i] = static_cast<const CubeIntegrand*>(user)->f(x + i * dim);
    return 0;
  };
  return make<mcs_estimate>(mcs_integrate, integrand.dim, lower.data(), upper.data(), 1, +batch,
                            const_cast<CubeIntegrand*>(&integrand), stream(seed), options(settings));
}

}  // namespace support
