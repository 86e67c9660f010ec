// What sampling an RBM and finding its log Z share: blocks of Gibbs chains, and the states of a small layer.
#pragma once

#include <atomic>
#include <functional>
#include <vector>

#include "base/block_runner.hpp"
#include "graphical/rbm.hpp"

namespace mcs {

// Blocks of work on threads, with their progress.
class RbmRun {
 public:
  explicit RbmRun(const Settings& settings) : monitor_(settings), threads_(settings.count("threads")) {}

  // The blocks together call `advance` for `work` more units.
  void run(const char* stage, size_t blocks, double work, const std::function<void(size_t)>& block);
  // From any worker. Returns false once the run is to stop.
  bool advance(size_t work);
  Interruption interruption() const { return monitor_.interruption(); }
  int64_t done() const { return done_; }

 private:
  Monitor monitor_;
  Monitor::Running running_{monitor_};
  size_t threads_;
  const char* stage_ = "";
  std::atomic<int64_t> done_ = 0;
  int64_t total_ = 0, reported_ = 0;
};

// Independent units with these padded log odds: where annealing starts. At the inverse temperature beta, ln f
// is beta times the machine's plus 1 - beta times theirs.
struct RbmBase {
  explicit RbmBase(const Rbm& rbm) : visible(padded(rbm.visible)), hidden(padded(rbm.hidden)) {}
  std::vector<double> visible, hidden;
};

class RbmChains {
 public:
  static constexpr size_t kBlock = 32;
  static size_t blocks_of(size_t chains) { return (chains + kBlock - 1) / kBlock; }

  // They start at beta = 0, with every unit off.
  RbmChains(const Rbm& rbm, const RbmBase& base, size_t count, Stream stream);

  void set_beta(double beta);
  // A Gibbs step is these three in turn.
  void feed_hidden();
  void draw_hidden();
  void draw_visible();
  // Between the first two: adds sign * ln f(v), with h summed out, for each chain.
  void add_log_density(double sign, double* sums) const;

  // The states, and the chances with which they were drawn.
  OwnedLayer<double> visible, hidden, visible_chances, hidden_chances;

 private:
  void draw(Layer<double> inputs, const std::vector<double>& bias, Layer<double> states);

  const Rbm& rbm_;
  const RbmBase& base_;
  RbmBase bias_;  // at the present beta
  double beta_ = 0;
  Stream stream_;
  std::vector<uint64_t> words_;
};

// The states of the smaller layer, with the other summed out.
class RbmStates {
 public:
  explicit RbmStates(const Rbm& rbm);

  // Units of the larger layer that a pass over all states visits; a state costs at least as much as 64.
  static double cost(const Rbm& rbm);

  bool of_hidden() const { return of_hidden_; }
  size_t block_size() const { return size_t{1} << low_bits_; }
  size_t blocks() const { return size_t{1} << (rows_.rows - low_bits_); }
  // Unit j is bit j of a state's number. Fills ln f of the states from block * block_size() on.
  void log_masses(size_t block, double* out) const;

 private:
  bool of_hidden_;
  OwnedLayer<double> rows_;  // the weights of each unit of the smaller layer
  const std::vector<double>& own_bias_;
  const std::vector<double>& other_bias_;
  size_t low_bits_;
};

}  // namespace mcs
