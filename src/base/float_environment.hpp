// Runs a call in the default floating-point environment, and gives the host its own back afterwards.
#pragma once

#if defined(_WIN32)
#include "base/float_environment_windows.hpp"
#else

#include <cfenv>
#include <optional>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace mcs {

// Inside the scope nothing traps, rounding is to nearest and subnormal numbers are kept. Threads that start
// inside it inherit that. Exception flags raised inside it are dropped, or a Fortran STOP would report them.
class DefaultFloatEnvironment {
 public:
  DefaultFloatEnvironment(const DefaultFloatEnvironment&) = delete;
  DefaultFloatEnvironment& operator=(const DefaultFloatEnvironment&) = delete;

#if defined(__x86_64__)
  // fegetenv and fesetenv take over 100 ns here, so a host with the default controls is spared them.
  explicit DefaultFloatEnvironment(bool uses_long_double = true)
      : watches_x87_(uses_long_double), status_(_mm_getcsr()), x87_flags_(x87_flags()) {
    constexpr unsigned kDefaultControls = 0x1F80;
    if ((status_ & ~kFlags) != kDefaultControls) [[unlikely]] {
      replace();
    }
  }
  ~DefaultFloatEnvironment() {
    if (host_) [[unlikely]] {
      std::fesetenv(&*host_);
    } else if (x87_flags() != x87_flags_) [[unlikely]] {
      restore_x87_flags();
    }
    _mm_setcsr(status_);
  }

 private:
  static constexpr unsigned kFlags = 0x3F;

  // Arithmetic in long double has flags of its own, and reading them takes as long as a normal variate.
  unsigned x87_flags() const {
    unsigned short word = 0;
    if (watches_x87_) asm volatile("fnstsw %0" : "=a"(word));
    return word & kFlags;
  }
  void restore_x87_flags() const {
    struct {
      unsigned control, status, rest[5];
    } unit;
    asm volatile("fnstenv %0" : "=m"(unit));
    unit.status = (unit.status & ~kFlags) | x87_flags_;
    asm volatile("fldenv %0" : : "m"(unit));
  }

  bool watches_x87_;
  unsigned status_;
  unsigned x87_flags_;
#else
  explicit DefaultFloatEnvironment(bool /*uses_long_double*/ = true) { replace(); }
  ~DefaultFloatEnvironment() { std::fesetenv(&*host_); }

 private:
#endif
  void replace() {
    std::fegetenv(&host_.emplace());
    std::fesetenv(FE_DFL_ENV);
  }

  std::optional<std::fenv_t> host_;
};

}  // namespace mcs

#endif
