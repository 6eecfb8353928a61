#include "graph/src/graph_after_events.h"

#include <algorithm>

#include "graph/src/topology.h"

namespace stillwood::internal {

Node PlaceAmong(std::span<const Node> survivors, Node v) {
  const auto at = std::ranges::lower_bound(survivors, v);
  return at != survivors.end() && *at == v ? static_cast<Node>(at - survivors.begin()) : kNoNode;
}

Tree RenumberSurvivors(const Tree& tree, std::span<const Node> survivors) {
  Tree renumbered;
  for (const Node v : survivors) {
    renumbered.parent.push_back(v < tree.parent.size() ? PlaceAmong(survivors, tree.parent[v])
                                                       : kNoNode);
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

Node GraphAfterEvents::NumberOf(Node v) const { return changed_ ? PlaceAmong(survivors_, v) : v; }

Tree GraphAfterEvents::Renumber(Tree tree) const {
  if (!changed_) return tree;
  return RenumberSurvivors(tree, survivors_);
}

}  // namespace stillwood::internal
