// The first d levels hold only nodes within d hops of the root. And they hold no more nodes than
// those of the levels above can have children, even if those are the nodes with the greatest caps.
// The bound is the first d at which these two limits admit all nodes.
#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>

#include "solver/src/depth/depth.h"

namespace stillwood::internal {

std::vector<Node> RelayDistances(const Component& graph) {
  std::vector<Node> distance(graph.node_count(), kNoNode);
  std::vector<Node> queue = {0};
  distance[0] = 0;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Node u = queue[next];
    for (const Node v : graph.neighbors(u)) {
      if (distance[v] != kNoNode) continue;
      distance[v] = distance[u] + 1;
      if (graph.caps()[v] > 1) queue.push_back(v);
    }
  }
  return distance;
}

Node DepthBound(const Component& graph, const std::vector<Node>& distance) {
  std::vector<std::vector<Node>> caps_at(std::ranges::max(distance) + 1);
  for (Node v = 1; v < graph.node_count(); ++v) caps_at[distance[v]].push_back(graph.caps()[v]);

  // All of these leave out the root.
  std::map<Node, std::uint64_t, std::greater<>> within_reach_by_cap;
  std::uint64_t within_reach = 0;
  std::uint64_t placed = 0;
  Node depth = 0;
  while (placed + 1 < graph.node_count()) {
    std::uint64_t children = graph.caps()[0];
    for (const auto& [cap, count] : within_reach_by_cap) {
      const std::uint64_t parents = std::min(count, placed);
      children += parents * (cap - 1);
      placed -= parents;
    }
    if (++depth < caps_at.size()) {
      for (const Node cap : caps_at[depth]) ++within_reach_by_cap[cap];
      within_reach += caps_at[depth].size();
    }
    placed = std::min(children, within_reach);
  }
  return depth;
}

}  // namespace stillwood::internal
