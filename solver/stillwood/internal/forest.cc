// Both helpers collect edges as Kruskal's algorithm does, and then orient them by peeling leaves.
#include "stillwood/internal/forest.h"

#include <string>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "stillwood/internal/disjoint_sets.h"

namespace stillwood::internal {
namespace {

// A forest that grows edge by edge. It keeps only the XOR of each node's neighbours, which at a
// leaf is the one neighbour.
class GrowingForest {
 public:
  explicit GrowingForest(Node n) : trees_(n), degree_(n), neighbors_xor_(n) {}

  bool Connected(Node u, Node v) { return trees_.Find(u) == trees_.Find(v); }

  // False, with no change, if the edge would close a cycle.
  bool Add(Node u, Node v) {
    if (!trees_.Unite(u, v)) return false;
    ++degree_[u];
    ++degree_[v];
    neighbors_xor_[u] ^= v;
    neighbors_xor_[v] ^= u;
    return true;
  }

  std::vector<Node> ParentsTowardsLeastNodes() && {
    const auto n = static_cast<Node>(degree_.size());
    // A root gets an edge to kNoNode that is never peeled, so it is the last of its tree to go.
    std::vector<bool> rooted(n);
    for (Node v = 0; v < n; ++v) {
      const Node tree = trees_.Find(v);
      if (rooted[tree]) continue;
      rooted[tree] = true;
      ++degree_[v];
      neighbors_xor_[v] ^= kNoNode;
    }
    for (Node start = 0; start < n; ++start) {
      for (Node leaf = start; degree_[leaf] == 1;) {
        const Node parent = neighbors_xor_[leaf];
        degree_[leaf] = 0;
        if (parent == kNoNode) break;
        --degree_[parent];
        neighbors_xor_[parent] ^= leaf;
        leaf = parent;
      }
    }
    return std::move(neighbors_xor_);
  }

 private:
  DisjointSets trees_;
  std::vector<Node> degree_;
  std::vector<Node> neighbors_xor_;
};

template <class... Pieces>
absl::Status NotAForest(const Pieces&... pieces) {
  return absl::InvalidArgumentError(absl::StrCat(pieces...));
}

}  // namespace

absl::StatusOr<Tree> RootAtLeastNodes(const Graph& graph, const Tree& tree, const NodeNamer& name) {
  const auto named = [&](Node v) { return name ? name(v) : std::to_string(v); };
  const Node n = graph.node_count();
  if (tree.parent.size() != n) {
    return NotAForest("the tree has ", tree.parent.size(), " nodes, but the graph has ", n);
  }
  GrowingForest forest(n);
  for (Node v = 0; v < n; ++v) {
    const Node parent = tree.parent[v];
    if (parent == kNoNode) continue;
    if (parent >= n) return NotAForest("the parent of node ", named(v), " is not in the graph");
    if (!graph.HasEdge(v, parent)) {
      return NotAForest("node ", named(v), " has the parent ", named(parent),
                        ", which is not its neighbour");
    }
    if (!forest.Add(v, parent)) {
      return NotAForest("the parents form a cycle through node ", named(v));
    }
  }
  for (Node u = 0; u < n; ++u) {
    for (const Node v : graph.neighbors(u)) {
      if (v < u || forest.Connected(u, v)) continue;
      return NotAForest("the neighbours ", named(u), " and ", named(v),
                        " are in different trees, so the tree does not span their component");
    }
  }
  return Tree{std::move(forest).ParentsTowardsLeastNodes(), tree.bad};
}

Tree CompleteToSpanningForest(const Graph& graph, std::span<const Node> parent) {
  const Node n = graph.node_count();
  GrowingForest forest(n);
  for (Node v = 0; v < n; ++v) {
    if (graph.HasEdge(v, parent[v])) forest.Add(v, parent[v]);
  }
  for (Node u = 0; u < n; ++u) {
    for (const Node v : graph.neighbors(u)) {
      if (u < v) forest.Add(u, v);
    }
  }
  return Tree{std::move(forest).ParentsTowardsLeastNodes()};
}

}  // namespace stillwood::internal
