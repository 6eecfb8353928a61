// Both helpers collect edges as Kruskal's algorithm does, and root the forest at the end.
#include "graph/src/forest/forest.h"

#include <algorithm>
#include <string>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "graph/src/forest/disjoint_sets.h"
#include "graph/src/forest/unrooted_forest.h"

namespace stillwood::internal {
namespace {

// A forest that grows edge by edge, and refuses cycles.
class GrowingForest {
 public:
  explicit GrowingForest(Node n) : edges_(n), trees_(n) {}

  bool Connected(Node u, Node v) { return trees_.Find(u) == trees_.Find(v); }

  // False, with no change, if the edge would close a cycle.
  bool Add(Node u, Node v) {
    if (!trees_.Unite(u, v)) return false;
    edges_.Link(u, v);
    return true;
  }

  std::vector<Node> ParentsTowardsLeastNodes() {
    std::vector<Node> parent = edges_.Root().parent;
    std::vector<bool> rooted(parent.size());
    for (Node v = 0; v < parent.size(); ++v) {
      const Node tree = trees_.Find(v);
      if (!rooted[tree]) Evert(parent, v);
      rooted[tree] = true;
    }
    return parent;
  }

 private:
  UnrootedForest edges_;
  DisjointSets trees_;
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
  return Tree{forest.ParentsTowardsLeastNodes(), tree.bad};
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
  return Tree{forest.ParentsTowardsLeastNodes()};
}

std::vector<Node> TopsOf(std::span<const Node> parent) {
  std::vector<Node> tops(parent.size(), kNoNode);
  std::vector<bool> seen(parent.size());
  std::vector<Node> line;
  for (Node start = 0; start < parent.size(); ++start) {
    Node v = start;
    for (; v != kNoNode && !seen[v]; v = parent[v]) {
      seen[v] = true;
      line.push_back(v);
    }
    for (const Node below : line) tops[below] = v == kNoNode ? line.back() : tops[v];
    line.clear();
  }
  return tops;
}

Node CountComponents(const Graph& graph) {
  DisjointSets components(graph.node_count());
  Node count = graph.node_count();
  for (Node u = 0; u < graph.node_count(); ++u) {
    for (const Node v : graph.neighbors(u)) {
      if (u < v && components.Unite(u, v)) --count;
    }
  }
  return count;
}

Tree WithoutUnlinkedParents(const Graph& graph, Tree tree) {
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (!graph.HasEdge(v, tree.parent[v])) tree.parent[v] = kNoNode;
  }
  return tree;
}

Tree RandomSpanningForest(const Graph& graph, Random& random) {
  std::vector<Node> parent(graph.node_count(), kNoNode);
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (graph.degree(v) != 0) parent[v] = graph.neighbors(v)[random.Below(graph.degree(v))];
  }
  return CompleteToSpanningForest(graph, parent);
}

std::size_t CountNewEdges(const Tree& before, const Tree& after) {
  const auto was_child_of = [&](Node v, Node parent) {
    return v < before.parent.size() && before.parent[v] == parent;
  };
  std::size_t count = 0;
  for (Node v = 0; v < after.parent.size(); ++v) {
    const Node parent = after.parent[v];
    if (parent < after.parent.size() && !was_child_of(v, parent) && !was_child_of(parent, v)) {
      ++count;
    }
  }
  return count;
}

Node DepthOf(const Tree& tree) {
  const std::vector<Node>& parent = tree.parent;
  std::vector<Node> children(parent.size());
  for (const Node above : parent) {
    if (above < parent.size()) ++children[above];
  }
  std::vector<Node> leaves;
  for (Node v = 0; v < parent.size(); ++v) {
    if (children[v] == 0) leaves.push_back(v);
  }
  // Each turn peels off all leaves, so a root goes in the turn that is its tree's depth.
  Node depth = 0;
  for (Node turn = 0; !leaves.empty(); ++turn) {
    std::size_t left = 0;
    for (const Node leaf : leaves) {
      if (parent[leaf] >= parent.size()) {
        depth = turn;
      } else if (--children[parent[leaf]] == 0) {
        leaves[left++] = parent[leaf];
      }
    }
    leaves.resize(left);
  }
  return depth;
}

Node DegreeOf(const Tree& tree) { return ExcessOf(tree, {.max_degree = 0}); }

Node ExcessOf(const Tree& tree, const TreeOptions& wanted) {
  std::vector<Node> degrees(tree.parent.size());
  for (Node v = 0; v < degrees.size(); ++v) {
    if (tree.parent[v] >= degrees.size()) continue;
    ++degrees[v];
    ++degrees[tree.parent[v]];
  }
  Node excess = 0;
  for (Node v = 0; v < degrees.size(); ++v) {
    excess = std::max(excess, degrees[v] - std::min(degrees[v], wanted.CapOf(v)));
  }
  return excess;
}

}  // namespace stillwood::internal
