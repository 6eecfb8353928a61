// Verify, for a graph and a tree that are spread over the ranks. It shares no code with the engine,
// and does not even use its partition.
#pragma once

#include "cluster/src/graph/distributed_graph.h"
#include "stillwood/tree.h"
#include "stillwood/verify.h"

namespace stillwood::internal::mpi {

// The tree is by home, with marks. All ranks get the same result: the certificate, or an
// InvalidArgument error that names a violation, with nodes by their numbers.
absl::StatusOr<Certificate> VerifyDistributed(const DistributedGraph& graph, const Tree& tree);

}  // namespace stillwood::internal::mpi
