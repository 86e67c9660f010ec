// A method's tuning allocates as it goes, so running out of memory in warm-up can leave it half changed. The
// sampler then goes back to an earlier state, which leads to the same bits. There are no draws yet to lose.
#include "mcmc/sampler.hpp"

namespace mcs {

void Sampler::renew_method() {
  method_ = row_.make(settings_, FreeDensity(target_, row_.own_scale(settings_)));
}

void Sampler::keep_fallback() {
  if (slowest() > method_->warmup()) {
    fallback_ = std::vector<std::byte>();
  } else if (fallback_.empty()) {
    StateWriter writer(SavedKind::sampler, 1);
    Archive archive(writer);
    persist(archive);
    fallback_ = std::move(writer).finish();
  }
}

void Sampler::note_lack_of_memory() {
  torn_ = !fallback_.empty() && slowest() <= method_->warmup();
  if (torn_) torn_at_ = std::max(torn_at_, slowest());
}

// It can itself run out of memory, and be called again.
void Sampler::fall_back() {
  renew_method();
  StateReader reader(fallback_, SavedKind::sampler, 1);
  Archive archive(reader);
  persist(archive);
  for (Progress& progress : progress_) progress.exhausted = false;
  torn_ = false;
}

std::unique_ptr<Sampler> Sampler::mended() const {
  StateReader reader(fallback_, SavedKind::sampler, 1);
  return std::unique_ptr<Sampler>(new Sampler(target_, options_, reader, false));
}

}  // namespace mcs
