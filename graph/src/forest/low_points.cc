#include "graph/src/forest/low_points.h"

#include <algorithm>
#include <span>

namespace stillwood::internal {

LowPoints::LowPoints(const Graph& graph)
    : parent(graph.node_count(), kNoNode),
      rank(graph.node_count(), kNoNode),
      low(graph.node_count()),
      parts(graph.node_count()) {
  struct Visit {
    Node node;
    Node low;
    std::span<const Node> left;
  };
  std::vector<Visit> path;
  order.reserve(graph.node_count());
  const auto enter = [&](Node v, Node from) {
    parent[v] = from;
    rank[v] = static_cast<Node>(order.size());
    order.push_back(v);
    path.push_back({v, rank[v], graph.neighbors(v)});
  };
  for (Node root = 0; root < graph.node_count(); ++root) {
    if (rank[root] == kNoNode) enter(root, kNoNode);
    while (!path.empty()) {
      Visit& top = path.back();
      const Node v = top.node;
      if (!top.left.empty()) {
        const Node u = top.left.front();
        top.left = top.left.subspan(1);
        if (u != parent[v]) top.low = std::min(top.low, rank[u]);
        if (rank[u] == kNoNode) enter(u, v);
        continue;
      }
      low[v] = top.low;
      path.pop_back();
      if (path.empty()) break;
      path.back().low = std::min(path.back().low, low[v]);
      ++parts[v];
      if (HangsByParent(v)) ++parts[parent[v]];
    }
  }
}

}  // namespace stillwood::internal
