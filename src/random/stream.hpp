// A sequence of random 64-bit words, and a position in it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <variant>
#include <vector>

#include "random/lane_engine.hpp"
#include "random/philox_engine.hpp"
#include "random/step_engines.hpp"

namespace mcs {

class Stream {
 public:
  // The first two make rows of words, which are buffered. The others are never stepped ahead of need, and
  // their positions count steps.
  using Engine = std::variant<LaneEngine, PhiloxEngine, LcgEngine, ExternalEngine>;

  Stream(uint64_t seed, uint64_t id) : engine_(std::in_place_type<LaneEngine>, seed, id) {}
  explicit Stream(const Engine& engine) : engine_(engine) {}

  uint64_t next() {
    if (used_ == kBuffered) [[unlikely]] {
      refill();
    }
    return buffer_[used_++];
  }
  void fill(std::span<uint64_t> out);

  // The engine's own output: integers of its range if it steps, and otherwise words.
  void fill_raw(std::span<uint64_t> out);
  // The uniform numbers that an engine defines for itself, if it does.
  bool has_own_uniform() const {
    const auto* external = std::get_if<ExternalEngine>(&engine_);
    return external != nullptr ? external->has_uniform() : std::holds_alternative<LcgEngine>(engine_);
  }
  void fill_own_uniform(std::span<double> out);

  // Whether an external engine's callback has yet to return.
  bool running() const;

  uint64_t position() const;

  // An external engine refuses these three.
  Stream clone() const;
  void seek(uint64_t position);
  std::vector<std::byte> to_bytes() const;
  static Stream from_bytes(std::span<const std::byte> bytes);

 private:
  static constexpr size_t kBuffered = 64;
  void refill();
  void generate(size_t rows, uint64_t* out);
  bool steps() const {
    return std::holds_alternative<LcgEngine>(engine_) || std::holds_alternative<ExternalEngine>(engine_);
  }
  void require_native(const char* action) const;

  size_t used_ = kBuffered;
  uint64_t buffer_end_ = 0;  // the position after the buffer's last word, a multiple of 8
  std::array<uint64_t, kBuffered> buffer_{};
  Engine engine_;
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
