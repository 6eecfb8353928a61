// One depth-first search, and what it shows of the cut nodes and bridges (Hopcroft and Tarjan).
#pragma once

#include <vector>

#include "stillwood/graph.h"

namespace stillwood::internal {

struct LowPoints {
  explicit LowPoints(const Graph& graph);

  // Whether v's subtree is a part of its own without v's parent. Each such v starts a block.
  bool HangsByParent(Node v) const { return parent[v] != kNoNode && low[v] >= rank[parent[v]]; }
  bool IsBridge(Node u, Node v) const {
    return parent[v] == u ? low[v] > rank[u] : parent[u] == v && low[u] > rank[v];
  }

  // The nodes as they were found. Each component starts at its least node.
  std::vector<Node> order;
  // The rest is by node. `rank` is the place in the order, and `low` the least rank that the
  // subtree reaches by an edge outside the search's tree.
  std::vector<Node> parent;
  std::vector<Node> rank;
  std::vector<Node> low;
  // How many parts its component falls into without it.
  std::vector<Node> parts;
};

}  // namespace stillwood::internal
