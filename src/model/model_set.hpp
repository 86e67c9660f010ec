// The models and jumps of a target for reversible jump.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "model/target.hpp"

namespace mcs {

struct Jump {
  // Fills y from x, both on their own scale, and returns the log of the proposal ratio times the Jacobian, or
  // nothing for no move.
  using Proposer = std::function<std::optional<double>(Stream& stream, size_t from, std::span<const double> x,
                                                       size_t to, std::span<double> y)>;
  size_t first;
  size_t second;
  Proposer proposer;  // empty to propose from a fit
};

// It never changes once a target holds it, so running samplers can share it.
struct ModelSet {
  static constexpr int64_t kMostModels = 1024;

  std::shared_ptr<const std::vector<Target>> targets;
  std::vector<double> log_weights;
  std::vector<Jump> jumps;

  size_t size() const { return log_weights.size(); }
  const Target& operator[](size_t model) const { return (*targets)[model]; }
  // The jumps or, if there are none, one from a fit for every pair. Refuses jumps that leave a model cut off.
  std::vector<Jump> connecting_jumps() const;
};

// These check their arguments. Empty weights are equal ones.
Target target_from_models(std::vector<Target> models, std::span<const double> weights);
void add_jump(Target& target, int64_t first, int64_t second, Jump::Proposer proposer);

// Runs `work`, and names the model in any error.
void in_model(size_t model, const std::function<void()>& work);

}  // namespace mcs
