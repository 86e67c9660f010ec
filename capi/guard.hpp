// The edge of the library, where exceptions become statuses.
#pragma once

#include "base/float_environment.hpp"
#include "mcsample/common.h"

namespace mcs::capi {

// From a catch block: stores the message for mcs_last_error, without allocating, and returns the status.
mcs_status report_exception(const char* function) noexcept;

// Wraps the body of every entry point: `return guarded(__func__, [&] { ... });`
// kQuiet says that a body which succeeds raises no floating-point flag that must be dropped.
template <bool kQuiet = false, class Body>
mcs_status guarded(const char* function, Body&& body) noexcept {
  DefaultFloatEnvironment environment;
  try {
    body();
    if constexpr (kQuiet) environment.keep_flags();
    return MCS_OK;
  } catch (...) {
    return report_exception(function);
  }
}

}  // namespace mcs::capi
