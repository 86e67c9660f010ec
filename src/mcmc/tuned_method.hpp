// What the methods with one kernel and a shared warm-up have in common.
#pragma once

#include "mcmc/chain.hpp"
#include "mcmc/walker.hpp"

namespace mcs {

class TunedMethod : public Method {
 public:
  bool needs_gradient() const override { return warmup_.plan().has_gradient(); }
  std::optional<int64_t> next_meeting() const override {
    return warmup_.schedule().closed() ? std::nullopt : std::optional(warmup_.schedule().next_meeting());
  }
  void meet(std::span<Chain> chains) override;
  int64_t warmup() const override { return warmup_.schedule().length(); }
  void report(RunRecord& record) const override;
  void check_loaded(const Chain& chain) const override { warmup_.check_loaded(chain.index, chain.iteration); }

 protected:
  // Reads the table "sample.tuning", unless the kind is elliptical_slice.
  TunedMethod(KernelKind kind, const Settings& settings, size_t dim);

  // A step size that is given, where no metric is given or tuned, is in the coordinates' own units.
  bool keeps_unit_metric() const { return warmup() == 0 && !warmup_.plan().tunes_step_size; }

  size_t chains_;
  Stride given_;  // with a null metric if none is given
  Warmup warmup_;
  bool climbs_;
};

}  // namespace mcs
