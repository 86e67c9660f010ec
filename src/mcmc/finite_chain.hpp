// A Markov chain on finitely many states, whose steps take some transition matrices in turn.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "base/matrix.hpp"
#include "mcmc/finite_chain_classes.hpp"
#include "random/alias_table.hpp"
#include "random/stream.hpp"
#include "results/warning.hpp"

namespace mcs {

class FiniteChain {
 public:
  // Checks matrices[count][states][states].
  FiniteChain(size_t states, std::span<const double> matrices);

  size_t states() const { return cycle_.rows(); }
  size_t matrix_count() const { return matrices_.size(); }
  void simulate(Stream& stream, size_t start, std::span<int64_t> out) const;
  // Checks the weights.
  std::vector<double> distribution(std::span<const double> initial, uint64_t steps) const;

  // The rest describe the product of the matrices.
  std::vector<double> stationary() const;
  double mixing_time(double distance) const;
  double fact(std::string_view key) const;
  std::vector<Warning> warnings() const;

 private:
  bool reversible() const;
  double gap() const;

  std::vector<Matrix> matrices_;
  Matrix cycle_;  // their product
  ChainClasses classes_;
  std::vector<AliasTable> rows_;  // of every matrix
};

}  // namespace mcs
