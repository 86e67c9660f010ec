#include "stream_handle.hpp"

using namespace mcs;
using namespace mcs::capi;

mcs_status mcs_stream_create(uint64_t seed, uint64_t id, mcs_stream** out) {
  return construct(__func__, out, [&] { return StreamReference::owning(Stream(seed, id)); });
}

mcs_status mcs_stream_create_philox(uint64_t seed, uint64_t id, mcs_stream** out) {
  return construct(__func__, out, [&] { return StreamReference::owning(Stream(PhiloxEngine{seed, id})); });
}

mcs_status mcs_stream_create_lcg(uint64_t multiplier, uint64_t increment, uint64_t modulus, uint64_t seed,
                                 mcs_stream** out) {
  return construct(__func__, out, [&] {
    return StreamReference::owning(Stream(LcgEngine({multiplier, increment, modulus, seed})));
  });
}

mcs_status mcs_stream_create_external(uint64_t least, uint64_t most, mcs_next_fn next, mcs_uniform_fn uniform,
                                      void* user, mcs_stream** out) {
  return construct(__func__, out, [&] {
    return StreamReference::owning(
        Stream(ExternalEngine({least, most, non_null("next", next), uniform, user})));
  });
}

void mcs_stream_destroy(mcs_stream* stream) {
  if (kind_of(stream) == Kind::stream && !stream->value.borrowed() && !(*stream->value).running())
    destroy(stream);
}

mcs_status mcs_stream_clone(const mcs_stream* stream, mcs_stream** out) {
  return construct(__func__, out, [&] { return StreamReference::owning(stream_of(stream).clone()); });
}

mcs_status mcs_stream_position(const mcs_stream* stream, uint64_t* out) {
  return guarded(__func__, [&] { *non_null("out", out) = stream_of(stream).position(); });
}

mcs_status mcs_stream_seek(mcs_stream* stream, uint64_t position) {
  return guarded(__func__, [&] { stream_of(stream).seek(position); });
}

mcs_status mcs_stream_to_bytes(const mcs_stream* stream, int64_t capacity, void* bytes, int64_t* size) {
  return guarded(__func__, [&] {
    store_sized<std::byte>(stream_of(stream).to_bytes(), "bytes", capacity, static_cast<std::byte*>(bytes),
                           size);
  });
}

mcs_status mcs_stream_from_bytes(int64_t size, const void* bytes, mcs_stream** out) {
  return construct(__func__, out, [&] {
    const auto saved = array("bytes", static_cast<const std::byte*>(bytes), require_count("size", size));
    return StreamReference::owning(Stream::from_bytes(saved));
  });
}
