// When an estimator stops: at a tolerance, at a number of evaluations, or when it is interrupted.
#pragma once

#include <cstdint>
#include <span>

#include "base/progress.hpp"
#include "results/estimate.hpp"

namespace mcs {

// The keys "max_evaluations", "abs_tolerance" and "rel_tolerance".
const OptionTable& budget_options();

class Budget {
 public:
  explicit Budget(const Settings& settings);

  int64_t evaluations() const { return evaluations_; }
  void require_at_least(int64_t least, std::string_view method) const;

  bool has_tolerance() const { return absolute_ > 0 || relative_ > 0; }
  // Whether there is a tolerance, and every entry's 95% interval is within one of them.
  bool is_met(std::span<const Estimate::Entry> entries) const;

  // Warns of an interruption, or else of a tolerance that was not met.
  void conclude(Estimate& estimate, Interruption interruption) const;

 private:
  double shortfall(std::span<const Estimate::Entry> entries) const;

  int64_t evaluations_;
  double absolute_;
  double relative_;
};

}  // namespace mcs
