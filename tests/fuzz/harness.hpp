// What the fuzz targets share. Each loads an input through the C ABI, uses what loads, and throws on a fault.
#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <vector>

#include "support/handles.hpp"

namespace fuzz {

using support::make;
using support::ok;
using support::Owned;
using Seeds = std::vector<std::string>;

struct Target {
  const char* name;
  Seeds (*made_seeds)();
  // Whether the bytes loaded.
  bool (*use)(const std::string& bytes);
  bool has_checksum = true;

  // Those that it makes, and its files in tests/saved.
  Seeds seeds() const;
  // Calls `use` with the checksums put right.
  bool run(const std::string& input) const;
};
extern const Target kBif, kStream, kAccumulator, kSampler, kFilter, kRbm;
inline constexpr std::array kTargets = {&kStream, &kAccumulator, &kRbm, &kFilter, &kBif, &kSampler};

std::string contents(const std::filesystem::path& path);
void demand(bool holds, const char* promise);

// Whether a call succeeded. It may fail, but not by a fault of the library or for want of memory.
bool attempt(mcs_status status);
// Whether a loader succeeded. If not, it must blame the bytes or, where it takes options, those.
bool accepted(mcs_status status, bool takes_options);

// Calls a constructor as `make` does, and gives null if that fails.
template <class Handle, class Constructor, class... Arguments>
Owned<Handle> try_make(Constructor constructor, const Arguments&... arguments) {
  Handle* handle = nullptr;
  attempt(constructor(arguments..., &handle));
  return Owned<Handle>(handle);
}

// Reads every part of an estimate, unless it is null.
void inspect(const mcs_estimate* estimate);

template <class Handle>
using Saver = mcs_status (*)(const Handle*, int64_t, void*, int64_t*);

template <class Handle>
std::string bytes_of(Saver<Handle> save, const Owned<Handle>& handle) {
  int64_t size = 0;
  ok(save(handle, 0, nullptr, &size));
  std::string bytes(size, ' ');
  ok(save(handle, size, bytes.data(), nullptr));
  return bytes;
}

// Gives null if load(size, bytes, &handle) refuses.
template <class Handle, class Load>
Owned<Handle> loaded(Load load, const std::string& bytes, bool takes_options = false) {
  // With no NUL after it, so that a sanitizer sees a read of even one byte too many.
  const std::vector<char> exact(bytes.begin(), bytes.end());
  Handle* handle = nullptr;
  accepted(load(std::ssize(exact), exact.data(), &handle), takes_options);
  return Owned<Handle>(handle);
}

// Loads a state and, if that succeeds, calls use(handle). Its state before that must load again.
template <class Handle, class Load, class Use>
bool load_and_use(Load load, Saver<Handle> save, const std::string& bytes, Use use,
                  bool takes_options = false) {
  const Owned<Handle> handle = loaded<Handle>(load, bytes, takes_options);
  if (!handle) return false;
  const std::string again = bytes_of(save, handle);
  if (again != bytes) make<Handle>(load, std::ssize(again), again.data());
  use(handle);
  int64_t size = 0;
  ok(save(handle, 0, nullptr, &size));
  return true;
}

}  // namespace fuzz
