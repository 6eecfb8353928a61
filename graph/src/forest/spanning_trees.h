// The spanning trees of a small connected graph, rooted at node 0. No protocol's code is used.
#pragma once

#include <vector>

#include "stillwood/graph.h"
#include "stillwood/tree.h"

namespace stillwood::internal {

// Takes any parents at all.
bool IsSpanningTree(const Graph& graph, const Tree& tree);

std::vector<Tree> AllSpanningTrees(const Graph& graph);

}  // namespace stillwood::internal
