// Evaluates the target against the references, at the draws and at new points, in an order that can stop
// anywhere.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/block_runner.hpp"
#include "evidence/estimators.hpp"
#include "evidence/reference.hpp"
#include "model/free_density.hpp"

namespace mcs {

// A step evaluates one new point of a reference and, while any is left, one draw of that reference's fold.
// However many steps are taken, their draws are spread evenly over the chains.
class Comparison {
 public:
  static constexpr size_t kBlock = 32;  // steps

  // If `mirrored`, the target is averaged with its reflection in the reference's centre. That keeps its
  // integral and removes its skew, for twice the evaluations (Warp-III of Meng and Schilling 2002).
  Comparison(const Target& target, const Draws& draws, bool mirrored, size_t threads, Stream& stream,
             Monitor& monitor);

  size_t dim() const { return folded_.dim(); }
  size_t steps() const { return at_reference_.size(); }
  size_t steps_within(int64_t evaluations) const;
  int64_t evaluations() const;

  // Goes on to `end` steps out of `planned`, from a multiple of kBlock. Interrupted, it still does a block.
  void advance(size_t end, size_t planned);

  Ratios ratios() const;
  // Of the log density at the draws less what the sampler recorded there; 0 without such a record.
  double sd_from_record() const;
  // Whether the draws were made with the option "prior", and this target is the likelihood that went with it.
  bool lacks_the_prior() const;
  std::optional<Warning> nan_warning() const;

 private:
  void evaluate(size_t first, size_t end);

  const Draws& draws_;
  size_t images_;  // of each point
  Monitor& monitor_;
  FoldedDraws folded_;
  StreamFamily streams_;
  BlockRunner runner_;
  std::vector<FreeDensity> densities_;  // by worker
  std::vector<size_t> order_;           // the draw of each step
  // By step.
  std::vector<Ratio> at_draws_;
  std::vector<Ratio> at_reference_;
  std::vector<double> log_densities_;  // at the draws, Jacobian included
};

}  // namespace mcs
