// What graph/src/forest/forest.h does, for a graph that is spread over the ranks. All
// vectors are by home, and so is each Tree, whose parents are true node numbers.
#pragma once

#include <cstdint>
#include <vector>

#include "cluster/src/graph/distributed_graph.h"
#include "runtime/src/trial/load_tree.h"

namespace stillwood::internal::mpi {

// A spanning forest, rooted at each component's least node, that keeps as many edges of `parent` as
// a forest can. Cycles and parents that are no neighbours are fine.
std::vector<Node> CompleteForest(const DistributedGraph& graph, std::vector<Node> parent);

// The parents must be a forest.
std::vector<TreeLabels> LabelForest(const Distribution& distribution,
                                    const std::vector<Node>& parent);

// Each node's degree in the tree, counting only parents that are nodes.
std::vector<Node> TreeDegrees(const Distribution& distribution, const std::vector<Node>& parent);

// The whole tree on rank 0, and an empty one elsewhere; and the other way round.
Tree GatherTree(const World& world, const Tree& tree);
Tree ScatterTree(const Distribution& distribution, const Tree& whole);

// The edges of `after` that `before` lacks, over all ranks.
std::uint64_t CountNewEdges(const Distribution& distribution, const std::vector<Node>& before,
                            const std::vector<Node>& after);

}  // namespace stillwood::internal::mpi
