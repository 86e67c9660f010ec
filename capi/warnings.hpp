// The warnings of any result.
#pragma once

#include <vector>

#include "arguments.hpp"
#include "results/warning.hpp"

namespace mcs::capi {

inline void store_warning(const std::vector<Warning>& warnings, int64_t index, int32_t* code,
                          int64_t capacity, char* text, int64_t* length) {
  const Warning& warning = warnings[require_index("index", index, warnings.size())];
  store_optional(code, warning.code);
  store_text(warning.text, capacity, text, length);
}

}  // namespace mcs::capi
