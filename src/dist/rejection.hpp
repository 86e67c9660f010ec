// Rejection sampling: a proposal x is kept with probability target(x) / (bound proposal(x)).
#pragma once

#include "base/options.hpp"
#include "dist/composite.hpp"
#include "dist/envelope.hpp"

namespace mcs {

const OptionTable& rejection_options();

class Rejection final : public Composite {
 public:
  // All NaN for no draws.
  struct Yield {
    double acceptance;
    double log_normaliser;  // of the target, if the proposal is normalised
    double std_error;
  };

  Rejection(Target target, SharedDist proposal, Stream& stream, const Options& options);

  Interval support(size_t coordinate) const override;
  void draw(Stream& stream, std::span<double> out) const override { draw_counting(stream, out); }
  void log_density(std::span<const double> x, std::span<double> out) const override;

  Yield draw_counting(Stream& stream, std::span<double> out) const;
  bool gives_normaliser() const { return envelope_.proposal->traits().normalised; }

 private:
  Candidates run_pilot(Stream& stream, size_t count) const;
  void check_bound(const Candidates& batch) const;
  void check_rate(size_t accepted, size_t trials, bool found_mass) const;

  Envelope envelope_;
  double log_bound_ = 0;
  double min_acceptance_ = 0;
  bool searched_ = false;
};

}  // namespace mcs
