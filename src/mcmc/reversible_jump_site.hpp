// What one chain of reversible jump has for one model: the density in that model's free coordinates, a point,
// and a kernel that a pilot run tunes.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "mcmc/walker.hpp"
#include "model/free_density.hpp"

namespace mcs {

class ModelSite {
 public:
  // Evaluations are counted on whatever `counter` points to at the time. It and `model` must outlive this.
  ModelSite(const Target& model, Evaluator* const& counter, int64_t pilot_length);
  ModelSite(const ModelSite&) = delete;
  ModelSite& operator=(const ModelSite&) = delete;

  // The moves that tune a model's kernel if the user sets no "warmup".
  static int64_t usual_pilot_length(const Target& model);

  void start(Stream& stream, std::span<const double> init, double radius);

  // A point near the typical set and a first metric. Finding them changes nothing.
  struct Bearings {
    Point point;
    std::shared_ptr<const Metric> metric;
  };
  Bearings find_bearings(bool climbs);
  void adopt(Bearings bearings);

  // One move from `point`, which stays as it is until the caller assigns the result.
  struct Step {
    Point point;
    Transition transition;
  };
  Step step(Stream& stream);
  bool in_pilot(int64_t iteration) const { return iteration < pilot_length_; }
  void learn(int64_t iteration, Step step);
  // Ends the tuning, and hands over points[n][free_dim] from the pilot's second half.
  std::vector<double> end_pilot();

  Point evaluated(std::vector<double> position);
  // Nothing for an x outside the model's constraints.
  std::optional<std::vector<double>> to_free(std::span<const double> x) const;
  // Fills the model's parameters, and returns their log density, which has no Jacobian.
  double to_own(const Point& at, std::span<double> x);

  const FreeDensity& density() const { return density_; }
  void persist(Archive& archive);

  Point point;

 private:
  KernelKind kind() const { return counted_.gradient ? KernelKind::nuts : KernelKind::adaptive; }

  Target counted_;
  FreeDensity density_;
  Transform transform_;
  int64_t pilot_length_;
  Walker walker_;
  std::vector<double> pilot_points_;
};

}  // namespace mcs
