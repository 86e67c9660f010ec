#include "mcmc/finite_chain_limit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/checks.hpp"
#include "base/vector_ops.hpp"

namespace mcs {
namespace {

double scale_to_one(std::span<double> weights) {
  const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
  if (sum == 0) return 0;
  for (double& weight : weights) weight /= sum;
  return sum;
}

double worst_distance(const Matrix& power, std::span<const double> stationary) {
  double worst = 0;
  for (size_t i = 0; i < power.rows(); ++i) {
    double sum = 0;
    for (size_t j = 0; j < power.rows(); ++j) sum += std::abs(power(i, j) - stationary[j]);
    worst = std::max(worst, sum / 2);
  }
  return worst;
}

}  // namespace

Matrix with_unit_rows(Matrix weights) {
  for (size_t i = 0; i < weights.rows(); ++i) scale_to_one(weights.row(i));
  return weights;
}

Matrix compose(const Matrix& first, const Matrix& second) { return with_unit_rows(product(first, second)); }

// The elimination of Grassmann, Taksar and Heyman. It never subtracts, so even tiny probabilities keep their
// relative accuracy.
std::vector<double> stationary_on(const Matrix& transitions, std::span<const size_t> members) {
  const size_t n = members.size();
  Matrix p(n, n);
  for (size_t i = 0; i < n; ++i) {
    for (size_t j = 0; j < n; ++j) p(i, j) = transitions(members[i], members[j]);
  }
  std::vector<double> leaving(n);  // the chance of going from k to an earlier state, with later ones hidden
  for (size_t k = n - 1; k > 0; --k) {
    const auto exits = p.row(k).first(k);
    leaving[k] = scale_to_one(exits);
    for (size_t i = 0; i < k; ++i) {
      if (p(i, k) > 0) add_scaled(p(i, k), exits, p.row(i).first(k));
    }
  }
  // The first k probabilities always sum to 1, so that none can overflow.
  std::vector<double> result(transitions.rows());
  result[members[0]] = 1;
  for (size_t k = 1; k < n; ++k) {
    double entering = 0;
    for (size_t i = 0; i < k; ++i) entering += result[members[i]] * p(i, k);
    const double total = entering + leaving[k];
    if (total == 0)
      fail(Fault::numerical, "the chances of entering and of leaving state ", members[k], " both underflow");
    for (size_t i = 0; i < k; ++i) result[members[i]] *= leaving[k] / total;
    result[members[k]] = entering / total;
  }
  return result;
}

bool is_balanced_on(const Matrix& transitions, std::span<const size_t> members) {
  constexpr double kNearUnderflow = 1e-290;
  const std::vector<double> stationary = stationary_on(transitions, members);
  for (const size_t i : members) {
    for (const size_t j : members) {
      if (transitions(i, j) > 0 && transitions(j, i) == 0) return false;
      const double there = stationary[i] * transitions(i, j);
      const double back = stationary[j] * transitions(j, i);
      if (there - back > 1e-9 * there + kNearUnderflow) return false;
    }
  }
  return true;
}

double spectral_gap(Matrix transitions, bool reversible) {
  // A reversible matrix is similar to the symmetric sqrt(P_ij P_ji), whose eigenvalues are well conditioned
  // however uneven the stationary distribution is.
  for (size_t i = 0; reversible && i < transitions.rows(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      transitions(i, j) = transitions(j, i) = std::sqrt(transitions(i, j)) * std::sqrt(transitions(j, i));
    }
  }
  auto sizes = eigenvalue_sizes(std::move(transitions));
  if (!sizes) fail(Fault::numerical, "the search for the eigenvalues did not converge");
  return sizes->size() == 1 ? 1 : std::max(0.0, 1 - (*sizes)[sizes->size() - 2]);
}

// The worst distance never grows, so double the steps until they are enough, and then fix the binary digits
// of the largest number that is too few.
double steps_to_mix(const Matrix& transitions, std::span<const double> stationary, double distance) {
  constexpr size_t kMostDoublings = 1023;
  const double limit = distance * (1 + 1e-14);  // so that rounding does not break an exact tie
  if (1 - std::ranges::min(stationary) <= limit) return 0;
  std::vector<Matrix> powers{transitions};
  while (worst_distance(powers.back(), stationary) > limit) {
    if (powers.size() > kMostDoublings) return kInfinity;
    powers.push_back(compose(powers.back(), powers.back()));
  }
  if (powers.size() == 1) return 1;
  const size_t top = powers.size() - 2;
  Matrix reached = powers[top];
  double too_few = std::ldexp(1.0, static_cast<int>(top));
  for (size_t digit = top; digit-- > 0;) {
    Matrix further = compose(reached, powers[digit]);
    if (worst_distance(further, stationary) <= limit) continue;
    reached = std::move(further);
    too_few += std::ldexp(1.0, static_cast<int>(digit));
  }
  return too_few + 1;
}

}  // namespace mcs
