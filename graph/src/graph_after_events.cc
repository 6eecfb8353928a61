#include "graph/src/graph_after_events.h"

#include <algorithm>

namespace stillwood::internal {

absl::StatusOr<GraphAfterEvents> GraphAfterEvents::Of(const Graph& graph,
                                                      const std::vector<Burst>& events) {
  if (events.empty()) return GraphAfterEvents(graph);
  Topology topology(graph);
  for (const Burst& burst : events) {
    if (absl::Status possible = topology.ApplyAll(burst); !possible.ok()) return possible;
  }
  return GraphAfterEvents(topology);
}

Tree GraphAfterEvents::Renumber(Tree tree) const {
  if (!changed_) return tree;
  const auto new_number = [&](Node v) {
    const auto at = std::ranges::lower_bound(survivors_, v);
    return at != survivors_.end() && *at == v ? static_cast<Node>(at - survivors_.begin())
                                              : kNoNode;
  };
  Tree renumbered;
  for (const Node v : survivors_) {
    renumbered.parent.push_back(v < tree.parent.size() ? new_number(tree.parent[v]) : kNoNode);
    if (v < tree.bad.size()) renumbered.bad.push_back(tree.bad[v]);
  }
  return renumbered;
}

}  // namespace stillwood::internal
