#pragma once

#include <memory>
#include <utility>

#include "handle.hpp"
#include "mcsample/stream.h"
#include "random/stream.hpp"

namespace mcs::capi {

// The user's own stream, or one that the library lends to a callback.
class StreamReference {
 public:
  static StreamReference owning(Stream stream) {
    auto owned = std::make_unique<Stream>(std::move(stream));
    Stream& target = *owned;
    return {target, std::move(owned)};
  }
  static StreamReference borrowing(Stream& stream) { return {stream, nullptr}; }

  Stream& operator*() const { return stream_; }
  bool borrowed() const { return owned_ == nullptr; }

 private:
  StreamReference(Stream& stream, std::unique_ptr<Stream> owned)
      : stream_(stream), owned_(std::move(owned)) {}

  Stream& stream_;
  std::unique_ptr<Stream> owned_;
};

}  // namespace mcs::capi

struct mcs_stream : mcs::capi::Handle<mcs::capi::Kind::stream> {
  mcs::capi::StreamReference value;
};

namespace mcs::capi {

inline Stream& stream_of(mcs_stream* stream) { return *checked("stream", stream).value; }
inline const Stream& stream_of(const mcs_stream* stream) { return *checked("stream", stream).value; }

// A handle for the length of one callback.
inline mcs_stream lend(Stream& stream) { return {{}, StreamReference::borrowing(stream)}; }

}  // namespace mcs::capi
