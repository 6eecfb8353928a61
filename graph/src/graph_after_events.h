// The graph that a trial's events leave. Its nodes are the survivors, renumbered in order.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "stillwood/event.h"
#include "stillwood/tree.h"

namespace stillwood::internal {

// The index of v in `survivors`, which ascend, or kNoNode.
Node PlaceAmong(std::span<const Node> survivors, Node v);

// The tree whose node i is survivors[i], which ascend. A parent that is not among them becomes
// none.
Tree RenumberSurvivors(const Tree& tree, std::span<const Node> survivors);

class GraphAfterEvents {
 public:
  // Without events, keeps a reference to the graph. Fails if an event is impossible.
  static absl::StatusOr<GraphAfterEvents> Of(const Graph& graph, const std::vector<Burst>& events);

  const Graph& graph() const { return changed_ ? *changed_ : *original_; }

  // A node's number in graph(), or kNoNode if it is gone.
  Node NumberOf(Node v) const;

  // A tree under the network's numbers, in those of graph(). If the trial was stopped early, the
  // nodes that were yet to come, or whose parents were yet to go, get no parent.
  Tree Renumber(Tree tree) const;

 private:
  explicit GraphAfterEvents(const Graph& original) : original_(&original) {}

  const Graph* original_;
  // Both are empty without events.
  std::optional<Graph> changed_;
  std::vector<Node> survivors_;
};

}  // namespace stillwood::internal
