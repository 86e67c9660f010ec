// Pointers from the caller as checked spans and references, and results written back through them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string_view>

#include "base/checks.hpp"

namespace mcs::capi {

template <class Pointer>
Pointer non_null(std::string_view name, Pointer pointer) {
  if (pointer == nullptr) fail(Fault::argument, name, " is NULL");
  return pointer;
}

inline std::string_view text_argument(std::string_view name, const char* text) {
  require(*non_null(name, text) != '\0', name, "empty", "some text");
  return text;
}

template <class T>
std::span<T> array(std::string_view name, T* data, size_t size) {
  return {size == 0 ? data : non_null(name, data), size};
}

// For an output that the caller may decline with NULL.
template <class T, class Value>
void store_optional(T* out, Value value) {
  if (out != nullptr) *out = static_cast<T>(value);
}

// The first `needed` elements of a buffer with room for `capacity`.
template <class T>
std::span<T> buffer(std::string_view name, T* data, int64_t capacity, size_t needed) {
  require(capacity >= 0, "capacity", capacity, "at least 0");
  if (static_cast<size_t>(capacity) < needed) {
    fail(Fault::capacity, "capacity is ", capacity, "; ", name, " needs room for ", needed);
  }
  return array(name, data, needed);
}

// For results whose size the caller cannot know: a capacity of 0 asks for the size alone.
template <class T>
void store_sized(std::span<const T> values, std::string_view name, int64_t capacity, T* out, int64_t* size) {
  store_optional(size, values.size());
  if (capacity != 0) std::ranges::copy(values, buffer(name, out, capacity, values.size()).begin());
}

inline void store_text(std::string_view value, int64_t capacity, char* text, int64_t* length) {
  store_optional(length, value.size());
  if (capacity == 0) return;
  if (capacity > 0 && text != nullptr) text[0] = '\0';
  *std::ranges::copy(value, buffer("text", text, capacity, value.size() + 1).begin()).out = '\0';
}

}  // namespace mcs::capi
