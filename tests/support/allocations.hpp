// Counts and refuses the calls of operator new, which the test programs replace in all its forms.
#pragma once

#include <cstddef>
#include <cstdint>

namespace support {

int64_t allocation_count();

// Those that have not been deleted.
int64_t live_allocations();

// From now on an allocation fails if `refuses` says so, which must not itself call operator new. Null ends
// that.
void set_allocation_gate(bool (*refuses)(size_t size));

}  // namespace support
