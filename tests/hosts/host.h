/* What the hosts share. Each is run with one argument: a file in which the plain host has left its hash. */
#ifndef HOSTS_HOST_H
#define HOSTS_HOST_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define REQUIRE(condition) \
  ((condition)             \
       ? (void)0           \
       : (fprintf(stderr, "%s:%d: not so: %s\n", __FILE__, __LINE__, #condition), exit(EXIT_FAILURE)))

/* Takes the tour, checks each answer, and returns a hash of all the numbers, files and messages. Unless it is
 * NULL, `check_state` is called after each run. */
uint64_t tour_hash(void (*check_state)(void));

/* Likewise, and requires the hash that is in the file. */
void require_plain_tour(const char* hash_file, void (*check_state)(void));

#endif
