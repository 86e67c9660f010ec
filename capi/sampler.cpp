#include "mcsample/sampler.h"

#include <atomic>
#include <limits>

#include "base/files.hpp"
#include "callback.hpp"
#include "cluster_call.hpp"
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
  return guarded(__func__, [&] {
    if (out != nullptr) *out = nullptr;
    std::unique_ptr<Sampler> sampler;
    on_cluster(options, [&] {
      non_null("out", out);
      sampler = std::make_unique<Sampler>(checked("target", target).value, stream_of(stream),
                                          options_or_defaults(options));
    });
    sampler->advance(std::numeric_limits<int64_t>::max());
    std::unique_ptr<mcs_draws> draws;
    // NOLINTNEXTLINE(bugprone-unhandled-exception-at-new,*-make-unique): the guard handles it; an aggregate
    on_cluster(options, [&] { draws.reset(new mcs_draws{{}, sampler->draws()}); });
    *out = draws.release();
  });
}

mcs_status mcs_sampler_create(const mcs_target* target, mcs_stream* stream, const mcs_options* options,
                              mcs_sampler** out) {
  return construct_on_cluster(__func__, options, out, [&] { return make_sampler(target, stream, options); });
}

void mcs_sampler_destroy(mcs_sampler* sampler) {
  if (kind_of(sampler) == Kind::sampler && !sampler->running) destroy(sampler);
}

mcs_status mcs_sampler_advance(mcs_sampler* sampler, int64_t steps) {
  return guarded(__func__, [&] {
    const Occupied occupied("sampler", checked("sampler", sampler).running);
    sampler->value.advance(steps, true);
  });
}

mcs_status mcs_sampler_finished(const mcs_sampler* sampler, int32_t* out) {
  return guarded(__func__,
                 [&] { *non_null("out", out) = idle("sampler", sampler).value.finished() ? 1 : 0; });
}

mcs_status mcs_sampler_info(const mcs_sampler* sampler, const char* key, double* out) {
  return guarded(__func__, [&] {
    *non_null("out", out) =
        look_up(idle("sampler", sampler).value.facts(), text_argument("key", key), "a sampler has no fact");
  });
}

mcs_status mcs_sampler_draws(const mcs_sampler* sampler, mcs_draws** out) {
  return construct(__func__, out, [&] { return idle("sampler", sampler).value.draws(); });
}

mcs_status mcs_sampler_extend(mcs_sampler* sampler, int64_t draws) {
  return guarded(__func__, [&] { idle("sampler", sampler).value.extend(draws); });
}

mcs_status mcs_sampler_save(const mcs_sampler* sampler, const char* path) {
  return guarded(__func__, [&] { idle("sampler", sampler).value.save(text_argument("path", path)); });
}

mcs_status mcs_sampler_load(const mcs_target* target, const char* path, const mcs_options* options,
                            mcs_sampler** out) {
  return construct_on_cluster(__func__, options, out, [&] {
    return Sampler::from_bytes(checked("target", target).value, read_file(text_argument("path", path)),
                               options_or_defaults(options));
  });
}

mcs_status mcs_sampler_to_bytes(const mcs_sampler* sampler, int64_t capacity, void* bytes, int64_t* size) {
  return guarded(__func__, [&] {
    store_sized<std::byte>(idle("sampler", sampler).value.to_bytes(), "bytes", capacity,
                           static_cast<std::byte*>(bytes), size);
  });
}

mcs_status mcs_sampler_from_bytes(const mcs_target* target, int64_t size, const void* bytes,
                                  const mcs_options* options, mcs_sampler** out) {
  return construct_on_cluster(__func__, options, out, [&] {
    const auto saved = array("bytes", static_cast<const std::byte*>(bytes), require_count("size", size));
    return Sampler::from_bytes(checked("target", target).value, saved, options_or_defaults(options));
  });
}

mcs_status mcs_options_set_sink(mcs_options* options, mcs_sink_fn sink, void* user) {
  return guarded(__func__, [&] {
    set_callback<Sink>(options, "sink",
                       [function = non_null("sink", sink), user](int64_t chain, int64_t draw,
                                                                 std::span<const double> values) {
                         call_user_or_stop("sink", function, chain, draw, std::ssize(values), values.data(),
                                           user);
                       });
  });
}
