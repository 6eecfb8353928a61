#include "graph/src/forest/unrooted_forest.h"

#include <utility>

namespace stillwood::internal {

Node Evert(std::span<Node> parent, Node v) {
  Node length = 0;
  for (Node below = kNoNode; v != kNoNode; ++length) {
    const Node above = std::exchange(parent[v], below);
    below = std::exchange(v, above);
  }
  return length;
}

UnrootedForest::UnrootedForest(std::span<const Node> parent) : nodes_(parent.size()) {
  for (Node v = 0; v < parent.size(); ++v) {
    if (parent[v] != kNoNode) Link(v, parent[v]);
  }
}

Rooting UnrootedForest::Root() const {
  const Node n = node_count();
  std::vector<Neighbors> left = nodes_;
  std::vector<Node> parent(n);
  // Each candidate is written past the end and kept only if it is a leaf, as a branch on that would
  // mispredict and stop the cache misses from overlapping.
  std::vector<Node> leaves(std::size_t{n} + 1);
  Node end = 0;
  for (Node v = 0; v < n; ++v) {
    leaves[end] = v;
    end += Node{left[v].degree <= 1};
  }
  for (Node next = 0; next < end; ++next) {
    const Node leaf = leaves[next];
    if (left[leaf].degree == 0) continue;
    const Node above = left[leaf].xored;
    left[above].Remove(leaf);
    leaves[end] = above;
    end += Node{left[above].degree == 1};
  }
  for (Node v = 0; v < n; ++v) parent[v] = left[v].degree == 0 ? kNoNode : left[v].xored;
  leaves.pop_back();
  return {std::move(parent), std::move(leaves)};
}

}  // namespace stillwood::internal
