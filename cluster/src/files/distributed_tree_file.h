// Tree files for a graph that is spread over the ranks. Each Tree is by home.
//
// Rank 0 alone opens the file. A CSV file of a graph that the ranks read in shares passes through
// it in batches; for any other, it holds the whole graph and tree.
#pragma once

#include <string>
#include <vector>

#include "cluster/src/files/distributed_file.h"
#include "stillwood/io/tree_file.h"
#include "stillwood/tree.h"

namespace stillwood::internal::mpi {

// The file's spanning forest, rooted at each component's least node. Raises the errors of ReadTree
// and RootAtLeastNodes.
std::vector<Node> ReadDistributedForest(const std::string& path, const DistributedFile& file);

// Whether it would be written in batches.
bool IsStreamed(const std::string& path, const DistributedFile& file);

// Writes what WriteTree would, whole or not at all.
void WriteDistributedTree(const std::string& path, const DistributedFile& file, const Tree& tree,
                          const FigureOptions& figure = {});

}  // namespace stillwood::internal::mpi
