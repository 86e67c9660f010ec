// The user's model: a log density on the parameters' own scale, and what is known about those parameters.
#pragma once

#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "base/names.hpp"
#include "random/stream.hpp"

namespace mcs {

// Fortran 2008 has no infinite constant, so the largest double stands for one.
inline double widened(double bound) {
  return std::abs(bound) == std::numeric_limits<double>::max()
             ? std::copysign(std::numeric_limits<double>::infinity(), bound)
             : bound;
}

// Neighbouring parameters that are constrained together.
struct Block {
  enum class Kind { ordered, simplex };
  Kind kind;
  size_t first;
  size_t count;

  size_t end() const { return first + count; }
};

struct ModelSet;

class Target {
 public:
  explicit Target(size_t dim);

  // Each gives minus infinity for an unusable point, and throws to stop the run. Any may be empty.
  std::function<double(const double* x)> density;
  std::function<double(const double* x, double* gradient)> gradient;
  std::function<void(size_t n, const double* x, double* log_densities)> batch_density;
  std::function<void(Stream& stream, const double* x, std::span<double> values)> derived;

  // The models and jumps of a target for reversible jump; null for any other.
  std::shared_ptr<const ModelSet> models;

  Names names;
  Names derived_names{"derived", 0};

  // These check their arguments.
  void set_bounds(int64_t parameter, double lower, double upper);
  void add_block(Block::Kind kind, int64_t first, int64_t count);

  size_t dim() const { return lower_.size(); }
  double lower(size_t parameter) const { return lower_[parameter]; }
  double upper(size_t parameter) const { return upper_[parameter]; }
  const std::vector<Block>& blocks() const { return blocks_; }  // in order

  // Refuses a target that has no density, or whose bounds and blocks contradict each other.
  void check_complete(bool needs_density = true) const;
  bool admits(std::span<const double> x) const;
  // Which constraint x breaks, in words; empty if none.
  std::string find_violation(std::span<const double> x) const;
  // As in "tau (index 9)".
  std::string describe(size_t parameter) const;

 private:
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<Block> blocks_;
};

}  // namespace mcs
