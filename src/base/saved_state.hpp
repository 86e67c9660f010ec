// The envelope of everything that users save.
//
// Bytes: the magic "mcsample", a kind and a format version of 4 bytes each, the fields, and a CRC-32 (as in
// zlib) of all that. Numbers are little-endian.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace mcs {

// The numbers are permanent.
enum class SavedKind : uint32_t { stream = 1 };

class StateWriter {
 public:
  StateWriter(SavedKind kind, uint32_t version);
  void word(uint64_t value) { append(value, 8); }
  std::vector<std::byte> finish() &&;

 private:
  void append(uint64_t value, size_t size);
  std::vector<std::byte> bytes_;
};

class StateReader {
 public:
  // Refuses bytes that are damaged, of another kind, or of a version above `newest_version`.
  StateReader(std::span<const std::byte> bytes, SavedKind kind, uint32_t newest_version);
  uint64_t word() { return take(8); }
  // Refuses bytes that are left over.
  void finish() const;

 private:
  uint64_t take(size_t size);
  std::span<const std::byte> rest_;
};

}  // namespace mcs
