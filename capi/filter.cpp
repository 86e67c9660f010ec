#include "mcsample/filter.h"

#include <atomic>

#include "base/files.hpp"
#include "base/progress.hpp"
#include "estimate_handle.hpp"
#include "options_handle.hpp"
#include "smc/filter_series.hpp"
#include "state_space_handle.hpp"
#include "stream_handle.hpp"

using namespace mcs;
using namespace mcs::capi;

namespace mcs::capi {

struct OnlineFilter {
  Filter filter;
  size_t threads;
};

}  // namespace mcs::capi

struct mcs_filter : Handle<Kind::filter> {
  OnlineFilter value;
  std::atomic<bool> running = false;
};

namespace {

const Filter& filter_of(const mcs_filter* filter) { return idle("filter", filter).value.filter; }

Settings settings_of(const mcs_options* options) {
  return {options_or_defaults(options), {&filter_options(), &resample_options(), &run_options()}};
}

OnlineFilter loaded(const mcs_state_space* model, std::span<const std::byte> bytes,
                    const mcs_options* options) {
  return {Filter::from_bytes(model_of(model), bytes, options_or_defaults(options)),
          settings_of(options).count("threads")};
}

}  // namespace

mcs_status mcs_filter_create(const mcs_state_space* model, const double* parameters, mcs_stream* stream,
                             const mcs_options* options, mcs_filter** out) {
  return construct(__func__, out, [&] {
    const StateSpace copy = model_of(model);
    const Settings settings = settings_of(options);
    return OnlineFilter{
        {copy, parameters_of(copy, parameters), filter_plan(copy, settings), stream_of(stream)},
        settings.count("threads")};
  });
}

void mcs_filter_destroy(mcs_filter* filter) {
  if (kind_of(filter) == Kind::filter && !filter->running) destroy(filter);
}

mcs_status mcs_filter_step(mcs_filter* filter, const double* y) {
  return guarded(__func__, [&] {
    const Occupied occupied("filter", checked("filter", filter).running);
    auto& [value, threads] = filter->value;
    BlockRunner runner(std::min(threads, value.population().blocks()));
    value.step(runner, array("y", y, value.model().observation_dim));
  });
}

mcs_status mcs_filter_log_likelihood(const mcs_filter* filter, mcs_estimate** out) {
  return construct(__func__, out, [&] { return filter_of(filter).log_likelihood(); });
}

mcs_status mcs_filter_means(const mcs_filter* filter, mcs_estimate** out) {
  return construct(__func__, out, [&] { return filter_of(filter).means(); });
}

mcs_status mcs_filter_quantile(const mcs_filter* filter, int64_t coordinate, int64_t n, const double* p,
                               double* out, double* std_error) {
  return guarded(__func__, [&] {
    const Filter& value = filter_of(filter);
    const auto levels = array("p", p, require_count("n", n));
    for (const double level : levels) require_probability("p", level);
    value.quantiles(require_index("coordinate", coordinate, value.model().state_dim), levels,
                    array("out", out, levels.size()), {std_error, std_error == nullptr ? 0 : levels.size()});
  });
}

mcs_status mcs_filter_particles(const mcs_filter* filter, int64_t particles, double* x, double* log_weights) {
  return guarded(__func__, [&] {
    filter_of(filter).require_particles();
    const Population& population = filter_of(filter).population();
    if (particles != static_cast<int64_t>(population.size()))
      fail(Fault::argument, "particles is ", particles, "; the filter has ", population.size());
    if (x != nullptr) std::ranges::copy(population.particles(), x);
    if (log_weights == nullptr) return;
    const std::span logs(log_weights, population.size());
    for (size_t i = 0; i < logs.size(); ++i) logs[i] = population.weights().log_share(i);
  });
}

mcs_status mcs_filter_info(const mcs_filter* filter, const char* key, double* out) {
  return guarded(__func__,
                 [&] { *non_null("out", out) = filter_of(filter).fact(text_argument("key", key)); });
}

mcs_status mcs_filter_save(const mcs_filter* filter, const char* path) {
  return guarded(__func__, [&] { write_file(text_argument("path", path), filter_of(filter).to_bytes()); });
}

mcs_status mcs_filter_load(const mcs_state_space* model, const char* path, const mcs_options* options,
                           mcs_filter** out) {
  return construct(__func__, out,
                   [&] { return loaded(model, read_file(text_argument("path", path)), options); });
}

mcs_status mcs_filter_to_bytes(const mcs_filter* filter, int64_t capacity, void* bytes, int64_t* size) {
  return guarded(__func__, [&] {
    store_sized<std::byte>(filter_of(filter).to_bytes(), "bytes", capacity, static_cast<std::byte*>(bytes),
                           size);
  });
}

mcs_status mcs_filter_from_bytes(const mcs_state_space* model, int64_t size, const void* bytes,
                                 const mcs_options* options, mcs_filter** out) {
  return construct(__func__, out, [&] {
    return loaded(model, array("bytes", static_cast<const std::byte*>(bytes), require_count("size", size)),
                  options);
  });
}

mcs_status mcs_filter_series(const mcs_state_space* model, const double* parameters, int64_t length,
                             const double* y, mcs_stream* stream, const mcs_options* options,
                             mcs_estimate** means, mcs_estimate** log_likelihood) {
  return construct_pair(__func__, "means and log_likelihood", means, log_likelihood, [&] {
    const StateSpace copy = model_of(model);
    return filter_series(copy, parameters_of(copy, parameters), series_of(copy, length, y), means != nullptr,
                         stream_of(stream), options_or_defaults(options));
  });
}
