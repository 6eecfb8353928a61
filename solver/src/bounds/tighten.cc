// Marks prove the excess k optimal exactly when the nodes of excess k outnumber the tree edges
// between bad nodes, so fewer bad nodes are better. The search leaves bad whatever it cannot
// relieve, needed or not. Here only the nodes of excess k start bad, and each edge between two
// fragments gets back one of its bad ends, until no such edge is left or the count is lost.
#include "solver/src/bounds/tighten.h"

#include <algorithm>

namespace stillwood::internal {
namespace {

// Keeps the attempt linear.
constexpr int kMaxSweeps = 16;

// Names each good node's fragment in `top`, and counts the tree edges between bad nodes.
Node FindFragments(const Rooting& rooting, const std::vector<bool>& bad, std::vector<Node>& top) {
  Node bad_edges = 0;
  for (auto v = rooting.bottom_up.rbegin(); v != rooting.bottom_up.rend(); ++v) {
    const Node parent = rooting.parent[*v];
    top[*v] = parent == kNoNode || bad[parent] ? *v : top[parent];
    bad_edges += Node{bad[*v] && parent != kNoNode && bad[parent]};
  }
  return bad_edges;
}

}  // namespace

std::optional<std::vector<bool>> ProveOptimal(const Component& graph, const UnrootedForest& tree,
                                              const std::vector<bool>& bad) {
  const Node n = graph.node_count();
  const Node excess = graph.caps().MaxExcess(tree);
  std::vector<bool> needed(n);
  std::vector<Node> spare;
  Node at_excess = 0;
  for (Node v = 0; v < n; ++v) {
    if (tree.degree(v) == graph.limit(v, excess)) {
      needed[v] = true;
      ++at_excess;
    } else if (bad[v]) {
      spare.push_back(v);
    }
  }
  const Rooting rooting = tree.Root();
  std::vector<Node> top(n);
  for (int sweep = 0; sweep < kMaxSweeps; ++sweep) {
    if (FindFragments(rooting, needed, top) >= at_excess) break;
    for (const Node u : spare) {
      needed[u] = std::ranges::any_of(graph.neighbors(u),
                                      [&](Node v) { return top[u] != top[v] && !needed[v]; });
    }
    if (std::erase_if(spare, [&](Node u) -> bool { return needed[u]; }) == 0) return needed;
  }
  return std::nullopt;
}

}  // namespace stillwood::internal
