#include "graph/src/graph_after_events.h"

#include <algorithm>

#include "graph/src/topology.h"

namespace stillwood::internal {

Tree RenumberSurvivors(const Tree& tree, std::span<const Node> survivors) {
  const auto new_number = [&](Node v) {
    const auto at = std::ranges::lower_bound(survivors, v);
    return at != survivors.end() && *at == v ? static_cast<Node>(at - survivors.begin()) : kNoNode;
  };
  Tree renumbered;
  for (const Node v : survivors) {
    renumbered.parent.push_back(v < tree.parent.size() ? new_number(tree.parent[v]) : kNoNode);
    if (v < tree.bad.size()) renumbered.bad.push_back(tree.bad[v]);
  }
  return renumbered;
}

absl::StatusOr<GraphAfterEvents> GraphAfterEvents::Of(const Graph& graph,
                                                      const std::vector<Burst>& events) {
  GraphAfterEvents after_events(graph);
  if (events.empty()) return after_events;
  Topology topology(graph);
  for (const Burst& burst : events) {
    if (absl::Status possible = topology.ApplyAll(burst); !possible.ok()) return possible;
  }
  after_events.changed_ = topology.SurvivingGraph();
  after_events.survivors_ = topology.Survivors();
  return after_events;
}

Tree GraphAfterEvents::Renumber(Tree tree) const {
  if (!changed_) return tree;
  return RenumberSurvivors(tree, survivors_);
}

}  // namespace stillwood::internal
