/* Clusters on MPI; see cluster.h. This header is optional, and is compiled with your own MPI. */
#ifndef MCSAMPLE_MPI_H
#define MCSAMPLE_MPI_H

#include <mpi.h>
#include <stdlib.h>

#include "mcsample/cluster.h"

/* The user pointer is the communicator's Fortran number, so that nothing has to be kept alive. */
static inline int32_t mcs_mpi_gather_(int64_t rank, int64_t ranks, const int64_t *sizes, const void *own,
                                      void *all, void *user) {
  int *counts = (int *)malloc(2 * (size_t)ranks * sizeof *counts);
  int status = 1;
  if (counts != NULL) {
    int *offsets = counts + ranks;
    for (int64_t r = 0; r < ranks; ++r) {
      counts[r] = (int)sizes[r];
      offsets[r] = r == 0 ? 0 : offsets[r - 1] + counts[r - 1];
    }
    status = MPI_Allgatherv(own, (int)sizes[rank], MPI_BYTE, all, counts, offsets, MPI_BYTE,
                            MPI_Comm_f2c((MPI_Fint)(intptr_t)user)) != MPI_SUCCESS;
  }
  free(counts);
  return status;
}

/* Spreads the calls that take these options over the ranks of `communicator`, which must outlive them. With
 * "threads" above 1, MPI must have been started with MPI_THREAD_FUNNELED or more. */
static inline mcs_status mcs_options_set_mpi(mcs_options *options, MPI_Comm communicator) {
  int started = 0;
  int rank = 0;
  int ranks = 0; /* which is refused, if MPI cannot say */
  intptr_t number = 0;
  if (MPI_Initialized(&started) == MPI_SUCCESS && started && communicator != MPI_COMM_NULL) {
    MPI_Comm_rank(communicator, &rank);
    MPI_Comm_size(communicator, &ranks);
    number = MPI_Comm_c2f(communicator);
  }
  /* NOLINTNEXTLINE(performance-no-int-to-ptr): it is never followed */
  return mcs_options_set_cluster(options, rank, ranks, mcs_mpi_gather_, (void *)number);
}

#endif
