/* A host that loads and unloads the library, behind a plug-in that holds the tour. The tour has failed calls
 * and runs on threads. */
#include <dirent.h>
#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "host.h"

static const char* hash_file;
static void* plugin;
static pthread_barrier_t meeting;

static int entries_in(const char* path) {
  DIR* folder = opendir(path);
  REQUIRE(folder);
  int count = 0;
  while (readdir(folder)) ++count;
  closedir(folder);
  return count;
}

static void load(void) {
  REQUIRE((plugin = dlopen(PLUGIN, RTLD_NOW | RTLD_LOCAL)));
  REQUIRE(strcmp(((const char* (*)(void))dlsym(plugin, "mcs_last_error"))(), "") == 0);
}

static void use(void) {
  ((__typeof__(require_plain_tour)*)dlsym(plugin, "require_plain_tour"))(hash_file, NULL);
}

static void unload(void) { REQUIRE(dlclose(plugin) == 0 && !dlopen(LIBRARY, RTLD_NOW | RTLD_NOLOAD)); }

static void* cycle(void* unused) {
  load();
  use();
  unload();
  return NULL;
}

/* It ends once the library, which held its last error, is gone. */
static void* outlive(void* unused) {
  use();
  for (int i = 0; i < 2; ++i) pthread_barrier_wait(&meeting);
  return NULL;
}

int main(int argc, char** argv) {
  hash_file = argv[1];
  const int files = entries_in("/proc/self/fd"), threads = entries_in("/proc/self/task");
  pthread_t thread;
  cycle(NULL);
  REQUIRE(pthread_create(&thread, NULL, cycle, NULL) == 0 && pthread_join(thread, NULL) == 0);

  load();
  REQUIRE(pthread_barrier_init(&meeting, NULL, 2) == 0 && pthread_create(&thread, NULL, outlive, NULL) == 0);
  pthread_barrier_wait(&meeting);
  unload();
  pthread_barrier_wait(&meeting);
  REQUIRE(pthread_join(thread, NULL) == 0);

  /* A thread is listed for a moment after it has been joined. */
  for (int wait = 0; wait < 500 && entries_in("/proc/self/task") != threads; ++wait) usleep(10000);
  REQUIRE(entries_in("/proc/self/fd") == files && entries_in("/proc/self/task") == threads);
  /* A handler left behind would point into code that is gone. */
  for (int number = 1; number < 32; ++number) {
    struct sigaction action;
    REQUIRE(sigaction(number, NULL, &action) == 0 &&
            (action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN));
  }
  return 0;
}
