#include "graph/src/forest/spanning_trees.h"

namespace stillwood::internal {
namespace {

void ChooseParentsFrom(Node v, const Graph& graph, Tree& tree, std::vector<Tree>& trees) {
  if (v == graph.node_count()) {
    if (IsSpanningTree(graph, tree)) trees.push_back(tree);
    return;
  }
  for (const Node parent : graph.neighbors(v)) {
    tree.parent[v] = parent;
    ChooseParentsFrom(v + 1, graph, tree, trees);
  }
}

}  // namespace

bool IsSpanningTree(const Graph& graph, const Tree& tree) {
  const Node n = graph.node_count();
  for (Node v = 1; v < n; ++v) {
    if (!graph.HasEdge(v, tree.parent[v])) return false;
  }
  for (Node v = 1; v < n; ++v) {
    Node ancestor = v;
    for (Node hops = 0; hops < n && ancestor != 0; ++hops) ancestor = tree.parent[ancestor];
    if (ancestor != 0) return false;
  }
  return tree.parent[0] == kNoNode;
}

std::vector<Tree> AllSpanningTrees(const Graph& graph) {
  Tree tree = {std::vector<Node>(graph.node_count(), kNoNode)};
  std::vector<Tree> trees;
  ChooseParentsFrom(1, graph, tree, trees);
  return trees;
}

}  // namespace stillwood::internal
