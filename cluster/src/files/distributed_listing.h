// Each rank gives its share of the lines to the readers of io/, and the ranks add up what they saw.
// A ReadError may mean only that the file cannot be shared, as when its names are not numbers.
#pragma once

#include <cstdint>
#include <vector>

#include "cluster/src/files/file_share.h"
#include "cluster/src/mpi/distribution.h"
#include "io/src/formats/format.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal::mpi {

struct DistributedListing {
  Distribution distribution;
  // By home, and so in rising order.
  std::vector<std::uint64_t> names;
  // Those that this rank read.
  std::vector<Edge> edges;
};

DistributedListing ReadEdgeShare(FileShare& file, Format format, const ReadOptions& options);
DistributedListing ReadMetisShare(FileShare& file);

// Numbers the nodes in the order of their names. `ends` has two names for each edge of this rank,
// and `lone` any other names.
DistributedListing NumberByName(const World& world, const std::vector<std::uint64_t>& ends,
                                const std::vector<std::uint64_t>& lone);

// For `node_count` nodes that are named `first`, `first` + 1, and so on.
DistributedListing NumberInTurn(const World& world, std::uint64_t first, Node node_count,
                                std::vector<Edge> edges);

}  // namespace stillwood::internal::mpi
