// The edge of the library, where exceptions become statuses.
#pragma once

#include "base/float_environment.hpp"
#include "mcsample/common.h"

namespace mcs::capi {

// From a catch block: stores the message for mcs_last_error, without allocating, and returns the status.
mcs_status report_exception(const char* function) noexcept;

template <class Body>
mcs_status with_status(const char* function, Body&& body) noexcept {
  try {
    body();
    return MCS_OK;
  } catch (...) {
    return report_exception(function);
  }
}

// Wraps the body of every entry point: `return guarded(__func__, [&] { ... });`
template <class Body>
mcs_status guarded(const char* function, Body&& body) noexcept {
  const DefaultFloatEnvironment environment;
  return with_status(function, body);
}

}  // namespace mcs::capi
