/* Work shared by the processes of a cluster. The library links no MPI: mpi.h supplies the callback below from
 * a communicator.
 *
 * These calls take the option "cluster": mcs_integrate, mcs_dist_expectation, mcs_importance,
 * mcs_importance_sample, mcs_importance_proposal, mcs_sample and a sampler's calls, mcs_smc and mcs_ais.
 * Every rank makes the same call, with the same options and an equal stream, and gets the whole result with
 * the bits of a single process. A failure on one rank is a failure on all, with its status and message. */
#ifndef MCSAMPLE_CLUSTER_H
#define MCSAMPLE_CLUSTER_H

#include "mcsample/options.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Sends own[sizes[rank]] to every rank, and fills `all` with the bytes of all the ranks in order.
 * sizes[ranks] is the same everywhere, and its sum is at most 2^30. It is called on the calling thread. Any
 * result but 0 stops the call on this rank. */
typedef int32_t (*mcs_gather_fn)(int64_t rank, int64_t ranks, const int64_t *sizes, const void *own,
                                 void *all, void *user);

/* Sets the option "cluster" for the process `rank` of `ranks`. */
MCS_API mcs_status mcs_options_set_cluster(mcs_options *options, int64_t rank, int64_t ranks,
                                           mcs_gather_fn gather, void *user);

#ifdef __cplusplus
}
#endif
#endif
