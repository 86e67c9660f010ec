// Rejection sampling: a proposal x is kept with probability target(x) / (bound proposal(x)).
#pragma once

#include "base/options.hpp"
#include "dist/composite.hpp"
#include "dist/envelope.hpp"
#include "results/estimate.hpp"

namespace mcs {

const OptionTable& rejection_options();

class Rejection final : public Composite {
 public:
  Rejection(Target target, SharedDist proposal, Stream& stream, const Options& options);

  Interval support(size_t coordinate) const override;
  void draw(Stream& stream, std::span<double> out) const override { draw_counting(stream, out); }
  void log_density(std::span<const double> x, std::span<double> out) const override;

  // Also estimates the log of the target's integral over the proposal's.
  Estimate draw_and_integrate(Stream& stream, std::span<double> out) const;

 private:
  // Returns the number of proposals.
  size_t draw_counting(Stream& stream, std::span<double> out) const;
  Candidates run_pilot(Stream& stream, size_t count) const;
  void check_bound(const Candidates& batch) const;
  void check_rate(size_t accepted, size_t trials, bool found_mass) const;

  Envelope envelope_;
  double log_bound_ = 0;
  double min_acceptance_ = 0;
  bool searched_ = false;
};

}  // namespace mcs
