// The spanning trees of a small connected graph, rooted at node 0. No protocol's code is used.
#pragma once

#include <vector>

#include "stillwood/fields.h"
#include "stillwood/graph.h"
#include "stillwood/tree.h"

namespace stillwood::internal::check {

// Takes any parents at all.
bool IsSpanningTree(const Graph& graph, const Tree& tree);

std::vector<Tree> AllSpanningTrees(const Graph& graph);

// The parents in a network whose registers keep them where `parent_in(register)` says.
Tree ParentsIn(const auto& network, auto parent_in) {
  Tree tree = {std::vector<Node>(network.node_count())};
  for (Node v = 0; v < network.node_count(); ++v) {
    const Id parent = parent_in(network[v]);
    // NodeOf would take the forged identity 0 for no parent.
    tree.parent[v] = parent == Id{0} ? v : NodeOf(parent);
  }
  return tree;
}

}  // namespace stillwood::internal::check
