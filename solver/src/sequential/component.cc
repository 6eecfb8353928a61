#include "solver/src/sequential/component.h"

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

}  // namespace stillwood::internal
