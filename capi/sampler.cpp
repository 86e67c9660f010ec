#include "mcsample/sampler.h"

#include <atomic>
#include <limits>

#include "draws_handle.hpp"
#include "mcmc/sampler.hpp"
#include "options_handle.hpp"
#include "stream_handle.hpp"
#include "target_handle.hpp"

using namespace mcs;
using namespace mcs::capi;

struct mcs_sampler : Handle<Kind::sampler> {
  Sampler value;
  std::atomic<bool> running = false;
};

namespace {

Sampler make_sampler(const mcs_target* target, mcs_stream* stream, const mcs_options* options) {
  return {checked("target", target).value, stream_of(stream), options_or_defaults(options)};
}

}  // namespace

mcs_status mcs_sample(const mcs_target* target, mcs_stream* stream, const mcs_options* options,
                      mcs_draws** out) {
  return construct(__func__, out, [&] {
    Sampler sampler = make_sampler(target, stream, options);
    sampler.advance(std::numeric_limits<int64_t>::max());
    return sampler.draws();
  });
}

mcs_status mcs_sampler_create(const mcs_target* target, mcs_stream* stream, const mcs_options* options,
                              mcs_sampler** out) {
  return construct(__func__, out, [&] { return make_sampler(target, stream, options); });
}

void mcs_sampler_destroy(mcs_sampler* sampler) {
  if (kind_of(sampler) == Kind::sampler && !sampler->running) destroy(sampler);
}

mcs_status mcs_sampler_advance(mcs_sampler* sampler, int64_t steps) {
  return guarded(__func__, [&] {
    const Occupied occupied("sampler", checked("sampler", sampler).running);
    require(steps >= 0, "steps", steps, "at least 0");
    sampler->value.advance(steps);
  });
}

mcs_status mcs_sampler_finished(const mcs_sampler* sampler, int32_t* out) {
  return guarded(__func__,
                 [&] { *non_null("out", out) = idle("sampler", sampler).value.finished() ? 1 : 0; });
}

mcs_status mcs_sampler_draws(const mcs_sampler* sampler, mcs_draws** out) {
  return construct(__func__, out, [&] { return idle("sampler", sampler).value.draws(); });
}
