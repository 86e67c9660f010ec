// Draws in free coordinates, cut into folds, with a normal reference for each that other folds have fitted.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/progress.hpp"
#include "dist/elliptical.hpp"
#include "model/target.hpp"
#include "results/draws.hpp"

namespace mcs {

// Fold k's reference comes from folds k + 1 and k + 2, counted in a circle. No two folds fit each other, so
// their errors are uncorrelated. Two halves that swap roles would share most of theirs on a near-normal
// target.
class FoldedDraws {
 public:
  static constexpr size_t kFolds = 5;
  static constexpr size_t kLeastDraws = 10 * kFolds;

  // Refuses draws that do not fit the target's dimension and constraints, are too few, or never move.
  FoldedDraws(const Target& target, const Draws& draws, Monitor& monitor);

  // Draws are numbered chain after chain.
  size_t size() const { return points_.rows(); }
  size_t dim() const { return points_.columns(); }
  std::span<const double> point(size_t draw) const { return points_.row(draw); }
  const MultivariateNormal& reference(size_t draw) const { return references_[fold(draw)]; }
  // As in "draw 7 of chain 0".
  std::string describe(size_t draw) const;

 private:
  size_t fold(size_t draw) const;
  // The fold's points less `origin`, in units of `ranges`.
  Matrix scaled_fold(size_t wanted, std::span<const double> origin, std::span<const double> ranges) const;

  size_t length_;
  Matrix points_;
  std::vector<MultivariateNormal> references_;
};

}  // namespace mcs
