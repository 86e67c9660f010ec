// A kernel with a warm-up of its own: a part for methods that are made of several moves, such as a Gibbs
// block or a rung of a ladder.
#pragma once

#include <memory>

#include "mcmc/warmup.hpp"

namespace mcs {

enum class KernelKind { adaptive, random_walk, slice, elliptical_slice, nuts };

// How each kernel is tuned by default. A `length` that is given also sets the pace.
Warmup::Plan plan_for(KernelKind kind, size_t dim, std::optional<int64_t> length);

class Walker {
 public:
  // It tunes itself over its first `warmup` moves, starting from `metric`, which may be null.
  Walker(KernelKind kind, size_t dim, int64_t warmup, std::shared_ptr<const Metric> metric = nullptr);

  bool needs_gradient() const { return warmup_.plan().has_gradient(); }
  const Stride& stride() const { return warmup_.stride(0); }

  // `point` holds the density's present value, and its gradient if and only if one is needed. The tuning does
  // not change, so an iteration that a callback breaks off later can be dropped.
  Transition move(Density& density, Stream& stream, Point& point);
  // Once the iteration is sure to count: learns from a move that reached `point`.
  void learn(const Point& point, const Transition& transition);
  // Ends the tuning early, for a walker that has had fewer moves than planned when the run's warm-up ends.
  void freeze() { frozen_ = true; }

  void persist(Archive& archive);

 private:
  std::unique_ptr<Kernel> kernel_;
  Warmup warmup_;
  int64_t moves_ = 0;
  bool frozen_ = false;
};

std::unique_ptr<Kernel> make_kernel(KernelKind kind, size_t dim);

}  // namespace mcs
