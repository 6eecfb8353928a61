// What solver/stillwood/internal/forest.h does, for a graph that is spread over the ranks. All
// vectors are by home, and so is each Tree, whose parents are true node numbers.
#pragma once

#include <cstdint>
#include <vector>

#include "stillwood/internal/mpi/spread_graph.h"
#include "stillwood/switching.h"

namespace stillwood::internal::mpi {

// A spanning forest, rooted at each component's least node, that keeps as many edges of `parent` as
// a forest can. Cycles and parents that are no neighbours are fine.
std::vector<Node> CompleteForest(const SpreadGraph& graph, std::vector<Node> parent);

// What Switching::Labelled gives. The parents must be a forest.
std::vector<Switching::Register> LabelForest(const Homes& homes, const std::vector<Node>& parent);

// Each node's degree in the tree, counting only parents that are nodes.
std::vector<Node> TreeDegrees(const Homes& homes, const std::vector<Node>& parent);

// The whole tree on rank 0, and an empty one elsewhere.
Tree CollectTree(const World& world, const Tree& tree);

// The edges of `after` that `before` lacks, over all ranks.
std::uint64_t CountNewEdges(const Homes& homes, const std::vector<Node>& before,
                            const std::vector<Node>& after);

}  // namespace stillwood::internal::mpi
