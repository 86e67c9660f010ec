// The path of densities reference x likelihood^exponent, from a reference that can be drawn from to the
// target. Without a prior, the likelihood is the target over the reference.
#pragma once

#include <vector>

#include "dist/dist.hpp"
#include "mcmc/kernel.hpp"

namespace mcs {

// A point with all that any rung needs to know of it, so that a swap costs no evaluation.
struct Replica {
  Point point;  // with the target's value and gradient
  double log_reference = 0;
  double log_likelihood = 0;

  void persist(Archive& archive) { archive(point, log_reference, log_likelihood); }
};

// The prior or, if that is null, a multivariate t with 4 degrees of freedom.
struct TemperingReference {
  SharedDist prior;
  std::vector<double> centre;
  std::vector<double> scales;  // of a prior, only a guess at its spread
  double log_peak = 0;

  // Once the scales are set.
  void normalise();
  void draw(Stream& stream, std::span<double> out) const;
  // Finite or minus infinity.
  double log_density(std::span<const double> u) const;
  // Only for the t.
  void add_gradient(double weight, std::span<const double> u, std::span<double> gradient) const;
  // Fills in the rest from the replica's point.
  void complete(Replica& replica) const;
  // Likewise from its position. The target is not called outside the prior's support.
  void evaluate(Density& target, Replica& replica) const;
};

// One density of the path, for an exponent above 0.
class TemperedDensity final : public Density {
 public:
  explicit TemperedDensity(const TemperingReference& reference) : reference_(&reference) {}

  // Turns to this exponent, and gives `point` the replica's position with the value and gradient there.
  void enter(Density& target, double exponent, const Replica& replica, Point& point);
  // Brings the replica to where a kernel has moved `point`. The target's value is remembered, because at a
  // tiny exponent it could not be recovered from the tempered one.
  void follow(const Point& point, Replica& replica);

  size_t dim() const override { return target_->dim(); }
  double value(std::span<const double> u) override { return value_and_gradient(u, {}); }
  double value_and_gradient(std::span<const double> u, std::span<double> gradient) override;

 private:
  double temper(const Replica& replica, std::span<double> gradient) const;

  const TemperingReference* reference_;
  Density* target_ = nullptr;
  double exponent_ = 1;
  std::vector<Replica> seen_;  // the first `count_` are of this move
  size_t count_ = 0;
};

}  // namespace mcs
