// Runs checks in a process of their own, so that a crash or a hang is one failure that names its case.
#pragma once

#include <gtest/gtest.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <cstring>
#include <filesystem>
#include <string>

namespace faults {

class Isolated {
 public:
  // Starts a case, which may take this long.
  void begin(const std::string& name, unsigned seconds = 60) {
    std::snprintf(name_, sizeof name_, "%s", name.c_str());
    alarm(seconds);
  }

  void complain(const std::string& fault) {
    if (++complaints_ <= 40) std::fprintf(stderr, "%s: %s\n", name_, fault.c_str());
  }

  // Calls work(isolated) in a new folder, with standard output discarded.
  template <class Work>
  static testing::AssertionResult run(Work work) {
    void* shared = mmap(nullptr, sizeof(Isolated), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    std::string folder = std::filesystem::temp_directory_path() / "mcsample-XXXXXX";
    if (shared == MAP_FAILED || mkdtemp(folder.data()) == nullptr)
      return testing::AssertionFailure() << strerror(errno);
    auto& self = *new (shared) Isolated;
    std::fflush(nullptr);
    const pid_t child = fork();
    if (child == 0) self.serve(folder, work);
    int status = -1;
    waitpid(child, &status, 0);
    const Isolated last = self;
    munmap(shared, sizeof(Isolated));
    std::filesystem::remove_all(folder);
    if (status != 0) {
      return testing::AssertionFailure()
             << last.name_ << ": "
             << (WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "the process ended");
    }
    return testing::AssertionResult(last.complaints_ == 0) << last.complaints_ << " complaints, above";
  }

 private:
  // No exception may reach the copy of GoogleTest in this process.
  template <class Work>
  [[noreturn]] void serve(const std::string& folder, Work work) noexcept {
    std::filesystem::current_path(folder);
    if (std::freopen("/dev/null", "w", stdout) != nullptr)
      work(*this);
    else
      complain(strerror(errno));
    _exit(0);
  }

  char name_[256] = {};
  int complaints_ = 0;
};

}  // namespace faults
