#include "stillwood/internal/aftermath.h"

#include <algorithm>

#include "stillwood/internal/topology.h"

namespace stillwood::internal {

absl::StatusOr<Aftermath> Aftermath::Of(const Graph& graph, const std::vector<Burst>& events) {
  Aftermath aftermath(graph);
  if (events.empty()) return aftermath;
  Topology topology(graph);
  for (const Burst& burst : events) {
    if (absl::Status possible = topology.ApplyAll(burst); !possible.ok()) return possible;
  }
  aftermath.changed_ = topology.SurvivingGraph();
  aftermath.survivors_ = topology.Survivors();
  return aftermath;
}

Tree Aftermath::Renumber(Tree tree) const {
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
