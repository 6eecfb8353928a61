// Reads a graph onto all ranks. It is the graph that ReadGraph gives, with the same errors.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cluster/src/graph/distributed_graph.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal::mpi {

struct DistributedFile {
  DistributedGraph graph;
  // By home, and rising. Empty if there is a `whole`.
  std::vector<std::uint64_t> names = {};
  // Set if rank 0 had to read or make the graph alone. It is empty on the other ranks.
  std::optional<GraphFile> whole = {};
  // On rank 0: those of ReadGraph, and then one that says why if there is a `whole`.
  std::vector<std::string> notes = {};
};

// Each rank reads a share of a plain edge list of numbers, or of a METIS file. Rank 0 reads
// anything else, and so also names the errors in these.
DistributedFile ReadDistributedGraph(const World& world, const std::string& path,
                                     const ReadOptions& options);

// The whole on rank 0, and an empty one elsewhere; and the other way round.
GraphFile GatherFile(const DistributedFile& file);
DistributedFile ScatterFile(const World& world, GraphFile whole);

// Calls `read`, which throws a ReadError if the file is not one that ranks can share. Returns the
// same on all ranks: nothing, or else that error's message.
std::optional<std::string> TryInShares(const World& world, const std::string& path,
                                       absl::FunctionRef<void()> read);

}  // namespace stillwood::internal::mpi
