#include "mcmc/anneal_state.hpp"

#include <algorithm>
#include <vector>

#include "base/progress.hpp"
#include "mcmc/anneal.hpp"

namespace mcs {
namespace {

class StateWalker final : public AnnealWalker {
 public:
  StateWalker(const AnnealStates& space, std::span<const std::byte> start, Stream& stream,
              Allowance& allowance)
      : space_(space), stream_(stream), allowance_(allowance), current_(start.begin(), start.end()) {}

  // An infinite energy cannot be updated, so on the way out of an unusable start each is computed afresh.
  void start() override {
    energy_ = evaluate(current_);
    while (energy_ == kInfinity && allowance_.left() > 0) {
      proposal_ = current_;
      const bool moved = space_.neighbour(stream_, proposal_.data(), energy_).has_value();
      allowance_.spend(kInfinity);
      if (!moved || allowance_.left() == 0) continue;
      current_.swap(proposal_);
      energy_ = evaluate(current_);
    }
    start_ = best_ = current_;
    start_energy_ = best_energy_ = energy_;
    note_size(energy_);
  }

  Proposal propose() override {
    proposal_ = current_;
    proposal_energy_ =
        allowance_.spend(space_.neighbour(stream_, proposal_.data(), energy_).value_or(kInfinity));
    if (proposal_energy_ < best_energy_) {
      best_energy_ = proposal_energy_;
      best_ = proposal_;
    }
    return {proposal_energy_, true};
  }

  void settle(bool accepted) override {
    if (!accepted) return;
    current_.swap(proposal_);
    energy_ = proposal_energy_;
    note_size(energy_);
  }

  void polish() override {
    current_ = best_;
    energy_ = best_energy_;
    while (allowance_.left() > 1) settle(propose().energy <= energy_);
  }

  void refresh() override {
    const double exact = checked_energy(current_, energy_);
    if (exact < kInfinity) energy_ = exact;
  }

  void refresh_best() override {
    best_energy_ = checked_energy(best_, best_energy_);
    if (best_energy_ < start_energy_) return;
    best_ = start_;
    best_energy_ = start_energy_;
  }

  std::span<const std::byte> best() const override { return best_; }

 private:
  double evaluate(const std::vector<std::byte>& state) {
    return allowance_.spend(space_.energy(state.data()));
  }

  void note_size(double energy) { largest_ = std::max(largest_, std::abs(energy)); }

  // The tolerance leaves room for updates in single precision.
  double checked_energy(const std::vector<std::byte>& state, double kept) {
    if (allowance_.left() == 0) return kept;
    const double exact = evaluate(state);
    if (std::abs(exact - kept) > 1e-4 * largest_) drift_ = std::max(drift_, std::abs(exact - kept));
    return exact;
  }

  const AnnealStates& space_;
  Stream& stream_;
  Allowance& allowance_;
  std::vector<std::byte> current_, proposal_, best_, start_;
  double proposal_energy_ = kInfinity;
  double start_energy_ = kInfinity;
  double largest_ = 0;
};

}  // namespace

Estimate anneal_state(const AnnealStates& space, std::span<std::byte> state, Stream& stream,
                      const Options& options) {
  const Settings settings(options, {&anneal_options(), &run_options()});
  if (settings.has("init"))
    fail(Fault::option, "option \"init\" is not used here; the start is the argument state");
  const AnnealProblem problem{.default_evaluations = 1'000'000,
                              .shortest_run = 5000,
                              .polish_share = 0.05,
                              .make_walker = [&](size_t, Stream& own, Allowance& allowance) {
                                return std::make_unique<StateWalker>(space, state, own, allowance);
                              }};
  return anneal(problem, stream, settings, state);
}

}  // namespace mcs
