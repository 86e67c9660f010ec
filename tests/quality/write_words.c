/* Writes words of the default engine to standard output, from ids 0 to IDS - 1 in turn, until it is closed.
 */
#include <stdio.h>
#include <stdlib.h>

#include "mcsample/mcsample.h"

enum { MOST_IDS = 64, ROWS = 1024 };

static int report(void) {
  fprintf(stderr, "%s\n", mcs_last_error());
  return 1;
}

int main(int argc, char** argv) {
  static uint64_t column[ROWS], words[ROWS * MOST_IDS];
  mcs_stream* streams[MOST_IDS];
  const size_t ids = argc == 3 ? strtoul(argv[2], NULL, 10) : 0;
  if (ids < 1 || ids > MOST_IDS) {
    fprintf(stderr, "usage: write_words SEED IDS, with IDS from 1 to %d\n", MOST_IDS);
    return 2;
  }
  for (size_t id = 0; id < ids; ++id) {
    if (mcs_stream_create(strtoull(argv[1], NULL, 10), id, &streams[id]) != MCS_OK) return report();
  }
  do {
    for (size_t id = 0; id < ids; ++id) {
      if (mcs_draw_bits(streams[id], ROWS, column) != MCS_OK) return report();
      for (size_t row = 0; row < ROWS; ++row) words[row * ids + id] = column[row];
    }
  } while (fwrite(words, ids * sizeof *words, ROWS, stdout) == ROWS);
  return 0;
}
