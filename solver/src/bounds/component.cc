#include "solver/src/bounds/component.h"

namespace stillwood::internal {

Component::Component(const Graph& graph, Node first, std::span<Node> renumbered)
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
