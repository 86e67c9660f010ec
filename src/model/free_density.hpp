// A target as a density over its free coordinates, Jacobian included.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/density.hpp"
#include "model/evaluator.hpp"
#include "model/transform.hpp"

namespace mcs {

class FreeDensity final : public Density {
 public:
  // With `own_scale` the free coordinates are the parameters themselves, and outside the constraints the
  // density is 0.
  explicit FreeDensity(const Target& target, bool own_scale = false);

  size_t dim() const override { return transform_.free_dim(); }
  double value(std::span<const double> u) override;
  // By central differences if the target has no gradient.
  double value_and_gradient(std::span<const double> u, std::span<double> gradient) override;
  // For u[out.size()][dim], in one call of a batch callback.
  void values(std::span<const double> u, std::span<double> out);

  // `value` in two halves, for a batch that several densities share. The first appends the parameters at u to
  // `points` if they are to be evaluated, and the second then takes the next of the callback's values.
  void submit(std::span<const double> u, std::vector<double>& points);
  double collect(const double*& values);

  // The parameters at u, valid until the next call of anything here.
  std::span<const double> constrained(std::span<const double> u);
  const Transform& transform() const { return transform_; }
  Evaluator& evaluator() { return evaluator_; }
  const Target& target() const { return evaluator_.target(); }
  int64_t evaluations() const { return evaluator_.evaluations(); }

  // Points whose log density was NaN or plus infinity, or whose gradient was not finite; and the latest of
  // them.
  int64_t nan_count() const { return nan_count_; }
  std::span<const double> nan_point() const { return nan_point_; }

  void persist(Archive& archive) {
    archive(evaluator_, nan_count_);
    archive.exactly(nan_point_, x_.size());
  }

 private:
  double reject_nan(std::span<const double> x);
  void differentiate(std::span<const double> u, double centre, std::span<double> gradient);

  Evaluator evaluator_;
  Transform transform_;
  std::vector<double> x_;
  std::vector<double> x_gradient_;
  std::vector<double> nan_point_;
  int64_t nan_count_ = 0;
  double log_jacobian_ = 0;  // at the point submitted
  // Scratch for batches, which keeps its size between calls.
  std::vector<double> batch_u_;
  std::vector<double> batch_x_;
  std::vector<double> batch_values_;
};

}  // namespace mcs
