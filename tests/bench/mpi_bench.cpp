// Under mpirun: each job on a costly density, on rank 0 alone and then on all ranks; and what they exchange.
#include <chrono>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <thread>

#include "mcsample/mpi.h"
#include "support/jobs.hpp"

using namespace support;

namespace {

struct Traffic {
  double gathers = 0;
  double bytes = 0;
};

int32_t counted(int64_t rank, int64_t ranks, const int64_t* sizes, const void* own, void* all, void* user) {
  ++static_cast<Traffic*>(user)->gathers;
  static_cast<Traffic*>(user)->bytes += std::accumulate(sizes, sizes + ranks, 0.0);
  // NOLINTNEXTLINE(performance-no-int-to-ptr): as in mpi.h
  return mcs_mpi_gather_(rank, ranks, sizes, own, all,
                         reinterpret_cast<void*>(intptr_t{MPI_Comm_c2f(MPI_COMM_WORLD)}));
}

// MPI's own barrier spins, which would slow the rank that works alone.
void wait_quietly() {
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibarrier(MPI_COMM_WORLD, &request);
  for (int done = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE) == MPI_SUCCESS && done == 0;)
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

double seconds_of(const Job& job, Workload& workload) {
  const double start = MPI_Wtime();
  job.run(workload);
  return MPI_Wtime() - start;
}

}  // namespace

int main(int count, char** arguments) {
  constexpr double kRoundsInAll = 2.5e8;
  MPI_Init(&count, &arguments);
  int rank = 0;
  int ranks = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  if (rank == 0)
    std::printf("%-16s %11s %8s %8s %8s %8s %9s\n", "", "evaluations", "us each", "alone, s", "speed-up",
                "gathers", "bytes");
  for (const Job& job : jobs()) {
    if (std::string("integrate auto, importance, nuts, adaptive, tempering, smc").find(job.name) ==
        std::string::npos)
      continue;
    Workload probe;
    job.run(probe);
    const auto calls = static_cast<double>(probe.calls);
    const auto rounds = static_cast<int>(kRoundsInAll / calls);
    double alone = HUGE_VAL;
    double together = HUGE_VAL;
    Traffic traffic;
    for (int repeat = 0; repeat < 2; ++repeat) {
      Workload single{.rounds = rounds};
      if (rank == 0) alone = std::min(alone, seconds_of(job, single));
      wait_quietly();
      traffic = {};
      Workload shared{
          .prepare =
              [&](mcs_options* given) { ok(mcs_options_set_cluster(given, rank, ranks, counted, &traffic)); },
          .rounds = rounds};
      together = std::min(together, seconds_of(job, shared));
    }
    if (rank == 0)
      std::printf("%-16s %11.0f %8.0f %8.2f %8.2f %8.0f %9.0f\n", job.name.c_str(), calls,
                  1e6 * alone / calls, alone, alone / together, traffic.gathers, traffic.bytes);
  }
  MPI_Finalize();
}
