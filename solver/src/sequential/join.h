// Kruskal's algorithm with degrees for weights. It sweeps the candidates, taking each edge that
// joins two trees and keeps both ends within an excess, then allows a little more for the rest.
#pragma once

#include <algorithm>
#include <vector>

#include "graph/src/forest/disjoint_sets.h"
#include "graph/src/forest/unrooted_forest.h"
#include "solver/src/bounds/caps.h"

namespace stillwood::internal {

// `trees` tells which nodes are connected, with `element(v)` standing for node v.
template <class Element>
void JoinUnderRisingExcess(std::vector<Edge> candidates, const Caps& caps, Node excess,
                           UnrootedForest& forest, DisjointSets& trees, Element element) {
  const auto has_room = [&](Node v) { return forest.degree(v) < caps[v] + excess; };
  for (; !candidates.empty(); excess += std::max(excess / 8, Node{1})) {
    std::size_t waiting = 0;
    for (const Edge edge : candidates) {
      const Node a = trees.Find(element(edge.u));
      const Node b = trees.Find(element(edge.v));
      if (a == b) continue;
      if (has_room(edge.u) && has_room(edge.v)) {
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
