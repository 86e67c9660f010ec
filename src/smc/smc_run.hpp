// What the parts of one call of the SMC sampler or of AIS share: the path, the workers and the accounts.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/cluster.hpp"
#include "mcmc/tempering_path.hpp"
#include "model/free_density.hpp"
#include "results/estimate.hpp"

namespace mcs {

// What a block of work did.
struct SmcTally {
  struct Rate {
    double sum = 0;
    double count = 0;

    double mean(double fallback) const { return count > 0 ? sum / count : fallback; }
  };
  int64_t evaluations = 0;
  int64_t nans = 0;
  int64_t unfinished = 0;  // blocks that met an interruption or the end of the budget
  Rate independent{};      // the acceptance of proposals from the fit
  Rate local{};            // and that of the other moves
};

class SmcRun {
 public:
  // `own_table` may be null.
  SmcRun(const Target& target, Stream& stream, const Options& options, const OptionTable* own_table);

  const Settings& settings() const { return settings_; }
  const Target& target() const { return density_.target(); }
  size_t dim() const { return density_.dim(); }
  // A prior has no gradient, so none is used beside one.
  bool has_gradient() const { return target().gradient && !reference_.prior; }
  TemperingReference& reference() { return reference_; }
  const TemperingReference& reference() const { return reference_; }
  BlockRunner& runner() { return runner_; }
  Stream& stream() { return stream_; }

  // A parallel loop, whose blocks get equal shares of the budget that is left. `carry` names what a block
  // writes.
  using Work = std::function<void(size_t block, FreeDensity& density, SmcTally& tally)>;
  SmcTally spread(size_t blocks, const Work& work, const Cluster::Carry& carry);
  // One block, whose result is not sent anywhere.
  SmcTally on_every_rank(const Work& work);
  void forget_nans() { nans_ = 0; }
  bool finished(size_t block) const { return tallies_[block].unfinished == 0; }

  int64_t budget() const { return settings_.integer("max_evaluations"); }
  int64_t spent() const { return spent_; }
  int64_t remaining() const { return budget() - spent_; }
  // From the calling thread. The work is `done` evaluations into a loop that is expected to take `total`.
  void report(const char* stage, double done, double total);
  // For the worker of one of `blocks` that cost `cost` each, to report the share of it that is done.
  std::function<void(double)> progress_of(size_t block, size_t blocks, double cost);
  bool interrupted() const { return monitor_.interruption() != Interruption::none; }

  // The entry's 95% interval over "abs_tolerance".
  double shortfall(const Estimate::Entry& entry) const;
  void warn(Warning warning) { warnings_.push_back(std::move(warning)); }
  // Adds the evaluations, and the warnings that do not depend on the method.
  void conclude(Estimate& estimate);

 private:
  void open(size_t blocks);
  void meter(size_t block, const Work& work);
  SmcTally close();

  Settings settings_;
  FreeDensity density_;  // never evaluated: each block counts on a copy
  TemperingReference reference_;
  Monitor monitor_;
  Monitor::Running running_;
  BlockRunner runner_;
  Stream stream_;
  std::vector<SmcTally> tallies_;
  Matrix nan_points_;  // a row for each block
  std::vector<double> nan_point_;
  std::vector<Warning> warnings_;
  int64_t spent_ = 0;
  int64_t nans_ = 0;
};

}  // namespace mcs
