#include "support/allocations.hpp"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <new>

namespace {

// Relaxed throughout, or they would order the threads and hide races from TSan.
constexpr auto kRelaxed = std::memory_order_relaxed;
std::atomic<int64_t> made = 0;
std::atomic<int64_t> released = 0;
std::atomic<bool (*)(size_t)> gate = nullptr;

void* try_allocate(size_t size, std::align_val_t alignment = {}) noexcept {
  const auto refuses = gate.load(kRelaxed);
  if (refuses != nullptr && refuses(size)) return nullptr;
  void* memory = nullptr;
  if (posix_memalign(&memory, std::max(static_cast<size_t>(alignment), alignof(std::max_align_t)), size) != 0)
    return nullptr;
  made.fetch_add(1, kRelaxed);
  return memory;
}

void* or_throw(void* memory) { return memory != nullptr ? memory : throw std::bad_alloc(); }

void release(void* memory) noexcept {
  if (memory != nullptr) released.fetch_add(1, kRelaxed);
  std::free(memory);
}

}  // namespace

int64_t support::allocation_count() { return made; }
int64_t support::live_allocations() { return made - released; }
void support::set_allocation_gate(bool (*refuses)(size_t)) { gate = refuses; }

// A sanitizer has its own version of each form, so none may be left to its default.
#define REPLACE(NEW, DELETE)                                                                        \
  void* operator NEW(size_t size) { return or_throw(try_allocate(size)); }                          \
  void* operator NEW(size_t size, std::align_val_t to) { return or_throw(try_allocate(size, to)); } \
  void* operator NEW(size_t size, const std::nothrow_t&) noexcept { return try_allocate(size); }    \
  void* operator NEW(size_t size, std::align_val_t to, const std::nothrow_t&) noexcept {            \
    return try_allocate(size, to);                                                                  \
  }                                                                                                 \
  void operator DELETE(void* memory) noexcept { release(memory); }                                  \
  void operator DELETE(void* memory, size_t) noexcept { release(memory); }                          \
  void operator DELETE(void* memory, std::align_val_t) noexcept { release(memory); }                \
  void operator DELETE(void* memory, size_t, std::align_val_t) noexcept { release(memory); }
REPLACE(new, delete)
REPLACE(new[], delete[])

// The library must see an allocation that is too large fail, and a race must fail its test. A small
// quarantine spares most page faults.
extern "C" const char* __asan_default_options() {
  return "allocator_may_return_null=1:quarantine_size_mb=16";
}
extern "C" const char* __ubsan_default_options() { return "print_stacktrace=1"; }
extern "C" const char* __tsan_default_options() { return "allocator_may_return_null=1:halt_on_error=1"; }
