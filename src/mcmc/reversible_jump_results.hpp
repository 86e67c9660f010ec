// What reversible jump gives: the models' probabilities, and each model's draws.
#pragma once

#include <span>
#include <vector>

#include "base/archive.hpp"
#include "results/draws.hpp"

namespace mcs {

// One chain's time in each model, in a bounded number of batches that double in length as the run grows.
class ModelVisits {
 public:
  explicit ModelVisits(size_t models) : models_(models) {}

  void add(size_t model, bool changed);
  int64_t iterations() const { return iterations_; }
  int64_t changes() const { return changes_; }
  void persist(Archive& archive);

  // With errors by batch means, about the mean of all chains so that their disagreement counts.
  static Estimate probabilities(std::span<const ModelVisits> chains);

 private:
  size_t models_;
  std::vector<double> counts_;  // [batch][model]; the last batch may be short
  int64_t batch_length_ = 1;
  int64_t iterations_ = 0;
  int64_t changes_ = 0;
};

// The chains' draws in the model are laid end to end and cut into chains of equal length.
Draws draws_of_model(const Draws& draws, int64_t model);

}  // namespace mcs
