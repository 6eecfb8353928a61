// The readers of which each rank takes a share. They know the plain forms of their formats only,
// and throw a ReadError at anything else, be it an error or just unusual.
#pragma once

#include <cstdint>
#include <vector>

#include "cluster/src/files/file_share.h"
#include "cluster/src/mpi/distribution.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal::mpi {

struct DistributedListing {
  Distribution distribution;
  // By home, and so in rising order.
  std::vector<std::uint64_t> names;
  // Those that this rank read.
  std::vector<Edge> edges;
};

DistributedListing ReadEdgeShare(FileShare& file, const ReadOptions& options,
                                 char preferred_separator);
DistributedListing ReadMetisShare(FileShare& file);

// Numbers the nodes in the order of their names. `ends` has two names for each edge of this rank,
// and `lone` any other names.
DistributedListing NumberByName(const World& world, const std::vector<std::uint64_t>& ends,
                                const std::vector<std::uint64_t>& lone);

// For `node_count` nodes that are named `first`, `first` + 1, and so on.
DistributedListing NumberInTurn(const World& world, std::uint64_t first, Node node_count,
                                std::vector<Edge> edges);

}  // namespace stillwood::internal::mpi
