// Whether a proposal suits a target. Weights cannot show mass that the proposal never reaches.
#pragma once

#include <optional>

#include "integrate/importance_run.hpp"

namespace mcs {

// Refuses a proposal of another dimension, or without a density.
void check_proposal(const Target& target, const Dist& proposal);

// Looks at the target just beyond each end of the proposal's range that is inside the target's bounds.
class CoverageCheck {
 public:
  CoverageCheck(const ImportanceRun& run, const Dist& proposal);

  // What to keep back from the budget for `probe`.
  int64_t evaluations() const { return std::ssize(edges_); }
  void see(const WeightedBlock& block);
  std::optional<Warning> probe(ImportanceRun& run) const;

 private:
  struct Edge {
    size_t coordinate;
    double at;
  };
  std::vector<Edge> edges_;
  std::vector<double> highest_;  // the point of highest density so far
  double height_ = -kInfinity;
};

}  // namespace mcs
