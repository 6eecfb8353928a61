#include "pictures/src/page/tree_follower.h"

#include <algorithm>

#include "io/src/text/words.h"

namespace stillwood::internal {

TreeFollower::TreeFollower(const Graph& graph, const TraceHeader& header)
    : graph_(graph),
      header_(header),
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
  const auto parent = static_cast<Node>(std::min<std::uint64_t>(identity - 1, kNoNode));
  CountEdge(v, /*add=*/false);
  tree_.parent[v] = graph_.HasEdge(v, parent) ? parent : kNoNode;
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
