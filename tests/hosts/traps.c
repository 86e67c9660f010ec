/* A host that traps floating-point exceptions, rounds upward and, on x86-64, flushes subnormal numbers. */
#define _GNU_SOURCE
#include <fenv.h>

#include "host.h"

#ifdef __x86_64__
#include <pmmintrin.h>
/* There fegetround and fegetexcept read the x87 unit alone. */
static unsigned vector_controls(void) { return _mm_getcsr() & ~_MM_EXCEPT_MASK; }
static void flush_subnormals(void) { _mm_setcsr(_mm_getcsr() | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON); }
#else
static unsigned vector_controls(void) { return 0; }
static void flush_subnormals(void) {}
#endif

static int traps;
static unsigned controls;

static void check_state(void) {
  REQUIRE(fegetround() == FE_UPWARD && fegetexcept() == traps && vector_controls() == controls);
}

int main(int argc, char** argv) {
  fesetround(FE_UPWARD);
  feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW);
  flush_subnormals();
  traps = fegetexcept(); /* most ARM processors have none */
  controls = vector_controls();
  require_plain_tour(argv[1], check_state);
  return 0;
}
