// Chooses the rank that owns each node during a run.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "cluster/src/graph/distributed_graph.h"

namespace stillwood::internal::mpi {

// By home.
using Owners = std::vector<std::uint32_t>;

// Parts of about equal size with few edges between them, by PT-Scotch.
Owners Partition(const DistributedGraph& graph);

// A part file as METIS writes it: a line for each node, in order of identity, with its rank.
Owners ReadParts(const Distribution& distribution, const std::string& path);

}  // namespace stillwood::internal::mpi
