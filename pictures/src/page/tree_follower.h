// The tree that a trace's registers hold, and its degree, kept up to date move by move.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "graph/src/topology.h"
#include "io/src/trace.h"
#include "stillwood/tree.h"

namespace stillwood::internal {

// A pointer counts only if it names a neighbour, and two that name each other make one edge.
class TreeFollower {
 public:
  // Both must outlive the follower.
  TreeFollower(const Graph& graph, const TraceHeader& header);

  void Set(Node v, std::uint32_t field, const std::string& value);
  // Returns the links that came or went, and any node that did as a link to itself. The event must
  // be possible, and change the graph.
  std::vector<Edge> Apply(const Event& event);

  const Tree& tree() const { return tree_; }
  Node degree() const { return degree_; }

 private:
  void FollowPointer(Node v);
  // Adds or removes the edge of v's pointer, unless its parent's pointer keeps it there.
  void CountEdge(Node v, bool add);

  const TraceHeader& header_;
  Topology topology_;
  std::vector<Node> pointers_;
  Tree tree_;
  std::vector<Node> degrees_;
  // Indexed by degree.
  std::vector<Node> node_counts_;
  Node degree_ = 0;
};

}  // namespace stillwood::internal
