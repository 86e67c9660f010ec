// The change of variables from free coordinates u, which range over all reals, to a target's parameters x.
//
// One bound: x = lower + e^u, or upper - e^-u. Two bounds: the logistic function. An ordered block: each
// member has the one before it as its lower bound. A simplex of n: stick breaking on n - 1 coordinates, under
// which those of a Dirichlet distribution are independent.
#pragma once

#include <span>
#include <vector>

#include "model/target.hpp"

namespace mcs {

// It remembers its last point for the chain rule, so each chain has its own.
class Transform {
 public:
  // With `own_scale` it is the identity, which gives minus infinity for a point outside the constraints.
  explicit Transform(const Target& target, bool own_scale = false);

  size_t free_dim() const { return free_dim_; }
  bool own_scale() const { return guard_ != nullptr; }
  bool is_identity() const {
    return guard_ == nullptr && runs_.size() == 1 && runs_[0].kind == Run::Kind::unbounded;
  }

  // Returns ln |dx/du|. Where x would round to a bound, it is the nearest double inside. It can overflow.
  double constrain(std::span<const double> u, std::span<double> x);
  // The gradient in u of a log density plus ln |dx/du|, from its gradient at the x of the last constrain.
  void pull_back(std::span<const double> x, std::span<const double> gradient,
                 std::span<double> free_gradient) const;
  // For an x inside the constraints.
  void unconstrain(std::span<const double> x, std::span<double> u) const;

 private:
  struct Run {
    enum class Kind { unbounded, ordered, simplex };  // a bounded parameter is an ordered block of one
    Kind kind;
    size_t first;
    size_t first_free;
    size_t count;
    double lower;
    double upper;
  };
  // The derivatives of one step x(u, lower) and of its ln |dx/du|. A simplex keeps z and 1 - z in the first
  // two.
  struct Slopes {
    double x_by_u;
    double x_by_lower;
    double jacobian_by_u;
    double jacobian_by_lower;
  };

  static double to_interval(double u, double lower, double upper, double& x, Slopes& slopes);
  double to_simplex(const Run& run, const double* u, double* x);

  std::vector<Run> runs_;
  std::vector<Slopes> slopes_;
  size_t free_dim_ = 0;
  const Target* guard_ = nullptr;  // whose constraints are checked, on its own scale
};

}  // namespace mcs
