// A sampler on a cluster: each rank moves its own chains for a stretch of time, and then all exchange them.
#include <algorithm>

#include "mcmc/sampler.hpp"
#include "model/outline.hpp"

namespace mcs {
namespace {

// A stretch is long beside the exchange that ends it, and short enough for progress, errors and cancels to
// spread.
constexpr std::chrono::milliseconds kShortestStretch(500);
constexpr std::chrono::seconds kLongestStretch(30);
constexpr int kStretchOverExchange = 30;

void carry_saved(Parcel& parcel, const std::function<void(Archive&)>& persist) {
  std::vector<std::byte> bytes;
  if (!parcel.unpacking()) {
    StateWriter writer(SavedKind::sampler, 1);
    Archive archive(writer);
    persist(archive);
    bytes = std::move(writer).finish();
  }
  parcel(bytes);
  if (!parcel.unpacking()) return;
  StateReader reader(bytes, SavedKind::sampler, 1);
  Archive archive(reader);
  persist(archive);
  reader.finish();
}

}  // namespace

void Sampler::carry_chain(size_t c, Parcel& parcel) {
  carry_saved(parcel, [&](Archive& archive) {
    method_->persist_chain(c, archive);
    persist_chain(chains_[c], archive, false);
    archive(progress_[c].exhausted);
  });
}

void Sampler::run_stretch(BlockRunner& runner, const std::function<bool(size_t)>& turn) {
  stretch_end_ = Clock::now() + std::clamp<Clock::duration>(kStretchOverExchange * last_exchange_,
                                                            kShortestStretch, kLongestStretch);
  try {
    const Monitor::Apart apart(monitor_);
    runner.run_in_turns(cluster_.own_count(chains_.size()),
                        [&](size_t k) { return turn(cluster_.own_block(k)) && !stretch_is_over(); });
  } catch (const Interrupted&) {
    // The exchange tells the others.
  }
  const Clock::time_point start = Clock::now();
  cluster_.share(monitor_, chains_.size(), [&](size_t c, Parcel& parcel) { carry_chain(c, parcel); });
  last_exchange_ = Clock::now() - start;
}

// After a failure the ranks hold different parts of the last stretch. All take rank 0's state, and whatever
// that lacks is done again with the same bits.
void Sampler::fall_in_step() {
  cluster_.require_alike(outline(target_), chains_.size());
  cluster_.share(monitor_, 1, [&](size_t, Parcel& parcel) {
    carry_saved(parcel, [&](Archive& archive) {
      if (archive.loading()) renew_method();  // for rank 0 may have fallen back
      persist(archive);
      archive(complete_, out_of_budget_, short_of_ess_);
      for (Progress& progress : progress_) archive(progress.exhausted);
    });
  });
  for (ChainLog& log : logs_) log.forget_sent();
}

}  // namespace mcs
