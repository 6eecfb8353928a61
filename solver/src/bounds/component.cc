#include "solver/src/bounds/component.h"

#include <algorithm>

namespace stillwood::internal {

Component::Component(const Graph& graph, Node first, std::span<Node> renumbered, const Caps& caps)
    : original_{first} {
  renumbered[first] = 0;
  for (Node next = 0; next < original_.size(); ++next) {
    // The queue tells which rows come soon, and they lie anywhere in memory.
    constexpr Node kLookAhead = 8;
    if (next + kLookAhead < original_.size()) {
      __builtin_prefetch(graph.neighbors(original_[next + kLookAhead]).data());
    }
    for (const Node v : graph.neighbors(original_[next])) {
      if (renumbered[v] == kNoNode) {
        renumbered[v] = node_count();
        original_.push_back(v);
      }
      neighbors_.push_back(renumbered[v]);
    }
    offsets_.push_back(neighbors_.size());
  }
  if (caps.empty()) return;
  std::vector<Node> own(node_count());
  for (Node v = 0; v < node_count(); ++v) own[v] = caps[original(v)];
  caps_ = Caps(std::move(own));
}

// A row keeps the order of the graph's.
bool Component::HasEdge(Node u, Node v) const {
  return std::ranges::binary_search(neighbors(u), original(v), {},
                                    [this](Node w) { return original(w); });
}

Graph Component::ToGraph() const {
  std::vector<Edge> edges;
  for (Node v = 0; v < node_count(); ++v) {
    for (const Node u : neighbors(v)) {
      if (u < v) edges.push_back({u, v});
    }
  }
  return *Graph::FromEdges(node_count(), edges);
}

UnrootedForest Component::Restrict(const Tree& forest, std::span<const Node> renumbered) const {
  UnrootedForest tree(node_count());
  for (Node v = 0; v < node_count(); ++v) {
    const Node parent = forest.parent[original(v)];
    if (parent != kNoNode) tree.Link(v, renumbered[parent]);
  }
  return tree;
}

}  // namespace stillwood::internal
