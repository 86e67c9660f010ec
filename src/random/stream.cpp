#include "random/stream.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/saved_state.hpp"

namespace mcs {
namespace {

constexpr size_t kRow = LaneEngine::kLanes;
constexpr uint32_t kFormatVersion = 1;

// The engines' numbers in a saved state, which are permanent.
constexpr uint64_t kDefaultEngine = 0;
constexpr uint64_t kPhiloxEngine = 1;
constexpr uint64_t kLcgEngine = 2;

// Calls `work` with an engine that steps.
template <class Engine, class Work>
auto with_steps(Engine& engine, Work work) {
  auto* lcg = std::get_if<LcgEngine>(&engine);
  return lcg != nullptr ? work(*lcg) : work(std::get<ExternalEngine>(engine));
}

std::vector<uint64_t> fields_of(const Stream::Engine& engine) {
  if (const auto* lanes = std::get_if<LaneEngine>(&engine))
    return {kDefaultEngine, lanes->seed(), lanes->id()};
  if (const auto* philox = std::get_if<PhiloxEngine>(&engine))
    return {kPhiloxEngine, philox->seed, philox->id};
  const auto& [multiplier, increment, modulus, seed] = std::get<LcgEngine>(engine).constants();
  return {kLcgEngine, multiplier, increment, modulus, seed};
}

// Braces read their fields from left to right.
Stream::Engine read_engine(StateReader& reader) {
  const uint64_t engine = reader.word();
  if (engine == kDefaultEngine) return LaneEngine{reader.word(), reader.word()};
  if (engine == kPhiloxEngine) return PhiloxEngine{reader.word(), reader.word()};
  if (engine != kLcgEngine) {
    fail(Fault::format, "the saved stream has engine ", engine, ", which this release does not know");
  }
  try {
    return LcgEngine({reader.word(), reader.word(), reader.word(), reader.word()});
  } catch (const Error& error) {
    fail(Fault::format, "the saved stream is unusable: ", error.what());
  }
}

}  // namespace

void Stream::fill(std::span<uint64_t> out) {
  const auto take_buffered = [&] {
    const size_t count = std::min(out.size(), kBuffered - used_);
    std::copy_n(buffer_.begin() + static_cast<ptrdiff_t>(used_), count, out.begin());
    used_ += count;
    out = out.subspan(count);
  };
  take_buffered();
  if (out.size() >= kBuffered && !steps()) {
    const size_t rows = out.size() / kRow;
    generate(rows, out.data());
    out = out.subspan(rows * kRow);
  }
  while (!out.empty()) {
    refill();
    take_buffered();
  }
}

void Stream::fill_raw(std::span<uint64_t> out) {
  if (!steps()) return fill(out);
  for (uint64_t& x : out) x = with_steps(engine_, [](auto& engine) { return engine.step(); });
}

void Stream::fill_own_uniform(std::span<double> out) {
  for (double& u : out) u = with_steps(engine_, [](auto& engine) { return engine.uniform(); });
}

void Stream::refill() {
  if (steps()) {
    buffer_.back() = with_steps(engine_, [](auto& engine) { return engine.word(); });
    used_ = kBuffered - 1;
    return;
  }
  generate(kBuffered / kRow, buffer_.data());
  used_ = 0;
}

void Stream::generate(size_t rows, uint64_t* out) {
  if (auto* lanes = std::get_if<LaneEngine>(&engine_)) {
    lanes->generate(buffer_end_ / kRow, rows, out);
  } else {
    std::get<PhiloxEngine>(engine_).generate(buffer_end_ / kRow, rows, out);
  }
  buffer_end_ += rows * kRow;
}

bool Stream::running() const {
  const auto* external = std::get_if<ExternalEngine>(&engine_);
  return external != nullptr && external->running();
}

uint64_t Stream::position() const {
  if (steps()) return with_steps(engine_, [](const auto& engine) { return engine.position(); });
  return buffer_end_ - (kBuffered - used_);
}

void Stream::require_native(const char* action) const {
  if (std::holds_alternative<ExternalEngine>(engine_)) {
    fail(Fault::unsupported, "a stream of an external generator cannot be ", action,
         ", since that generator holds its state");
  }
}

Stream Stream::clone() const {
  require_native("cloned");
  return *this;
}

void Stream::seek(uint64_t position) {
  require_native("moved");
  if (auto* lcg = std::get_if<LcgEngine>(&engine_)) return lcg->seek(position);
  buffer_end_ = position - position % kRow;
  refill();
  used_ = position % kRow;
}

std::vector<std::byte> Stream::to_bytes() const {
  require_native("saved");
  StateWriter writer(SavedKind::stream, kFormatVersion);
  for (const uint64_t word : fields_of(engine_)) writer.word(word);
  writer.word(position());
  return std::move(writer).finish();
}

Stream Stream::from_bytes(std::span<const std::byte> bytes) {
  StateReader reader(bytes, SavedKind::stream, kFormatVersion);
  Stream stream(read_engine(reader));
  stream.seek(reader.word());
  reader.finish();
  return stream;
}

}  // namespace mcs
