#include "pictures/src/page/tree_follower.h"

#include <algorithm>

#include "graph/src/forest/forest.h"
#include "io/src/text/words.h"

namespace stillwood::internal {

TreeFollower::TreeFollower(const GraphFile& file, const TraceHeader& header)
    : file_(file),
      header_(header),
      topology_(file.graph),
      pointers_(file.graph.node_count(), kNoNode),
      tree_{pointers_, std::vector<bool>(header.bad_when ? pointers_.size() : 0)} {}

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

std::optional<Node> TreeFollower::Degree() {
  if (std::exchange(has_changed_, false) && header_.parent_field)
    degree_ = Spans() ? std::optional(DegreeOf(tree_)) : std::nullopt;
  return degree_;
}

std::pair<GraphFile, Tree> TreeFollower::Survivors() const {
  const std::vector<Node> nodes = topology_.Survivors();
  std::vector<std::string> names;
  std::vector<std::string> labels;
  std::vector<Position> positions;
  Tree tree;
  for (const Node v : nodes) {
    names.push_back(file_.names[v]);
    labels.push_back(file_.names.label(v));
    if (!file_.positions.empty()) positions.push_back(file_.positions[v]);
    const auto parent = std::ranges::lower_bound(nodes, tree_.parent[v]);
    tree.parent.push_back(parent == nodes.end() ? kNoNode
                                                : static_cast<Node>(parent - nodes.begin()));
    if (!tree_.bad.empty()) tree.bad.push_back(tree_.bad[v]);
  }
  // All nodes are bad until they are first marked.
  if (std::ranges::count(tree.bad, false) == 0) tree.bad.clear();
  GraphFile file = {topology_.SurvivingGraph(),
                    NodeNames(std::move(names)).WithLabels(std::move(labels)),
                    std::move(positions)};
  return {std::move(file), std::move(tree)};
}

void TreeFollower::FollowPointer(Node v) {
  tree_.parent[v] = topology_.AreLinked(v, pointers_[v]) ? pointers_[v] : kNoNode;
  has_changed_ = true;
}

bool TreeFollower::Spans() const {
  const std::vector<Node> tops = TopsOf(tree_.parent);
  for (Node v = 0; v < tops.size(); ++v) {
    const auto is_in_another_tree = [&](Node u) {
      return tops[u] != tops[v] && topology_.AreLinked(u, v);
    };
    if (tops[v] == kNoNode || std::ranges::any_of(file_.graph.neighbors(v), is_in_another_tree))
      return false;
  }
  return true;
}

}  // namespace stillwood::internal
