// Kruskal's algorithm with degrees for weights. It sweeps the candidates, taking each edge that
// joins two trees and keeps both ends within a cap, then raises the cap a little for the rest.
#pragma once

#include <algorithm>
#include <vector>

#include "graph/src/forest/disjoint_sets.h"
#include "graph/src/forest/unrooted_forest.h"
#include "stillwood/graph.h"

namespace stillwood::internal {

// `trees` tells which nodes are connected, with `element(v)` standing for node v.
template <class Element>
void JoinUnderRisingCaps(std::vector<Edge> candidates, Node cap, UnrootedForest& forest,
                         DisjointSets& trees, Element element) {
  for (; !candidates.empty(); cap += std::max(cap / 8, Node{1})) {
    std::size_t waiting = 0;
    for (const Edge edge : candidates) {
      const Node a = trees.Find(element(edge.u));
      const Node b = trees.Find(element(edge.v));
      if (a == b) continue;
      if (std::max(forest.degree(edge.u), forest.degree(edge.v)) < cap) {
        trees.Unite(a, b);
        forest.Link(edge.u, edge.v);
      } else {
        candidates[waiting++] = edge;
      }
    }
    candidates.resize(waiting);
  }
}

}  // namespace stillwood::internal
