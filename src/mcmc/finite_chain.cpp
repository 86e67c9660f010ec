#include "mcmc/finite_chain.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/checks.hpp"
#include "base/facts.hpp"
#include "base/vector_ops.hpp"
#include "dist/weights.hpp"
#include "mcmc/finite_chain_limit.hpp"

namespace mcs {
namespace {

double row_sum(const Matrix& matrix, size_t i) {
  return std::accumulate(matrix.row(i).begin(), matrix.row(i).end(), 0.0);
}

// The first row that does not sum to 1. The limit is 1e-6, with room for the rounding of the sum.
std::optional<size_t> find_bad_row(const Matrix& matrix) {
  for (size_t i = 0; i < matrix.rows(); ++i) {
    if (std::abs(row_sum(matrix, i) - 1) > 1.000001e-6) return i;
  }
  return std::nullopt;
}

Matrix checked_transitions(Matrix matrix, size_t index) {
  for (size_t i = 0; i < matrix.rows(); ++i) {
    for (size_t j = 0; j < matrix.rows(); ++j) {
      if (std::isfinite(matrix(i, j)) && matrix(i, j) >= 0) continue;
      require_probability(concat("matrices[", index, "][", i, "][", j, "]"), matrix(i, j));
    }
  }
  if (const auto row = find_bad_row(matrix)) {
    fail(
        Fault::argument, "row ", *row, " of matrix ", index, " sums to ", row_sum(matrix, *row),
        "; it must sum to 1",
        find_bad_row(matrix.transposed())
            ? ""
            : ". The columns do, so the matrix is transposed: the probabilities of leaving one state must be "
              "adjacent in memory");
  }
  return with_unit_rows(std::move(matrix));
}

void advance(std::vector<double>& distribution, const Matrix& matrix) {
  std::vector<double> next(distribution.size());
  combine_rows(matrix.data(), distribution, next);
  distribution = std::move(next);
}

// Such as "{0, 1} and {4}", cut short if long.
std::string list_classes(const std::vector<std::vector<size_t>>& classes) {
  constexpr size_t kMost = 6;
  std::string text;
  for (size_t c = 0; c < std::min(classes.size(), kMost); ++c) {
    if (c > 0) text += c + 1 == classes.size() ? " and " : ", ";
    for (size_t k = 0; k < std::min(classes[c].size(), kMost); ++k)
      text += concat(k == 0 ? "{" : ", ", classes[c][k]);
    text += classes[c].size() > kMost ? ", ...}" : "}";
  }
  return classes.size() > kMost ? concat(text, " and ", classes.size() - kMost, " more") : text;
}

}  // namespace

FiniteChain::FiniteChain(size_t states, std::span<const double> matrices) {
  const size_t size = states * states;
  for (size_t t = 0; t < matrices.size() / size; ++t) {
    matrices_.push_back(checked_transitions(Matrix(states, states, matrices.subspan(t * size, size)), t));
    cycle_ = t == 0 ? matrices_[t] : compose(cycle_, matrices_[t]);
    for (size_t i = 0; i < states; ++i) rows_.emplace_back(matrices_[t].row(i));
  }
  classes_ = find_classes(cycle_);
}

void FiniteChain::simulate(Stream& stream, size_t start, std::span<int64_t> out) const {
  size_t state = start;
  size_t first_row = 0;
  for (int64_t& visited : out) {
    state = rows_[first_row + state](stream.next());
    visited = static_cast<int64_t>(state);
    first_row += states();
    if (first_row == rows_.size()) first_row = 0;
  }
}

std::vector<double> FiniteChain::distribution(std::span<const double> initial, uint64_t steps) const {
  check_weights("initial", initial);
  std::vector<double> result = normalised(initial);
  uint64_t cycles = steps / matrices_.size();
  // A squaring saves half of the remaining steps, and has the arithmetic of states() of them, which BLAS does
  // several times as fast.
  Matrix power = cycle_;
  for (; cycles > 1 + states() / 2; cycles /= 2) {
    if (cycles % 2 == 1) advance(result, power);
    power = compose(power, power);
  }
  for (; cycles > 0; --cycles) advance(result, power);
  for (size_t t = 0; t < steps % matrices_.size(); ++t) advance(result, matrices_[t]);
  return normalised(result);
}

std::vector<double> FiniteChain::stationary() const {
  if (classes_.closed.size() > 1) {
    fail(Fault::model, "the stationary distribution is not unique, because the chain has ",
         classes_.closed.size(), " closed classes of states: ", list_classes(classes_.closed));
  }
  return stationary_on(cycle_, classes_.closed[0]);
}

double FiniteChain::mixing_time(double distance) const {
  require(distance >= 1e-12 && distance < 1, "distance", distance, "at least 1e-12 and less than 1");
  // A periodic chain occupies one of `period` equally likely sets at a time.
  if (classes_.closed.size() > 1 || distance < 1 - 1 / classes_.period) return kInfinity;
  return steps_to_mix(cycle_, stationary(), distance);
}

bool FiniteChain::reversible() const {
  return std::ranges::all_of(classes_.closed,
                             [&](const auto& members) { return is_balanced_on(cycle_, members); });
}

double FiniteChain::gap() const {
  if (classes_.closed.size() > 1 || classes_.period > 1) return 0;
  return spectral_gap(cycle_, classes_.count == 1 && reversible());
}

double FiniteChain::fact(std::string_view key) const {
  if (key == "spectral_gap") return gap();
  if (key == "reversible") return reversible() ? 1 : 0;
  const Facts facts = {{"classes", classes_.count},
                       {"closed_classes", classes_.closed.size()},
                       {"period", classes_.period},
                       {"irreducible", classes_.count == 1}};
  return look_up(facts, key, "a chain has no fact", {"spectral_gap", "reversible"});
}

std::vector<Warning> FiniteChain::warnings() const {
  std::vector<Warning> warnings;
  if (classes_.count > 1) {
    warnings.push_back(
        {WarningCode::reducible,
         concat("The chain is reducible: its states fall into ", classes_.count,
                " classes, and it never leaves ", list_classes(classes_.closed),
                classes_.closed.size() > 1 ? ". Where it ends up depends on where it starts."
                                           : ". The other states have stationary probability 0.",
                " If that is not meant, look for missing transitions.")});
  }
  if (classes_.period > 1) {
    warnings.push_back(
        {WarningCode::periodic,
         concat("The chain has period ", classes_.period,
                ", so its distribution may cycle for ever, though averages over time converge. "
                "Any chance of staying put removes the period.")});
  }
  return warnings;
}

}  // namespace mcs
