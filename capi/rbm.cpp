#include "mcsample/rbm.h"

#include "base/files.hpp"
#include "estimate_handle.hpp"
#include "graphical/rbm.hpp"
#include "options_handle.hpp"
#include "stream_handle.hpp"
#include "warnings.hpp"

using namespace mcs;
using namespace mcs::capi;

struct mcs_rbm : Handle<Kind::rbm> {
  Rbm value;
  std::atomic<bool> running = false;
};

namespace {

const Rbm& rbm_of(const mcs_rbm* rbm) { return idle("rbm", rbm).value; }

template <class T>
std::span<T> rows(std::string_view name, T* values, int64_t n, size_t width) {
  return array(name, values, checked_product("n * units", require_count("n", n), width));
}

std::span<const double> if_given(const double* values, size_t size) {
  return {values, values == nullptr ? 0 : size};
}

}  // namespace

mcs_status mcs_rbm_create(int64_t visible, int64_t hidden, mcs_stream* stream, mcs_rbm** out) {
  return construct(__func__, out, [&] {
    const size_t visible_units = require_count("visible", visible, 1, Rbm::kMostUnits);
    const size_t hidden_units = require_count("hidden", hidden, 1, Rbm::kMostUnits);
    return Rbm::random(visible_units, hidden_units, stream_of(stream));
  });
}

void mcs_rbm_destroy(mcs_rbm* rbm) {
  if (kind_of(rbm) == Kind::rbm && !rbm->running) destroy(rbm);
}

mcs_status mcs_rbm_train(mcs_rbm* rbm, int64_t n, const double* data, mcs_stream* stream,
                         const mcs_options* options) {
  return guarded(__func__, [&] {
    const Occupied occupied("rbm", checked("rbm", rbm).running);
    require_count("n", n, 1);
    rbm->value = trained(rbm->value, rows("data", data, n, rbm->value.visible), stream_of(stream),
                         options_or_defaults(options));
  });
}

mcs_status mcs_rbm_parameters(const mcs_rbm* rbm, double* weights, double* visible_bias,
                              double* hidden_bias) {
  return guarded(__func__, [&] {
    const Rbm& machine = rbm_of(rbm);
    if (weights != nullptr) std::ranges::copy(machine.weights, weights);
    if (visible_bias != nullptr) std::copy_n(machine.visible_bias.begin(), machine.visible, visible_bias);
    if (hidden_bias != nullptr) std::copy_n(machine.hidden_bias.begin(), machine.hidden, hidden_bias);
  });
}

mcs_status mcs_rbm_set_parameters(mcs_rbm* rbm, const double* weights, const double* visible_bias,
                                  const double* hidden_bias) {
  return guarded(__func__, [&] {
    Rbm& machine = idle("rbm", rbm).value;
    machine.set(if_given(weights, machine.weights.size()), if_given(visible_bias, machine.visible),
                if_given(hidden_bias, machine.hidden));
  });
}

mcs_status mcs_rbm_shape(const mcs_rbm* rbm, int64_t* visible, int64_t* hidden) {
  return guarded(__func__, [&] {
    store_optional(visible, rbm_of(rbm).visible);
    store_optional(hidden, rbm_of(rbm).hidden);
  });
}

mcs_status mcs_rbm_warning_count(const mcs_rbm* rbm, int64_t* out) {
  return guarded(__func__, [&] { *non_null("out", out) = std::ssize(rbm_of(rbm).warnings()); });
}

mcs_status mcs_rbm_warning(const mcs_rbm* rbm, int64_t index, int32_t* code, int64_t capacity, char* text,
                           int64_t* length) {
  return guarded(__func__,
                 [&] { store_warning(rbm_of(rbm).warnings(), index, code, capacity, text, length); });
}

mcs_status mcs_rbm_info(const mcs_rbm* rbm, const char* key, double* out) {
  return guarded(__func__, [&] { *non_null("out", out) = rbm_of(rbm).fact(text_argument("key", key)); });
}

mcs_status mcs_rbm_features(const mcs_rbm* rbm, int64_t n, const double* data, double* out) {
  return guarded(__func__, [&] {
    const Rbm& machine = rbm_of(rbm);
    machine.features(rows("data", data, n, machine.visible), rows("out", out, n, machine.hidden).data());
  });
}

mcs_status mcs_rbm_free_energy(const mcs_rbm* rbm, int64_t n, const double* data, double* out) {
  return guarded(__func__, [&] {
    const Rbm& machine = rbm_of(rbm);
    machine.free_energy(rows("data", data, n, machine.visible), rows("out", out, n, 1).data());
  });
}

mcs_status mcs_rbm_log_pseudo_likelihood(const mcs_rbm* rbm, int64_t n, const double* data, double* out) {
  return guarded(__func__, [&] {
    const Rbm& machine = rbm_of(rbm);
    machine.log_pseudo_likelihood(rows("data", data, n, machine.visible), rows("out", out, n, 1).data());
  });
}

// The long calls work on a copy, so that a progress callback may change or destroy the handle.
mcs_status mcs_rbm_draw(const mcs_rbm* rbm, int64_t n, const double* start, mcs_stream* stream,
                        const mcs_options* options, double* out) {
  return guarded(__func__, [&] {
    const Rbm machine = rbm_of(rbm);
    const std::span<double> draws = rows("out", out, n, machine.visible);
    draw_rows(machine, if_given(start, draws.size()), stream_of(stream), options_or_defaults(options), draws);
  });
}

mcs_status mcs_rbm_complete(const mcs_rbm* rbm, int64_t n, const double* data, mcs_stream* stream,
                            const mcs_options* options, double* draws, double* probabilities) {
  return guarded(__func__, [&] {
    const Rbm machine = rbm_of(rbm);
    if (n > 0 && draws == probabilities) {
      fail(Fault::argument, "draws and probabilities are ",
           draws == nullptr ? "both NULL; at least one must be given" : "the same; they must differ");
    }
    complete_rows(machine, rows("data", data, n, machine.visible), stream_of(stream),
                  options_or_defaults(options), draws, probabilities);
  });
}

mcs_status mcs_rbm_log_partition(const mcs_rbm* rbm, mcs_stream* stream, const mcs_options* options,
                                 mcs_estimate** out) {
  return construct(__func__, out, [&] {
    const Rbm machine = rbm_of(rbm);
    return log_partition(machine, stream_of(stream), options_or_defaults(options));
  });
}

mcs_status mcs_rbm_save(const mcs_rbm* rbm, const char* path) {
  return guarded(__func__, [&] { write_file(text_argument("path", path), rbm_of(rbm).to_bytes()); });
}

mcs_status mcs_rbm_load(const char* path, mcs_rbm** out) {
  return construct(__func__, out, [&] { return Rbm::from_bytes(read_file(text_argument("path", path))); });
}

mcs_status mcs_rbm_to_bytes(const mcs_rbm* rbm, int64_t capacity, void* bytes, int64_t* size) {
  return guarded(__func__, [&] {
    store_sized<std::byte>(rbm_of(rbm).to_bytes(), "bytes", capacity, static_cast<std::byte*>(bytes), size);
  });
}

mcs_status mcs_rbm_from_bytes(int64_t size, const void* bytes, mcs_rbm** out) {
  return construct(__func__, out, [&] {
    return Rbm::from_bytes(array("bytes", static_cast<const std::byte*>(bytes), require_count("size", size)));
  });
}
