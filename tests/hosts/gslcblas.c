/* A host that links GSL's own CBLAS first, as `pkg-config --libs gsl` has it, so that it shadows OpenBLAS's.
 * The two round differently, so the bits would show if the library called it. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <gsl/gsl_cblas.h>
#include <string.h>

#include "host.h"

static void check_state(void) {
  Dl_info found;
  REQUIRE(dladdr(dlsym(RTLD_DEFAULT, "cblas_dgemm"), &found) && strstr(found.dli_fname, "gslcblas"));
  REQUIRE(cblas_ddot(2, (double[]){1, 2}, 1, (double[]){3, 4}, 1) == 11);
}

int main(int argc, char** argv) {
  require_plain_tour(argv[1], check_state);
  return 0;
}
