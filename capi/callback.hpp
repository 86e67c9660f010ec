// Calls into the user's code.
#pragma once

#include <cstdint>
#include <exception>
#include <string_view>

#include "base/error.hpp"

namespace mcs::capi {

// A callback written in C++ may throw, which counts as a request to stop.
template <class Function, class... Arguments>
int32_t call_user(std::string_view name, Function* function, Arguments... arguments) {
  try {
    return function(arguments...);
  } catch (const std::exception& error) {
    fail(Fault::stopped, "the ", name, " callback threw an exception: ", error.what());
  } catch (...) {
    fail(Fault::stopped, "the ", name, " callback threw an exception");
  }
}

// The three-way result of a callback for one point: whether the point is usable.
inline bool usable(std::string_view name, int32_t result, const double* x, int64_t dim) {
  if (result < 0)
    fail(Fault::stopped, "the ", name, " callback returned ", result, " at ", std::span(x, dim));
  return result == 0;
}

// For a callback whose every result but 0 means "stop".
template <class Function, class... Arguments>
void call_user_or_stop(std::string_view name, Function* function, Arguments... arguments) {
  const int32_t result = call_user(name, function, arguments...);
  if (result != 0) fail(Fault::stopped, "the ", name, " callback returned ", result);
}

}  // namespace mcs::capi
