#include "random/stream.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/saved_state.hpp"

namespace mcs {
namespace {

constexpr size_t kRow = LaneEngine::kLanes;
constexpr uint32_t kFormatVersion = 1;
constexpr uint64_t kDefaultEngine = 0;

}  // namespace

void Stream::fill(std::span<uint64_t> out) {
  const auto take_buffered = [&] {
    const size_t count = std::min(out.size(), kBuffered - used_);
    std::copy_n(buffer_.begin() + static_cast<ptrdiff_t>(used_), count, out.begin());
    used_ += count;
    out = out.subspan(count);
  };
  take_buffered();
  if (out.size() >= kBuffered) {
    const size_t rows = out.size() / kRow;
    engine_.generate(buffer_end_ / kRow, rows, out.data());
    buffer_end_ += rows * kRow;
    out = out.subspan(rows * kRow);
  }
  if (!out.empty()) {
    refill();
    take_buffered();
  }
}

void Stream::seek(uint64_t position) {
  buffer_end_ = position - position % kRow;
  refill();
  used_ = position % kRow;
}

void Stream::refill() {
  engine_.generate(buffer_end_ / kRow, kBuffered / kRow, buffer_.data());
  buffer_end_ += kBuffered;
  used_ = 0;
}

std::vector<std::byte> Stream::to_bytes() const {
  StateWriter writer(SavedKind::stream, kFormatVersion);
  for (const uint64_t word : {kDefaultEngine, engine_.seed(), engine_.id(), position()}) writer.word(word);
  return std::move(writer).finish();
}

Stream Stream::from_bytes(std::span<const std::byte> bytes) {
  StateReader reader(bytes, SavedKind::stream, kFormatVersion);
  if (const uint64_t engine = reader.word(); engine != kDefaultEngine) {
    fail(Fault::format, "the saved stream has engine ", engine, ", which this release does not know");
  }
  const uint64_t seed = reader.word();
  Stream stream(seed, reader.word());
  stream.seek(reader.word());
  reader.finish();
  return stream;
}

}  // namespace mcs
