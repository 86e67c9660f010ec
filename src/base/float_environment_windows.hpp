// The floating-point environment on Windows; include float_environment.hpp for it.
#pragma once

#include <xmmintrin.h>

#include <cstdint>

namespace mcs {

// Windows starts each thread with the x87 unit rounding to 53 bits, which would make long double no better
// than double, and a thread inherits nothing from the one that starts it. So the x87 controls are set as well
// as the SSE ones, and every worker needs a scope of its own.
class DefaultFloatEnvironment {
 public:
  explicit DefaultFloatEnvironment(bool /*uses_long_double*/ = true)
      : sse_(_mm_getcsr()), x87_(x87_controls()) {
    if ((sse_ & ~kExceptions) != kDefaultSse) _mm_setcsr(kDefaultSse);
    if (x87_ != kDefaultX87) set_x87_controls(kDefaultX87);
  }
  DefaultFloatEnvironment(const DefaultFloatEnvironment&) = delete;
  DefaultFloatEnvironment& operator=(const DefaultFloatEnvironment&) = delete;
  ~DefaultFloatEnvironment() {
    // An x87 flag that is still raised would trap as soon as the host's controls unmask it.
    if ((x87_ & kExceptions) != kExceptions) asm volatile("fnclex");
    if (x87_ != kDefaultX87) set_x87_controls(x87_);
    _mm_setcsr(sse_);
  }

 private:
  static constexpr unsigned kExceptions = 0x3F;  // the flags of SSE, and the masks of x87
  static constexpr unsigned kDefaultSse = 0x1F80;
  static constexpr uint16_t kDefaultX87 = 0x37F;

  static uint16_t x87_controls() {
    uint16_t controls = 0;
    asm volatile("fnstcw %0" : "=m"(controls));
    return controls;
  }
  static void set_x87_controls(uint16_t controls) { asm volatile("fldcw %0" : : "m"(controls) : "memory"); }

  unsigned sse_;
  uint16_t x87_;
};

}  // namespace mcs
