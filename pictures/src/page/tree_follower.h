// The tree that a trace's registers hold, kept up to date move by move.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "graph/src/topology.h"
#include "io/src/trace.h"
#include "stillwood/tree.h"

namespace stillwood::internal {

// A node whose pointer names no neighbour is a root.
class TreeFollower {
 public:
  // Both must outlive the follower.
  TreeFollower(const GraphFile& file, const TraceHeader& header);

  void Set(Node v, std::uint32_t field, const std::string& value);
  // Returns the links that came or went, and any node that did as a link to itself. The event must
  // be possible, and change the graph.
  std::vector<Edge> Apply(const Event& event);

  const Tree& tree() const { return tree_; }
  // Nothing unless the parents are a spanning tree of each component. Takes linear time after a
  // change.
  std::optional<Node> Degree();
  // Without the nodes and links that are not there now, and without marks that prove nothing.
  std::pair<GraphFile, Tree> Survivors() const;

 private:
  void FollowPointer(Node v);
  bool Spans() const;

  const GraphFile& file_;
  const TraceHeader& header_;
  Topology topology_;
  std::vector<Node> pointers_;
  Tree tree_;
  bool has_changed_ = false;
  std::optional<Node> degree_;
};

}  // namespace stillwood::internal
