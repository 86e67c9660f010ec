/* A host with no settings of its own. The others must get its bits. */
#include <inttypes.h>

#include "host.h"

int main(int argc, char** argv) {
  FILE* file = fopen(argv[1], "w");
  REQUIRE(file && fprintf(file, "%" PRIu64 "\n", tour_hash(NULL)) > 0 && fclose(file) == 0);
  return 0;
}
