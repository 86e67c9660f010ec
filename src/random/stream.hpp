// A sequence of random 64-bit words, and a position in it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "random/lane_engine.hpp"

namespace mcs {

class Stream {
 public:
  Stream(uint64_t seed, uint64_t id) : engine_(seed, id) {}

  uint64_t next() {
    if (used_ == kBuffered) [[unlikely]] {
      refill();
    }
    return buffer_[used_++];
  }
  void fill(std::span<uint64_t> out);

  uint64_t position() const { return buffer_end_ - (kBuffered - used_); }
  void seek(uint64_t position);

  std::vector<std::byte> to_bytes() const;
  static Stream from_bytes(std::span<const std::byte> bytes);

 private:
  static constexpr size_t kBuffered = 64;
  void refill();

  size_t used_ = kBuffered;
  uint64_t buffer_end_ = 0;  // the position after the buffer's last word, a multiple of 8
  std::array<uint64_t, kBuffered> buffer_{};
  LaneEngine engine_;
};

// The streams of one run of an algorithm, by block number. Making one takes two words from the caller's
// stream, whatever the size of the run.
class StreamFamily {
 public:
  explicit StreamFamily(Stream& parent) : seed_(parent.next()), first_id_(parent.next()) {}
  Stream operator[](uint64_t block) const { return {seed_, first_id_ + block}; }

 private:
  uint64_t seed_;
  uint64_t first_id_;
};

}  // namespace mcs
