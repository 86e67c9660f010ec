// Counts the calls of operator new, which the test programs replace.
#pragma once

#include <cstdint>

namespace support {

int64_t allocation_count();

}  // namespace support
