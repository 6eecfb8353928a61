#include "pictures/src/page/tree_follower.h"

#include <algorithm>

#include "io/src/text/words.h"

namespace stillwood::internal {

TreeFollower::TreeFollower(const Graph& graph, const TraceHeader& header)
    : header_(header),
      topology_(graph),
      pointers_(graph.node_count(), kNoNode),
      tree_{std::vector(graph.node_count(), kNoNode),
            std::vector<bool>(header.bad_when ? graph.node_count() : 0)},
      degrees_(graph.node_count()),
      node_counts_(graph.node_count() + 1) {
  node_counts_[0] = graph.node_count();
}

void TreeFollower::Set(Node v, std::uint32_t field, const std::string& value) {
  if (header_.bad_when && field == header_.bad_when->first) {
    tree_.bad[v] = value == header_.bad_when->second;
  }
  if (field != header_.parent_field) return;
  const std::uint64_t identity = ParseUnsigned(value).value_or(0);
  pointers_[v] = static_cast<Node>(std::min<std::uint64_t>(identity - 1, kNoNode));
  FollowPointer(v);
}

std::vector<Edge> TreeFollower::Apply(const Event& event) {
  std::vector<Edge> toggled;
  if (event.v == kNoNode) toggled.push_back({event.u, event.u});
  for (const Node v : topology_.OtherEnds(event)) toggled.push_back({event.u, v});
  topology_.Apply(event).IgnoreError();
  for (const auto [u, v] : toggled) FollowPointer(u), FollowPointer(v);
  return toggled;
}

void TreeFollower::FollowPointer(Node v) {
  const Node parent = pointers_[v];
  const bool linked = topology_.AreLinked(v, parent);
  CountEdge(v, /*add=*/false);
  tree_.parent[v] = linked ? parent : kNoNode;
  CountEdge(v, /*add=*/true);
}

void TreeFollower::CountEdge(Node v, bool add) {
  const Node parent = tree_.parent[v];
  if (parent == kNoNode || tree_.parent[parent] == v) return;
  for (const Node end : {v, parent}) {
    --node_counts_[degrees_[end]];
    add ? ++degrees_[end] : --degrees_[end];
    ++node_counts_[degrees_[end]];
    degree_ = std::max(degree_, degrees_[end]);
    if (node_counts_[degree_] == 0) --degree_;
  }
}

}  // namespace stillwood::internal
