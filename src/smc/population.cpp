#include "smc/population.hpp"

#include <algorithm>
#include <utility>

#include "base/checks.hpp"

namespace mcs {

Population::Population(const Plan& plan)
    : plan_(plan),
      x_(checked_product("particles * the size of each", plan.particles, plan.width)),
      weights_(plan.particles, plan.block_size),
      genealogy_(plan.particles),
      next_x_(x_.size()),
      next_weights_(plan.particles, plan.block_size) {}

bool Population::is_due(const Weights& weights) const {
  return plan_.ess_threshold >= 1 || weights.ess() <= plan_.ess_threshold * static_cast<double>(size());
}

const Weights& Population::look(BlockRunner& runner, const Weigh& look_ahead) {
  if (!ahead_) ahead_.emplace(size(), plan_.block_size);
  ahead_->assign(runner, &weights_, [&](const ParticleBlock& block, double* logs) {
    look_ahead(block, &x_[block.first * plan_.width], logs);
  });
  return *ahead_;
}

const double* Population::gather(const ParticleBlock& block) {
  const size_t width = plan_.width;
  const int64_t* ancestors = &ancestors_[block.first];
  const double* x = x_.data();
  double* parents = parents_[worker_index()].data();
  if (width == 1) {
    for (size_t i = 0; i < block.count; ++i) parents[i] = x[ancestors[i]];
  } else {
    for (size_t i = 0; i < block.count; ++i) {
      for (size_t j = 0; j < width; ++j) parents[i * width + j] = x[ancestors[i] * width + j];
    }
  }
  return parents;
}

double Population::step(BlockRunner& runner, const StreamFamily& streams, const Move& move,
                        const Weigh& look_ahead) {
  const bool first = steps_ == 0;
  const bool looks = look_ahead && !first && plan_.ess_threshold > 0;
  const Weights& guiding = looks ? look(runner, look_ahead) : weights_;
  // A look-ahead that rules out every particle is no guide.
  const bool resamples = !first && guiding.log_total() > -kInfinity && is_due(guiding);
  resampled_ = false;
  if (resamples) {
    ancestors_.resize(size());
    parents_.resize(runner.workers());
    for (auto& parents : parents_) parents.resize(weights_.block(0).count * plan_.width);
    Stream stream = streams[blocks()];
    resample(stream, plan_.resampling, guiding.scaled(), guiding.scaled_total(), ancestors_);
  }

  const bool corrects = looks && resamples;
  next_weights_.assign(runner, resamples ? nullptr : &weights_,
                       [&](const ParticleBlock& block, double* logs) {
                         const size_t offset = block.first * plan_.width;
                         Stream stream = streams[block.number];
                         const double* previous = resamples ? gather(block) : &x_[offset];
                         move(block, stream, first ? nullptr : previous, &next_x_[offset], logs);
                         for (size_t i = 0; corrects && i < block.count; ++i) {
                           const auto parent = static_cast<size_t>(ancestors_[block.first + i]);
                           logs[i] += weights_.log_share(parent) - guiding.log_share(parent);
                         }
                       });
  latest_nans_ = next_weights_.nans() + (looks ? guiding.nans() : 0);
  const double log_factor = next_weights_.log_total();
  if (log_factor == -kInfinity) return log_factor;

  if (plan_.tracks_errors && corrects) genealogy_.weighed(guiding);
  if (plan_.tracks_errors && resamples) genealogy_.resampled(ancestors_);
  std::swap(x_, next_x_);
  accept_weights(log_factor);
  ++steps_;
  parents_ess_ = corrects ? guiding.ess() : kInfinity;
  resampled_ = resamples;
  resamplings_ += resamples ? 1 : 0;
  return log_factor;
}

double Population::weigh(BlockRunner& runner, const Weigh& factors) {
  next_weights_.assign(runner, &weights_, [&](const ParticleBlock& block, double* logs) {
    factors(block, &x_[block.first * plan_.width], logs);
  });
  latest_nans_ = next_weights_.nans();
  const double log_factor = next_weights_.log_total();
  if (log_factor > -kInfinity) accept_weights(log_factor);
  return log_factor;
}

void Population::accept_weights(double log_factor) {
  std::swap(weights_, next_weights_);
  if (plan_.tracks_errors) genealogy_.weighed(weights_);
  log_normaliser_ += log_factor;
  nans_ += latest_nans_;
}

void Population::persist(Archive& archive) {
  archive.exactly(x_, next_x_.size());
  archive(weights_, genealogy_, steps_, resamplings_, nans_, log_normaliser_);
  require_saved(resamplings_ <= steps_, "a count is impossible");
}

}  // namespace mcs
