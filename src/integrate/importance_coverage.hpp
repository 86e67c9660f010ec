// Whether a proposal suits a target. Weights cannot show mass that the proposal never reaches.
#pragma once

#include <optional>

#include "integrate/importance_run.hpp"

namespace mcs {

// Refuses a proposal of another dimension, or without a density.
void check_proposal(const Target& target, const Dist& proposal);

// Looks at the target beyond the samples, along each axis through the highest of them: just past an end of
// the proposal's range, and otherwise far enough to measure a tail.
class CoverageCheck {
 public:
  CoverageCheck(const ImportanceRun& run, const Dist& proposal);

  // What to keep back from the budget for `probe`.
  int64_t evaluations() const { return std::ssize(edges_) + 2 * std::ssize(tails_); }
  void see(const WeightedBlock& block);
  std::optional<Warning> probe(ImportanceRun& run) const;

 private:
  struct Edge {
    size_t coordinate;
    double at;
  };
  struct Tail {
    size_t coordinate;
    bool upper;
  };
  double height_at(ImportanceRun& run, size_t coordinate, double value) const;
  std::optional<Warning> probe_edge(ImportanceRun& run, Edge edge) const;
  std::optional<Warning> probe_tail(ImportanceRun& run, Tail tail) const;

  std::vector<Edge> edges_;
  std::vector<Tail> tails_;
  std::vector<double> least_, most_;  // of the samples, in each coordinate
  std::vector<double> highest_;       // the point of highest density so far
  double height_ = -kInfinity;
  double samples_ = 0;
};

}  // namespace mcs
